namespace PureCover.Study;

/// <summary>An example or a table of the thesis, to run again: each row has the thesis's figures beside ours, as text.</summary>
/// <remarks>Immutable. The texts are for people, and their wording may change.</remarks>
public sealed class Experiment
{
    private readonly Func<Trial, string[]>[] _rows;

    internal Experiment(string name, string title, string note, string[] columns, IEnumerable<Func<Trial, string[]>> rows) =>
        (Name, Title, Note, Columns, _rows) = (name, title, note, Array.AsReadOnly(columns), [.. rows]);

    /// <summary>Examples 1 to 5, then Tables 7, 13, 15, 22 and 23.</summary>
    public static IReadOnlyList<Experiment> All => [.. Examples.All, .. Tables.All];

    /// <summary>Such as <c>example1</c> or <c>table7</c>.</summary>
    public string Name { get; }

    /// <summary>What it shows.</summary>
    public string Title { get; }

    /// <summary>What to bear in mind when comparing the figures.</summary>
    public string Note { get; }

    /// <summary>The heading of each column.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>How many rows it has.</summary>
    public int RowCount => _rows.Length;

    /// <summary>Works out the rows, one as each is asked for. A figure that a limit left unproven ends in a star.</summary>
    /// <param name="options">
    /// Its time limit is for each solve. The experiment chooses the method, and where it is about the thesis's own rows, the
    /// formulation and the cuts. Cancellation ends the rows.
    /// </param>
    /// <param name="seed">Seeds the problems that the thesis did not publish.</param>
    public IEnumerable<IReadOnlyList<string>> Run(CoveringOptions? options = null, int seed = 1)
    {
        var trial = new Trial(options ?? new CoveringOptions(), seed);
        return _rows.TakeWhile(_ => !trial.Options.CancellationToken.IsCancellationRequested)
            .Select(row => Array.AsReadOnly(row(trial)));
    }
}

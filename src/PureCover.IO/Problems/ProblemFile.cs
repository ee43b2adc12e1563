using System.Text.Json;
using PureCover.IO.Problems;

namespace PureCover.IO;

/// <summary>A covering problem as it was read from JSON, with the table that its points came from. Immutable.</summary>
public sealed class ProblemFile
{
    internal ProblemFile(CoveringProblem problem, PointTable table, ProblemSource source) =>
        (Problem, Table, Warnings, InputPaths) = (problem, table, source.Warnings.AsReadOnly(), source.Paths);

    /// <summary>The problem.</summary>
    public CoveringProblem Problem { get; }

    /// <summary>Its points, with their ids.</summary>
    public PointTable Table { get; }

    /// <summary>What the file's owner should know about how it was read, the table's warnings included.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal IReadOnlyList<string> InputPaths { get; }

    /// <summary>Reads a problem file, and the files that it names, which may lie anywhere that this process can read.</summary>
    /// <exception cref="InputException">A file cannot be read, describes no problem or passes a limit.</exception>
    public static ProblemFile Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        InputFile file = InputFile.At(path);
        return Read(file, ProblemSource.Beside(file));
    }

    /// <summary>Reads a problem from its text, and touches no file.</summary>
    /// <param name="json">The text of a problem file.</param>
    /// <param name="open">Gives the content of a file that the problem names; without it, naming one is an error.</param>
    /// <exception cref="InputException">The text describes no problem or passes a limit.</exception>
    public static ProblemFile Parse(string json, Func<string, Stream>? open = null)
    {
        ArgumentNullException.ThrowIfNull(json);
        return Read(InputFile.From(System.Text.Encoding.UTF8.GetBytes(json), "problem"), new ProblemSource(name =>
        {
            using Stream stream = open?.Invoke(name)
                ?? throw new InputException($"problem: the file {Spelling.Quote(name)} is not at hand.");
            return InputFile.From(stream, name);
        }));
    }

    internal static ProblemFile Read(InputFile file, ProblemSource source, bool skipInvalid = false)
    {
        using JsonDocument document = JsonText.Parse(file, source.Warnings.Add);
        var defaults = new PointFileOptions { Source = OptionSource.ProblemFile, SkipInvalid = skipInvalid };
        return ProblemReader.Read(new Setting(document.RootElement, file.Name), source, defaults);
    }
}

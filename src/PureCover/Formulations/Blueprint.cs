using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>Everything that decides the rows of one model.</summary>
internal sealed record Blueprint(Instance Instance, Formulation Formulation, ThesisCuts Cuts, double? BigM)
{
    // A row's side is M plus a level, whose last digits a larger M would round away by more than the tolerance.
    private const double MostDiametersInM = 1e5;

    /// <summary>For each piece, its segment of the area curve; null for a rigid one.</summary>
    public Formation?[] Formations { get; init; } = Formation.Of(Instance, AreaLines.Band);

    /// <summary>For each stage and piece, a bound on the weight that it covers there; null if none are known.</summary>
    public double[][]? OwnBounds { get; init; }

    /// <summary>Only solutions better than this matter.</summary>
    public double? Cutoff { get; init; }

    /// <summary>
    /// Whether people will read and extend the model, so that it keeps the caller's weights and every symmetric solution.
    /// </summary>
    public bool IsForCaller { get; init; }

    public bool IsStrong => Formulation == Formulation.Strong;

    /// <summary>Whether to leave the allowance out of the numbers. In big-M rows any solver's own tolerance is wider.</summary>
    public bool HasExactLevels => IsForCaller && !IsStrong;

    /// <summary>Whether the symbols are those of chapter 4 and appendix D, and not of chapters 5 and 6.</summary>
    public bool IsChapterFour => Instance.Pieces.Length > 1 || Formations[0] is not null;

    /// <summary>The thesis's name for the model.</summary>
    public string Name => (Instance.Goal, IsChapterFour) switch
    {
        _ when Instance.HasPeriods => "DPECS",
        _ when Instance.Dimensions == 3 => "TDECS",
        (Goal.Cover, true) => "PMNR",
        (Goal.Cover, false) => "PMCS",
        (_, false) => "SPECS",
        _ => Instance.Pieces.Length > 1 ? "PENRM" : Formations[0]!.Lines == AreaLines.Chord ? "PENRA" : "PENR",
    };

    public static Blueprint For(Instance instance, CoveringOptions options)
    {
        ThesisCuts usual =
            options.Formulation == Formulation.Strong && instance.Goal == Goal.Cover ? ThesisCuts.Lemma3 : ThesisCuts.None;
        double most = MostDiametersInM * instance.Pieces.Max(piece => piece.Shape.Diameter);
        return new Blueprint(instance, options.Formulation, options.Cuts ?? usual,
            options.BigM is { } m ? Math.Min(m * instance.Chart.Scale, most) : null);
    }

    /// <summary>The same segments with other lines.</summary>
    public Blueprint With(AreaLines lines) =>
        this with
        {
            Formations = [.. Formations.Select(
            formation => formation is null ? null : formation with { Lines = lines })]
        };

    /// <summary>The approximate problem: the chord to avoid (19), and to cover the band beneath it.</summary>
    public Blueprint Approximated() => With(Instance.Goal == Goal.Avoid ? AreaLines.Chord : AreaLines.Band);

    /// <summary>Without the widths that do not fit the room.</summary>
    public Blueprint Clipped() => this with
    {
        Formations =
        [
            .. Formations.Select((formation, k) => formation?.Within(
                Instance.Room.Max.X - Instance.Room.Min.X + Instance.Pieces[k].Tolerance,
                Instance.Room.Max.Y - Instance.Room.Min.Y + Instance.Pieces[k].Tolerance)),
        ],
    };

    /// <summary>Whether two pieces could swap places in any solution of this model.</summary>
    public bool AreTwins(int j, int k) => Instance.Pieces[j].IsTwinOf(Instance.Pieces[k]) && Formations[j] == Formations[k];
}

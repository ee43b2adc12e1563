namespace PureCover;

/// <summary>How far a solve has come, as <see cref="CoveringOptions.OnProgress"/> sees it. Immutable.</summary>
public sealed record CoveringProgress
{
    internal CoveringProgress(double objective, double bound, long nodes, TimeSpan elapsed) =>
        (Objective, Bound, Nodes, Elapsed) = (objective, bound, nodes, elapsed);

    /// <summary>The best value so far; NaN if there is none yet.</summary>
    public double Objective { get; }

    /// <summary>No placement beats this.</summary>
    public double Bound { get; }

    /// <summary>|objective - bound| over the larger of their sizes. NaN without a solution.</summary>
    public double Gap => CoveringResult.GapBetween(Objective, Bound);

    /// <summary>How many nodes have been examined.</summary>
    public long Nodes { get; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }
}

namespace PureCover.Mip;

/// <summary>How far a branch-and-bound search has come, as <see cref="SolveOptions.OnProgress"/> sees it. Immutable.</summary>
public sealed record SolveProgress
{
    internal SolveProgress(double objective, double bound, long nodes, long openNodes, TimeSpan elapsed) =>
        (Objective, Bound, Nodes, OpenNodes, Elapsed) = (objective, bound, nodes, openNodes, elapsed);

    /// <summary>The best solution's objective; NaN if there is none yet.</summary>
    public double Objective { get; }

    /// <summary>No solution has a better objective. May be infinite.</summary>
    public double Bound { get; }

    /// <summary>
    /// |objective - bound| over the larger of their sizes. NaN without a solution, and 1 while the bound is infinite.
    /// </summary>
    public double Gap => SolveResult.GapBetween(Objective, Bound);

    /// <summary>The nodes solved.</summary>
    public long Nodes { get; }

    /// <summary>The nodes waiting.</summary>
    public long OpenNodes { get; }

    /// <summary>The time since the solve began.</summary>
    public TimeSpan Elapsed { get; }
}

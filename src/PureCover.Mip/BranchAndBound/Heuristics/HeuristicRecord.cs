namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>What the heuristics have spent and found. It outlives restarts.</summary>
internal sealed class HeuristicRecord
{
    public Effort Dives { get; } = new();

    public Effort Neighbourhoods { get; } = new();

    /// <summary>At 1 a neighbourhood fixes the columns that agree with its guide; towards 0 fewer, and at 2 all columns.</summary>
    public double Fixing { get; private set; } = 1;

    public void RecordNeighbourhood(bool isExhausted, bool improved)
    {
        if (!improved)
            Fixing = isExhausted ? Math.Max(0.4, Math.Min(Fixing - 0.04, 0.5 * (Fixing + 0.9))) : Math.Min(1.7, Fixing + (Fixing < 1 ? 0.06 : 0.2));
    }
}

/// <summary>One kind of heuristic's account: success earns it a larger share of the work.</summary>
internal sealed class Effort
{
    public long Work { get; private set; }

    public int Calls { get; private set; }

    /// <summary>The share of recent calls that improved the incumbent.</summary>
    public double Success { get; private set; } = 0.3;

    public bool IsDue(long totalWork, double share) => Work < share * (0.3 + 4 * Success) * totalWork;

    public void Record(long work, bool improved) =>
        (Work, Calls, Success) = (Work + work, Calls + 1, 0.8 * Success + (improved ? 0.2 : 0));
}

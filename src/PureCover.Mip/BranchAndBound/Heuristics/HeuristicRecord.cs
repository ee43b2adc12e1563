namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>What the heuristics have spent and found. It outlives restarts.</summary>
internal sealed class HeuristicRecord
{
    public Effort Dives { get; } = new();

    public Effort Neighbourhoods { get; } = new();

    /// <summary>
    /// At 1 a neighbourhood fixes the columns that agree with its guide; towards 0 fewer, and at 2 all columns.
    /// </summary>
    public double Fixing { get; private set; } = 1;

    public void RecordNeighbourhood(bool isExhausted, bool improved)
    {
        // One that was searched to its end for nothing was too small; one that could not be was too large.
        double step = Fixing < 1 || (Fixing == 1 && isExhausted) ? 0.05 : 0.2;
        if (!improved)
            Fixing = Math.Clamp(isExhausted ? Fixing - step : Fixing + step, 0.4, 1.7);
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

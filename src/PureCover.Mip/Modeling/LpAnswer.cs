namespace PureCover.Mip;

/// <summary>The outcome of an LP in flat form, so minimising. Arrays are empty where they do not apply.</summary>
internal sealed record LpAnswer(SolveStatus Status)
{
    public StopReason StoppedBy { get; init; }

    public double Bound { get; init; } = double.NegativeInfinity;

    public double[] Values { get; init; } = [];

    public double[] Duals { get; init; } = [];

    public double[] ReducedCosts { get; init; } = [];

    /// <summary>By row if infeasible, by column if unbounded.</summary>
    public double[] Ray { get; init; } = [];

    /// <summary>The columns' statuses, then the rows'.</summary>
    public BasisStatus[] Basis { get; init; } = [];
}

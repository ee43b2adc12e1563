using PureCover.Geometry;
using PureCover.Mip;

namespace PureCover.Problems;

/// <summary>The poses of all the pieces from one period to another. A static problem has one stay, from 0 to 0.</summary>
internal sealed record Stay(Pose[] Poses, int First = 0, int Last = 0);

/// <summary>What a method found, before it is recounted.</summary>
/// <param name="Stays">The best solution; empty if there is none.</param>
/// <param name="Bound">No solution beats this objective, for shapes grown or shrunk by their allowance.</param>
internal sealed record Outcome(IReadOnlyList<Stay> Stays, double Bound)
{
    /// <summary>Whether it is proven that there is no solution.</summary>
    public bool IsInfeasible { get; init; }

    public StopReason StoppedBy { get; init; }

    public CoveringStatistics Statistics { get; init; } = new();

    public static Outcome Infeasible(Instance instance) =>
        new([], instance.Sign * double.NegativeInfinity) { IsInfeasible = true };
}

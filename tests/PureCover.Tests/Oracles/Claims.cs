using PureCover.FsCheck;
using PureCover.IO;
using PureCover.Mip;

namespace PureCover.Tests;

/// <summary>What a result must live up to.</summary>
internal static class Claims
{
    public const CoveringFeatures HardNumbers = CoveringFeatures.NearTies | CoveringFeatures.FarCoordinates
        | CoveringFeatures.ExtremeScales | CoveringFeatures.ExtremeWeights;

    /// <summary>The tolerance, as the docs state it.</summary>
    public static double Tolerance(CoveringProblem problem, Shape shape)
    {
        Region region = problem.Region;
        double largest = Enumerable.Range(0, problem.Points.Count).Select(i => problem.Points[i])
            .Concat(region.Outlines.Concat(region.Excluded).SelectMany(ring => ring))
            .Concat([region.Min ?? default, region.Max ?? default, .. problem.Facilities.Select(f => f.Fixed ?? default)])
            .Max(p => Math.Max(Math.Abs(p.X), Math.Max(Math.Abs(p.Y), Math.Abs(p.Z))));
        return Math.Max(1e-9 * shape.Diameter, 16 * (Math.BitIncrement(largest) - largest));
    }

    /// <summary>Fails unless the first objective is as good as the second. Null, for no solution, is worst of all.</summary>
    public static void AssertNoWorse(CoveringProblem problem, double? objective, double? other, string what)
    {
        // Under cover, costs may cancel the weight, and leave its rounding.
        double size = Math.Abs(other ?? 0) + 1e-5 * (problem.RelocationCosts?.Sum() ?? 0);
        Assert.True(other is null || (problem.Goal == Goal.Cover ? 1 : -1) * (objective - other) >= -2e-9 * size,
            $"{what}: {objective} is worse than {other}.");
    }

    public static void AssertProven(CoveringResult result) => Assert.True(
        result.Status is SolveStatus.Optimal or SolveStatus.Infeasible,
        $"{result.Method} is {result.Status}, {result.StoppedBy}: {result.Objective} against a bound of {result.Bound}.");

    /// <summary>The placement, if there is one, passes the exact check.</summary>
    public static void AssertHolds(CoveringProblem problem, CoveringResult result)
    {
        Verdict verdict = result.HasSolution ? ExactChecker.Check(problem, result) : null;
        Assert.True(verdict?.Holds ?? true, $"{result.Method}: {verdict}");
    }

    /// <summary>Each result holds, and no result's placement disproves another's bound.</summary>
    public static void AssertConsistent(CoveringProblem problem, params CoveringResult[] results)
    {
        foreach (CoveringResult rival in results)
        {
            AssertHolds(problem, rival);
            double? reached = Witness.Objective(problem, rival);
            foreach (CoveringResult result in results)
                AssertNoWorse(problem, BoundOf(result), reached, $"The bound of {result.Method} beside {rival.Method}");
        }
    }

    public static double? BoundOf(CoveringResult result) => result.Status == SolveStatus.Infeasible ? null : result.Bound;

    public static double? ObjectiveOf(CoveringResult result) => result.HasSolution ? result.Objective : null;
}

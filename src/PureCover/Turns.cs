using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;
using PureCover.Search;
using PureCover.Verification;

namespace PureCover;

/// <summary>Places one facility again and again, each time as well as the earlier placements allow.</summary>
internal static class Turns
{
    public static string? Refusal(Instance instance) =>
        instance.HasPeriods ? "periods"
        : instance.Pieces.Length > 1 ? "more than one facility"
        : instance.Pieces[0].Fixed is not null ? "a fixed facility"
        : instance.Dimensions == 3 && !instance.Overlap ? "solids that may not overlap"
        : null;

    public static IReadOnlyList<CoveringResult> Take(CoveringProblem problem, Instance instance, int count, SolveContext context)
    {
        var results = new List<CoveringResult>();
        int[] remaining = [.. Enumerable.Range(0, instance.Count)];
        Piece piece = instance.Pieces[0];
        while (true)
        {
            TimeSpan start = context.Elapsed;
            Outcome outcome = GeometricSearch.Solve(instance, context);
            CoveringResult result = ResultBuilder.Build(problem, instance, outcome, Method.Search, context);
            if (results.Count > 0 && (!result.HasSolution || (instance.Goal == Goal.Cover && result.Bound == 0)))
                return results.AsReadOnly();
            results.Add(result.HasSolution ? OfFirstPlacement(result, remaining, context.Elapsed - start) : result);
            if (results.Count == count || !result.HasSolution || result.StoppedBy is StopReason.TimeLimit or StopReason.Cancelled)
                return results.AsReadOnly();

            // The next turn lacks the covered points, and has this placement as one that stands.
            Placement placed = result.Placements[0];
            int[] kept = [.. Enumerable.Range(0, instance.Count).Except(placed.Covered)];
            remaining = Array.ConvertAll(kept, i => remaining[i]);
            instance = instance.Subset(kept);
            if (!instance.Overlap)
            {
                Piece standing = piece with { Fixed = placed.Pose };
                instance = instance with { Pieces = [.. instance.Pieces, standing], Room = Widened(instance, piece) };
            }
        }
    }

    private static Box Widened(Instance instance, Piece piece) =>
        instance.HasWalls || instance.Chart is DegreeChart
            ? instance.Room
            : instance.Room.Grown(2 * piece.Shape.Reach, instance.Dimensions);

    // Earlier placements cover none of the remaining points, so they add nothing to the objective.
    private static CoveringResult OfFirstPlacement(CoveringResult result, int[] indices, TimeSpan elapsed) => new()
    {
        Status = result.Status,
        StoppedBy = result.StoppedBy,
        Objective = result.Objective,
        Bound = result.Bound,
        Method = result.Method,
        Statistics = result.Statistics,
        Elapsed = elapsed,
        Placements = Array.AsReadOnly([result.Placements[0].Renumbered(indices)]),
    };
}

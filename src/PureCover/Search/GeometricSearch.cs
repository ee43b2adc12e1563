using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Search;

/// <summary>
/// The way into the geometric search: turns weights into gains, picks the search that fits, and turns its finding back.
/// </summary>
internal static class GeometricSearch
{
    /// <summary>What the search cannot take, as a noun phrase; null if it takes the instance.</summary>
    public static string? Refusal(Instance instance)
    {
        int free = instance.Pieces.Count(piece => piece.Fixed is null);
        return instance.HasPeriods && (instance.Pieces.Length > 1 || free == 0)
            ? "periods with several facilities, or with a fixed one"
            : instance.Overlap || instance.Pieces.Length == 1 || free == 0 ? null
            : instance.Dimensions == 3 ? "several solids that may not overlap"
            : free == 1 ? null
            : instance.Pieces.Any(piece => !piece.Shape.IsRectangle || !piece.IsUpright)
                ? "several facilities that may not overlap, unless all are upright rectangles"
            : instance.Terrain is not null ? "several facilities that may not overlap in a region that is not a plain box"
            : instance.Pieces.Length > LayoutSearch.MostPieces
                ? $"more than {LayoutSearch.MostPieces} rectangles that may not overlap"
            : null;
    }

    public static Outcome Solve(Instance instance, SolveContext context)
    {
        while (true)
        {
            (Outcome outcome, bool isExhausted, double grain) = SolveInGains(instance, context);

            // Gains are as fine as the total weight allows. If the answer is tiny beside that, weights that can play no part in
            // it are cut down, which leaves the optimum as it is, and the search runs again on finer gains.
            double weight = outcome.Bound + instance.Sign * instance.RelocationCosts.FirstOrDefault();
            if (!isExhausted || outcome.Stays.Count == 0 || grain * instance.Count <= SolveContext.RoundingGap / 2 * weight)
                return outcome;
            double ceiling = 2 * (instance.Goal == Goal.Cover
                ? weight
                : Recount.Objective(instance, outcome.Stays) ?? double.PositiveInfinity);
            if (ceiling == 0 || !instance.Weights.Any(w => w > 2 * ceiling))
                return outcome;
            double instead = instance.Goal == Goal.Cover ? 0 : ceiling;
            instance = instance with { Weights = Array.ConvertAll(instance.Weights, w => w <= ceiling ? w : instead) };
        }
    }

    private static (Outcome Outcome, bool IsExhausted, double Grain) SolveInGains(Instance instance, SolveContext context)
    {
        var scale = new WeightScale(instance);
        long[] gains = scale.Gains(instance.Weights, context);
        long standing = TakeStanding(instance, gains);
        DropUnreachable(instance, gains);
        double Objective(long gain) =>
            scale.Objective(gain == WeightScale.Nothing ? gain : gain + standing)
                - instance.Sign * instance.RelocationCosts.FirstOrDefault();
        bool isGapReached = false;
        bool Watch(long gain, long bound, long nodes)
        {
            context.Report(gain > WeightScale.Nothing ? Objective(gain) : null, Objective(bound), nodes);
            return isGapReached = gain > WeightScale.Nothing && context.GapReached(Objective(gain), Objective(bound));
        }

        (Finding finding, Stay[] stays, long subproblems) = instance.HasPeriods
            ? PeriodSearch.Run(instance, gains, scale, context, Watch)
            : Static(instance, gains, context, Watch);
        Outcome outcome = finding.Bound == WeightScale.Nothing
            ? Outcome.Infeasible(instance)
            : new Outcome(stays, Objective(finding.Bound));
        StopReason reason = finding.Bound <= finding.Gain ? StopReason.None
            : isGapReached ? StopReason.GapLimit
            : finding.IsCapped && !context.IsInterrupted ? StopReason.NodeLimit
            : context.Interruption;
        var statistics = new CoveringStatistics { Nodes = finding.Nodes, Subproblems = subproblems };
        return (outcome with { StoppedBy = reason, Statistics = statistics }, reason == StopReason.None,
            Math.Abs(scale.Objective(1)));
    }

    private static (Finding, Stay[], long) Static(Instance instance, long[] gains, SolveContext context, Watcher watcher)
    {
        Piece[] free = Array.FindAll(instance.Pieces, piece => piece.Fixed is null);
        Finding finding = free.Length switch
        {
            0 => new Finding([], 0, 0, 0),
            1 => PoseSearch.Run(Lattice.Reduced(instance, gains), free[0], gains, context, watcher: watcher, insist: true),
            _ when instance.Overlap => OverlapSearch.Run(instance with { Pieces = free }, gains, context, watcher),
            _ => LayoutSearch.Run(instance, gains, context, watcher),
        };
        if (finding.Gain == WeightScale.Nothing)
            return (finding, [], 0);
        var placed = new Queue<Pose>(finding.Poses);
        Pose[] poses = finding.Poses.Length == instance.Pieces.Length
            ? finding.Poses
            : Array.ConvertAll(instance.Pieces, piece => piece.Fixed ?? placed.Dequeue());
        return (finding, [new Stay(poses)], 0);
    }

    // A point just beyond a wall is in a near-tie with that wall at every width or angle, which would be slow to settle.
    private static void DropUnreachable(Instance instance, long[] gains)
    {
        if (instance.Goal == Goal.Avoid || !instance.HasWalls || instance.Chart is DegreeChart
            || !instance.Pieces.Any(piece => piece.Turns || piece.Shape.Kind == ShapeKind.FlexibleRectangle))
        {
            return;
        }

        // A sharp corner grows by more than its sides do.
        static double Sharpness(Shape shape) =>
            shape.Facets.Length == 0 ? 1 : shape.Reach / shape.Facets.Min(facet => facet.Offset);
        Box reachable =
            instance.Room.Grown(instance.Pieces.Max(piece => 1.125 * piece.Allowance * (1 + Sharpness(piece.Shape))), 2);
        for (int i = 0; i < gains.Length; i++)
            gains[i] = reachable.Clamp(instance.Points[i]) == instance.Points[i] ? gains[i] : 0;
    }

    // What fixed pieces cover counts once, whatever the others do.
    private static long TakeStanding(Instance instance, long[] gains)
    {
        long standing = 0;
        foreach (Piece piece in instance.Pieces)
        {
            foreach (int i in piece.Fixed is { } pose ? Survey.CoveredBy(instance, piece, pose) : [])
                (standing, gains[i]) = (standing + gains[i], 0);
        }

        return standing;
    }
}

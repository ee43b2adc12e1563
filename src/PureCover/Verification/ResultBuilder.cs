using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Verification;

/// <summary>
/// Turns what a method found into a result: centres it, recounts it, and claims only what the recount and the bound show.
/// </summary>
internal static class ResultBuilder
{
    public static CoveringResult Build(CoveringProblem problem, Instance instance, Outcome outcome, Method method,
        SolveContext context)
    {
        bool holds = outcome.Stays.Count > 0 && outcome.Stays.All(stay => Clearances.AreKept(instance, stay.Poses));
        Placement[] placements = holds ? [.. outcome.Stays.SelectMany(stay => Place(problem, instance, stay, context))] : [];
        double weight = placements.Sum(placement => placement.Weight);
        double costs = outcome.Stays.Sum(stay => Recount.MoveCost(instance, stay));
        double objective = holds ? weight - instance.Sign * costs : double.NaN;

        // The recount allows more of the tolerance than the bound does, so a near-tie can put the objective past the bound.
        bool isProven = instance.Sign * (outcome.Bound - objective) <= SolveContext.RoundingGap * (weight + costs);
        bool isComplete =
            isProven || outcome.IsInfeasible || (method == Method.Approximate && (holds || outcome.Stays.Count == 0));
        return new CoveringResult
        {
            Status = isProven ? SolveStatus.Optimal
                : holds ? SolveStatus.Feasible
                : outcome.IsInfeasible ? SolveStatus.Infeasible
                : SolveStatus.Unknown,
            StoppedBy = isProven ? StopReason.None
                : outcome.StoppedBy != StopReason.None || isComplete ? outcome.StoppedBy
                : StopReason.NumericalTrouble,
            Objective = objective,
            Bound = isProven ? objective : outcome.Bound + 0.0,
            Method = method,
            Placements = Array.AsReadOnly(placements),
            Statistics = outcome.Statistics,
            Elapsed = context.Elapsed,
        };
    }

    private static IEnumerable<Placement> Place(CoveringProblem problem, Instance instance, Stay stay, SolveContext context)
    {
        int[]? indices = instance.HasPeriods ? instance.IndicesDuring(stay.First, stay.Last) : null;
        Instance present = indices is null ? instance : instance.Subset(indices);
        Pose[] poses = [.. stay.Poses];
        Survey[] surveys = [.. poses.Select((_, k) => Centre(present, poses, k, context))];
        int[][] claimed = Recount.Claim(present.Count, [.. surveys.Select(survey => survey.Covered)]);
        for (int k = 0; k < poses.Length; k++)
        {
            Piece piece = instance.Pieces[k];
            Facility facility = problem.Facilities[piece.Facility];
            Body body = instance.Place(piece, poses[k]);
            yield return new Placement
            {
                FacilityIndex = piece.Facility,
                Pose = poses[k],
                Position = facility.Fixed ?? instance.Chart.ToCaller(body.Position),
                Vertices = Array.AsReadOnly(
                    Array.ConvertAll(body.Corners, corner => instance.Chart.ToCaller(body.Position + corner))),
                Radius = facility.Shape.Kind == ShapeKind.Circle ? facility.Shape.Radius : null,
                Angle = facility.Rotation is { } turn ? Math.Clamp(poses[k].Angle / Sphere.Degree, turn.From, turn.To) : null,
                Weight = Recount.Total(present.Weights, claimed[k]),
                Covered = Array.AsReadOnly(indices is null ? claimed[k] : Array.ConvertAll(claimed[k], i => indices[i])),
                Margin = Margin(present, poses, k, surveys[k]) / instance.Chart.Scale,
                Periods = instance.HasPeriods ? (stay.First, stay.Last) : null,
            };
        }
    }

    // Centres pose k in place, unless that makes it worse, and returns the survey of where it ends.
    private static Survey Centre(Instance instance, Pose[] poses, int k, SolveContext context)
    {
        Piece piece = instance.Pieces[k];
        Pose found = poses[k];
        Survey before = Survey.Of(instance, piece, found, context);
        if (piece.Fixed is not null)
            return before;
        poses[k] = Centring.Centre(instance, piece, found, before, Neighbours(instance, poses, k).Select(other => other.Body));
        if (poses[k] == found)
            return before;
        Survey after = Survey.Of(instance, piece, poses[k], context);
        if (after.Covered.AsSpan().SequenceEqual(before.Covered) && Clearances.AreKept(instance, poses))
            return after;
        poses[k] = found;
        return before;
    }

    private static double Margin(Instance instance, Pose[] poses, int k, Survey survey)
    {
        Piece piece = instance.Pieces[k];
        Body body = instance.Place(piece, poses[k]);
        double margin = survey.Nearest.Length > 0 ? survey.Nearest[0].Distance : double.PositiveInfinity;
        if (piece.Fixed is null)
        {
            margin = Math.Min(margin, Clearances.ToRegion(instance, body));
            foreach ((Body other, bool moves) in Neighbours(instance, poses, k))
                margin = Math.Min(margin, body.Separation(other) / (moves ? 2 : 1));
        }

        // A point changes sides at the tolerance, not at the boundary itself.
        return Math.Max(0, margin - piece.Tolerance);
    }

    private static IEnumerable<(Body Body, bool Moves)> Neighbours(Instance instance, Pose[] poses, int k) =>
        Enumerable.Range(0, instance.Overlap ? 0 : poses.Length).Where(other => other != k)
            .Select(other => (instance.Place(instance.Pieces[other], poses[other]), instance.Pieces[other].Fixed is null));
}

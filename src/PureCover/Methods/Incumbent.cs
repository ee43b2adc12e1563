using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Methods;

/// <summary>
/// The best solution so far. Each candidate is recounted from the geometry, so its value never rests on a model.
/// </summary>
internal sealed class Incumbent(Instance instance)
{
    public IReadOnlyList<Stay> Stays { get; private set; } = [];

    public double? Value { get; private set; }

    /// <summary>The bound that needs no proof: nothing covered, or everything, and only the first move paid.</summary>
    public static double TrivialBound(Instance instance) =>
        (instance.Goal == Goal.Cover ? instance.Weights.Sum() : 0) - instance.Sign * instance.RelocationCosts.FirstOrDefault();

    /// <summary>The placements of a solution just where they stand, with no margin claimed.</summary>
    public static IReadOnlyList<Placement> Describe(Instance instance, IEnumerable<Stay> stays)
    {
        var placements = new List<Placement>();
        foreach (Stay stay in stays)
        {
            int[]? indices = instance.HasPeriods ? instance.IndicesDuring(stay.First, stay.Last) : null;
            Instance present = indices is null ? instance : instance.Subset(indices);
            int[][] claimed = Recount.Claim(
                present.Count, [.. stay.Poses.Select((pose, k) => Survey.CoveredBy(present, instance.Pieces[k], pose))]);
            for (int k = 0; k < stay.Poses.Length; k++)
            {
                Piece piece = instance.Pieces[k];
                Body body = instance.Place(piece, stay.Poses[k]);
                placements.Add(new Placement
                {
                    FacilityIndex = piece.Facility,
                    Pose = stay.Poses[k],
                    Position = instance.Chart.ToCaller(body.Position),
                    Vertices = Array.AsReadOnly(
                        Array.ConvertAll(body.Corners, corner => instance.Chart.ToCaller(body.Position + corner))),
                    Radius = body.Radius > 0 ? body.Radius / instance.Chart.Scale : null,
                    Angle = piece.IsUpright ? null : stay.Poses[k].Angle / Sphere.Degree,
                    Weight = Recount.Total(present.Weights, claimed[k]),
                    Covered = Array.AsReadOnly(indices is null ? claimed[k] : Array.ConvertAll(claimed[k], i => indices[i])),
                    Periods = instance.HasPeriods ? (stay.First, stay.Last) : null,
                });
            }
        }

        return placements.AsReadOnly();
    }

    /// <summary>Keeps a candidate if it is the best yet. Returns its objective, or null if it breaks a rule.</summary>
    public double? Offer(IReadOnlyList<Stay> stays)
    {
        double? value = stays.Count > 0 ? Recount.Objective(instance, stays) : null;
        if (value is not null && !(instance.Sign * value <= instance.Sign * Value))
            (Stays, Value) = (stays, value);
        return value;
    }

    /// <summary>Whether a bound leaves nothing better to find.</summary>
    public bool Meets(double bound) => instance.Reaches(Value, bound);

    /// <summary>The outcome, given a bound on every solution that beats this one.</summary>
    public Outcome Conclude(double bound, StopReason stoppedBy, CoveringStatistics statistics) =>
        Value is null && instance.IsHopeless(bound)
            ? Outcome.Infeasible(instance) with { Statistics = statistics }
            : new Outcome(Stays, Meets(bound) ? Value!.Value : bound) { StoppedBy = stoppedBy, Statistics = statistics };
}

using FsCheck;
using PureCover.FsCheck;
using PureCover.Mip;

namespace PureCover.Tests.Search;

/// <summary>Problems with every feature at once, for which there is no brute force.</summary>
public class AnyProblemProperties
{
    private const CoveringFeatures Flat = Claims.HardNumbers | CoveringFeatures.Rotation | CoveringFeatures.PolygonRegions
        | CoveringFeatures.FixedFacilities | CoveringFeatures.Periods;

    private static readonly CoveringSettings One =
        new() { Shapes = Enum.GetValues<ShapeKind>(), MaxPoints = 30, Features = Flat };

    private static readonly CoveringSettings Apart = One with
    {
        Shapes = [ShapeKind.Rectangle, ShapeKind.FlexibleRectangle],
        MinFacilities = 2,
        MaxFacilities = 3,
        Overlap = false,
    };

    private static readonly CoveringSettings Overlapping =
        One with { Goal = Goal.Cover, MinFacilities = 2, MaxFacilities = 3, Overlap = true, MaxPoints = 16 };

    [SeededProperty(MaxTest = 150)]
    public Property OneShapeInAMirror() => Arbitraries.CoveringProblems(One).ForAll(AgreesWithItsMirror);

    [SeededProperty(MaxTest = 100)]
    public Property RectanglesApartInAMirror() => Arbitraries.CoveringProblems(Apart).ForAll(AgreesWithItsMirror);

    [SeededProperty(MaxTest = 40)]
    public Property OverlappingShapesInAMirror() => Arbitraries.CoveringProblems(Overlapping).ForAll(AgreesWithItsMirror);

    [SeededProperty(MaxTest = 60)]
    public Property AnAnswerOnTheGlobePassesTheExactCheck() =>
        Arbitraries.CoveringProblems(One with { Features = Flat | CoveringFeatures.Geographic })
            .Where(problem => problem.Points.Coordinates == CoordinateSystem.Geographic)
            .ForAll(drawn => Claims.AssertHolds(drawn.Problem, Solved(drawn.Problem)));

    [SeededProperty(MaxTest = 100)]
    public Property OneShapeStoppedAtAnyMoment() => Arbitraries.CoveringProblems(One with { MaxPoints = 200 }).ForAll(Stop);

    [SeededProperty(MaxTest = 60)]
    public Property RectanglesApartStoppedAtAnyMoment() =>
        Arbitraries.CoveringProblems(Apart with { MaxPoints = 60 }).ForAll(Stop);

    [SeededProperty(MaxTest = 30)]
    public Property OverlappingShapesStoppedAtAnyMoment() => Arbitraries.CoveringProblems(Overlapping).ForAll(Stop);

    private static void Stop(CoveringCase drawn, Random random) =>
        Stops.AssertStillTrue(drawn.Problem, Solved(drawn.Problem), OptionsFor(drawn.Problem), random);

    private static void AgreesWithItsMirror(CoveringCase drawn)
    {
        (CoveringProblem problem, CoveringProblem mirror) = (drawn.Problem, Mirrored(drawn.Problem));
        (CoveringResult result, CoveringResult image) = (Solved(problem), Solved(mirror));
        Claims.AssertConsistent(problem, result);
        Claims.AssertConsistent(mirror, image);
        Claims.AssertNoWorse(problem, Claims.BoundOf(result), Witness.Objective(mirror, image), "The bound beside the mirror");
        Claims.AssertNoWorse(problem, Claims.BoundOf(image), Witness.Objective(problem, result), "The mirror's bound");
    }

    private static CoveringResult Solved(CoveringProblem problem)
    {
        CoveringResult result = problem.Solve(OptionsFor(problem));
        bool isExcused =
            result.StoppedBy == StopReason.TimeLimit || (result.StoppedBy == StopReason.NumericalTrouble && MayStayOpen(problem));
        if (!isExcused)
            Claims.AssertProven(result);
        return result;
    }

    // Giving up on a near-tie can take minutes, and the placement and the bound must be as true after a second.
    private static CoveringOptions OptionsFor(CoveringProblem problem) => new()
    {
        TimeLimit = MayStayOpen(problem) ? TimeSpan.FromSeconds(1) : MayBeSlow(problem) ? TimeSpan.FromSeconds(20) : null,
    };

    // The near-tie that the docs say is settled slowly, and that overlapping facilities meet at every pricing.
    private static bool MayBeSlow(CoveringProblem problem) => problem is { Overlap: true }
        && problem.Facilities.Sum(facility => facility.Count) > 1
        && problem.Region.Outlines.Count + problem.Region.Excluded.Count > 0
        && problem.Facilities.Any(facility => facility.Shape.Kind == ShapeKind.FlexibleRectangle);

    // The near-ties that the docs say may stay open.
    private static bool MayStayOpen(CoveringProblem problem) => problem.Facilities.Any(facility => facility.Rotation is not null
        || (facility.Shape.Kind == ShapeKind.Circle && (problem.Points.Coordinates == CoordinateSystem.Geographic
            || (facility.Fixed is not null
                && problem.Facilities.Any(other => other.Shape.Kind == ShapeKind.FlexibleRectangle)))));

    // Left for right, and with the points and facilities in the opposite order.
    private static CoveringProblem Mirrored(CoveringProblem problem)
    {
        static Point Flip(Point p) => p with { X = -p.X };
        static Facility Image(Facility facility) => new(facility.Shape.Kind switch
        {
            ShapeKind.Polygon => Shape.Polygon(facility.Shape.Vertices.Select(Flip)),
            ShapeKind.Polyhedron => Shape.Polyhedron(facility.Shape.Vertices.Select(Flip)),
            _ => facility.Shape,
        })
        {
            Count = facility.Count,
            Rotation = facility.Rotation is { } turn ? new AngleRange(-turn.To, -turn.From) : null,
            Fixed = facility.Fixed is { } place ? Flip(place) : null,
        };

        (PointSet points, Region region) = (problem.Points, problem.Region);
        Region limits = region.Outlines.Count > 0 ? Region.Polygons(region.Outlines.Select(ring => ring.Select(Flip)))
            : region is not { Min: { } min, Max: { } max } ? Region.Default
            : region.IsSolid ? Region.Box(-max.X, min.Y, min.Z, -min.X, max.Y, max.Z)
            : Region.Box(-max.X, min.Y, -min.X, max.Y);
        return new CoveringProblem(problem.Goal,
            PointSet.Of(Enumerable.Range(0, points.Count).Reverse().Select(i => Flip(points[i])),
                [.. Enumerable.Reverse(points.Weights.ToArray())], [.. Enumerable.Reverse(points.Periods.ToArray())],
                points.Coordinates),
            problem.Facilities.Reverse().Select(Image),
            region.Excluded.Aggregate(limits, (left, zone) => left.Excluding(zone.Select(Flip))),
            problem.Overlap, problem.RelocationCosts);
    }
}

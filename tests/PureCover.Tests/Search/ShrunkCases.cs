namespace PureCover.Tests.Search;

/// <summary>Cases that a property once failed on, as its shrinker printed them.</summary>
public class ShrunkCases
{
    [Fact]
    public void ASquareThatNearlyFitsBesideAFixedCircleIsSettled() => AssertSettled(new CoveringProblem(
        Goal.Avoid, PointSet.Of([]),
        [Shape.Rectangle(4, 4), new Facility(Shape.Circle(1)) { Fixed = new Point(4.999998, 2.000001) }],
        Region.Polygon([new(-1e-6, 3e-6), new(6.000001, 1e-6), new(5.999997, 3.999999), new(4, 4.000002), new(4, 5.999998),
            new(2e-6, 6.000002)])));

    [Fact]
    public void ASliverThatSlidesAlongAFixedCircleIsSettled() => AssertSettled(new CoveringProblem(Goal.Avoid,
        PointSet.Of([new(0, 6), new(2, 3), new(5, 3), new(1, 5)], [0.3, 0.2, 0.1, 0.2]),
        [
            Shape.Polygon([new(-2.005, -2), new(-1.995, -2), new(2.005, 2), new(1.995, 2)]),
            new Facility(Shape.Circle(2)) { Fixed = new Point(3, 4) },
        ],
        Region.Polygon([new(3, -1), new(7, 3), new(3, 7), new(-1, 3)])
            .Excluding([new(5, 0), new(6, 0), new(6, 2), new(5, 2)]).Excluding([new(5, 2), new(6, 2), new(5, 4)])));

    [Fact]
    public void WithNoPointsTheGlobeIsChartedAroundWhatIsFixed() => AssertSettled(FixedOnTheAntimeridian([]));

    [Fact]
    public void APolygonThatIsFixedTooFarAwayToProjectIsRefused() => Assert.Contains("Facility 2 is fixed 20015 km",
        Assert.Throws<InvalidProblemException>(() => FixedOnTheAntimeridian([new Point(0, 0)]).Solve()).Message);

    private static CoveringProblem FixedOnTheAntimeridian(Point[] points) => new(Goal.Cover,
        PointSet.Of(points, coordinates: CoordinateSystem.Geographic),
        [Shape.Rectangle(30000, 0.5, 1.5), new Facility(Shape.Rectangle(100, 400)) { Fixed = new Point(180, 0.001) }],
        overlap: false);

    private static void AssertSettled(CoveringProblem problem)
    {
        CoveringResult result = problem.Solve();
        Claims.AssertProven(result);
        Claims.AssertConsistent(problem, result);
    }
}

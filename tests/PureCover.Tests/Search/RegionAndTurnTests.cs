using FsCheck;
using PureCover.Testing;

namespace PureCover.Tests.Search;

public class RegionAndTurnTests
{
    [SeededProperty(MaxTest = 200)]
    public void ARectangleAmongZonesMatchesBruteForce(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 40, isWhole: true);
        (int w, int h, int notch) = (scene.Random.Next(1, 4), scene.Random.Next(1, 4), scene.Random.Next(2, 6));
        (int X, int Y, int W, int H)[] zones = [.. Enumerable.Range(0, 2)
            .Select(_ => (scene.Random.Next(6), scene.Random.Next(6), scene.Random.Next(1, 4), scene.Random.Next(1, 4)))];
        scene.Region = Region.Polygon(new(0, 0), new(6, 0), new(6, notch), new(notch, notch), new(notch, 6), new(0, 6))
            .ExcludingAll(zones.Select(z =>
                new Point[] { new(z.X, z.Y), new(z.X + z.W, z.Y), new(z.X + z.W, z.Y + z.H), new(z.X, z.Y + z.H) }));
        double edge = scene.Goal == Goal.Cover ? 0.5 : -0.5;
        double? best = scene.BruteForce(0).Choose(
            from x in Enumerable.Range(0, 7 - w)
            from y in Enumerable.Range(0, 7 - h)
            where zones.Append((X: notch, Y: notch, W: 6, H: 6))
                .All(z => x >= z.X + z.W || z.X >= x + w || y >= z.Y + z.H || z.Y >= y + h)
            select scene.Points.Select((p, i) =>
                p.X > x - edge && p.X < x + w + edge && p.Y > y - edge && p.Y < y + h + edge ? scene.Weights[i] : 0).Sum());

        scene.AssertBetween(scene.Problem(Shape.Rectangle(w, h)), _ => best);
    }

    // The walls of a box are clipped and the edges of a polygon are obstacles, so these two share little.
    [SeededProperty(MaxTest = 150)]
    public void TwoIslandsAreAsGoodAsTheBetterBox(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 12);
        Shape shape = scene.AnyPlaneShape();
        double west = scene.Size(2, 3), east = west + 0.25, top = scene.Size(3, 6);
        static Point[] Ring(double left, double right, double top) =>
            [new(left, 0), new(right, 0), new(right, top), new(left, top)];
        scene.Region = scene.Pick(Region.Polygons([Ring(0, west, top), Ring(east, 6, top)]),
            Region.Box(0, 0, 6, top).Excluding(Ring(west, east, top)));

        scene.AssertBetween(scene.Problem(shape), allowance =>
            scene.BruteForce(0).Choose(new[] { Region.Box(0, 0, west, top), Region.Box(east, 0, 6, top) }
            .Select(box => new BruteForce(scene.Goal, scene.Points, scene.Weights, box, allowance).Best(shape))
                .OfType<double>()));
    }

    [SeededProperty(MaxTest = 40)]
    public void ATurningShapeIsAsGoodAsAnyAngleAndNoBetterThanItsOwn(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 10);
        Shape shape = scene.Pick(scene.Rectangle(), scene.Polygon());
        double from = scene.Pick(0, -30, 45), to = from + scene.Pick(10, 90, 180, 360), tolerance = 1e-9 * shape.Diameter;
        double? Rigid(double degrees, double allowance) => Math.SinCos(degrees * Math.PI / 180) is var (sin, cos)
            ? scene.BruteForce(allowance)
                .Best(Shape.Polygon(shape.Vertices.Select(v => new Point(cos * v.X - sin * v.Y, sin * v.X + cos * v.Y)))) : null;

        CoveringResult result = scene.Problem(new Facility(shape) { Rotation = new AngleRange(from, to) }).Solve();

        Assert.True(scene.Jitter > 0
            || result.Status is Mip.SolveStatus.Optimal or Mip.SolveStatus.Infeasible, $"{result.Status}");
        for (double angle = from; angle <= to; angle += (to - from) / 24)
            scene.AssertNoWorse(result.Status == Mip.SolveStatus.Infeasible ? null : result.Bound, Rigid(angle, tolerance / 2));
        if (result.HasSolution)
            scene.AssertNoWorse(Rigid(result.Placements[0].Angle.Value, tolerance), result.Objective);
    }

    [SeededProperty(MaxTest = 60)]
    public void ALargerRegionOrOneMoreFacilityIsNeverWorse(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 60, isWhole: true);
        Facility facility = scene.AnyPlaneShape();
        Region box = scene.Region;
        double? whole = Scene.Optimum(scene.Problem(facility));
        if (scene.Goal == Goal.Cover)
            scene.AssertNoWorse(Scene.Optimum(scene.Problem(facility with { Count = 2 })), whole);
        scene.Region = box.Excluding(scene.Polygon().Vertices.Select(v => new Point(v.X / 2 + 2, v.Y / 2 + 1)));
        scene.AssertNoWorse(whole, Scene.Optimum(scene.Problem(facility)));
    }

    [SeededProperty(MaxTest = 60)]
    public void EachTopPlacementIsBestOnThePointsThatRemain(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 20, goal: Goal.Cover, isWhole: true);
        Shape shape = scene.Pick(scene.Rectangle(), scene.Circle());
        foreach (CoveringResult turn in scene.Problem(shape).SolveTop(3))
        {
            double? best = scene.BruteForce(1e-9).Best(shape), objective = turn.HasSolution ? turn.Objective : null;
            scene.AssertNoWorse(objective, best);
            scene.AssertNoWorse(best, objective);
            foreach (int i in turn.Placements.SelectMany(placement => placement.Covered))
                scene.Weights[i] = 0;
        }
    }

    [Fact]
    public void TopPlacementsToAvoidKeepClearOfEachOther()
    {
        var points = PointSet.Of([new Point(1, 1), new Point(3, 1), new Point(5, 1)], [2, 5, 1]);
        IReadOnlyList<CoveringResult> turns = CoveringProblem.Avoid(points, Shape.Circle(1), Region.Box(0, 0, 4, 2)).SolveTop(3);
        Assert.Equal(0, Assert.Single(turns).Objective);
    }
}

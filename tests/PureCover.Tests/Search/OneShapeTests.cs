using FsCheck;
using PureCover.Testing;

namespace PureCover.Tests.Search;

public class OneShapeTests
{
    [SeededProperty(MaxTest = 100)]
    public void CapsMatchBruteForce(DoNotSize<int> seed)
    {
        const double Degree = Math.PI / 180, EarthRadius = 6371008.8;
        var random = new Random(seed.Item);
        double spread = Math.Pow(10, 2 - 4 * random.NextDouble()), longitude = random.Next(-2, 3) * 90;
        double latitude = random.Next(-2, 3) * 45;
        Point[] places = [.. Enumerable.Range(0, 20).Select(_ => new Point(
            Math.IEEERemainder(longitude + spread * (random.NextDouble() - 0.5) * (Math.Abs(latitude) == 90 ? 1e4 : 1), 360),
            90 - Math.Abs(Math.IEEERemainder(90 - latitude + spread * (random.NextDouble() - 0.5), 360))))];
        Point[] vectors = [.. places.Select(p => new Point(Math.Cos(p.Y * Degree) * Math.Cos(p.X * Degree),
            Math.Cos(p.Y * Degree) * Math.Sin(p.X * Degree), Math.Sin(p.Y * Degree)))];
        double angle = spread * Degree * (0.05 + 0.3 * random.NextDouble());
        static double Between(Point a, Point b) =>
            2 * Math.Asin(Math.Sqrt(BruteForce.Dot(BruteForce.Mix(1, a, -1, b), BruteForce.Mix(1, a, -1, b))) / 2);
        Point Pole(Point a, Point b)
        {
            double half = Between(a, b) / 2, sin = Math.Sqrt(Math.Sin(angle - half) * Math.Sin(angle + half)) / Math.Cos(half);
            return BruteForce.Mix(Math.Sqrt(1 - sin * sin), BruteForce.Unit(BruteForce.Mix(1, a, 1, b)), sin,
                BruteForce.Unit(BruteForce.Cross(a, BruteForce.Mix(1, b, -1, a))));
        }

        int best = vectors.Concat(vectors.SelectMany(a => vectors.Select(b => Pole(a, b))))
            .Max(pole => vectors.Count(v => Between(v, pole) <= angle * (1 + 1e-9)));
        var points = PointSet.Of(places, coordinates: CoordinateSystem.Geographic);
        Assert.Equal(best, Scene.Optimum(CoveringProblem.Cover(points, Shape.Circle(angle * EarthRadius))));
    }

    [SeededProperty(MaxTest = 60)]
    public void TheOptimumSurvivesMovingScalingMirroringReorderingAndSplitting(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 600);
        if (scene.Jitter > 0)
            scene = new Scene(seed.Item, 600, isWhole: true);
        Shape shape = scene.AnyPlaneShape();
        double scale = scene.Pick(1, 1e-20, 0.3, 7e15), mirror = scene.Pick(-1, 1), shift = scene.Pick(0, 0.1, -4321.7, 5e5);
        Point Map(Point p) => new(scale * (mirror * p.X + shift), scale * (p.Y - shift));
        Shape mapped = shape.Kind == ShapeKind.Circle ? Shape.Circle(scale * shape.Radius)
            : shape.Kind == ShapeKind.FlexibleRectangle
                ? Shape.Rectangle(scale * scale * shape.Area, shape.MinAspect, shape.MaxAspect)
            : Shape.Polygon(shape.Vertices.Select(v => new Point(scale * mirror * v.X, scale * v.Y)));
        Region region = scene.Region.Min is { } min && (Map(min), Map(scene.Region.Max.Value)) is var (a, b)
            ? Region.Box(Math.Min(a.X, b.X), a.Y, Math.Max(a.X, b.X), b.Y) : Region.Default;
        (Point At, double Weight)[] parts =
            [.. scene.Points.SelectMany((p, i) => new[] { (Map(p), scene.Weights[i] / 4), (Map(p), 3 * scene.Weights[i] / 4) })];
        scene.Random.Shuffle(parts);

        double? before = Scene.Optimum(scene.Problem(shape));
        double? after = Scene.Optimum(new CoveringProblem(scene.Goal,
            PointSet.Of(parts.Select(p => p.At), [.. parts.Select(p => p.Weight)]), [mapped], region));

        scene.AssertNoWorse(before, after);
        scene.AssertNoWorse(after, before);
    }

    [SeededProperty(MaxTest = 25)]
    public void ThreadsDoNotChangeThePlacementNorSimdTheOptimum(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 5000);
        CoveringProblem problem = scene.Problem(scene.AnyPlaneShape());

        CoveringResult tuned = problem.Solve(), alone = problem.Solve(new CoveringOptions { Threads = 1 });
        CoveringResult scalar = problem.Solve(new CoveringOptions { Scalar = true });

        Assert.Equal((alone.Status, alone.Objective, alone.Statistics.Nodes),
            (tuned.Status, tuned.Objective, tuned.Statistics.Nodes));
        Assert.Equal(alone.Placements.Select(p => p.Position), tuned.Placements.Select(p => p.Position));

        // Vectors round differently, so a near-tie may take another path to the same optimum.
        Assert.Equal((scalar.Status, scalar.Objective), (tuned.Status, tuned.Objective));
    }

    // One more point, of no weight, hides the lattice from the search.
    [SeededProperty(MaxTest = 80)]
    public void OneWindowOfALatticeHoldsItsOptimum(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 2, isWhole: true);
        (double dx, double dy) = (scene.Pick(0.3, 0.5, 0.7), scene.Pick(0.25, 0.4));
        Point[] nodes = [.. from x in Enumerable.Range(scene.Pick(0, 2), scene.Pick(10, 21))
                            from y in Enumerable.Range(0, scene.Pick(12, 25))
                            select new Point(dx * x, dy * y)];
        Facility[] shape = [scene.AnyPlaneShape()];
        var hidden = PointSet.Of([.. nodes, new Point(1, 1)], [.. nodes.Select(_ => 1.0), 0]);

        Assert.Equal(
            Scene.Optimum(new CoveringProblem(scene.Goal, hidden, shape, scene.Region)),
            Scene.Optimum(new CoveringProblem(scene.Goal, PointSet.Of(nodes), shape, scene.Region)));
    }

    [Theory]
    [InlineData(4, null)]
    [InlineData(4.01, 1.0)]
    public void ASlantedSliverFitsOnlyARegionAsWideAsItself(double width, double? expected)
    {
        Shape sliver = Shape.Polygon(new(0, 0), new(0.01, 0), new(4.01, 4), new(4, 4));
        var points = PointSet.Of([new Point(3, 3.5), new Point(0, 3), new Point(6, 1)]);
        Assert.Equal(expected, Scene.Optimum(CoveringProblem.Cover(points, sliver, Region.Box(0, 0, width, 5))));
    }

    [Theory]
    [InlineData(Goal.Cover, 3e-200)]
    [InlineData(Goal.Avoid, 1e-200)]
    public void AHugeWeightElsewhereDoesNotBlurTinyOnes(Goal goal, double expected)
    {
        Point[] points = [new(0.5, 0.5), new(1.6, 0.5), new(2.7, 0.5), new(goal == Goal.Cover ? 50 : 2.8, 0.5)];
        var problem = new CoveringProblem(goal, PointSet.Of(points, [1e-200, 2e-200, 1e-200, 1e200]), [Shape.Rectangle(1.5, 1)],
            Region.Box(0, 0, 3, 1));
        Assert.Equal(1, Scene.Optimum(problem).Value / expected, 1e-9);
    }
}

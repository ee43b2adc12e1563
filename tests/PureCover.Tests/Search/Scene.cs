namespace PureCover.Tests.Search;

/// <summary>Points in a square of side 6, drawn from a seed: scattered, on a grid, or a hair's breadth off one.</summary>
internal sealed class Scene
{
    public Scene(int seed, int mostPoints, bool isSolid = false, Goal? goal = null, bool isWhole = false)
    {
        Random = new Random(seed);
        Goal = goal ?? Pick(Goal.Cover, Goal.Avoid);
        IsSolid = isSolid;
        Step = isWhole ? 1 : Pick(0, 1, 1, 0.7);
        Jitter = isWhole || Step == 0 ? 0 : Pick(0, 0, 0, 1e-6, 1e-7, 1e-8, 1e-9, 1e-10, 1e-12);
        double Coordinate() => Step == 0 ? 6 * Random.NextDouble() : Step * Random.Next(7) + Jitter * Random.Next(-3, 4);
        Points = [.. Enumerable.Range(0, Random.Next(mostPoints / 2, mostPoints + 1))
            .Select(_ => new Point(Coordinate(), Coordinate(), isSolid ? Coordinate() : 0))];
        double unit = Pick(1, 1, 0.1, 1e-9, 1e12);
        Weights = [.. Points.Select(_ => unit * Random.Next(6))];
        double Side() => Size(3, 6);
        Region = Goal == Goal.Cover && !isWhole && Random.Next(3) == 0 ? Region.Default
            : isSolid ? Region.Box(0, 0, 0, Side(), Side(), Side()) : Region.Box(0, 0, Side(), Side());
    }

    public Random Random { get; }

    public Goal Goal { get; }

    public bool IsSolid { get; }

    public double Step { get; }

    public double Jitter { get; }

    public Point[] Points { get; }

    public double[] Weights { get; }

    public Region Region { get; set; }

    public T Pick<T>(params T[] choices) => choices[Random.Next(choices.Length)];

    /// <summary>A length that ties with the grid, if there is one.</summary>
    public double Size(int least, int most) =>
        Step == 0 ? least + (most - least) * Random.NextDouble() : Step * Random.Next(least, most + 1);

    public Shape Rectangle() => Shape.Rectangle(Size(1, 4), Size(1, 4));

    public Shape Flexible() => Shape.Rectangle(Size(1, 3) * Size(2, 3), Pick(0.25, 0.5, 1), Pick(1.5, 2, 4));

    public Shape Circle() => Shape.Circle(Size(2, 5) / 2);

    public Shape Polygon()
    {
        double a = Size(1, 2), b = Size(1, 2);
        return Pick(
            Shape.Polygon(new(-a, 0), new(0, -b), new(a, 0), new(0, b)),
            Shape.Polygon(new(0, 0), new(2 * a, 0), new(a, 2 * b)),
            Shape.Polygon(new(0, 0), new(a, 0), new(a + b, b), new(a + b, a + b), new(b, a + b), new(0, a)),
            Shape.Polygon(new(0, 0), new(0.01, 0), new(a + b + 0.01, 2 * b), new(a + b, 2 * b)),
            Shape.Regular(Pick(3, 5, 6, 14), 2 * a * b));
    }

    public Shape Polyhedron()
    {
        double a = Size(2, 4), b = Size(2, 4);
        return Pick(Shape.Tetrahedron(a), Shape.Polyhedron(new(0, 0, 0), new(a, 0, 0), new(0, b, 0), new(0, 0, a)),
            Shape.Polyhedron(
                from x in new[] { 0, a } from y in new[] { 0, b } from z in new[] { 0, a } select new Point(x, y, z)));
    }

    public Shape AnyPlaneShape() => Pick(Rectangle(), Flexible(), Circle(), Polygon(), Polygon());

    public PointSet PointSet(int[] periods = null) =>
        PureCover.PointSet.Of(Points, Weights, periods, IsSolid ? CoordinateSystem.Spatial : CoordinateSystem.Planar);

    public CoveringProblem Problem(params Facility[] facilities) => new(Goal, PointSet(), facilities, Region);

    public BruteForce BruteForce(double allowance) => new(Goal, Points, Weights, Region, allowance);

    /// <summary>Fails unless the first objective is as good as the second. Null, for no solution, is worst of all.</summary>
    public void AssertNoWorse(double? objective, double? other)
    {
        int sign = Goal == Goal.Cover ? 1 : -1;
        Assert.True(other is null
            || sign * (objective - other) >= -1e-9 * Math.Abs(other.Value), $"{Goal}: {objective} is worse than {other}.");
    }

    /// <summary>The proven optimum; null if it is proven that there is none.</summary>
    public static double? Optimum(CoveringProblem problem)
    {
        CoveringResult result = problem.Solve(new CoveringOptions { Method = Method.Search, Threads = 1 });
        Assert.True(result.Status is Mip.SolveStatus.Optimal or Mip.SolveStatus.Infeasible,
            $"{result.Status}, {result.StoppedBy}: {result.Objective} and {result.Bound}");
        return result.HasSolution ? result.Objective : null;
    }

    /// <summary>The search must do as well as half the tolerance allows, and no better than the whole does.</summary>
    public void AssertBetween(CoveringProblem problem, Func<double, double?> bruteForce)
    {
        double? optimum = Optimum(problem);
        AssertNoWorse(optimum, bruteForce(0.5e-9 * problem.Facilities.Min(facility => facility.Shape.Diameter)));
        AssertNoWorse(bruteForce(1e-9 * problem.Facilities.Max(facility => facility.Shape.Diameter)), optimum);
    }
}

namespace PureCover.Benchmarks;

/// <summary>Data that is hard for bisection.</summary>
internal static class HardCases
{
    private const int Count = 100_000;

    public static IEnumerable<(string Name, Func<CoveringProblem> Make)> All()
    {
        Shape hexagon = Shape.Regular(6, 10), sliver = Shape.Polygon(new(0, 0), new(0.004, 0), new(3.004, 4), new(3, 4));
        yield return ("ring under a circle of its radius", () => CoveringProblem.Cover(Ring(0), Shape.Circle(2)));
        yield return ("the same, 0.1% thick", () => CoveringProblem.Cover(Ring(1e-3), Shape.Circle(2)));
        yield return ("the same, 0.0001% thick", () => CoveringProblem.Cover(Ring(1e-6), Shape.Circle(2)));
        foreach (Goal goal in new[] { Goal.Cover, Goal.Avoid })
        {
            CoveringProblem Problem(PointSet points, Shape shape) => new(goal, points, [shape], Recipe.Square);
            string verb = goal == Goal.Cover ? "cover" : "avoid";
            yield return ($"lattice, {verb}, rectangle", () => Problem(Lattice(), Shape.Rectangle(4, 2.5)));
            yield return ($"lattice, {verb}, hexagon", () => Problem(Lattice(), hexagon));
            yield return ($"lattice, {verb}, circle", () => Problem(Lattice(), Shape.Circle(1.5)));
            yield return ($"lattice, {verb}, free aspect", () => Problem(Lattice(), Shape.Rectangle(10, 0.5, 1.5)));
            yield return ($"slanted sliver, 1,500 to 1, {verb}", () => Problem(new Recipe(Count, 21).Draw(), sliver));
            yield return ($"200 sides, {verb}", () => Problem(new Recipe(Count, 22).Draw(), Shape.Regular(200, 10)));
        }

        yield return ("one outlier at 1e9", () => CoveringProblem.Cover(new Recipe(Count, 23).Draw() is var points
            ? PointSet.Of(Enumerable.Range(0, Count).Select(i => i == 0 ? new Point(1e9, 1e9) : points[i])) : null!, hexagon));
        yield return ("uniform on the globe, 1,000 km", () => CoveringProblem.Cover(Globe(), Shape.Circle(1e6)));
    }

    private static PointSet Ring(double thickness)
    {
        var random = new Random(20);
        return PointSet.Of(Enumerable.Range(0, Count).Select(_ =>
            (Turn: double.SinCosPi(2 * random.NextDouble()), Radius: 2 + 2 * thickness * (random.NextDouble() - 0.5)))
            .Select(p => new Point(5 + p.Radius * p.Turn.CosPi, 5 + p.Radius * p.Turn.SinPi)));
    }

    private static PointSet Lattice() =>
        PointSet.Of(from x in Enumerable.Range(0, 321) from y in Enumerable.Range(0, 321) select new Point(x / 32.0, y / 32.0));

    private static PointSet Globe()
    {
        var random = new Random(24);
        return PointSet.Of(Enumerable.Range(0, Count).Select(_ =>
            new Point(360 * random.NextDouble() - 180, double.RadiansToDegrees(Math.Asin(2 * random.NextDouble() - 1)))),
            coordinates: CoordinateSystem.Geographic);
    }
}

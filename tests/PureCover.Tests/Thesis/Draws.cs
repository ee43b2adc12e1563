namespace PureCover.Tests.Thesis;

/// <summary>The kinds of problem that the thesis's methods take.</summary>
public enum Kind
{
    Polygon,
    Circle,
    Solid,
    Flexible,
    Rectangles,
    Flexibles,
    Polygons,
    Periods,
}

/// <summary>
/// Small problems from a seed. A third are random, a third on a grid of whole numbers with shapes to match, so that points lie on
/// edges and shapes fit exactly, and a third on a grid of step 0.7 far from the origin, where only rounding breaks those ties.
/// </summary>
internal sealed class Draws(int seed)
{
    private const int Side = 8;
    private readonly Random _random = new(seed);
    private readonly int _style = (int)((uint)seed % 3);

    private double Unit => _style == 2 ? 0.7 : 1;

    private double Origin => _style == 2 ? -300.1 : 0;

    public static CoveringProblem Problem(Kind kind, int seed, Goal? goal = null) => new Draws(seed).Make(kind, goal);

    private CoveringProblem Make(Kind kind, Goal? wanted)
    {
        Goal goal = wanted ?? (_random.Next(2) == 0 ? Goal.Cover : Goal.Avoid);
        Facility[] facilities = kind switch
        {
            Kind.Polygon => [Polygon()],
            Kind.Circle => [Shape.Circle(Length(3, 7) / 2)],
            Kind.Solid => [Solid()],
            Kind.Flexible => [Flexible(30)],
            Kind.Rectangles => Several(Rectangle, _random.Next(2, 4)),
            Kind.Flexibles => Several(() => _random.Next(4) == 0 ? Rectangle() : Flexible(24), 2),
            Kind.Polygons => Several(Polygon, 2),
            _ => [_random.Next(4) switch { 0 => Flexible(30), 1 => Shape.Circle(Length(3, 7) / 2), _ => Polygon() }],
        };
        int periods = kind == Kind.Periods ? _random.Next(1, 4) : 0;
        int count = _random.Next(facilities.Sum(facility => facility.Count) > 1 ? 14 : 28);
        bool isSolid = kind == Kind.Solid;
        Point[] places =
            [.. Enumerable.Range(0, count).Select(_ => new Point(Coordinate(), Coordinate(), isSolid ? Coordinate() : 0))];
        double[] weights = [.. places.Select(_ => _style == 0 ? 5 * _random.NextDouble() : _random.Next(5))];
        int[] periodOf = periods == 0 ? [] : [.. places.Select(_ => _random.Next(1, periods + 1))];
        double low = Origin, high = Origin + Side * Unit;
        return new CoveringProblem(
            goal,
            PointSet.Of(places, weights, periodOf, isSolid ? CoordinateSystem.Spatial : CoordinateSystem.Planar),
            facilities,
            goal == Goal.Cover && _random.Next(5) == 0 ? null : isSolid ? Region.Box(low, low, low, high, high, high)
                : Region.Box(low, low, high, high),
            overlap: goal == Goal.Cover && kind == Kind.Polygons && _random.Next(2) == 0,
            periods == 0 ? null : [.. Enumerable.Range(0, periods).Select(_ => (double)_random.Next(5))]);
    }

    private double Number(int least, int most) =>
        _style == 0 ? least + (most - least) * _random.NextDouble() : _random.Next(least, most + 1);

    private double Length(int least, int most) => Unit * Number(least, most);

    private double Coordinate() => Math.Round(Origin + Length(0, Side), 9);

    private Facility[] Several(Func<Shape> shape, int count) =>
        _random.Next(2) == 0
            ? [new Facility(shape()) { Count = count }]
            : [.. Enumerable.Range(0, count).Select(_ => new Facility(shape()))];

    private Shape Rectangle() => Shape.Rectangle(Length(2, 5), Length(2, 5));

    private Shape Flexible(int mostArea) =>
        Shape.Rectangle(
            Unit * Unit * 2 * Number(4, mostArea / 2), _random.Next(2) == 0 ? 0.25 : 0.6, _random.Next(2) == 0 ? 1.5 : 4);

    private Shape Polygon()
    {
        (double a, double b, double c) = (Length(2, 6), Length(2, 6), Length(1, 2));
        return _random.Next(5) switch
        {
            0 => Shape.Rectangle(a, b),
            1 => Shape.Polygon(new(0, 0), new(a, 0), new(-c, b)),
            2 => Shape.Polygon(new(0, -a / 2), new(b / 2, 0), new(0, a / 2), new(-b / 2, 0)),
            3 => Shape.Polygon(new(0, 0), new(a, 0), new(a + c, b / 2), new(a, b), new(0, b), new(-c, b / 2)),
            _ => Shape.Regular(_random.Next(3, 8), a * b / 2),
        };
    }

    private Shape Solid()
    {
        (double a, double b, double c) = (Length(4, 7), Length(4, 7), Length(4, 7));
        return _random.Next(3) switch
        {
            0 => Shape.Tetrahedron(a),
            1 => Shape.Polyhedron(new(0, 0, 0), new(a, 0, 0), new(0, b, 0), new(0, 0, c)),
            _ => Shape.Polyhedron(
                Enumerable.Range(0, 8).Select(corner => new Point(a * (corner & 1), b * (corner >> 1 & 1), c * (corner >> 2)))),
        };
    }
}

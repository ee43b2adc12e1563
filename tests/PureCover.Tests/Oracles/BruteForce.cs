namespace PureCover.Tests;

/// <summary>
/// Solves tiny problems by trying every vertex of the arrangement of boundaries, with geometry of its own.
/// The shape is grown to cover, or shrunk to avoid, by the allowance, which it may also pass the walls by.
/// </summary>
internal sealed class BruteForce(Goal goal, Point[] points, double[] weights, Region region, double allowance)
{
    private const double Rounding = 1e-13;

    private readonly double _growth = goal == Goal.Cover ? allowance : -allowance;

    /// <summary>The best objective; null if the shape does not fit.</summary>
    public double? Best(Shape shape) => Choose(Sets(shape).Distinct().Select(Weight));

    public double? Choose(IEnumerable<double> objectives) =>
        goal == Goal.Cover ? objectives.Max(x => (double?)x) : objectives.Min(x => (double?)x);

    public double Weight(ulong set) => Enumerable.Range(0, points.Length).Where(i => (set >> i & 1) != 0).Sum(i => weights[i]);

    /// <summary>What the shape covers at each vertex, as a bit for each point.</summary>
    public IEnumerable<ulong> Sets(Shape shape) => shape.Kind switch
    {
        ShapeKind.Circle => CircleSets(shape.Radius),
        ShapeKind.FlexibleRectangle =>
            Widths(shape).SelectMany(width => PolytopeSets([.. Shape.Rectangle(width, shape.Area / width).Vertices], false)),
        _ => PolytopeSets([.. shape.Vertices], shape.Kind == ShapeKind.Polyhedron),
    };

    /// <summary>What a rigid shape covers at one position.</summary>
    public ulong SetAt(Shape shape, Point at) => Covered(p => Mix(1, p, -1, at) is var d && shape.Kind == ShapeKind.Circle
        ? Math.Sqrt(Dot(d, d)) - shape.Radius
        : Facets([.. shape.Vertices], shape.Kind == ShapeKind.Polyhedron).Max(f => Dot(f.Normal, d) - f.Offset));

    public static double Dot(Point a, Point b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    public static Point Cross(Point a, Point b) => new(a.Y * b.Z - a.Z * b.Y, a.Z * b.X - a.X * b.Z, a.X * b.Y - a.Y * b.X);

    public static Point Mix(double s, Point a, double t, Point b) => new(s * a.X + t * b.X, s * a.Y + t * b.Y, s * a.Z + t * b.Z);

    public static Point Unit(Point a) => Mix(1 / Math.Sqrt(Dot(a, a)), a, 0, a);

    public static (Point Normal, double Offset)[] Facets(Point[] corners, bool isSolid)
    {
        double size = corners.Max(c => Math.Sqrt(Dot(c, c)));
        IEnumerable<Point> normals = isSolid
            ? from a in corners from b in corners from c in corners select Cross(Mix(1, b, -1, a), Mix(1, c, -1, a))
            : corners.Select((a, i) => Cross(Mix(1, corners[(i + 1) % corners.Length], -1, a), new Point(0, 0, 1)));
        return [.. normals.Where(n => Dot(n, n) > 1e-18 * Math.Pow(size, isSolid ? 4 : 2)).Select(Unit)
            .Select(n => (Normal: n, Offset: corners.Max(c => Dot(n, c))))
            .Where(f => corners.Count(c => Dot(f.Normal, c) > f.Offset - 1e-11 * size) >= 3 || !isSolid)
            .DistinctBy(f =>
                (Math.Round(f.Normal.X, 7) + 0.0, Math.Round(f.Normal.Y, 7) + 0.0, Math.Round(f.Normal.Z, 7) + 0.0))];
    }

    // The half-spaces that the position must keep to.
    private (Point Normal, double Level)[] Walls(Func<Point, double> support, bool isSolid)
    {
        Point[] axes = isSolid ? [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)] : [new(1, 0), new(0, 1)];
        return region.Min is not { } min
            ? []
            : [.. axes.SelectMany(axis => new[] { (axis, region.Max.Value), (Mix(-1, axis, 0, axis), min) })
            .Select(wall => (wall.Item1, Dot(wall.Item1, wall.Item2) + allowance - support(wall.Item1)))];
    }

    private IEnumerable<ulong> PolytopeSets(Point[] corners, bool isSolid)
    {
        var facets = Facets(corners, isSolid);
        var walls = Walls(direction => corners.Max(corner => Dot(direction, corner)), isSolid);
        (Point Normal, double Level)[] planes = [.. walls.Concat(
            points.SelectMany(p => facets.Select(f => (f.Normal, Dot(f.Normal, p) - f.Offset - _growth)))).Distinct()];
        for (int a = 0; a < planes.Length; a++)
        {
            for (int b = 0; b < a; b++)
            {
                foreach (var third in isSolid ? planes.Take(b) : [(new Point(0, 0, 1), 0)])
                {
                    Point bc = Cross(planes[b].Normal, third.Normal), ca = Cross(third.Normal, planes[a].Normal);
                    Point ab = Cross(planes[a].Normal, planes[b].Normal);
                    double determinant = Dot(planes[a].Normal, bc);
                    Point at = Mix(1 / determinant, Mix(planes[a].Level, bc, planes[b].Level, ca), third.Level / determinant, ab);
                    if (Math.Abs(determinant) > 1e-9 && walls.All(wall => Dot(wall.Normal, at) <= wall.Level + Rounding))
                        yield return Covered(p => facets.Max(f => Dot(f.Normal, Mix(1, p, -1, at)) - f.Offset));
                }
            }
        }
    }

    private IEnumerable<ulong> CircleSets(double radius)
    {
        var walls = Walls(_ => radius, false);
        double r = radius + _growth;
        IEnumerable<Point> Chord(Point centre, Point normal, double distance) => new[] { -1, 1 }.Select(side =>
            Mix(1, Mix(1, centre, distance, normal), side * Math.Sqrt((r - distance) * (r + distance)),
                new Point(-normal.Y, normal.X)));
        var crossings = points.SelectMany(p =>
            points.Select(q => Mix(1, q, -1, p)).SelectMany(d => Chord(p, Unit(d), Math.Sqrt(Dot(d, d)) / 2)));
        var onWalls = points.SelectMany(p => walls.SelectMany(wall => Chord(p, wall.Normal, wall.Level - Dot(wall.Normal, p))));
        var corners = walls.Take(2).SelectMany(a => walls.Skip(2).Select(b => Mix(a.Level, a.Normal, b.Level, b.Normal)));
        return crossings.Concat(onWalls).Concat(corners).Concat(points.Select(p => p with { X = p.X + r }))
            .Where(at => double.IsFinite(at.X + at.Y) && walls.All(wall => Dot(wall.Normal, at) <= wall.Level + Rounding))
            .Select(at => Covered(p => Math.Sqrt(Dot(Mix(1, p, -1, at), Mix(1, p, -1, at))) - radius));
    }

    // A best rectangle is at an end of the range, or is held on two opposite sides.
    private IEnumerable<double> Widths(Shape shape)
    {
        IEnumerable<double> Spans(Func<Point, double> along)
        {
            double[] lows = [.. points.Select(p => along(p) + _growth), .. region.Min is { } min
                ? [along(min) - allowance]
                : Array.Empty<double>()];
            double[] highs = [.. points.Select(p => along(p) - _growth), .. region.Max is { } max
                ? [along(max) + allowance]
                : Array.Empty<double>()];
            return lows.SelectMany(low => highs.Select(high => high - low));
        }

        double least = Math.Sqrt(shape.Area / shape.MaxAspect), most = Math.Sqrt(shape.Area / shape.MinAspect);
        return Spans(p => p.X).Concat(Spans(p => p.Y).Select(height => shape.Area / height)).Where(w => w > least && w < most)
            .Append(least).Append(most).Distinct();
    }

    private ulong Covered(Func<Point, double> outside)
    {
        ulong set = 0;
        for (int i = 0; i < points.Length; i++)
            set |= outside(points[i]) <= _growth + (goal == Goal.Cover ? Rounding : -Rounding) ? 1UL << i : 0;
        return set;
    }
}

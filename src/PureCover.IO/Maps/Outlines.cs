namespace PureCover.IO.Maps;

/// <summary>
/// Shapes and regions as rings of short, straight steps. On the globe, longitudes run on past 180 without a jump.
/// </summary>
internal static class Outlines
{
    public const int CircleSteps = 360;
    private const double LongestStep = 5000;

    /// <summary>A figure's ring, anticlockwise.</summary>
    public static Point[] Of(Figure figure, bool isGeographic)
    {
        if (figure.Radius is not { } radius)
            return Of(figure.Vertices, isGeographic, figure.Position);
        radius = isGeographic ? Math.Min(radius, 3.1415 * Globe.Radius) : radius;
        IEnumerable<Point> offsets = Enumerable.Range(0, CircleSteps).Select(k => 360.0 * k / CircleSteps)
            .Select(turn => new Point(radius * Globe.Cos(turn), radius * Globe.Sin(turn)));
        return isGeographic
            ? Unbroken(offsets.Select(new Equidistant(figure.Position).Unproject))
            : [.. offsets.Select(offset => new Point(figure.Position.X + offset.X, figure.Position.Y + offset.Y))];
    }

    /// <summary>The rings that bound a region; for a box in space, its corners.</summary>
    public static IEnumerable<Point[]> Limits(Region region, bool isGeographic)
    {
        if (region is not { Min: { } min, Max: { } max })
            return region.Outlines.Select(ring => Of(ring, isGeographic));
        if (region.IsSolid)
            return [[.. Enumerable.Range(0, 8)
                .Select(k => new Point((k & 1) == 0 ? min.X : max.X, (k & 2) == 0 ? min.Y : max.Y, k < 4 ? min.Z : max.Z))]];
        double east = isGeographic && max.X < min.X ? max.X + 360 : max.X;
        return [Divided([min, new(east, min.Y), new(east, max.Y), new(min.X, max.Y)], (_, _) => isGeographic ? 32 : 1)];
    }

    /// <summary>A polygon whose edges, on the globe, are straight in a projection about it.</summary>
    public static Point[] Of(IReadOnlyList<Point> ring, bool isGeographic, Point? middle = null)
    {
        if (!isGeographic)
            return [.. ring];
        var projection = new Equidistant(middle ?? Globe.Middle(ring));
        Point[] flat = Divided([.. ring.Select(projection.Project)],
            (a, b) => Math.Clamp((int)(double.Hypot(b.X - a.X, b.Y - a.Y) / LongestStep), 1, 32));
        return Unbroken(flat.Length == ring.Count ? ring : flat.Select(projection.Unproject));
    }

    private static Point[] Divided(Point[] ring, Func<Point, Point, int> stepsOf) => [.. ring.SelectMany((from, k) =>
    {
        Point to = ring[(k + 1) % ring.Length];
        int steps = stepsOf(from, to);
        return Enumerable.Range(0, steps)
            .Select(s => new Point(from.X + (to.X - from.X) * s / steps, from.Y + (to.Y - from.Y) * s / steps));
    })];

    private static Point[] Unbroken(IEnumerable<Point> places)
    {
        Point[] ring = [.. places];
        for (int k = 1; k < ring.Length; k++)
            ring[k] = ring[k] with { X = Globe.Near(ring[k].X, ring[k - 1].X) };
        return ring;
    }
}

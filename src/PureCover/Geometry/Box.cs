namespace PureCover.Geometry;

/// <summary>A closed axis-parallel box. A plane one has zero for both its z limits.</summary>
internal readonly record struct Box(Point Min, Point Max)
{
    public static Box Empty => new(new Point(1, 1, 1), default);

    public Point Centre => 0.5 * (Min + Max);

    public Point Size => Max - Min;

    public Point Half => 0.5 * (Max - Min);

    /// <summary>How far it extends from <see cref="Centre"/> as that is rounded.</summary>
    public Point Reach => (Max - Centre).Max(Centre - Min);

    public bool IsEmpty => Min.X > Max.X || Min.Y > Max.Y || Min.Z > Max.Z;

    public static Box Around(IEnumerable<Point> points)
    {
        const double Far = double.PositiveInfinity;
        var box = new Box(new Point(Far, Far, Far), new Point(-Far, -Far, -Far));
        foreach (Point point in points)
            box = new Box(box.Min.Min(point), box.Max.Max(point));
        return box;
    }

    public Box Grown(double by, int dimensions)
    {
        var step = new Point(by, by, dimensions == 3 ? by : 0);
        return new Box(Min - step, Max + step);
    }

    public Box Union(Box other) => new(Min.Min(other.Min), Max.Max(other.Max));

    public Box Intersection(Box other) => new(Min.Max(other.Min), Max.Min(other.Max));

    public (Box Low, Box High) Halves(int axis)
    {
        double middle = Centre.At(axis);
        return (new Box(Min, Max.With(axis, middle)), new Box(Min.With(axis, middle), Max));
    }

    public Point Clamp(Point point) => point.Max(Min).Min(Max);

    /// <summary>The four corners in the plane, anticlockwise from the least.</summary>
    public Point[] Corners() => [new(Min.X, Min.Y), new(Max.X, Min.Y), new(Max.X, Max.Y), new(Min.X, Max.Y)];
}

namespace PureCover.IO.Maps;

/// <summary>An upright rectangle of a view.</summary>
internal readonly record struct Window(Point Centre, double Width, double Height)
{
    public double Size => Math.Max(Width, Height);

    /// <summary>The least window around some places, given a size if they have none.</summary>
    public static Window Around(IEnumerable<Point> places)
    {
        double left = double.MaxValue, right = double.MinValue, bottom = left, top = right;
        foreach (Point place in places)
            (left, right, bottom, top) =
                (Math.Min(left, place.X), Math.Max(right, place.X), Math.Min(bottom, place.Y), Math.Max(top, place.Y));
        if (left > right)
            return new Window(default, 1, 1);
        double least = left == right && bottom == top ? Math.Max(1, 1e-9 * double.Hypot(left, top)) : 0;
        return new Window(new Point((left + right) / 2, (bottom + top) / 2), right - left + least, top - bottom + least);
    }

    /// <summary>Widened to the given height / width, and then by a factor.</summary>
    public Window Fitted(double aspect, double factor) =>
        new(Centre, factor * Math.Max(Width, Height / aspect), factor * Math.Max(Height, Width * aspect));

    public bool Holds(Point place) => 2 * Math.Abs(place.X - Centre.X) <= Width && 2 * Math.Abs(place.Y - Centre.Y) <= Height;
}

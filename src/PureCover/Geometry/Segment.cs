namespace PureCover.Geometry;

/// <summary>A straight edge in the plane.</summary>
internal readonly record struct Segment(Point From, Point To)
{
    public Point Normal => new Point(To.Y - From.Y, From.X - To.X).Unit();

    public double Distance(Point point)
    {
        Point along = To - From, offset = point - From;
        return (offset - Math.Clamp(offset.Dot(along) / along.Dot(along), 0, 1) * along).Length;
    }

    /// <summary>The widest gap to a convex polygon along any of their normals: the separating-axis test.</summary>
    public double Separation(Point position, ReadOnlySpan<Point> corners, ReadOnlySpan<Facet> facets)
    {
        Point from = From - position, to = To - position, normal = Normal;
        double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        foreach (Point corner in corners)
        {
            double side = normal.Dot(corner - from);
            (least, greatest) = (Math.Min(least, side), Math.Max(greatest, side));
        }

        double gap = Math.Max(least, -greatest);
        foreach (Facet facet in facets)
            gap = Math.Max(gap, -Math.Max(facet.Slack(from), facet.Slack(to)));
        return gap;
    }

    /// <summary>Whether the ray from the point towards greater x crosses it. A shared end counts for one of two edges.</summary>
    public bool CrossesRayFrom(Point point) =>
        From.Y > point.Y != To.Y > point.Y && point.X < From.X + (point.Y - From.Y) / (To.Y - From.Y) * (To.X - From.X);
}

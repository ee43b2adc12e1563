namespace PureCover.Geometry;

/// <summary>Checks a convex polygon and derives its half-planes.</summary>
internal static class ConvexPolygon
{
    // A vertex this near its neighbours' chord, as a share of the polygon's size, is a point on an edge and not a corner.
    private const double Flat = 1e-12;

    /// <summary>The true corners, anticlockwise about their centroid.</summary>
    public static Point[] Corners(IReadOnlyList<Point> vertices)
    {
        Box extent = Box.Around(vertices);
        double flat =
            Math.Max(Flat * extent.Size.Length, 4e-16 * Math.Max(extent.Min.LargestCoordinate, extent.Max.LargestCoordinate));
        List<Point> ring = [.. vertices.Select(vertex => vertex - vertices[0])];
        for (int i = ring.Count - 1; i >= 0 && ring.Count >= 3; i--)
        {
            if (IsOnChord(ring[(i + ring.Count - 1) % ring.Count], ring[i], ring[(i + 1) % ring.Count], flat))
                ring.RemoveAt(i);
        }

        if (ring.Count < 3 || Box.Around(ring).Size.Length == 0)
            throw new InvalidProblemException("A polygon needs at least three vertices that are not on one line.");
        if (Turns(ring).Sum() < 0)
            ring.Reverse();

        // Left turns alone do not make it convex: a star turns left too, but goes round twice.
        double[] turns = Turns(ring);
        if (turns.Any(turn => turn <= 0 || turn >= Math.PI) || turns.Sum() > 3 * Math.PI)
            throw new InvalidProblemException("The polygon is not convex. List the vertices of a convex outline, in order.");
        Point centroid = Centroid(ring);
        return [.. ring.Select(corner => corner - centroid)];
    }

    /// <summary>Facet i joins corners i and i + 1.</summary>
    public static Facet[] Facets(Point[] corners)
    {
        var facets = new Facet[corners.Length];
        for (int i = 0; i < corners.Length; i++)
        {
            Point edge = corners[(i + 1) % corners.Length] - corners[i];
            Point normal = new Point(edge.Y, -edge.X).Unit();
            facets[i] = new Facet(normal, normal.Dot(corners[i]));
        }

        return facets;
    }

    private static bool IsOnChord(Point before, Point vertex, Point after, double flat)
    {
        Point arriving = vertex - before, leaving = after - vertex;
        return arriving.Length <= flat
            || (arriving.Dot(leaving) > 0 && Math.Abs(arriving.Cross(leaving).Z) <= flat * (after - before).Length);
    }

    private static double[] Turns(List<Point> ring) =>
    [
        .. ring.Select((vertex, i) =>
        {
            Point arriving = vertex - ring[(i + ring.Count - 1) % ring.Count], leaving = ring[(i + 1) % ring.Count] - vertex;
            return Math.Atan2(arriving.Cross(leaving).Z, arriving.Dot(leaving));
        }),
    ];

    private static Point Centroid(List<Point> ring)
    {
        Point moment = default;
        double total = 0;
        for (int i = 1; i + 1 < ring.Count; i++)
        {
            double area = (ring[i] - ring[0]).Cross(ring[i + 1] - ring[0]).Z;
            moment += area * (ring[0] + ring[i] + ring[i + 1]);
            total += area;
        }

        return moment / (3 * total);
    }
}

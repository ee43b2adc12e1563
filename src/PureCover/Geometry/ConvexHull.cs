namespace PureCover.Geometry;

/// <summary>The convex hull of points in space, built by adding the farthest outside point at each step.</summary>
/// <remarks>
/// Barber, Dobkin and Huhdanpaa, "The Quickhull algorithm for convex hulls" (1996), without its conflict lists.
/// </remarks>
internal static class ConvexHull
{
    // Points this near a plane, as a share of the hull's size, lie in it.
    private const double Flat = 1e-11;

    /// <summary>The hull's corners and half-spaces, about its centroid.</summary>
    public static (Point[] Corners, Facet[] Facets) Of(IReadOnlyList<Point> vertices)
    {
        Point[] points = [.. vertices.Select(vertex => vertex - vertices[0]).Distinct()];
        double flat = Flat * Box.Around(points).Size.Length;
        List<Face> faces = FirstTetrahedron(points, flat);
        for (int next = 0; next < faces.Count; next++)
        {
            if (faces[next].IsGone)
                continue;
            Facet plane = faces[next].Plane;
            int apex = Farthest(points, point => -plane.Slack(point));
            if (plane.Slack(points[apex]) < -flat)
                AddApex(points, faces, apex, flat);
        }

        faces.RemoveAll(face => face.IsGone);
        var planes = new List<Facet>();
        foreach (Face face in faces.OrderByDescending(face => face.Area))
        {
            if (!planes.Any(plane => face.Corners.All(corner => Math.Abs(plane.Slack(points[corner])) <= flat)))
                planes.Add(face.Plane);
        }

        Point centroid = Centroid(points, faces);
        Point[] corners = [.. points.Where(p => planes.Count(plane => plane.Slack(p) <= flat) >= 3).Select(p => p - centroid)];
        return (corners, [.. planes.Select(plane => new Facet(plane.Normal, corners.Max(corner => plane.Normal.Dot(corner))))]);
    }

    private static List<Face> FirstTetrahedron(Point[] points, double flat)
    {
        int a = Farthest(points, p => p.Length), b = Farthest(points, p => (p - points[a]).Length);
        int c = Farthest(points, p => (p - points[a]).Cross(points[b] - points[a]).Length);
        Facet floor = new Face(points, a, b, c).Plane;
        int d = Farthest(points, p => Math.Abs(floor.Slack(p)));
        if (!(Math.Abs(floor.Slack(points[d])) > 100 * flat))
            throw new InvalidProblemException("A polyhedron needs at least four vertices that are not in one plane.");
        if (floor.Slack(points[d]) < 0)
            (a, b) = (b, a);
        return [new(points, a, b, c), new(points, b, a, d), new(points, c, b, d), new(points, a, c, d)];
    }

    private static void AddApex(Point[] points, List<Face> faces, int apex, double flat)
    {
        var edges = new List<(int From, int To)>();
        foreach (Face face in faces.Where(face => !face.IsGone && face.Plane.Slack(points[apex]) < -flat))
        {
            face.IsGone = true;
            edges.AddRange(face.Corners.Select((corner, i) => (corner, face.Corners[(i + 1) % 3])));
        }

        // An edge that only one of the removed faces had is on the horizon.
        var removed = new HashSet<(int, int)>(edges);
        faces.AddRange(edges.Where(e => !removed.Contains((e.To, e.From))).Select(e => new Face(points, e.From, e.To, apex)));
    }

    private static int Farthest(Point[] points, Func<Point, double> distance)
    {
        int best = 0;
        for (int i = 1; i < points.Length; i++)
            best = distance(points[i]) > distance(points[best]) ? i : best;
        return best;
    }

    private static Point Centroid(Point[] points, List<Face> faces)
    {
        Point moment = default;
        double total = 0;
        foreach (Face face in faces)
        {
            Point a = points[face.Corners[0]], b = points[face.Corners[1]], c = points[face.Corners[2]];
            double volume = a.Dot(b.Cross(c));
            moment += volume * (a + b + c);
            total += volume;
        }

        return moment / (4 * total);
    }

    private sealed class Face
    {
        public Face(Point[] points, int a, int b, int c)
        {
            Point normal = (points[b] - points[a]).Cross(points[c] - points[a]);
            Corners = [a, b, c];
            Area = normal.Length / 2;
            Plane = new Facet(normal.Unit(), normal.Unit().Dot(points[a]));
        }

        public int[] Corners { get; }

        public double Area { get; }

        public Facet Plane { get; }

        public bool IsGone { get; set; }
    }
}

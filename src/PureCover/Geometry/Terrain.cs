namespace PureCover.Geometry;

/// <summary>
/// The polygons of a region, in working coordinates. A convex body is inside exactly when its centroid is, and it crosses no
/// edge.
/// </summary>
internal sealed class Terrain
{
    private readonly Segment[][] _outlines, _zones;

    public Terrain(IEnumerable<Point[]> outlines, IEnumerable<Point[]> zones)
    {
        _outlines = [.. outlines.Select(EdgesOf)];
        _zones = [.. zones.Select(EdgesOf)];
        Edges = [.. _outlines.Concat(_zones).SelectMany(ring => ring)];
    }

    public Segment[] Edges { get; }

    public bool Holds(Point point)
    {
        bool inside = _outlines.Length == 0;
        foreach (Segment[] ring in _outlines)
            inside ^= Surrounds(ring, point);
        foreach (Segment[] ring in _zones)
            inside = inside && !Surrounds(ring, point);
        return inside;
    }

    private static bool Surrounds(Segment[] ring, Point point)
    {
        bool inside = false;
        foreach (Segment edge in ring)
            inside ^= edge.CrossesRayFrom(point);
        return inside;
    }

    private static Segment[] EdgesOf(Point[] ring) =>
        [.. ring.Select((vertex, i) => new Segment(vertex, ring[(i + 1) % ring.Length]))
            .Where(edge => (edge.To - edge.From).Length > 0)];
}

using PureCover.Geometry;

namespace PureCover;

/// <summary>Where shapes may stand: each stays wholly inside, and may touch the edge. Immutable.</summary>
/// <remarks>Each factory throws <see cref="InvalidProblemException"/> if its arguments describe no region.</remarks>
public sealed class Region
{
    /// <summary>The most vertices of a region, over all its outlines and excluded zones.</summary>
    public static int MaxVertices => 1_000_000;

    private Region(Point? min, Point? max, IReadOnlyList<Point>[] outlines, IReadOnlyList<Point>[] excluded)
    {
        if (outlines.Concat(excluded).Sum(ring => (long)ring.Count) > MaxVertices)
            throw InvalidProblemException.Of($"A region may have at most {MaxVertices} vertices. Simplify its outlines.");
        (Min, Max) = (min, max);
        Outlines = Array.AsReadOnly(outlines);
        Excluded = Array.AsReadOnly(excluded);
    }

    /// <summary>No limits of its own, so the goal's default ones apply. Use it to exclude zones from those.</summary>
    public static Region Default { get; } = new(null, null, [], []);

    /// <summary>A box's least corner; null if the region is not a box.</summary>
    public Point? Min { get; }

    /// <summary>A box's greatest corner; null if the region is not a box.</summary>
    public Point? Max { get; }

    /// <summary>The rings of a polygonal region. A place is inside if an odd number of them surround it.</summary>
    public IReadOnlyList<IReadOnlyList<Point>> Outlines { get; }

    /// <summary>The polygons that shapes keep clear of. They may overlap each other and the region's edge.</summary>
    public IReadOnlyList<IReadOnlyList<Point>> Excluded { get; }

    /// <summary>Whether this is a box in space.</summary>
    public bool IsSolid { get; private init; }

    /// <summary>
    /// A box in the plane. On the globe, a <paramref name="minX"/> above <paramref name="maxX"/> crosses the antimeridian.
    /// </summary>
    public static Region Box(double minX, double minY, double maxX, double maxY) =>
        new(Finite(new Point(minX, minY)), Finite(new Point(maxX, maxY)), [], []);

    /// <summary>A box in space.</summary>
    public static Region Box(double minX, double minY, double minZ, double maxX, double maxY, double maxZ) =>
        new(Finite(new Point(minX, minY, minZ)), Finite(new Point(maxX, maxY, maxZ)), [], []) { IsSolid = true };

    /// <summary>
    /// A polygon in either winding, which need not be convex. The first vertex need not be repeated at the end.
    /// </summary>
    public static Region Polygon(params IEnumerable<Point> vertices) => new(null, null, [Ring(vertices)], []);

    /// <summary>Several rings: separate parts, their holes, islands in the holes. A shape crosses none of them.</summary>
    public static Region Polygons(IEnumerable<IEnumerable<Point>> rings)
    {
        ArgumentNullException.ThrowIfNull(rings);
        IReadOnlyList<Point>[] outlines = [.. rings.Select(Ring)];
        return outlines.Length > 0
            ? new Region(null, null, outlines, [])
            : throw new InvalidProblemException("The region has no polygon.");
    }

    /// <summary>This region without a polygon, which need not be convex.</summary>
    /// <exception cref="InvalidProblemException">This is a box in space, or a polygon has under three vertices.</exception>
    public Region Excluding(params IEnumerable<Point> vertices) => ExcludingAll([vertices]);

    /// <summary>This region without any of these polygons, which need not be convex.</summary>
    /// <exception cref="InvalidProblemException">This is a box in space, or a polygon has under three vertices.</exception>
    public Region ExcludingAll(IEnumerable<IEnumerable<Point>> zones)
    {
        ArgumentNullException.ThrowIfNull(zones);
        return IsSolid
            ? throw new InvalidProblemException("A region in space cannot exclude zones.")
            : new Region(Min, Max, [.. Outlines], [.. Excluded, .. zones.Select(Ring)]);
    }

    internal bool HasLimits => Min is not null || Outlines.Count > 0;

    internal IEnumerable<Point> AllVertices =>
        Outlines.Concat(Excluded).SelectMany(ring => ring).Concat(Min is { } min ? [min, Max!.Value] : []);

    internal Region Within(Box box, bool isSolid) => new(box.Min, box.Max, [], [.. Excluded]) { IsSolid = isSolid };

    private static IReadOnlyList<Point> Ring(IEnumerable<Point> vertices)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        var ring = new List<Point>();
        foreach (Point vertex in vertices.Take(MaxVertices + 2))
        {
            if (ring.Count == 0 || ring[ring.Count - 1] != vertex with { Z = 0 })
                ring.Add(Finite(vertex with { Z = 0 }));
        }

        if (ring.Count > 1 && ring[0] == ring[ring.Count - 1])
            ring.RemoveAt(ring.Count - 1);
        return ring.Count >= 3
            ? ring.AsReadOnly()
            : throw new InvalidProblemException("A region's polygon needs at least three different vertices.");
    }

    private static Point Finite(Point corner) => corner.LargestCoordinate <= PointSet.MaxCoordinate
        ? corner
        : throw new InvalidProblemException("The region's coordinates must be finite numbers, no larger than 1e75.");
}

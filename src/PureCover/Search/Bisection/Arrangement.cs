using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// The distinct boundaries that cross a box of poses, as offsets from its centre. The best poses form closed cells of their
/// arrangement, so one of its vertices is best. This settles near-ties, along which bisection would go on for too long.
/// </summary>
internal sealed class Arrangement(PoseSpace space, Sieve sieve, Obstacles obstacles)
{
    private readonly List<Plane> _planes = [];
    private readonly List<(Point Centre, double Radius)> _rings = [];

    // Boundaries this close count as one. Candidates have more than that to spare.
    private readonly double _resolution = space.Piece.Allowance / 8;
    private Box _box;
    private Point _half;

    /// <summary>
    /// Finds the boundaries of a box that has stalled. True if trying their vertices costs no more than bisection has spent.
    /// </summary>
    public bool Pays(Box box, Stall stall, PointRun points, Nearby nearby)
    {
        if (stall.Forks < 4 || space is TurningSpace or CapSpace || !space.IsPrecise(box))
            return false;
        Begin(box);
        sieve.Aim(box, space.Instance.Sign * space.BoundAllowance);
        for (int wall = 0; wall < 2 * space.Instance.Dimensions; wall++)
        {
            (Reach reach, double room) = space.ToWall(wall, box);
            AddPlane(reach, room + space.BoundAllowance);
        }

        sieve.Outline(points, this);
        return obstacles.Outline(nearby, box, this) && Merge() <= 4 * Math.Pow(2, stall.Forks);
    }

    /// <summary>Adds the poses at which the reach equals the distance, if the box has any.</summary>
    public void AddPlane(Reach reach, double distance)
    {
        double range = reach.Slope.Abs().Dot(_half) + _resolution;
        if (distance <= reach.Most + range && distance >= reach.Least - range)
            _planes.Add(space is FlexibleSpace ? new Plane(reach.Slope with { Z = 0 }, distance,
                0.5 * (reach.Slope with { Z = 0 }).Abs()) : new Plane(reach.Slope, distance - reach.Least));
    }

    public void AddRing(Point centre, double radius)
    {
        if (Math.Abs(centre.Length - radius) <= _half.Length + _resolution)
            _rings.Add((centre, radius));
    }

    /// <summary>The vertices in the box, and some that are next to it.</summary>
    public IEnumerable<Point> Vertices()
    {
        var near = new Box(-_half, _half).Grown(_resolution, space.Axes);
        return (space is FlexibleSpace ? FlexibleVertices() : PlaneVertices().Concat(RingVertices()))
            .Where(vertex => near.Clamp(vertex) == vertex && vertex.IsFinite);
    }

    private void Begin(Box box)
    {
        (_box, _half) = (box, box.Reach);
        _planes.Clear();
        _rings.Clear();
        for (int axis = 0; axis < space.Instance.Dimensions; axis++)
        {
            _planes.Add(new Plane(default(Point).With(axis, 1), (box.Min - box.Centre).At(axis)));
            _planes.Add(new Plane(default(Point).With(axis, 1), (box.Max - box.Centre).At(axis)));
        }
    }

    // Merges equal boundaries, and returns about how many vertices there can be.
    private double Merge()
    {
        _planes.Sort((a, b) => (a.Slope.X, a.Slope.Y, a.Slope.Z, a.Sides.Length, a.Level)
            .CompareTo((b.Slope.X, b.Slope.Y, b.Slope.Z, b.Sides.Length, b.Level)));
        _rings.Sort((a, b) => (a.Radius, a.Centre.X, a.Centre.Y).CompareTo((b.Radius, b.Centre.X, b.Centre.Y)));
        Thin(_planes, (a, b) => a.Slope == b.Slope && a.Sides.Length == b.Sides.Length && b.Level - a.Level <= _resolution);
        Thin(_rings, (a, b) => a == b);
        return Math.Pow(_planes.Count + 2 * _rings.Count, space.Axes) / (space.Axes == 2 ? 4 : 16);
    }

    private static void Thin<T>(List<T> sorted, Func<T, T, bool> isSame)
    {
        int count = 0;
        for (int k = 0; k < sorted.Count; k++)
        {
            if (count == 0 || !isSame(sorted[count - 1], sorted[k]))
                sorted[count++] = sorted[k];
        }

        sorted.RemoveRange(count, sorted.Count - count);
    }

    private static Point Walk(Point from, Point along, Plane to) =>
        from + (to.Level - to.Slope.Dot(from)) / to.Slope.Dot(along) * along;

    // Walks from a point of one plane along it to the other. However flat their angle, the point that is reached lies on both.
    private static (Point At, Point Along) Meet(Plane a, Plane b)
    {
        Point Across(Point vector) => vector - vector.Dot(a.Slope) / a.Slope.Dot(a.Slope) * a.Slope;
        Point along = Across(Across(b.Slope));
        return (Walk(Walk(default, a.Slope, a), along, b), a.Slope.Cross(along));
    }

    private IEnumerable<Point> PlaneVertices()
    {
        for (int a = 0; a < _planes.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                (Point onBoth, Point along) = Meet(_planes[a], _planes[b]);
                if (space.Axes == 2)
                    yield return onBoth;
                for (int c = 0; c < b && space.Axes == 3 && onBoth.Length <= 2 * (_half.Length + _resolution); c++)
                    yield return Walk(onBoth, along, _planes[c]);
            }
        }
    }

    // At each width the boundaries are lines. A cell ends at the box's least or greatest width, or where three of them concur,
    // which is where α w + β / w = γ.
    private IEnumerable<Point> FlexibleVertices()
    {
        double area = space.Piece.Shape.Area;
        Point Vertex(Plane a, Plane b, double w) => Meet(a.At(w, area / w), b.At(w, area / w)).At with { Z = w - _box.Centre.Z };
        for (int i = 0; i < _planes.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                (Plane a, Plane b) = (_planes[i], _planes[j]);
                yield return Vertex(a, b, _box.Min.Z);
                yield return Vertex(a, b, _box.Max.Z);
                foreach (Plane c in _planes.Take(j))
                {
                    Point shares = new Point(a.Slope.X, b.Slope.X, c.Slope.X).Cross(new Point(a.Slope.Y, b.Slope.Y, c.Slope.Y)),
                        sizes = shares.Abs();
                    Point sides = shares.X * a.Sides + shares.Y * b.Sides + shares.Z * c.Sides;
                    double gamma = shares.Dot(new Point(a.Level, b.Level, c.Level));
                    double q = (gamma
                        + Math.Sign(gamma) * Math.Sqrt(Math.Max(gamma * gamma - 4 * sides.X * sides.Y * area, 0))) / 2;
                    (Plane first, Plane second) = sizes.LongestAxis switch { 0 => (b, c), 1 => (a, c), _ => (a, b) };
                    yield return Vertex(first, second, q / sides.X);
                    yield return Vertex(first, second, sides.Y * area / q);
                }
            }
        }
    }

    // Where two boundaries only nearly touch, the place where they come closest stands for the vertex.
    private IEnumerable<Point> RingVertices()
    {
        for (int a = 0; a < _rings.Count; a++)
        {
            (Point centre, double radius) = _rings[a];
            yield return centre + new Point(radius, 0);
            IEnumerable<(Point Normal, double Distance)> chords =
                _planes.Select(plane => (plane.Slope, plane.Level - plane.Slope.Dot(centre))).Concat(
                _rings.Take(a).Select(other => (Apart: other.Centre - centre, other.Radius))
                    .Select(other => (other.Apart.Unit(),
                        (other.Apart.Length + (radius - other.Radius) * (radius + other.Radius) / other.Apart.Length) / 2)));
            foreach ((Point normal, double distance) in chords)
            {
                Point foot = centre + distance * normal;
                Point side = Math.Sqrt(Math.Max((radius - distance) * (radius + distance), 0)) * normal.Turned(0, 1);
                yield return foot + side;
                yield return foot - side;
            }
        }
    }

    /// <summary>The offsets t with Slope · t = Level; for a flexible rectangle, less Sides · (width, height).</summary>
    private readonly record struct Plane(Point Slope, double Level, Point Sides = default)
    {
        public Plane At(double width, double height) => new(Slope, Level - Sides.X * width - Sides.Y * height);
    }
}

using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// The distinct boundaries that cross a box of poses, as offsets from its centre. The best poses form closed cells of their
/// arrangement, so one of its vertices is best. This settles near-ties, along which bisection would go on for too long.
/// </summary>
internal sealed class Arrangement(PoseSpace space, Sieve sieve, Obstacles obstacles)
{
    private readonly List<(Point Slope, double Level)> _planes = [];
    private readonly List<(Point Centre, double Radius)> _rings = [];

    // Boundaries this close count as one. Candidates have more than that to spare.
    private readonly double _resolution = space.Piece.Allowance / 8;
    private Point _half;

    /// <summary>Finds the boundaries of a box that has stalled. True if trying their vertices costs no more than bisection has spent.</summary>
    public bool Pays(Box box, Stall stall, PointRun points, Nearby nearby)
    {
        if (stall.Forks < 4 || !space.IsPrecise(box))
            return false;
        Begin(box);
        sieve.Aim(box, space.Instance.Sign * space.BoundAllowance);
        for (int wall = 0; wall < 2 * space.Instance.Dimensions; wall++)
        {
            (Reach reach, double room) = space.ToWall(wall, box);
            if (!AddPlane(reach, room + space.BoundAllowance))
                return false;
        }

        return sieve.Outline(points, this) && obstacles.Outline(nearby, box, this) && Merge() <= 4 * Math.Pow(2, stall.Forks);
    }

    private void Begin(Box box)
    {
        _half = box.Reach;
        _planes.Clear();
        _rings.Clear();
        for (int axis = 0; axis < space.Axes; axis++)
        {
            _planes.Add((default(Point).With(axis, 1), (box.Min - box.Centre).At(axis)));
            _planes.Add((default(Point).With(axis, 1), (box.Max - box.Centre).At(axis)));
        }
    }

    /// <summary>Adds the poses at which the reach equals the distance, if the box has any. False if they are not flat enough.</summary>
    public bool AddPlane(Reach reach, double distance)
    {
        double range = reach.Slope.Abs().Dot(_half) + _resolution;
        if (distance > reach.Most + range || distance < reach.Least - range)
            return true;
        _planes.Add((reach.Slope, distance - (reach.Least + reach.Most) / 2));
        return reach.Most - reach.Least <= _resolution;
    }

    public void AddRing(Point centre, double radius)
    {
        if (Math.Abs(centre.Length - radius) <= _half.Length + _resolution)
            _rings.Add((centre, radius));
    }

    // Merges equal boundaries, and returns about how many vertices there can be.
    private double Merge()
    {
        _planes.Sort((a, b) => (a.Slope.X, a.Slope.Y, a.Slope.Z, a.Level).CompareTo((b.Slope.X, b.Slope.Y, b.Slope.Z, b.Level)));
        _rings.Sort((a, b) => (a.Radius, a.Centre.X, a.Centre.Y).CompareTo((b.Radius, b.Centre.X, b.Centre.Y)));
        Thin(_planes, (a, b) => a.Slope == b.Slope && b.Level - a.Level <= _resolution);
        Thin(_rings, (a, b) => a == b);
        return Math.Pow(_planes.Count + 2 * _rings.Count, space.Axes) / (space.Axes == 2 ? 4 : 16);
    }

    /// <summary>The vertices in the box, and some that are next to it.</summary>
    public IEnumerable<Point> Vertices()
    {
        var near = new Box(-_half, _half).Grown(_resolution, space.Axes);
        return PlaneVertices().Concat(RingVertices()).Where(vertex => near.Clamp(vertex) == vertex && vertex.IsFinite);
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

    // Walks from a point of the first plane along it to the second, then along both to the third. However flat the angles,
    // the point that is reached lies on all three.
    private IEnumerable<Point> PlaneVertices()
    {
        static Point Walk(Point from, Point along, (Point Slope, double Level) to) => from + (to.Level - to.Slope.Dot(from)) / to.Slope.Dot(along) * along;
        static Point Across(Point vector, Point normal) => vector - vector.Dot(normal) / normal.Dot(normal) * normal;
        for (int a = 0; a < _planes.Count; a++)
        {
            Point normal = _planes[a].Slope, start = Walk(default, normal, _planes[a]);
            for (int b = 0; b < a; b++)
            {
                Point along = Across(Across(_planes[b].Slope, normal), normal), onBoth = Walk(start, along, _planes[b]);
                if (!(onBoth.Length <= 2 * (_half.Length + _resolution)))
                    continue;
                if (space.Axes == 2)
                    yield return onBoth;
                for (int c = 0; c < b && space.Axes == 3; c++)
                    yield return Walk(onBoth, normal.Cross(along), _planes[c]);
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
            IEnumerable<(Point Normal, double Distance)> chords = _planes.Select(plane => (plane.Slope, plane.Level - plane.Slope.Dot(centre))).Concat(
                _rings.Take(a).Select(other => (Apart: other.Centre - centre, other.Radius))
                    .Select(other => (other.Apart.Unit(), (other.Apart.Length + (radius - other.Radius) * (radius + other.Radius) / other.Apart.Length) / 2)));
            foreach ((Point normal, double distance) in chords)
            {
                Point foot = centre + distance * normal, side = Math.Sqrt(Math.Max((radius - distance) * (radius + distance), 0)) * normal.Turned(0, 1);
                yield return foot + side;
                yield return foot - side;
            }
        }
    }
}

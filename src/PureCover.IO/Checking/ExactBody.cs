namespace PureCover.IO.Checking;

/// <summary>A placed disc, convex polygon or convex solid. Every answer that it gives is exact.</summary>
/// <remarks>
/// Doubles only pass over cases that are clear by a millionth of its size, some 1e9 times their rounding error.
/// </remarks>
internal sealed class ExactBody
{
    private const double Clear = 1e-6;
    private readonly ExactVector _centre;
    private readonly Facet[] _facets;
    private readonly ExactVector[] _solidEdges = [];

    /// <param name="centre">Where it stands.</param>
    /// <param name="offsets">Its corners about the centre, anticlockwise in the plane; none for a disc.</param>
    /// <param name="radius">A disc's radius.</param>
    /// <param name="isSolid">Whether it is the hull of its corners in space.</param>
    public ExactBody(Point centre, IReadOnlyList<Point> offsets, double radius = 0, bool isSolid = false)
    {
        (Centre, _centre, Offsets, Radius) = (centre, centre, offsets, radius);
        Reach = offsets.Select(Length).Append(radius).Max();
        ExactVector[] corners = Corners = [.. offsets.Select(offset => _centre + offset)];
        if (!isSolid)
        {
            _facets = [.. corners.Select((corner, k) =>
                FacetThrough(corner, (corners[(k + 1) % corners.Length] - corner).Right))];
            return;
        }

        List<ExactHull.Triangle> faces = ExactHull.Of(corners);
        _facets = [.. faces.Select(face => FacetThrough(corners[face.A], face.Normal))];
        _solidEdges = [.. faces.SelectMany(face => face.Edges).Where(edge => edge.From < edge.To)
            .Select(edge => corners[edge.To] - corners[edge.From])];
    }

    public Point Centre { get; }

    public IReadOnlyList<Point> Offsets { get; }

    public ExactVector[] Corners { get; }

    public double Radius { get; }

    public double Reach { get; }

    public static double Length(Point vector) => Math.Sqrt(vector.X * vector.X + vector.Y * vector.Y + vector.Z * vector.Z);

    /// <summary>
    /// -1, 0 or 1 as the point is inside, on or outside the body with each facet moved out by <paramref name="growth"/>.
    /// </summary>
    public int Locate(Point point, double growth)
    {
        var offset = new Point(point.X - Centre.X, point.Y - Centre.Y, point.Z - Centre.Z);
        double doubt = Clear * (Reach + Length(offset));
        if (Corners.Length == 0)
        {
            double beyond = Length(offset) - Radius - growth;
            return Math.Abs(beyond) > doubt
                ? Math.Sign(beyond)
                : ((point - _centre).LengthSquared - ((Exact)Radius + growth).Squared).Sign;
        }

        int side = -1;
        foreach (Facet facet in _facets)
        {
            double beyond = facet.Unit.X * offset.X + facet.Unit.Y * offset.Y + facet.Unit.Z * offset.Z - facet.Distance - growth;
            side = Math.Max(side, Math.Abs(beyond) > doubt
                ? Math.Sign(beyond)
                : facet.Normal.Compare(facet.Normal.Dot(point - facet.Through), growth));
            if (side > 0)
                break;
        }

        return side;
    }

    /// <summary>Whether it lies within a box that is larger by the tolerance.</summary>
    public bool IsWithin(Point min, Point max, double tolerance)
    {
        Exact slack = (Exact)tolerance - Radius;
        bool Holds(Exact value, double least, double most) => value + slack >= least && value - slack <= most;
        return Corners.DefaultIfEmpty(_centre).All(c => Holds(c.X, min.X, max.X) && Holds(c.Y, min.Y, max.Y)
            && (_solidEdges.Length == 0 || Holds(c.Z, min.Z, max.Z)));
    }

    /// <summary>Whether a segment enters it by more than the tolerance.</summary>
    public bool IsCutBy(Point from, Point to, double tolerance)
    {
        double far = (1 + Clear) * Reach;
        if (Math.Min(from.X, to.X) - Centre.X > far || Centre.X - Math.Max(from.X, to.X) > far
            || Math.Min(from.Y, to.Y) - Centre.Y > far || Centre.Y - Math.Max(from.Y, to.Y) > far)
            return false;
        ExactVector[] ends = [from, to];
        return Corners.Length == 0
            ? IsNearerThan(ends[0], ends[1], (Exact)Radius - tolerance)
            : !_facets.Any(facet => facet.Parts(ends, tolerance)) && !Parts((ends[1] - ends[0]).Right, Corners, ends, tolerance);
    }

    /// <summary>Whether the two must move by more than the tolerance to be apart.</summary>
    public bool Overlaps(ExactBody other, double tolerance)
    {
        if (Length((other._centre - _centre).Rounded) > (1 + Clear) * (Reach + other.Reach))
            return false;
        if (Corners.Length == 0 && other.Corners.Length == 0)
            return IsNearerThan(other._centre, other._centre, (Exact)Radius + other.Radius - tolerance);
        if (Corners.Length == 0)
        {
            return other.Locate(Centre, 0) <= 0
                || other.Corners.Where((corner, k) =>
                    IsNearerThan(corner, other.Corners[(k + 1) % other.Corners.Length], (Exact)Radius - tolerance)).Any();
        }

        // Convex bodies are apart only if a facet of one parts them, or in space a plane along an edge of each.
        return other.Corners.Length == 0 ? other.Overlaps(this, tolerance)
            : !_facets.Any(facet => facet.Parts(other.Corners, tolerance))
                && !other._facets.Any(facet => facet.Parts(Corners, tolerance))
                && !_solidEdges.SelectMany(edge => other._solidEdges.Select(edge.Cross))
                    .Any(axis => Parts(axis, Corners, other.Corners, tolerance));
    }

    /// <summary>Whether a ring surrounds its centre, by counting the edges that cross a ray to the right.</summary>
    public bool IsSurroundedBy(Point[] ring) => ring.Where((from, k) =>
    {
        Point to = ring[(k + 1) % ring.Length];
        return from.Y > Centre.Y != to.Y > Centre.Y
            && ((ExactVector)to - from).Right.Dot(_centre - from).Sign == (to.Y > from.Y ? -1 : 1);
    }).Count() % 2 == 1;

    private static bool Parts(ExactVector axis, ExactVector[] one, ExactVector[] other, double tolerance)
    {
        Exact[] a = Array.ConvertAll(one, axis.Dot), b = Array.ConvertAll(other, axis.Dot);
        Exact shared =
            Exact.Min(a.Aggregate(Exact.Max) - b.Aggregate(Exact.Min), b.Aggregate(Exact.Max) - a.Aggregate(Exact.Min));
        return axis.LengthSquared.Sign > 0 && axis.Compare(shared, tolerance) <= 0;
    }

    private bool IsNearerThan(ExactVector from, ExactVector to, Exact distance)
    {
        ExactVector along = to - from, toFrom = _centre - from, toTo = _centre - to;
        return along.Dot(toFrom).Sign <= 0 ? toFrom.LengthSquared < distance * distance.Size
            : along.Dot(toTo).Sign >= 0 ? toTo.LengthSquared < distance * distance.Size
            : along.Compare(along.Right.Dot(toFrom).Size, distance) < 0;
    }

    private Facet FacetThrough(ExactVector corner, ExactVector normal)
    {
        Point rounded = normal.Rounded;
        double length = double.Hypot(double.Hypot(rounded.X, rounded.Y), rounded.Z);
        var unit = new Point(rounded.X / length, rounded.Y / length, rounded.Z / length);
        return new Facet(normal, corner, unit, (corner - _centre).Dot(unit).Rounded);
    }

    private sealed record Facet(ExactVector Normal, ExactVector Through, Point Unit, double Distance)
    {
        public bool Parts(ExactVector[] points, double tolerance) =>
            Normal.LengthSquared.Sign > 0 && points.All(point => Normal.Compare(Normal.Dot(point - Through), -tolerance) >= 0);
    }
}

namespace PureCover.IO.Checking;

/// <summary>
/// One placement of a result, rebuilt from its facility's shape and whichever of position, vertices and angle it gives.
/// </summary>
internal sealed class Claim
{
    private readonly Equidistant? _cap;

    public Claim(Setting entry, int facility, CoveringProblem problem, Ground ground)
    {
        (Entry, FacilityIndex, Facility) = (entry, facility, problem.Facilities[facility]);
        Shape shape = Facility.Shape;
        Tolerance = ground.ToleranceOf(shape);
        bool isSolid = shape.Kind == ShapeKind.Polyhedron;
        Point Place(Setting place) =>
            place.Point(isSolid) is var point && ExactBody.Length(point) <= 1e76 && (!ground.IsGlobe || Math.Abs(point.Y) <= 90)
            ? point
            : throw place.Expected(ground.IsGlobe ? "a longitude and a latitude" : "coordinates up to 1e75");
        Point[] vertices = !entry["vertices"].IsGiven || shape.Kind == ShapeKind.Circle ? []
            : [.. entry["vertices"].Items("a list of vertices", Shape.MaxVertices + 1)
                .Select(vertex => ground.Flatten(Place(vertex))).Distinct()];
        Point[] offsets = shape.Kind == ShapeKind.FlexibleRectangle ? RectangleLike(vertices) : Turned(shape.Vertices);
        Position = entry["position"].IsGiven || vertices.Length == 0
            ? Facility.Fixed is { } standing && !entry["position"].IsGiven ? standing : Place(entry["position"])
            : ground.Unflatten((Middle(vertices) - (ExactVector)Middle(offsets)).Rounded);
        Body = new ExactBody(ground.Flatten(Position), offsets, shape.Radius, isSolid);
        _cap = ground.IsGlobe && shape.Kind == ShapeKind.Circle ? new Equidistant(Position) : null;

        if (entry["radius"].IsGiven && !AreClose(new Point(entry["radius"].Number(), 0), new Point(shape.Radius, 0)))
            Faults.Add("has the wrong radius");
        if (vertices.Length > 0 && (vertices.Length != offsets.Length || !Body.Corners.All(corner => HasNear(vertices, corner))))
            Faults.Add("has vertices that are not those of its shape at its position");
        if (Facility.Fixed is not { } place)
            Faults.AddRange(new[] { ground.Trespass(Body, Position, Tolerance) }.OfType<string>());
        else if (!AreClose(ground.Flatten(place), Body.Centre))
            Faults.Add("is fixed, but has moved");
    }

    public Setting Entry { get; }

    public int FacilityIndex { get; }

    public Facility Facility { get; }

    public double Tolerance { get; }

    public Point Position { get; }

    public ExactBody Body { get; }

    /// <summary>What is wrong with it, each worded to follow its name.</summary>
    public List<string> Faults { get; } = [];

    /// <summary>As <see cref="ExactBody.Locate"/>, but a circle on the globe goes by great-circle distance.</summary>
    public int Locate(Point place, Point flat, double growth) =>
        _cap is null ? Body.Locate(flat, growth) : Math.Sign(_cap.DistanceTo(place) - Body.Radius - growth);

    /// <summary>
    /// Where the problem is projected, circles are kept apart in the projection, as they are kept in the region.
    /// </summary>
    public bool Overlaps(Claim other, bool onSphere)
    {
        double tolerance = Math.Max(Tolerance, other.Tolerance);
        return onSphere
            ? _cap!.DistanceTo(other.Position) < Body.Radius + other.Body.Radius - tolerance
            : Body.Overlaps(other.Body, tolerance);
    }

    private static Point Middle(Point[] points) =>
        new((points.Min(p => p.X) + points.Max(p => p.X)) / 2, (points.Min(p => p.Y) + points.Max(p => p.Y)) / 2,
            (points.Min(p => p.Z) + points.Max(p => p.Z)) / 2);

    private bool AreClose(ExactVector a, ExactVector b) => (a - b).LengthSquared <= ((Exact)Tolerance).Squared;

    private bool HasNear(Point[] vertices, ExactVector corner)
    {
        Point near = corner.Rounded;
        return AreClose(vertices.MinBy(vertex =>
            ExactBody.Length(new Point(vertex.X - near.X, vertex.Y - near.Y, vertex.Z - near.Z))), corner);
    }

    private Point[] Turned(IReadOnlyList<Point> offsets)
    {
        AngleRange range = Facility.Rotation ?? default;
        double angle = Entry["angle"].IsGiven || (range.From < range.To && offsets.Count > 0)
            ? Entry["angle"].Number()
            : range.From;
        if (angle < range.From || angle > range.To)
            Faults.Add($"is turned by {Figures.Amount(angle)} degrees, which its facility does not allow");
        (double sin, double cos) = (Globe.Sin(angle), Globe.Cos(angle));
        return [.. offsets.Select(p => new Point(cos * p.X - sin * p.Y, sin * p.X + cos * p.Y, p.Z))];
    }

    // The vertices choose the aspect. The nearest allowed rectangle is built, and they must then match it.
    private Point[] RectangleLike(Point[] vertices)
    {
        if (vertices.Length == 0)
            throw Entry["vertices"].Expected("the four corners of the rectangle, whose aspect is free");
        Shape shape = Facility.Shape;
        double across = vertices.Max(p => p.X) - vertices.Min(p => p.X), up = vertices.Max(p => p.Y) - vertices.Min(p => p.Y);
        double width = Math.Clamp(across >= up ? across : shape.Area / up, Math.Sqrt(shape.Area / shape.MaxAspect),
            Math.Sqrt(shape.Area / shape.MinAspect));
        (double x, double y) = (width / 2, shape.Area / width / 2);
        return [new(-x, -y), new(x, -y), new(x, y), new(-x, y)];
    }
}

namespace PureCover.Geometry;

/// <summary>A shape in a pose. Its corners and facets are about its position, which keeps their rounding small.</summary>
internal sealed class Body
{
    public Body(Shape shape, Pose pose, GlobeChart? globe = null)
    {
        if (shape.Kind == ShapeKind.FlexibleRectangle)
            shape = Shape.RigidRectangle(pose.Width, shape.HeightAt(pose.Width));
        (Position, Radius, Corners, Facets) = (pose.Position, shape.Radius, shape.Corners, shape.Facets);
        if (pose.Angle != 0)
        {
            double cos = Math.Cos(pose.Angle), sin = Math.Sin(pose.Angle);
            Corners = Array.ConvertAll(Corners, corner => corner.Turned(cos, sin));
            Facets = Array.ConvertAll(Facets, facet => facet with { Normal = facet.Normal.Turned(cos, sin) });
        }

        if (shape.Kind == ShapeKind.Circle && globe is not null)
            (Globe, Pole) = (globe, globe.ToVector(Position));
    }

    public Point Position { get; }

    /// <summary>A circle's radius; zero for a polytope.</summary>
    public double Radius { get; }

    public Point[] Corners { get; }

    public Facet[] Facets { get; }

    /// <summary>Set for a spherical cap, which measures unit vectors instead of working coordinates.</summary>
    public GlobeChart? Globe { get; }

    /// <summary>A cap's centre as a unit vector.</summary>
    public Point Pole { get; }

    /// <summary>How far inside the point is; negative outside. It changes no faster than the point or the body moves.</summary>
    public double Depth(Point point)
    {
        if (Globe is not null)
            return Radius - Globe.Radius * Sphere.Angle(point, Pole);
        Point offset = point - Position;
        if (Radius > 0)
            return Radius - offset.Length;
        double depth = double.PositiveInfinity;
        foreach (Facet facet in Facets)
        {
            double slack = facet.Slack(offset);
            depth = slack < depth ? slack : depth;
        }

        return depth;
    }

    /// <summary>How far the body reaches from its position along a unit direction.</summary>
    public double Support(Point direction)
    {
        double reach = Radius;
        foreach (Point corner in Corners)
            reach = Math.Max(reach, direction.Dot(corner));
        return reach;
    }

    /// <summary>
    /// In the plane: at most the distance to the segment, or if negative, minus the least move that parts them.
    /// </summary>
    public double Separation(Segment segment) =>
        Radius > 0 ? segment.Distance(Position) - Radius : segment.Separation(Position, Corners, Facets);

    /// <summary>
    /// In the plane: at most the distance to the other body, or if negative, minus the least move that parts them.
    /// </summary>
    public double Separation(Body other)
    {
        if (Globe is not null && other.Globe is not null)
            return Globe.Radius * Sphere.Angle(Pole, other.Pole) - Radius - other.Radius;
        if (Radius > 0)
            return other.SignedDistance(Position) - Radius;
        return other.Radius > 0 ? other.Separation(this) : Math.Max(GapBeyondFacets(other), other.GapBeyondFacets(this));
    }

    /// <summary>The edges of a polygon.</summary>
    public IEnumerable<Segment> Edges() =>
        Corners.Select((corner, i) => new Segment(Position + corner, Position + Corners[(i + 1) % Corners.Length]));

    private double SignedDistance(Point point)
    {
        if (Radius > 0)
            return (point - Position).Length - Radius;
        double depth = Depth(point);
        return depth >= 0 ? -depth : Edges().Min(edge => edge.Distance(point));
    }

    private double GapBeyondFacets(Body other)
    {
        double gap = double.NegativeInfinity;
        foreach (Facet facet in Facets)
            gap = Math.Max(gap, -facet.Slack(other.Position - Position) - other.Support(-facet.Normal));
        return gap;
    }
}

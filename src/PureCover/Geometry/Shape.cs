using PureCover.Geometry;

namespace PureCover;

/// <summary>The families of shapes.</summary>
public enum ShapeKind
{
    /// <summary>An axis-parallel rectangle of fixed width and height.</summary>
    Rectangle,

    /// <summary>An axis-parallel rectangle of fixed area, whose aspect the solver chooses.</summary>
    FlexibleRectangle,

    /// <summary>A circle, or on the globe a spherical cap.</summary>
    Circle,

    /// <summary>Any other convex polygon.</summary>
    Polygon,

    /// <summary>A convex solid.</summary>
    Polyhedron,
}

/// <summary>A convex shape that has no place yet. Immutable. With geographic points, lengths are metres.</summary>
/// <remarks>
/// Each factory throws <see cref="InvalidProblemException"/> if its arguments describe no such shape. A length is from 1e-60 to
/// 1e60, and an aspect from 1e-9 to 1e9.
/// </remarks>
public sealed class Shape
{
    /// <summary>The most vertices of a polygon or a polyhedron.</summary>
    public static int MaxVertices => 1000;

    private Shape(ShapeKind kind, Point[] corners, Facet[] facets)
    {
        Kind = kind;
        Corners = corners;
        Facets = facets;
        Vertices = Array.AsReadOnly(corners);
        for (int i = 0; i < corners.Length; i++)
        {
            Point next = corners[(i + 1) % corners.Length];
            if (kind == ShapeKind.Polygon)
                Area += (corners[i].X * next.Y - corners[i].Y * next.X) / 2;
            for (int j = 0; j < i; j++)
                Diameter = Math.Max(Diameter, (corners[i] - corners[j]).Length);
        }
    }

    /// <summary>
    /// Which family it belongs to, by its form and not its factory: a regular polygon of four sides is a rectangle.
    /// </summary>
    public ShapeKind Kind { get; }

    /// <summary>
    /// The corners about the centroid, anticlockwise in the plane. A circle and a flexible rectangle have none.
    /// </summary>
    public IReadOnlyList<Point> Vertices { get; }

    /// <summary>A circle's radius; otherwise zero.</summary>
    public double Radius { get; private init; }

    /// <summary>Its area, as in the plane; zero for a solid.</summary>
    public double Area { get; private init; }

    /// <summary>A rectangle's least height / width; otherwise zero.</summary>
    public double MinAspect { get; private init; }

    /// <summary>A rectangle's greatest height / width; otherwise zero.</summary>
    public double MaxAspect { get; private init; }

    /// <summary>
    /// The greatest distance between two of its points; for a flexible rectangle, at the aspect that makes it least.
    /// </summary>
    public double Diameter { get; private init; }

    internal Point[] Corners { get; }

    internal Facet[] Facets { get; }

    internal bool IsRectangle => Kind is ShapeKind.Rectangle or ShapeKind.FlexibleRectangle;

    internal double MinWidth => Kind == ShapeKind.Rectangle ? 2 * Corners[2].X : Math.Sqrt(Area / MaxAspect);

    internal double MaxWidth => Kind == ShapeKind.Rectangle ? 2 * Corners[2].X : Math.Sqrt(Area / MinAspect);

    /// <summary>No point of the shape is farther than this from its centroid.</summary>
    internal double Reach => Kind switch
    {
        ShapeKind.Circle => Radius,
        ShapeKind.FlexibleRectangle => Math.Sqrt(Area * Math.Max(MinAspect + 1 / MinAspect, MaxAspect + 1 / MaxAspect)) / 2,
        _ => Corners.Max(corner => corner.Length),
    };

    /// <summary>An axis-parallel rectangle.</summary>
    public static Shape Rectangle(double width, double height) =>
        RigidRectangle(Length(width, "rectangle's width"), Length(height, "rectangle's height"));

    /// <summary>
    /// An axis-parallel rectangle of the given area, whose height / width may be anything between the two aspects.
    /// </summary>
    public static Shape Rectangle(double area, double minAspect, double maxAspect)
    {
        SquareMeasure(area, "rectangle's area");
        if (!(minAspect >= 1e-9 && maxAspect <= 1e9 && minAspect <= maxAspect))
            throw InvalidProblemException.Of(
                $"The aspect runs from {minAspect} to {maxAspect}. Give the least first, and both between 1e-9 and 1e9.");
        return minAspect == maxAspect
            ? RigidRectangle(Math.Sqrt(area / minAspect), Math.Sqrt(area * minAspect))
            : FlexibleRectangle(area, minAspect, maxAspect);
    }

    /// <summary>A circle. On the globe its radius is a great-circle distance.</summary>
    public static Shape Circle(double radius) => Disc(Length(radius, "circle's radius"));

    /// <summary>A regular polygon of 3 to <see cref="MaxVertices"/> sides, with one edge flat at the bottom.</summary>
    public static Shape Regular(int sides, double area)
    {
        if (sides < 3 || sides > MaxVertices)
            throw InvalidProblemException.Of($"A regular polygon has from 3 to {MaxVertices} sides, not {sides}.");
        double radius = Math.Sqrt(2 * SquareMeasure(area, "polygon's area") / (sides * Math.Sin(2 * Math.PI / sides)));
        if (sides == 4)
            return RigidRectangle(Math.Sqrt(area), Math.Sqrt(area));
        return FromOutline([.. Enumerable.Range(0, sides).Select(k => Math.PI * (2 * k + 1) / sides)
            .Select(turn => new Point(radius * Math.Sin(turn), -radius * Math.Cos(turn)))]);
    }

    /// <summary>A triangle on its base, with the angles at the base's two ends in degrees. Either may be obtuse.</summary>
    public static Shape Triangle(double area, double leftAngle, double rightAngle)
    {
        if (!(leftAngle > 0 && rightAngle > 0 && leftAngle + rightAngle < 180))
            throw InvalidProblemException.Of(
                $"No triangle has the angles {leftAngle} and {rightAngle}: each must be above 0, and their sum below 180.");
        double left = Cotangent(leftAngle), right = Cotangent(rightAngle);
        double height = Math.Sqrt(2 * SquareMeasure(area, "triangle's area") / (left + right));
        return FromOutline([new(0, 0), new(height * (left + right), 0), new(height * left, height)]);
    }

    /// <summary>
    /// A kite whose axis is horizontal, with the angles at the axis's two ends in degrees. Equal angles give a rhombus.
    /// </summary>
    public static Shape Kite(double area, double leftAngle, double rightAngle)
    {
        if (!(leftAngle is > 0 and < 180 && rightAngle is > 0 and < 180))
            throw InvalidProblemException.Of(
                $"No kite has the angles {leftAngle} and {rightAngle}: each must be above 0 and below 180.");
        double left = Cotangent(leftAngle / 2), right = Cotangent(rightAngle / 2);
        double half = Math.Sqrt(SquareMeasure(area, "kite's area") / (left + right));
        return FromOutline([new(0, -half), new(half * right, 0), new(0, half), new(-half * left, 0)]);
    }

    /// <summary>A convex polygon, in either winding. Only its form counts, not where the vertices put it.</summary>
    /// <exception cref="InvalidProblemException">The outline is not convex, has no area or has too many vertices.</exception>
    public static Shape Polygon(params IEnumerable<Point> vertices) =>
        FromOutline([.. Checked(vertices, "polygon", 3).Select(vertex => vertex with { Z = 0 })]);

    /// <summary>A regular tetrahedron with its base in a plane of constant y, as in the thesis's appendix C.</summary>
    public static Shape Tetrahedron(double edge)
    {
        double inner = Length(edge, "tetrahedron's edge") * Math.Sqrt(3) / 6;
        return Polyhedron(new(-edge / 2, 0, -inner), new(0, 0, 2 * inner), new(edge / 2, 0, -inner),
            new(0, edge * Math.Sqrt(2.0 / 3), 0));
    }

    /// <summary>The convex hull of points in space.</summary>
    /// <exception cref="InvalidProblemException">They lie in one plane, or are too many.</exception>
    public static Shape Polyhedron(params IEnumerable<Point> vertices)
    {
        (Point[] corners, Facet[] facets) = ConvexHull.Of(Checked(vertices, "polyhedron", 4));
        return new Shape(ShapeKind.Polyhedron, corners, facets);
    }

    /// <summary>A rectangle's height at the given width.</summary>
    internal double HeightAt(double width) => Kind == ShapeKind.Rectangle ? 2 * Corners[2].Y : Area / width;

    internal Shape Scaled(double factor) => Kind switch
    {
        ShapeKind.Circle => Disc(factor * Radius),
        ShapeKind.FlexibleRectangle => FlexibleRectangle(factor * factor * Area, MinAspect, MaxAspect),
        ShapeKind.Rectangle => RigidRectangle(factor * MinWidth, factor * HeightAt(MinWidth)),
        _ => new Shape(Kind, [.. Corners.Select(corner => factor * corner)],
            [.. Facets.Select(f => f with { Offset = factor * f.Offset })]),
    };

    /// <summary>Whether the two are the same shape in the same orientation.</summary>
    internal bool Matches(Shape other) =>
        (Kind, Radius, Area, MinAspect, MaxAspect) == (other.Kind, other.Radius, other.Area, other.MinAspect, other.MaxAspect)
        && Corners.SequenceEqual(other.Corners);

    /// <summary>Its corners run from the bottom left, and its facets are bottom, right, top, left.</summary>
    internal static Shape RigidRectangle(double width, double height)
    {
        Point[] corners = new Box(new Point(-width / 2, -height / 2), new Point(width / 2, height / 2)).Corners();
        Facet[] facets =
            [new(new(0, -1), height / 2), new(new(1, 0), width / 2), new(new(0, 1), height / 2), new(new(-1, 0), width / 2)];
        double aspect = height / width;
        return new Shape(ShapeKind.Rectangle, corners, facets) { Area = width * height, MinAspect = aspect, MaxAspect = aspect };
    }

    private static Shape Disc(double radius) =>
        new(ShapeKind.Circle, [], []) { Radius = radius, Diameter = 2 * radius, Area = Math.PI * radius * radius };

    private static Shape FlexibleRectangle(double area, double minAspect, double maxAspect)
    {
        double squarest = Math.Clamp(1, minAspect, maxAspect);
        return new Shape(ShapeKind.FlexibleRectangle, [], [])
        {
            Area = area,
            MinAspect = minAspect,
            MaxAspect = maxAspect,
            Diameter = Math.Sqrt(area * (squarest + 1 / squarest)),
        };
    }

    private static Shape FromOutline(Point[] outline)
    {
        Point[] corners = ConvexPolygon.Corners(outline);
        Facet[] facets = ConvexPolygon.Facets(corners);
        Point size = Box.Around(outline).Size;
        return facets.All(facet => facet.Normal.X == 0 || facet.Normal.Y == 0)
            ? RigidRectangle(size.X, size.Y)
            : new Shape(ShapeKind.Polygon, corners, facets);
    }

    private static Point[] Checked(IEnumerable<Point> vertices, string shape, int fewest)
    {
        ArgumentNullException.ThrowIfNull(vertices);
        Point[] all = [.. vertices.Take(MaxVertices + 2)];
        if (all.Length > 1 && all[0] == all[all.Length - 1])
            Array.Resize(ref all, all.Length - 1);
        if (all.Length < fewest || all.Length > MaxVertices)
            throw InvalidProblemException.Of($"A {shape} needs from {fewest} to {MaxVertices} vertices.");
        if (!all.All(vertex => vertex.IsFinite))
            throw InvalidProblemException.Of($"The {shape}'s vertices must be finite numbers.");
        Length(Box.Around(all).Size.LargestCoordinate, $"extent of the {shape}'s vertices");
        return all;
    }

    private static double Cotangent(double degrees) => degrees == 90 ? 0 : 1 / Math.Tan(degrees * Math.PI / 180);

    // These ranges keep a volume's moment, the highest power of a length that is formed, within a double.
    private static double Length(double value, string what) => value is >= 1e-60 and <= 1e60
        ? value
        : throw InvalidProblemException.Of($"The {what} is {value}. It must be a positive number, between 1e-60 and 1e60.");

    private static double SquareMeasure(double value, string what) => value is >= 1e-120 and <= 1e120
        ? value
        : throw InvalidProblemException.Of($"The {what} is {value}. It must be a positive number, between 1e-120 and 1e120.");
}

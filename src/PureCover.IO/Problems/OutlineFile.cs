using System.Text.Json;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;
using PureCover.IO.Points;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Problems;

/// <summary>The area that the polygons of a GeoJSON file cover together.</summary>
internal sealed class OutlineFile(bool onGlobe)
{
    /// <summary>How far, in metres, an edge may lie from the line that the file means before the user is told.</summary>
    private const double LargestUnsaidDrift = 50;

    private readonly List<Nts.Geometry> _polygons = [];
    private int _vertices;
    private double? _firstMiddle;
    private double _drift;
    private bool _jumps;

    /// <summary>The box that holds the polygons.</summary>
    public Nts.Envelope Extent { get; } = new();

    public static OutlineFile Read(InputFile file, bool onGlobe, List<string> warnings)
    {
        if (file.Head(4) is [0, 0, 0x27, 0x0A] or [(byte)'P', (byte)'K', 3, 4])
            throw file.Error("polygons are read from GeoJSON, not from a shapefile or a zip file; export them as GeoJSON.");
        using JsonDocument document = JsonText.Parse(file, warnings.Add);
        string? system = document.RootElement.Member("crs").Member("properties").MemberText("name");
        var outline = new OutlineFile(onGlobe);
        outline.Add(new Setting(document.RootElement, file.Name));
        if (onGlobe && !Projections.NamesDegrees(system))
            warnings.Add($"{file.Name}: its coordinate system is {Spelling.Quote(system)}, but it was read as degrees.");
        if (outline._jumps)
            warnings.Add($"{file.Name}: an edge spans over 180 degrees of longitude, and was taken across the antimeridian.");
        if (outline._drift > LargestUnsaidDrift)
        {
            warnings.Add($"{file.Name}: its edges were taken as straight on the ground, up to "
                + $"{Figures.Length(outline._drift, true, 2)} from where GeoJSON draws them; add vertices to the long ones.");
        }

        return outline._polygons.Count > 0 ? outline : throw file.Error("it holds no polygon.");
    }

    /// <summary>Refuses a ring that crosses itself, whose inside would be a matter of opinion.</summary>
    public static void CheckSimple(Setting where, List<Point> ring)
    {
        if (ring.Distinct().Skip(2).Any())
            Checked(where, new Nts.Polygon(Ring(ring)));
    }

    /// <summary>Outer rings and holes, none crossing another: polygons that touch or overlap are merged.</summary>
    public List<Point[]> Rings() =>
        [.. Parts().SelectMany(part => part.Holes.Prepend(part.Shell)).Select(Vertices)];

    /// <summary>Polygons without holes that cover the same area.</summary>
    public List<Point[]> Pieces() => [.. Parts().SelectMany(part => part.Holes.Length == 0
        ? [Vertices(part.Shell)]
        : Polygons(NetTopologySuite.Triangulate.Polygon.ConstrainedDelaunayTriangulator.Triangulate(part))
            .Select(piece => Vertices(piece.Shell)))];

    private static Point[] Vertices(Nts.LinearRing ring) =>
        Array.ConvertAll(ring.Coordinates[..^1], vertex => new Point(vertex.X, vertex.Y));

    private static IEnumerable<Nts.Polygon> Polygons(Nts.Geometry area) =>
        Enumerable.Range(0, area.NumGeometries).Select(area.GetGeometryN).OfType<Nts.Polygon>();

    private static Nts.LinearRing Ring(List<Point> ring) =>
        new([.. ring.Append(ring[0]).Select(vertex => new Nts.Coordinate(vertex.X, vertex.Y))]);

    private static Nts.Polygon Checked(Setting where, Nts.Polygon polygon) =>
        new IsValidOp(polygon) { SelfTouchingRingFormingHoleValid = true }.ValidationError is { } fault
            ? throw where.Error(FormattableString.Invariant(
                $"the polygon is not valid: {fault.Message.ToLowerInvariant()} near {fault.Coordinate.X}, {fault.Coordinate.Y}."))
            : polygon;

    private IEnumerable<Nts.Polygon> Parts() => Polygons(_polygons is [var only] ? only : OverlayNGRobust.Union(_polygons));

    private void Add(Setting item)
    {
        if (item["type"].OptionalText() is "Point" or "MultiPoint" or "LineString" or "MultiLineString" or "Topology")
            throw item.Error($"a {item["type"].Text()} is not supported here; give only polygons.");
        switch (item["type"].Word("FeatureCollection", "Feature", "GeometryCollection", "MultiPolygon", "Polygon"))
        {
            case "FeatureCollection":
                item["features"].Items("a list of features").ForEach(Add);
                break;
            case "GeometryCollection":
                item["geometries"].Items("a list of geometries").ForEach(Add);
                break;
            case "Feature" when item["geometry"].IsGiven:
                Add(item["geometry"]);
                break;
            case "MultiPolygon":
                item["coordinates"].Items("a list of polygons").ForEach(AddPolygon);
                break;
            case "Polygon":
                AddPolygon(item["coordinates"]);
                break;
        }
    }

    private void AddPolygon(Setting polygon)
    {
        List<List<Point>> rings = polygon.Items("a list of rings").ConvertAll(ReadRing);
        if (rings.Count == 0)
            return;
        if (onGlobe)
        {
            // RFC 7946 cuts an area at the antimeridian (3.1.9). Moved by whole turns, the parts meet again, and merge.
            double middle = MoveNear(rings[0], _firstMiddle ??= MiddleOf(rings[0]));
            rings[1..].ForEach(hole => MoveNear(hole, middle));
        }

        _polygons.Add(Checked(polygon, new Nts.Polygon(Ring(rings[0]), [.. rings.Skip(1).Select(Ring)])));
        Extent.ExpandToInclude(_polygons[^1].EnvelopeInternal);
    }

    private List<Point> ReadRing(Setting ring)
    {
        List<Point> vertices = ring.Items("a list of positions").ConvertAll(position =>
            position.Items("[x, y]") is [var x, var y, ..]
                ? new Point(x.Number(), y.Number())
                : throw position.Expected("[x, y]"));
        if ((_vertices += vertices.Count) > Region.MaxVertices)
            throw ring.Error($"the polygons have more than {Region.MaxVertices} vertices, which is the limit; simplify them.");
        if (vertices.Exists(vertex => Math.Max(Math.Abs(vertex.X), Math.Abs(vertex.Y)) > 1e75))
            throw ring.Error("a coordinate is larger than 1e75.");
        if (onGlobe && vertices.Exists(vertex => Math.Abs(vertex.X) > 360 || Math.Abs(vertex.Y) > 90))
            throw ring.Error("the points are longitudes and latitudes, so the polygons must be too.");
        for (int k = 1; onGlobe && k < vertices.Count; k++)
        {
            // An edge along a pole has no length, however many degrees it spans.
            (Point from, Point to) = (vertices[k - 1], vertices[k]);
            if (Math.Abs(from.Y + to.Y) < 180)
                vertices[k] = to with { X = Globe.Near(to.X, from.X) };
            _jumps |= vertices[k] != to;
            _drift = Math.Max(_drift, Drift(from, vertices[k]));
        }

        return vertices.Count >= 3 ? vertices : throw ring.Expected("at least three positions");
    }

    // RFC 7946 draws an edge straight in degrees (3.1.1). This is how far its middle lies from the edge on the ground.
    private static double Drift(Point from, Point to)
    {
        var middle = new Equidistant(new Point((from.X + to.X) / 2, (from.Y + to.Y) / 2));
        (Point a, Point b) = (middle.Project(from), middle.Project(to));
        return double.Hypot(b.X - a.X, b.Y - a.Y) is > 0 and var length ? Math.Abs(a.X * b.Y - a.Y * b.X) / length : 0;
    }

    private static double MiddleOf(List<Point> ring) => (ring.Min(vertex => vertex.X) + ring.Max(vertex => vertex.X)) / 2;

    /// <summary>Moves a ring by whole turns to be nearest a longitude, and returns its new middle.</summary>
    private static double MoveNear(List<Point> ring, double longitude)
    {
        double shift = 360 * Math.Round((longitude - MiddleOf(ring)) / 360);
        for (int k = 0; k < ring.Count; k++)
            ring[k] = ring[k] with { X = ring[k].X + shift };
        return MiddleOf(ring);
    }
}

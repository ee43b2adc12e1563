using System.Text.Json;
using NetTopologySuite.Operation.OverlayNG;
using NetTopologySuite.Operation.Valid;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Problems;

/// <summary>The area that the polygons of a GeoJSON file cover together.</summary>
internal sealed class OutlineFile
{
    private readonly List<Nts.Geometry> _polygons = [];
    private int _vertices;

    public static OutlineFile Read(InputFile file, List<string> warnings)
    {
        using JsonDocument document = JsonText.Parse(file, warnings.Add);
        var outline = new OutlineFile();
        outline.Add(new Setting(document.RootElement, file.Name));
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
        Nts.LinearRing[] rings = [.. polygon.Items("a list of rings").Select(ReadRing)];
        if (rings.Length > 0)
            _polygons.Add(Checked(polygon, new Nts.Polygon(rings[0], rings[1..])));
    }

    private Nts.LinearRing ReadRing(Setting ring)
    {
        List<Point> vertices = ring.Items("a list of positions").ConvertAll(position =>
            position.Items("[x, y]", 4) is [var x, var y, ..]
                ? new Point(x.Number(), y.Number())
                : throw position.Expected("[x, y]"));
        if ((_vertices += vertices.Count) > Region.MaxVertices)
            throw ring.Error($"the polygons have more than {Region.MaxVertices} vertices, which is the limit; simplify them.");
        if (vertices.Exists(vertex => Math.Max(Math.Abs(vertex.X), Math.Abs(vertex.Y)) > 1e75))
            throw ring.Error("a coordinate is larger than 1e75.");
        return vertices.Count >= 3 ? Ring(vertices) : throw ring.Expected("at least three positions");
    }
}

namespace PureCover.IO.Problems;

/// <summary>Reads one entry of "facilities".</summary>
internal sealed class FacilityReader(ProblemSource source, Sizes sizes, bool isGeographic)
{
    public static string KindOf(Setting facility) => facility.IsObject
        ? facility["shape"].Word("rectangle", "circle", "regular", "triangle", "kite", "polygon", "tetrahedron", "polyhedron")
        : throw facility.Expected("an object such as {\"shape\": \"circle\", \"radius\": 5}");

    public static bool IsSolid(Setting facility) => KindOf(facility) is "tetrahedron" or "polyhedron";

    public static string[] KeysOf(string kind) => [.. OwnKeysOf(kind), "shape", "name", "count", "rotation", "fixed"];

    public Facility Read(Setting facility)
    {
        string kind = KindOf(facility);
        facility.AllowOnly(KeysOf(kind));
        Setting rotation = facility["rotation"];
        (double from, double to) = rotation.IsGiven ? RangeOf(rotation, "[from, to] in degrees") : default;
        return new Facility(facility.Build(() => ReadShape(facility, kind)))
        {
            Name = facility["name"].OptionalText(),
            Count = facility["count"].IsGiven ? facility["count"].Integer() : 1,
            Rotation = rotation.IsGiven ? new AngleRange(from, to) : null,
            Fixed = facility["fixed"].IsGiven ? facility["fixed"].Point(IsSolid(facility)) : null,
        };
    }

    private static string[] OwnKeysOf(string kind) => kind switch
    {
        "rectangle" => ["width", "height", "area", "aspect"],
        "circle" => ["radius"],
        "regular" => ["sides", "area"],
        "triangle" or "kite" => ["area", "angles"],
        "polygon" => ["vertices", "file"],
        "tetrahedron" => ["edge"],
        _ => ["vertices"],
    };

    private static (double, double) RangeOf(Setting range, string what) =>
        range.IsList ? range.Pair(what)
        : range.IsGiven ? (range.Number(), range.Number())
        : throw range.Expected($"one number, or {what}");

    private Shape ReadShape(Setting facility, string kind)
    {
        (double left, double right) = kind is "triangle" or "kite"
            ? facility["angles"].Pair("[left, right] in degrees")
            : default;
        return kind switch
        {
            "rectangle" => ReadRectangle(facility),
            "circle" => Shape.Circle(sizes.Length(facility["radius"])),
            "regular" => Shape.Regular(facility["sides"].Integer(), sizes.Area(facility["area"])),
            "triangle" => Shape.Triangle(sizes.Area(facility["area"]), left, right),
            "kite" => Shape.Kite(sizes.Area(facility["area"]), left, right),
            "polygon" => Shape.Polygon(facility["file"].IsGiven ? ReadOutline(facility) : ReadVertices(facility["vertices"], 2)),
            "tetrahedron" => Shape.Tetrahedron(sizes.Length(facility["edge"])),
            _ => Shape.Polyhedron(ReadVertices(facility["vertices"], 3)),
        };
    }

    private Shape ReadRectangle(Setting facility)
    {
        bool bySides = facility["width"].IsGiven || facility["height"].IsGiven;
        if (bySides == (facility["area"].IsGiven || facility["aspect"].IsGiven))
            throw facility.Error("a rectangle has either width and height, or area and aspect.");
        if (bySides)
            return Shape.Rectangle(sizes.Length(facility["width"]), sizes.Length(facility["height"]));
        (double least, double greatest) = RangeOf(facility["aspect"], "[least, greatest]");
        return Shape.Rectangle(sizes.Area(facility["area"]), least, greatest);
    }

    private List<Point> ReadVertices(Setting vertices, int dimensions)
    {
        string what = dimensions == 2 ? "[x, y]" : "[x, y, z]";
        return vertices.Items($"a list of {what}", Shape.MaxVertices + 1).ConvertAll(vertex =>
        {
            List<Setting> axes = vertex.IsList && vertex.Value.GetArrayLength() == dimensions
                ? vertex.Items(what)
                : throw vertex.Expected(what);
            return new Point(sizes.Length(axes[0]), sizes.Length(axes[1]), dimensions == 3 ? sizes.Length(axes[2]) : 0);
        });
    }

    // An outline is drawn in the points' coordinates, so on the globe it is turned into metres about its own middle.
    private List<Point> ReadOutline(Setting facility)
    {
        if (facility["vertices"].IsGiven)
            throw facility.Error("a polygon has either vertices or a file.");
        InputFile file = source.Open(facility["file"]);
        if (OutlineFile.Read(file, isGeographic, source.Warnings).Rings() is not [var ring])
            throw file.Error("a shape's outline is one convex polygon, without holes.");
        if (!isGeographic)
            return [.. ring];
        var projection = new Equidistant(Globe.Middle(ring));
        return [.. ring.Select(projection.Project)];
    }
}

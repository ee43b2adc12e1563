using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Tests;

public class MapTests
{
    private static readonly PointSet Four = PointSet.Planar([1, 2, 8, 9], [1, 2, 8, 1], [1, 4, 2, 2], [1, 1, 2, 3]);

    [Fact]
    public void The_picture_has_the_covered_points_inside_the_shape_and_sizes_dots_by_weight()
    {
        XElement svg =
            Svg(CoveringProblem.Cover(Four, new Facility(Shape.Regular(3, 9)) { Name = "<b>&\u0001" }, Region.Box(0, 0, 10, 10)));
        double[] corners = [.. ((string)Of(svg, "shape").Single().Attribute("d"))
            .Split(['M', 'L', 'Z', ' '], StringSplitOptions.RemoveEmptyEntries)
            .Select(number => double.Parse(number, CultureInfo.InvariantCulture))];
        var shape = new Nts.Polygon(new([.. corners.Concat(corners[..2]).Chunk(2)
            .Select(pair => new Nts.Coordinate(pair[0], pair[1]))]));
        bool IsInside(XElement dot) => shape.Covers(new Nts.Point((double)dot.Attribute("cx"), (double)dot.Attribute("cy")));
        XElement[] covered = [.. Of(svg, "covered").Elements()];
        Assert.Equal([true, true, false, false], covered.Concat(Of(svg, "points").Elements()).Select(IsInside));
        Assert.Equal(2, (double)covered[1].Attribute("r") / (double)covered[0].Attribute("r"), 1);
        Assert.Single(Of(svg, "region"));
        Assert.Single(Of(svg, "scale"));
        Assert.Equal("<b>& : weight 5", Of(svg, "legend").First().Value);
    }

    [Fact]
    public void Each_period_has_a_panel_and_a_solid_has_three()
    {
        XElement periods = Svg(new CoveringProblem(Goal.Cover, Four, [Shape.Circle(1)], relocationCosts: [0, 0, 0]));
        Assert.Equal([2, 1, 1], Of(periods, "panel").Select(panel => Of(panel, "covered").Elements().Count()));
        XElement solid = Svg(CoveringProblem.Cover(PointSet.Spatial([1, 2], [1, 2], [1, 2]), Shape.Tetrahedron(8),
            Region.Box(-9, -9, -9, 9, 9, 9)));
        Assert.Equal(["x and y", "x and z", "y and z"], Of(solid, "panel").Select(panel => panel.Elements().First().Value));
    }

    [Fact]
    public void A_problem_with_no_points_or_no_room_is_still_drawn()
    {
        Assert.Single(Of(Svg(CoveringProblem.Cover(PointSet.Geographic([], []), Shape.Circle(1))), "shape"));
        Assert.Empty(Of(Svg(CoveringProblem.Cover(Four, Shape.Circle(9), Region.Box(0, 0, 1, 1))), "shape"));
    }

    [Theory]
    [InlineData(5, 52, 25e3, 1)]
    [InlineData(179.9, -17, 50e3, 2)]
    [InlineData(30, 89.9, 50e3, 1)]
    [InlineData(-100, -80, 3e6, 1)]
    [InlineData(20, 5, 15e6, 1)]
    public void A_cap_in_GeoJson_is_valid_and_holds_the_right_places(double longitude, double latitude, double radius, int parts)
    {
        var centre = new Point(longitude, latitude);
        var problem = CoveringProblem.Cover(PointSet.Geographic([longitude], [latitude]),
            new Facility(Shape.Circle(radius)) { Fixed = centre });
        JsonNode geometry = JsonNode.Parse(Written(new Answer(problem, problem.Solve()).WriteGeoJson))["features"][0]["geometry"];
        static Nts.LinearRing Ring(JsonNode ring) =>
            new([.. ring.AsArray().Select(place => new Nts.Coordinate((double)place[0], (double)place[1]))]);
        IEnumerable<JsonNode> polygons = (string)geometry["type"] == "Polygon"
            ? new[] { geometry["coordinates"] }
            : geometry["coordinates"].AsArray();
        Nts.Polygon[] pieces =
            [.. polygons.Select(rings => new Nts.Polygon(Ring(rings[0]), [.. rings.AsArray().Skip(1).Select(Ring)]))];
        var area = new Nts.MultiPolygon(pieces);
        Assert.Equal(parts, pieces.Length);
        Assert.True(area.IsValid && pieces.All(piece => piece.Shell.IsCCW && !piece.Holes.Any(hole => hole.IsCCW)));
        Assert.True(new Nts.Envelope(-180, 180, -90, 90).Covers(area.EnvelopeInternal));
        foreach ((double share, int bearing) in from share in new[] { 0.3, 0.99, 1.01 }
                                                from step in Enumerable.Range(0,
            9)
                                                select (share, 7 + 40 * step))
        {
            Point place = new Equidistant(centre)
                .Unproject(new Point(share * radius * Globe.Cos(bearing), share * radius * Globe.Sin(bearing)));
            Assert.Equal(share < 1, area.Covers(new Nts.Point(Globe.Near(place.X, 0), place.Y)));
        }
    }

    [Fact]
    public void A_million_points_give_maps_of_a_few_megabytes()
    {
        var random = new Random(1);
        double[] Column() => [.. Enumerable.Range(0, 1_000_000).Select(_ => 10 * random.NextDouble())];
        var problem = CoveringProblem.Cover(PointSet.Planar(Column(), Column(), Column()),
            new Facility(Shape.Circle(1)) { Fixed = new Point(5, 5) });
        var answer = new Answer(problem, problem.Solve());
        Assert.All<Action<Stream>>([answer.WriteSvg, answer.WriteHtml, answer.WriteGeoJson],
            write => Assert.InRange(Written(write).Length, 1000, 6_000_000));
    }

    [Fact]
    public void Covered_rows_keep_their_columns_and_formulas_become_text()
    {
        ProblemFile file = ProblemFile.Parse("""
            { "goal": "cover", "points": { "file": "p", "skipInvalid": true },
              "facilities": [{ "shape": "circle", "radius": 1, "name": "@depot" }] }
            """,
            _ => new MemoryStream("Title\nx,y,facility\n9,9,far\nbad,row\n\n-1,0,=1+1\n-1.5,0,\"a, \"\"b\"\"\"\n"u8.ToArray()));
        Assert.Equal("\uFEFFx,y,facility,facility_2,facility_name,placement\n"
            + "-1,0,'=1+1,0,'@depot,1\n-1.5,0,\"a, \"\"b\"\"\",0,'@depot,1\n",
            Written(new Answer(file.Problem, file.Problem.Solve(), file.Table).WriteCoveredRows));
    }

    private static XElement Svg(CoveringProblem problem) =>
        XElement.Parse(Written(new Answer(problem, problem.Solve()).WriteSvg));

    private static IEnumerable<XElement> Of(XElement root, string kind) =>
        root.Descendants().Where(element => (string)element.Attribute("class") == kind);

    private static string Written(Action<Stream> write)
    {
        using var stream = new MemoryStream();
        write(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}

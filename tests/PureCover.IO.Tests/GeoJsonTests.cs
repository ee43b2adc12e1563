using System.Text;
using System.Text.Json.Nodes;
using static PureCover.IO.Tests.TextTableTests;

namespace PureCover.IO.Tests;

/// <summary>Clauses of RFC 7946, by its section numbers.</summary>
public class GeoJsonTests
{
    private const string Feature =
        """{"type":"Feature","properties":null,"geometry":{"type":"Point","coordinates":[1,2,3,4,5]}}""";
    private const string Halves = """
        { "type": "MultiPolygon", "coordinates": [
          [[[180, -0.1], [180, 0.1], [179.9, 0.1], [179.9, -0.1], [180, -0.1]]],
          [[[-179.9, -0.1], [-179.9, 0.1], [-180, 0.1], [-180, -0.1], [-179.9, -0.1]]]] }
        """;

    [Fact]
    public void A_region_cut_at_the_antimeridian_is_one_area_3_1_9()
    {
        ProblemFile file = Parse("""{ "lon": -179.99, "lat": 0 }""", Halves);
        CoveringResult result = file.Problem.Solve();
        Assert.Equal((1, 0), (result.Objective, file.Warnings.Count)); // neither half has room for the circle
        Assert.True(ExactChecker.Check(file.Problem, result).Holds);
        Assert.InRange(result.Placements[0].Position.X, -180, 180);
    }

    [Theory]
    [InlineData("""{ "lon": 5, "lat": 50 }""", "[4, 49], [6, 49], [6, 51], [4, 51]", "up to 480 m from where GeoJSON draws")]
    [InlineData("""{ "lon": 180, "lat": 0 }""", "[179.9, 0], [-179.9, 0], [-179.9, 0.2]", "across the antimeridian")]
    [InlineData("""{ "x": 155000, "y": 463000 }""", "[4, 49], [6, 49], [6, 51, 0, 0, 0]", "looks like degrees")]
    public void An_area_that_may_not_be_the_one_meant_gets_a_warning_3_1_1(string point, string ring, string warning) =>
        Assert.Contains(warning,
            Assert.Single(Parse(point, $$"""{ "type": "Polygon", "coordinates": [[{{ring}}]] }""").Warnings));

    [Theory]
    [InlineData("""{ "type": "LineString", "coordinates": [[0, 0], [1, 1]] }""", "a LineString is not supported")]
    [InlineData("""{ "type": "Polygon", "coordinates": [[[155000, 463000], [1, 1], [2, 0]]] }""", "the polygons must be too")]
    [InlineData("\0\0'\n", "not from a shapefile")]
    public void What_is_no_area_on_the_globe_is_refused_by_name(string region, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Parse("""{ "lon": 0, "lat": 0 }""", region)).Message);

    [Theory]
    [InlineData($"\u001E{Feature}\n\u001E{Feature}\n")]
    [InlineData($$$"""
        {"crs":{"properties":{"name":"http://www.opengis.net/def/crs/OGC/1.3/CRS84"}},"features":[{{{Feature}}}]}
        """)]
    public void Sequences_and_an_older_crs_give_degrees(string text) =>
        Assert.Equal((CoordinateSystem.Geographic, new Point(1, 2)), (Read(text).Points.Coordinates, Read(text).Points[0]));

    [Theory]
    [InlineData("""{"type":"GeometryCollection","geometries":[]}""", "'GeometryCollection'")]
    [InlineData("""{"type":"Feature","geometry":{"type":"GeometryCollection","geometries":[]}}""", "'GeometryCollection'")]
    [InlineData("""{"type":"Topology","objects":{}}""", "'Topology'")]
    public void A_geometry_that_is_no_point_is_refused_by_name_3_1_8(string text, string name) =>
        Assert.Contains(name, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void A_region_round_a_pole_is_drawn_with_no_line_across_the_map_3_1_9()
    {
        var problem = CoveringProblem.Cover(PointSet.Geographic([0], [89.9]), Shape.Circle(1000),
            Region.Polygon(new Point(10, 89), new Point(100, 89), new Point(-170, 89), new Point(-80, 89)));
        using var scratch = new Scratch();
        new Answer(problem, problem.Solve()).WriteMap(scratch.PathOf("map.geojson"));
        JsonNode geometry = JsonNode.Parse(File.ReadAllText(scratch.PathOf("map.geojson")))["features"][1]["geometry"];
        double[] steps = [.. geometry["coordinates"].AsArray().Select(line => line.AsArray())
            .SelectMany(line => line.Zip(line.Skip(1), (a, b) => Math.Abs((double)a[0] - (double)b[0])))];
        Assert.Equal(360, steps.Sum(), 6);
    }

    private static ProblemFile Parse(string point, string region) => ProblemFile.Parse($$"""
        { "goal": "cover", "points": [{{point}}], "region": { "file": "r" },
          "facilities": [{ "shape": "circle", "radius": 8000 }] }
        """, _ => new MemoryStream(Encoding.UTF8.GetBytes(region)));
}

using System.Text;
using System.Text.Json.Nodes;
using Json.Schema;
using PureCover.IO.Problems;

namespace PureCover.IO.Tests;

public class ProblemFileTests
{
    private const string Start = """{ "goal": "cover", "points": [{ "x": 1, "y": 2 }], """;
    private const string Circle = """ "facilities": [{ "shape": "circle", "radius": 1 }]""";
    private static readonly string SchemaPath = Path.Combine(TestData.Repository, "docs", "problem.schema.json");

    [Theory]
    [InlineData("""{ "shape": "circle", "radius": "3mi" }""", 2 * 4828.032)]
    [InlineData("""{ "shape": "circle", "radius": "2.5e1 KM" }""", 50_000)]
    [InlineData("""{ "shape": "rectangle", "width": "300m", "height": 400 }""", 500)]
    [InlineData("""{ "shape": "rectangle", "area": "12ha", "aspect": 0.75 }""", 500)]
    [InlineData("""{ "shape": "regular", "sides": 4, "area": "2km²" }""", 2000)]
    [InlineData("""{ "shape": "kite", "area": "2km2", "angles": [90, 90] }""", 2000)]
    [InlineData("""{ "shape": "polygon", "vertices": [[0, 0], ["3km", 0], [0, 4000]], "rotation": [0, 90], "count": 2 }""", 5000)]
    public void Sizes_take_units(string facility, double diameter)
    {
        string text = $$"""{ "goal": "cover", "points": [{ "lon": 1, "lat": 2 }], "facilities": [{{facility}}] }""";
        Assert.Equal(diameter, ProblemFile.Parse(text).Problem.Facilities[0].Shape.Diameter, 6);
        Assert.True(MeetsSchema(text));
    }

    [Theory]
    [InlineData(Circle + """, "relocationCost": [1] }""", "Did you mean 'relocationCosts'?")]
    [InlineData(Circle + """, "version": 2 }""", "version: this release reads version 1")]
    [InlineData(Circle + """, "region": { "min": [0, 0] } }""", "region.max: it is missing")]
    [InlineData(Circle + """, "periods": [1] }""", "periods need relocationCosts")]
    [InlineData(Circle + """, "overlap": "no" }""", "overlap: expected true or false")]
    [InlineData(""" "facilities": [{ "shape": "circel" }] }""",
        "facilities[0].shape: 'circel' is not known. Did you mean 'circle'?")]
    [InlineData(""" "facilities": [{ "shape": "circle", "radius": 1, "area": 2 }] }""", "the key 'area' is not known here")]
    [InlineData(""" "facilities": [{ "shape": "circle", "radius": 0 }] }""", "facilities[0]: The circle's radius is 0")]
    [InlineData(""" "facilities": [{ "shape": "rectangle", "width": 1, "area": 2 }] }""",
        "either width and height, or area and aspect")]
    [InlineData(""" "facilities": [{ "shape": "regular", "sides": 5.5, "area": 2 }] }""",
        "facilities[0].sides: expected a whole number")]
    public void The_reader_and_the_schema_both_refuse_a_bad_key(string rest, string expected)
    {
        Assert.Contains(expected, Refusal(Start + rest));
        Assert.False(MeetsSchema(Start + rest));
    }

    [Theory]
    [InlineData(Circle + """, "goal": "avoid" }""", "'goal' is given twice")]
    [InlineData(Circle + """, "region": { "polygon": [[0, 0], [4, 4], [4, 0], [0, 4]] } }""", "self-intersection near 2, 2")]
    [InlineData(Circle + """, "region": { "file": "parcel.geojson" } }""", "is not at hand")]
    [InlineData(""" "facilities": [{ "shape": "circle", "radius": "2ha" }] }""", "expected a length")]
    [InlineData(""" "facilities": [{ "shape": "circle", "radius": "2km" }] }""", "nothing says what the coordinates are")]
    [InlineData(Circle + "\n \"overlap\": true }", "line 2")]
    public void What_no_schema_can_see_is_refused_too(string rest, string expected) =>
        Assert.Contains(expected, Refusal(Start + rest));

    [Fact]
    public void A_misspelt_key_of_a_point_is_not_taken_for_no_weight() =>
        Assert.Contains("Did you mean 'weight'?",
            Refusal($$"""{ "goal": "cover", "points": [{ "x": 1, "y": 2, "wieght": 5 }], {{Circle}} }"""));

    [Fact]
    public void A_listed_point_without_a_weight_weighs_one_and_that_is_said()
    {
        ProblemFile file = ProblemFile.Parse(
            $$"""{ "goal": "cover", "points": [{ "x": 1, "y": 2, "weight": 5 }, { "x": 1, "y": 2 }], {{Circle}} }""");
        Assert.Equal(6, file.Problem.Points.TotalWeight);
        Assert.Contains("1 point without a weight", Assert.Single(file.Warnings));
    }

    [Fact]
    public void Deep_nesting_is_refused() => Assert.Contains("limit", Refusal(new string('[', 100_000)));

    [Fact]
    public void Comments_commas_encodings_and_gzip_change_nothing_and_files_lie_beside_the_problem()
    {
        using var scratch = new Scratch();
        scratch.Write("p.csv", "east,north,people\n1,2,5\n");
        string text = $$"""
            // A comment
            { "goal": "cover", "points": { "file": "p.csv", "x": "east", "y": 2, "weight": "People", },
              /* another */ {{Circle}}, }
            """;
        PointSet points =
            ProblemFile.Read(scratch.Write("a.json.gz", Scratch.Gzip(Encoding.Unicode.GetBytes('\uFEFF' + text)))).Problem.Points;
        Assert.Equal((new Point(1, 2), 5.0), (points[0], points.TotalWeight));
    }

    [Fact]
    public void Parcels_that_touch_or_overlap_make_one_region_and_a_hole_stays_a_hole()
    {
        const string Parcels = """
            { "type": "MultiPolygon", "coordinates": [
              [[[0, 0], [2, 0], [2, 4], [0, 4], [0, 0]]], [[[2, 0], [4, 0], [4, 4], [2, 4], [2, 0]]],
              [[[3, 0], [9, 0], [9, 4], [3, 4], [3, 0]], [[5, 1], [8, 1], [8, 3], [5, 3], [5, 1]]]] }
            """;
        CoveringResult Solve(string region, double radius) => ProblemFile.Parse($$"""
            { "goal": "cover", "points": [{ "x": 2, "y": 2 }, { "x": 6.5, "y": 2, "weight": 10 }], "region": {{region}},
              "facilities": [{ "shape": "circle", "radius": {{radius}} }] }
            """, _ => new MemoryStream(Encoding.UTF8.GetBytes(Parcels))).Problem.Solve();
        Assert.Equal(1, Solve("""{ "file": "parcels" }""", 2).Objective);
        Assert.Equal(10, Solve("""{ "exclude": [{ "file": "parcels" }] }""", 1).Objective);
        Assert.Equal(0, Solve("""{ "exclude": [{ "file": "parcels" }] }""", 2).Objective);
    }

    [Fact]
    public void An_outline_in_degrees_becomes_metres()
    {
        ProblemFile file = ProblemFile.Parse(
            """{ "goal": "cover", "points": [{ "lon": 5, "lat": 60 }], "facilities": [{ "shape": "polygon", "file": "o" }] }""",
            _ => new MemoryStream(
                """{ "type": "Polygon", "coordinates": [[[5, 60], [5.02, 60], [5.01, 60.001], [5, 60]]] }"""u8.ToArray()));
        Assert.Equal(1111.95, file.Problem.Facilities[0].Shape.Diameter, 1);
    }

    [Fact]
    public void The_schema_has_the_reader_s_keys_and_takes_the_examples()
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText(SchemaPath));
        static IEnumerable<string> Keys(JsonNode node) => node["properties"].AsObject().Select(key => key.Key);
        Assert.Equal(ProblemReader.Keys.Order(), Keys(schema).Order());
        Assert.Equal(PointsReader.Keys.Order(), Keys(schema["$defs"]["pointFile"]).Order());
        JsonNode facility = schema["$defs"]["facility"];
        foreach (JsonNode rule in facility["allOf"].AsArray())
            Assert.Equal(FacilityReader.KeysOf((string)rule["if"]["properties"]["shape"]["enum"][0]).Order(),
                Keys(facility).Concat(Keys(rule["then"])).Order());
        string[] examples = Directory.GetFiles(Path.Combine(TestData.Repository, "docs", "examples"), "*.json");
        Assert.NotEmpty(examples);
        Assert.All(examples,
            path => Assert.True(MeetsSchema(File.ReadAllText(path)) && ProblemFile.Read(path).Warnings.Count == 0));
    }

    private static string Refusal(string text) => Assert.Throws<InputException>(() => ProblemFile.Parse(text)).Message;

    private static bool MeetsSchema(string text) => JsonSchema.FromFile(SchemaPath).Evaluate(JsonNode.Parse(text)).IsValid;
}

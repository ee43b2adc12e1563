using System.IO.Compression;
using ClosedXML.Excel;
using NetTopologySuite.Features;
using NetTopologySuite.IO.Esri;
using static PureCover.IO.Tests.TextTableTests;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Tests;

public class OtherFormatTests
{
    private const string First =
        """{"type":"Feature","id":"Zoë","geometry":{"type":"Point","coordinates":[1.5,-2.25,99]},"properties":{"weight":1200}}""";
    private const string Second =
        """{"properties":{"weight":"0.5"},"id":"b","type":"Feature","geometry":{"type":"MultiPoint","coordinates":[[3,4.125]]}}""";

    [Theory]
    [InlineData($$"""{"type":"FeatureCollection","features":[{{First}},{{Second}}]}""")]
    [InlineData($$"""{"features":[{{First}}, /* and */ {{Second}},], "type":"FeatureCollection"}""")]
    [InlineData($"{First}\n{Second}\n")]
    public void GeoJson_is_geographic_and_its_third_coordinate_is_left_out(string text)
    {
        AssertClean(Read(text));
        Assert.Equal(CoordinateSystem.Geographic, Read(text).Points.Coordinates);
    }

    [Theory]
    [InlineData("""{"type":"Feature","geometry":null,"properties":{"weight":1}}""", "feature 2 (line 2): it has no geometry")]
    [InlineData("""{"type":"Feature","geometry":{"type":"LineString","coordinates":[[0,0],[1,1]]}}""", "not a single point")]
    [InlineData("""{"type":"Feature","geometry":{"type":"Point","coordinates":[0,0]}}""",
        "column 'weight': the value is missing")]
    [InlineData("{", "not valid JSON")]
    public void A_bad_feature_is_refused(string feature, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read($"{{\"features\":[{First},\n{feature}]}}")).Message);

    [Fact]
    public void A_workbook_is_read_past_its_notes_titles_and_numbers_kept_as_text()
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Notes").Cell("A1").Value = "Made for the test";
        IXLWorksheet sheet = book.AddWorksheet("Data");
        sheet.Cell("A1").Value = "A title";
        sheet.Cell("B3")
            .InsertData(new object[][] { ["ID", "X", "Y", "Weight"], ["Zoë", 1.5, "-2.25", 1200], [], ["b", 3, 4.125, 0.5] });
        AssertClean(Read(Saved(book)));

        sheet.CopyTo("Again").Cell("C4").Value = XLError.DivisionByZero;
        Assert.Contains("choose one with --sheet", Assert.Throws<InputException>(() => Read(Saved(book))).Message);
        AssertClean(Read(Saved(book), new() { Sheet = "data" }));
        Assert.Contains("sheet 'Again', row 4, column 'X'",
            Assert.Throws<InputException>(() => Read(Saved(book), new() { Sheet = "Again" })).Message);
        Assert.Contains("damaged", Assert.Throws<InputException>(() => Read(Saved(book)[..900])).Message);
    }

    [Theory]
    [InlineData("GEOGCS[\"GCS_WGS_1984\"]", CoordinateSystem.Geographic, null)]
    [InlineData("PROJCS[\"RD\",UNIT[\"Meter\",1.0]]", CoordinateSystem.Planar, null)]
    [InlineData("PROJCS[\"WGS_1984_Web_Mercator_Auxiliary_Sphere\",UNIT[\"Meter\",1.0]]", CoordinateSystem.Planar,
        "not ground metres")]
    [InlineData("PROJCS[\"State\",UNIT[\"Foot_US\",0.3048]]", CoordinateSystem.Planar, "'Foot_US'")]
    public void A_shapefile_s_projection_tells_its_units_zipped_or_not(string projection, CoordinateSystem expected,
        string warning)
    {
        using var scratch = new Scratch();
        static Feature Place(string id, double x, double y, double weight) =>
            new(new Nts.Point(x, y), new AttributesTable { { "id", id }, { "weight", weight } });
        Shapefile.WriteAllFeatures([Place("Zoë", 1.5, -2.25, 1200), Place("b", 3, 4.125, 0.5)], scratch.PathOf("layer.shp"),
            projection);
        using var zip = new MemoryStream();
        ZipFile.CreateFromDirectory(scratch.Folder, zip);
        foreach (PointTable table in new[] { PointFile.Read(scratch.PathOf("layer.shp")), Read(zip.ToArray()) })
        {
            AssertClean(table);
            Assert.Equal(expected, table.Points.Coordinates);
            Assert.True(warning is null
                ? table.Warnings.Count == 0
                : table.Warnings.Single().Contains(warning, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_caller_of_the_library_is_offered_its_own_options_and_a_column_that_it_names_is_read()
    {
        static PointTable Table(PointFileOptions options) =>
            PointFile.Read(new MemoryStream("x,y,up,month\n1,2,3,4\n5,6,none,7\n"u8.ToArray()), "points", options);
        Assert.Contains("PointFileOptions.SkipInvalid", Assert.Throws<InputException>(() => Table(new() { Z = "up" })).Message);
        Assert.Equal(["4", "7"], Table(new() { Period = "month" }).Periods);
    }

    private static byte[] Saved(XLWorkbook book)
    {
        using var copy = new XLWorkbook();
        foreach (IXLWorksheet sheet in book.Worksheets)
            sheet.CopyTo(copy, sheet.Name);
        using var stream = new MemoryStream();
        copy.SaveAs(stream);
        return stream.ToArray();
    }
}

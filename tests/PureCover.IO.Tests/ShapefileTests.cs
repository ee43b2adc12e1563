using System.Text;
using NetTopologySuite.IO.Esri;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Tests;

/// <summary>Clauses of the shapefile and dBASE formats. The tables are laid out here, byte by byte.</summary>
public sealed class ShapefileTests : IDisposable
{
    private const string Degrees = """GEOGCS["WGS 84",PRIMEM["Greenwich",0],UNIT["Degree",0.01745]]""";
    private readonly Scratch _scratch = new();

    public ShapefileTests()
    {
        WriteShapes(new Nts.Point(5, 52), new Nts.Point(6, 53));
        _scratch.Write("a.prj", Degrees);
        _scratch.Write("a.dbf", Table("Zoë"));
    }

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Łódź", 28592, "88592", 0)]
    [InlineData("Łódź", 28592, "8859-2", 0x57)]
    [InlineData("Łódź", 1250, "ANSI 1250\r\n", 0)]
    [InlineData("Łódź", 852, "OEM 852", 0)]
    [InlineData("Łódź", 65001, "UTF8", 0xC9)]
    [InlineData("Łódź", 65001, "", 0)]
    [InlineData("Łódź", 1250, "", 0xC8)]
    [InlineData("Київ", 1251, "", 0xC9)]
    [InlineData("東京", 932, "", 0x13)]
    [InlineData("Zoë", 850, "", 0x02)]
    [InlineData("Zoë", 1252, "", 0x57)]
    public void Text_is_decoded_by_the_cpg_then_the_language_driver_then_its_bytes(string id, int page, string cpg, byte driver)
    {
        byte[] table = Table(id, page);
        table[29] = driver;
        _scratch.Write("a.dbf", table);
        _scratch.Write("a.cpg", cpg);
        Assert.Equal((id, page == 1252 ? 1 : 0), (Read().IdOf(0), Read().Warnings.Count));
    }

    [Fact]
    public void Fields_of_every_type_are_read_past_a_memo()
    {
        PointTable table = Read(new() { Period = "day" });
        Assert.Equal([1.5, 2e3], table.Points.Weights.ToArray());
        Assert.Equal(["2020-01-31", "2021-12-01"], table.Periods);
        Assert.Equal("true", Read(new() { Id = "open" }).IdOf(0));
        Assert.Contains("type M is not supported", Refusal(new() { Weight = "memo" }));
    }

    [Fact]
    public void A_deleted_record_is_passed_over_and_stars_mean_no_value()
    {
        _scratch.Write("a.dbf", Table("gone", flag: '*'));
        Assert.Equal(("b", new Point(6, 53), 1), (Read().IdOf(0), Read().Points[0], Read().Points.Count));
        _scratch.Write("a.dbf", Table("a", weight: "******"));
        Assert.Contains("record 1, column 'weight': the value is missing", Refusal());
    }

    [Fact]
    public void A_null_shape_is_a_bad_row()
    {
        WriteShapes(Nts.Point.Empty, new Nts.Point(6, 53));
        Assert.Contains("record 1: it is a null shape", Refusal());
        Assert.Equal("b", Read(new() { SkipInvalid = true }).IdOf(0));
    }

    [Theory]
    [InlineData("a.shp")]
    [InlineData("a.dbf")]
    public void A_part_that_is_cut_short_is_refused(string name)
    {
        _scratch.Write(name, File.ReadAllBytes(_scratch.PathOf(name))[..^4]);
        Assert.Contains("cut short", Refusal());
    }

    [Fact]
    public void A_missing_table_is_said()
    {
        File.Delete(_scratch.PathOf("a.dbf"));
        Assert.Contains("no .dbf", Assert.Single(Read().Warnings));
    }

    [Theory]
    [InlineData($"""COMPD_CS["both",{Degrees},VERT_CS["height",UNIT["metre",1]]]""", CoordinateSystem.Geographic, "")]
    [InlineData("Projection    GEOGRAPHIC\nUnits         DD\n", CoordinateSystem.Geographic, "")]
    [InlineData("Projection    STATEPLANE\nUnits         FEET\n", CoordinateSystem.Planar, "'FEET'")]
    [InlineData($"""PROJCS["p",{Degrees},UNIT["Foot",0.3]],VERTCS["v",UNIT["Meter",1]]""", CoordinateSystem.Planar, "'Foot'")]
    public void Each_form_of_prj_gives_the_system_and_the_unit(string prj, CoordinateSystem expected, string warning)
    {
        _scratch.Write("a.prj", prj);
        Assert.Equal((expected, warning.Length > 0 ? 1 : 0), (Read().Points.Coordinates, Read().Warnings.Count));
        Assert.Contains(warning, string.Concat(Read().Warnings));
    }

    [Fact]
    public void Grads_are_not_taken_for_degrees()
    {
        _scratch.Write("a.prj", """GEOGCS["NTF",PRIMEM["Paris",2.337],UNIT["Grad",0.0157]]""");
        Assert.Contains("'Grad', which is not supported", Refusal());
    }

    private static byte[] Table(string id, int page = 65001, char flag = ' ', string weight = "1.5")
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.UTF8;
        (string Name, char Type, byte Width)[] fields =
            [("id", 'C', 8), ("memo", 'M', 10), ("weight", 'N', 6), ("day", 'D', 8), ("open", 'L', 1)];
        List<byte> bytes = [0x83, 124, 1, 1, 2, 0, 0, 0, 193, 0, 34, 0, .. new byte[20]];
        foreach ((string name, char type, byte width) in fields)
            bytes.AddRange([.. encoding.GetBytes(name.PadRight(11, '\0')), (byte)type, 0, 0, 0, 0, width, .. new byte[15]]);
        string padding = new(' ', 8 - encoding.GetByteCount(id));
        string records = $"{flag}{id}{padding}{1,10}{weight,6}20200131T {"b",-8}{2,10}{"2E3",6}20211201?";
        return [.. bytes, 0x0D, .. encoding.GetBytes(records), 0x1A];
    }

    private void WriteShapes(params Nts.Point[] points)
    {
        using FileStream shp = File.Create(_scratch.PathOf("a.shp"));
        using var writer = new NetTopologySuite.IO.Esri.Shp.Writers.ShpPointWriter(shp, new MemoryStream(), ShapeType.Point);
        foreach (Nts.Point point in points)
            writer.Write(point);
    }

    private PointTable Read(PointFileOptions options = null) => PointFile.Read(_scratch.PathOf("a.shp"), options);

    private string Refusal(PointFileOptions options = null) => Assert.Throws<InputException>(() => Read(options)).Message;
}

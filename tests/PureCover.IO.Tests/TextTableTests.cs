using System.Globalization;
using System.Text;
using FsCheck;

namespace PureCover.IO.Tests;

public class TextTableTests
{
    private const string Clean = "id,x,y,weight\nZoë,1.5,-2.25,1200\nb,3,4.125,0.5\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("\uFEFFid,x,y,weight\r\nZoë,1.5,-2.25,1200\r\nb,3,4.125,0.5")]
    [InlineData("id,x,y,weight\rZoë,1.5,-2.25,1200\rb,3,4.125,0.5\r")]
    [InlineData("id;x;y;weight\nZoë;1,5;-2,25;1.200\nb;3;4,125;0,5\n")]
    [InlineData("sep=;\nid;x;y;weight\nZoë;1,5;-2,25;1 200\nb;3;4,125;0,5\n")]
    [InlineData("id\tx\ty\tweight\nZoë\t1.5\t-2.25\t1,200\nb\t3\t4.125\t.5\n")]
    [InlineData("id|x|y|cost\nZoë|1.5|\u22122.25|1.2e3\nb|+3|4.125|0.5\n")]
    [InlineData("id   x     y      weight\nZoë  1.5   -2.25  1200\nb    3     4.125  0.5\n")]
    [InlineData("\" ID \", X (m) ,Y [m],Weight,\n\"Zoë\", \"1.5\" ,-2.25,\"1,200\",\nb,3,4.125,0.5,\n")]
    [InlineData("Sales, 2024\n\nid,x,y,weight\n\nZoë,1.5,-2.25,1200\n,,,\nb,3,4.125,0.5\n\n")]
    [InlineData("note,weight,y,x,id\n\"two\nlines, \"\"quoted\"\"\",1200,-2.25,1.5,Zoë\n,0.5,4.125,3,b\n")]
    [InlineData("id,x,y,weight,note\nZoë,1.5,-2.25,1200,5\" pipe\nb,3,4.125,0.5,7\" pipe\n")]
    public void Each_way_of_saving_a_table_gives_the_same_points(string text) => AssertClean(Read(text));

    [Theory]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("iso-8859-1", false)]
    public void Each_encoding_gives_the_same_points_gzipped_or_not(string name, bool isMarked)
    {
        byte[] bytes = Encoding.GetEncoding(name).GetBytes((isMarked ? "\uFEFF" : "") + Clean);
        AssertClean(Read(bytes));
        AssertClean(Read(Scratch.Gzip(bytes)));
        Assert.Equal(name == "iso-8859-1",
            Read(bytes).Warnings.Any(warning => warning.Contains("--encoding", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("x,y\n1,1\n\n2,two\n", "line 4, column 'y': 'two' is not a number")]
    [InlineData("x,y\n1,1\n2\n", "line 3, column 'y': the value is missing")]
    [InlineData("x,y,weight\n1,1,\n", "line 2, column 'weight': the value is missing")]
    [InlineData("x,y\n1,5,2,5\n", "line 2: it has more fields")]
    [InlineData("x,y,weight\n1,1,-4\n", "'-4' is negative")]
    [InlineData("x,y\n1e999,1\n", "not a finite number")]
    [InlineData("x;y\n1,5;1\n2.5;1\n", "decimal mark is ','")]
    [InlineData("x,y,weight\n1,1,\"1,200\"\n", "--decimal")]
    [InlineData("x;y;weight\n1;1;1.200\n", "--decimal")]
    [InlineData("lon,lat\n40.7,-122.3\n", "if the columns are swapped")]
    [InlineData("lon,lat\n140000,450000\n", "--coordinates planar")]
    [InlineData("east,north\n1,2\n", "name one with --x. The columns are 'east', 'north'")]
    [InlineData("x,y,X\n1,2,3\n", "could each be x")]
    [InlineData("1,2,3\n4,5,6\n", "there is no header")]
    [InlineData("", "the file is empty")]
    public void A_bad_or_ambiguous_table_is_refused_with_its_place_and_cause(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void The_option_that_a_refusal_names_settles_it()
    {
        Assert.Equal(1200, Read("x;y;weight\n1;1;1.200\n", new() { DecimalMark = ',' }).Points.TotalWeight);
        Assert.Equal(1.2, Read("x;y;weight\n1;1;1.200\n", new() { DecimalMark = '.' }).Points.TotalWeight);
        Assert.Equal(new Point(5, 6), Read("1,2,3\n4,5,6\n", new() { X = "2", Y = "3" }).Points[1]);
        Assert.Equal(new Point(1, 2), Read("1,2\n4,5\n").Points[0]);
    }

    [Fact]
    public void Skipped_rows_are_counted_and_keep_their_numbers()
    {
        PointTable table = Read("x,y\n1,1\n2,two\n\n3,3\n", new() { SkipInvalid = true });
        Assert.Equal((2, 1, "3"), (table.Points.Count, table.SkippedRows, table.IdOf(1)));
        Assert.Contains("skipped 1 invalid row. The first: line 3", Assert.Single(table.Warnings));
    }

    [Fact]
    public void A_misspelt_column_gets_the_nearest_match() => Assert.Contains("Did you mean 'population'?",
        Assert.Throws<InputException>(() => Read("x,y,population\n1,1,1\n", new() { Weight = "populaton" })).Message);

    [Theory]
    [InlineData("lon,lat\n40.7,-74\n", true)]
    [InlineData("lon,lat\n53.96,-1.08\n", true)]
    [InlineData("lat,lon\n53.96,-1.08\n", false)]
    [InlineData("lon,lat\n55.45,-4.62\n", false)]
    public void Swapped_degrees_are_warned_of(string text, bool isSwapped) =>
        Assert.Equal(isSwapped, Read(text).Warnings.Any(warning => warning.Contains("swapped", StringComparison.Ordinal)));

    [Theory]
    [InlineData("id,x,y\na,1,2\nb,3,4\nc,5,1\nTotal,9,7\n", "if it is a total")]
    [InlineData("x,y,weight\n1,2,1\n3,4,2\n5,1,3\n0,0,6\n", "if it is a total")]
    [InlineData("x,y,Weights\n1,2,3\n", "if the column 'Weights' holds the weights")]
    [InlineData("x,y,height\n1,2,3\n", "")]
    public void A_row_of_totals_and_a_misnamed_weight_column_are_warned_of(string text, string expected)
    {
        string warnings = string.Concat(Read(text).Warnings);
        Assert.Equal((true, expected == ""), (warnings.Contains(expected, StringComparison.Ordinal), warnings == ""));
    }

    [Fact]
    public void A_long_table_keeps_each_id_with_its_point()
    {
        PointTable table = Read("id,x,y\n" + string.Concat(Enumerable.Range(0, 20_000).Select(i => $"p{i},{i},0\n")));
        Assert.Equal(Enumerable.Range(0, 20_000).Select(i => ($"p{i}", (double)i)),
            Enumerable.Range(0, 20_000).Select(i => (table.IdOf(i), table.Points[i].X)));
    }

    [Fact]
    public void Periods_go_by_value_and_not_by_spelling()
    {
        Assert.Equal([2, 1, 2],
            Read("x,y,period\n0,0,10\n0,0,9\n0,0,10.0\n", new() { ReadPeriods = true }).Points.Periods.ToArray());
        Assert.Equal([3, 1], Read("x,y,period\n0,0,2024-03-01\n0,0,2024-01-01\n",
            new() { ReadPeriods = true, Periods = ["2024-01-01", "2024-02-01", "2024-03-01"] }).Points.Periods.ToArray());
    }

    [Fact]
    public void Input_past_a_limit_or_cut_short_is_refused()
    {
        Assert.Contains("limit", Assert.Throws<InputException>(() => Read($"x,y\n1,{new string('1', 2 << 20)}\n")).Message);
        Assert.Contains("limit", Assert.Throws<InputException>(() => Read($"x,y\n1,1{new string(',', 20_000)}\n")).Message);
        byte[] packed =
            Scratch.Gzip(Encoding.UTF8.GetBytes("x,y\n"
            + string.Concat(Enumerable.Range(0, 5000).Select(i => $"{i},{i * i}\n"))));
        Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(packed[..(packed.Length / 2)])).Message);
        Assert.Equal(5001, Read([.. packed, .. Scratch.Gzip("7,7\n"u8.ToArray())]).Points.Count);
    }

    [SeededProperty(MaxTest = 500)]
    public void Any_number_is_read_as_the_runtime_reads_it(NormalFloat number, byte decimals, bool hasComma)
    {
        string text = (number.Get * 1234.5)
            .ToString(decimals % 20 == 0 ? "R" : $"F{decimals % 20}", CultureInfo.InvariantCulture);
        string table = $"x;y\n{text};0.5\n0.25;{text}\n";
        PointSet points = Read(hasComma ? table.Replace('.', ',') : table).Points;
        Assert.All([points[0].X, points[1].Y], read => Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), read));
    }

    [SeededProperty(MaxTest = 500)]
    public void A_damaged_table_is_read_or_refused_but_never_crashes((byte At, byte Value)[] changes)
    {
        byte[] bytes = Encoding.UTF8.GetBytes(Clean);
        foreach ((byte at, byte value) in changes.Take(4))
            bytes[at % bytes.Length] = value % 2 == 0 ? value : "\",;\n\t {[.-\0"u8[value % 11];
        Assert.True(Record.Exception(() => Read(bytes)) is null or InputException);
    }

    internal static void AssertClean(PointTable table)
    {
        Assert.Equal([("Zoë", new Point(1.5, -2.25), 1200.0), ("b", new Point(3, 4.125), 0.5)],
            Enumerable.Range(0, table.Points.Count).Select(i => (table.IdOf(i), table.Points[i], table.Points.Weights[i])));
    }

    internal static PointTable Read(string text, PointFileOptions options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    internal static PointTable Read(byte[] bytes, PointFileOptions options = null) =>
        PointFile.Read(new MemoryStream(bytes), "points", (options ?? new()) with { Source = OptionSource.CommandLine });
}

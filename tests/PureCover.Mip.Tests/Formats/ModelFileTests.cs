using System.IO.Compression;
using System.Text;
using FsCheck;
using PureCover.Mip.Formats;
using static PureCover.Mip.Tests.Formats.FileSamples;

namespace PureCover.Mip.Tests.Formats;

public class ModelFileTests
{
    private const string Head = "NAME\nROWS\n N obj\n L r\nCOLUMNS\n";

    [SeededProperty(MaxTest = 1500)]
    public void A_written_model_reads_back_the_same(DoNotSize<int> seed, ModelFormat format)
    {
        Model model = Awkward(seed.Item, longNumbers: format != ModelFormat.FixedMps);
        Model copy = ModelFile.Read(new MemoryStream(Write(model, format)), format, Assert.Fail);
        Assert.Equal(Describe(model), Describe(copy));
    }

    [SeededProperty(MaxTest = 6000)]
    public void A_mutated_file_gives_a_model_or_an_error_with_a_line(DoNotSize<int> seed, ModelFormat format)
    {
        string[] pieces =
            ["", " ", "\n", "-", "1e999", "1e30", "nan", "inf", "-inf", ":", "<=", "=", "[", "$", "\0", "é", "\nRANGES\n",
                "\nend "];
        var random = new Random(seed.Item);
        string text = Encoding.UTF8.GetString(Write(Awkward(seed.Item, longNumbers: true), format));
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int at = text.Length - 1 - random.Next(Math.Min(text.Length, 600));
            string piece = random.Next(4) == 0 ? text[random.Next(at + 1)..at] : pieces[random.Next(pieces.Length)];
            text = text[..at] + piece + text[Math.Min(text.Length, at + random.Next(4))..];
        }
        if (Record.Exception(() => Read(text, format)) is { } error)
            Assert.InRange(Assert.IsType<ModelFileException>(error).Line, 1, text.Count(c => c == '\n') + 1);
    }

    [Theory]
    [InlineData(Head + " x q 1\nENDATA", 6, "row 'q' is not declared")]
    [InlineData(Head + " x r one\nENDATA", 6, "'one' is not a number")]
    [InlineData(Head + " x r 1e30\nENDATA", 6, "smaller than 1e20")]
    [InlineData(Head + " x r 1\n", 6, "before ENDATA")]
    [InlineData(Head + " x r 1\nBOUNDS\n UP B y 1\nENDATA", 8, "column 'y'")]
    [InlineData(Head + " x r 1\nBOUNDS\n SC B x 1\nENDATA", 8, "semi-continuous")]
    [InlineData(Head + " x r 1\nQUADOBJ\n x x 1\nENDATA", 7, "not supported")]
    [InlineData("ROWS\r\n L r\r\n G r\r\nENDATA", 3, "declared twice")]
    [InlineData("min\n x y\nend", 2, "found 'y'")]
    [InlineData("min\n x\nst\n x <= 3 z\n - y >= 2\nend", 4, "one number")]
    [InlineData("min\n x + [ x ^ 2 ] / 2\nend", 2, "quadratic")]
    [InlineData("min\n x\nst\n b = 1 -> x <= 0\nend", 4, "indicator")]
    [InlineData("min\n x\nst\n x >= inf\nend", 4, "infinity")]
    [InlineData("min\n x\nsemi\n x\nend", 4, "not supported")]
    public void An_error_names_the_line_and_the_cause(string text, int line, string cause)
    {
        var error = Assert.Throws<ModelFileException>(() => Read(text, FormatOf(text)));
        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    [Theory]
    [InlineData(Head + " x r 1\nBOUNDS\n UP B x -2\nENDATA", 8, "x -Infinity -2 0 False")]
    [InlineData(Head + " M 'MARKER' 'INTORG'\n x r 1\nENDATA", 7, "x 0 1 0 True")]
    [InlineData(Head + " x r 1 r 2\nENDATA", 6, "0:3")]
    [InlineData(Head + " x r 1\nRHS\n A r 4\n B r 5\nENDATA", 9, "r -Infinity 4")]
    [InlineData("*SENSE:Maximize\n" + Head + " x r 1\nENDATA", 1, "Maximize")]
    [InlineData("min\n x\nst\n r: x + 2 <= 5\nend", 4, "r -Infinity 3")]
    [InlineData("min\n x\nst\n r: x <= 5", 4, "r -Infinity 5")]
    public void A_doubtful_form_is_read_one_way_with_a_warning(string text, int line, string reading)
    {
        var warnings = new List<string>();
        Assert.Contains(reading, Describe(Read(text, FormatOf(text), warnings.Add)).Replace("∞", "Infinity"));
        Assert.StartsWith($"line {line}: ", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("min\n obj:\nst\n r: -2 <= x - y <= 4\nbin\ngen\nsemi\nend", "r -2 4 0:1 1:-1")]
    [InlineData("min\n 2e1x + 3\nst\n r: 4 >= x >= 1\nend", "Minimize 3\nx 0 Infinity 20 False\nr 1 4")]
    [InlineData("min\n a[-1]\nbounds\n 5 >= a[-1]\n -inf <= a[-1]\nend", "a[-1] -Infinity 5 1")]
    [InlineData("min\n x + bin\nst\nlazy constraints\n r: x >= 1\ngenerals\n bin\nend", "bin 0 Infinity 1 True\nr 1")]
    [InlineData("OBJSENSE\n MAX\nOBJNAME\n b\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2D0\nENDATA\nmore",
        "Maximize 0\nx 0 Infinity 2")]
    [InlineData("ROWS\n  G r 1\nCOLUMNS\n    x 1       r 1       2\nRHS\n              r 1       3\nENDATA",
        "r 1 3 Infinity 0:2")]
    public void Other_writers_forms_are_read(string text, string reading) =>
        Assert.Contains(reading, Describe(Read(text, FormatOf(text), Assert.Fail)).Replace("∞", "Infinity"));

    [Fact]
    public void A_gzipped_file_replaces_an_older_one_and_reads_back()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "model.LP.gz");
        ModelFile.Write(Awkward(1, true), path);
        ModelFile.Write(Awkward(2, true), path);
        Assert.Equal(Describe(Awkward(2, true)), Describe(ModelFile.Read(path)));
        byte[] bytes = File.ReadAllBytes(Assert.Single(folder.GetFiles()).FullName);
        folder.Delete(recursive: true);

        Assert.Throws<ModelFileException>(() => ModelFile.Read(new MemoryStream(bytes[..^20]), ModelFormat.Lp));
        bytes[^6] ^= 1;
        Assert.Contains("gzip",
            Assert.Throws<ModelFileException>(() => ModelFile.Read(new MemoryStream(bytes), ModelFormat.Lp)).Reason);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(Encoding.ASCII.GetBytes(new string('a', ModelFile.MaxLineBytes + 1)));
        packed.Position = 0;
        Assert.Contains("longer than", Assert.Throws<ModelFileException>(() => ModelFile.Read(packed, ModelFormat.Mps)).Reason);

        var source = new LineSource(new MemoryStream(Encoding.ASCII.GetBytes(new string('\n', 2 << 20))), null,
            maxBytes: 1 << 20);
        Assert.Contains("larger than", Assert.Throws<ModelFileException>(() => new MpsReader(source).Read()).Reason);
    }

    [Fact]
    public void Fixed_mps_warns_when_it_rounds()
    {
        var model = new Model();
        model.AddContinuous(-1.0 / 3, 1);
        var (stream, warnings) = (new MemoryStream(), new List<string>());
        ModelFile.Write(model, stream, ModelFormat.FixedMps, warnings.Add);
        Assert.EndsWith("became -.3333333333", Assert.Single(warnings));
    }

    [DataTheory]
    [InlineData("netlib")]
    [InlineData("miplib3")]
    [InlineData("infeasible")]
    public void The_public_sets_have_their_published_sizes(string set)
    {
        string[][] lines =
            [.. File.ReadLines(Path.Combine(Testing.TestData.Folder, set, "expected.csv")).Select(line => line.Split(','))];
        foreach (string[] line in lines.Skip(1))
        {
            string Field(string name) => line[Array.IndexOf(lines[0], name)];
            Model model = ModelFile.Read(Path.Combine(Testing.TestData.Folder, set, Field("file")));
            Assert.Equal($"{Field("name")} {Field("rows")} {Field("columns")} {Field("integers")} {Field("nonzeros")}",
                $"{Field("name")} {model.Constraints.Count} {model.Variables.Count} {model.IntegerCount} {model.NonzeroCount}");
        }
    }

    private static ModelFormat FormatOf(string text) =>
        text.StartsWith("min", StringComparison.Ordinal) ? ModelFormat.Lp : ModelFormat.Mps;
}

using static PureCover.Mip.Tests.Formats.FileSamples;

namespace PureCover.Mip.Tests.Formats;

/// <summary>Clauses of the MPS and LP chapters of the CPLEX, GLPK and Gurobi manuals.</summary>
public class DialectTests
{
    private const string Head = "NAME\nROWS\n N  obj\n L  r\n L  s\nCOLUMNS\n";
    private const string Columns = Head + "    x         r         1\n    y         s         1\n";
    private const string Lp = "max\n obj: x + y\nst\n r: x + y <= 9\n";

    [Theory]
    [InlineData("    x         obj       2\n              r         3              s         4\n",
        "r -Infinity 0 0:3\ns -Infinity 0 0:4")]
    [InlineData("    x 1       r         3              $ a remark that runs over the columns of the fields\n", "0:3")]
    [InlineData("    x         r         3\n              $ a remark alone\n", "0:3")]
    [InlineData(" M 'MARKER' 'INTORG' 1 2\n x r 1\nBOUNDS\n LO B x 2\n", "x 2 Infinity 0 True")]
    [InlineData(" x r 1\nRHS\n B obj 2\n", "Minimize -2")]
    [InlineData(" x r 1\nBOUNDS\n UP B x 0\n", "x 0 0")]
    [InlineData(" x r 1\nBOUNDS\n MI B x\n", "x -Infinity Infinity")]
    public void An_mps_clause_is_followed(string body, string reading) =>
        Assert.Contains(reading, Reading(Head + body + "ENDATA\n\0\0", ModelFormat.Mps, Assert.Fail));

    [Fact]
    public void The_sense_may_be_headed_OBJSEN() =>
        Assert.Equal(ObjectiveSense.Maximize, Read("OBJSEN\n MAX\nROWS\n N obj\nENDATA", ModelFormat.Mps).Sense);

    [Theory]
    [InlineData("RHS\n    A         r         1\n              s         2\n"
        + "    B         r         7\n              s         8\n",
        "r -Infinity 1 0:1\ns -Infinity 2")]
    [InlineData("BOUNDS\n UP A         x         1\n UP B         x         7\n UP           y         8\n",
        "x 0 1 0 False\ny 0 Infinity")]
    public void A_line_without_a_set_name_continues_the_set_before(string sets, string reading) =>
        Assert.Contains(reading, Reading(Columns + sets + "ENDATA", ModelFormat.Mps, null));

    [Theory]
    [InlineData("ROWS\n N a 2 1 0 0\n N b 1 1 0 0\nENDATA", "several objectives")]
    [InlineData(Columns + "ENDATA\nNAME\nQUADOBJ\n x x 2\nENDATA", "section QUADOBJ is not supported")]
    [InlineData(Columns + "CSECTION k 0.0 QUAD\n x\nENDATA", "section CSECTION is not supported")]
    [InlineData(Columns + "SCENARIOS\nENDATA", "section SCENARIOS is not supported")]
    [InlineData("NAME\nREFROW\n r\nENDATA", "section REFROW is not supported")]
    [InlineData(Head + " S1 set 'MARKER' 'SOSORG'\nENDATA", "marker 'SOSORG' is not supported")]
    public void An_mps_extension_is_refused_by_name(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelFileException>(() => Read(text, ModelFormat.Mps)).Reason);

    [Theory]
    [InlineData(Lp + " end + x >= 5\n gen - x >= 3\nend", "end 0 Infinity 0 False\ngen 0 Infinity 0 False\nr -Infinity 9")]
    [InlineData("min\n bin + x\nst\nbounds\nbin free\nend", "bin -Infinity Infinity 1 False")]
    [InlineData("min\n end + x\nst\ngenerals\n end\nend\n\\ done", "end 0 Infinity 1 True")]
    [InlineData(Lp + "Lazy Constraints 2\n x <= 1\nend", "c1 -Infinity 1 0:1")]
    [InlineData(Lp + "bounds\n x free\n y = 1\nbinary\n x y\nend", "x 0 1 1 True\ny 1 1 1 True")]
    [InlineData("min\n x\nst\n c1: x >= 1\n x >= 2\nend", "c1 1 Infinity 0:1\nc1_ 2")]
    public void An_lp_clause_is_followed(string text, string reading) =>
        Assert.Contains(reading, Reading(text, ModelFormat.Lp, Assert.Fail));

    [Theory]
    [InlineData(Lp + "bounds\n x <= 5\nbinary\n x\nend", "x 0 5 1 True", "line 8: binary 'x' keeps")]
    [InlineData(Lp + " r: x <= 1\nend", "r#1 -Infinity 1", "line 5: two rows")]
    [InlineData(Lp + "generals\n x\nbinarys\n y\nend", "y 0 Infinity 1 True", "line 7: 'binarys'")]
    public void A_doubtful_lp_form_gets_a_warning(string text, string reading, string warning)
    {
        var warnings = new List<string>();
        Assert.Contains(reading, Reading(text, ModelFormat.Lp, warnings.Add));
        Assert.StartsWith(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("Minimize multi-objectives\n a: Priority=2\n x\nend", "several objectives")]
    [InlineData("max: 3x + 2y;\nx + y <= 4;", "lp_solve")]
    [InlineData("/* a model */\nmax: 3x;", "lp_solve")]
    [InlineData(Lp + " s: S1:: x:1 y:2\nend", "SOS")]
    [InlineData(Lp + "generals\n x\nsemi-integer\n y\nend", "'semi-integer' is not supported")]
    [InlineData(Lp + "generals\n x\nPWL\n p: y = x 0.5 (0, 0) 2\nend", "'PWL' is not supported")]
    [InlineData(Lp + "bounds\n 1 <= x >= 3\nend", "two senses")]
    [InlineData("max\n x + bin\nst\ngenerals\nbin\nx\nend", "'bin' is both")]
    [InlineData("max\n x + end\nst\ngenerals\nend\nx\nEnd", "'end' is both")]
    [InlineData("max\n x + 3\n gen\nst\n x <= 1\nend", "named like a keyword")]
    public void An_lp_form_that_could_be_misread_is_refused(string text, string cause) =>
        Assert.Contains(cause, Assert.Throws<ModelFileException>(() => Read(text, ModelFormat.Lp)).Reason);

    private static string Reading(string text, ModelFormat format, Action<string> warn) =>
        Describe(Read(text, format, warn)).Replace("∞", "Infinity");
}

using System.Text.RegularExpressions;
using PureCover.FsCheck.Models;
using PureCover.Mip;
using PureCover.Mip.Tests.BranchAndBound;
using PureCover.Mip.Tests.Formats;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Integer;

/// <summary>
/// Hands CBC and GLPK our files of random models with awkward names, and reads GLPK's files of them. Each must have the optimum
/// that enumeration gives.
/// </summary>
internal static partial class FileAudit
{
    private static readonly (ModelFormat Format, string Extension, string Glpk)[] Formats =
        [(ModelFormat.Mps, "mps", "freemps"), (ModelFormat.FixedMps, "mps", "mps"), (ModelFormat.Lp, "lp", "lp")];

    public static bool Run(Arguments arguments)
    {
        int count = (int)arguments.Number("models", 100);
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        bool isRight = true;
        Markdown.Header("format", "models", "CBC loads", "GLPK loads", "CBC agrees", "GLPK agrees", "GLPK's copy agrees");
        try
        {
            foreach ((ModelFormat format, string extension, string glpk) in Formats)
            {
                string path = Path.Combine(folder.FullName, "model." + extension);
                bool[][] rows = [.. Enumerable.Range(0, count).Select(seed => Check(seed, path, format, glpk))];
                Markdown.Row([$"{format}", $"{count}", .. Enumerable.Range(0, 5).Select(k => $"{rows.Count(row => row[k])}")]);
                isRight &= rows.All(row => row.All(passed => passed));
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
        return isRight;
    }

    private static bool[] Check(int seed, string path, ModelFormat format, string glpkFormat)
    {
        File.WriteAllBytes(path,
            FileSamples.Write(FileSamples.Awkward(seed, longNumbers: format != ModelFormat.FixedMps), format));
        bool cbcLoads = Solvers.Execute("cbc", ["-import", path, "-quit"], 10) is { } log && !CbcComplaint().IsMatch(log);
        bool glpkLoads = Solvers.Execute("glpsol", ["--" + glpkFormat, path, "--check"], 10)?.Contains("Number of rows",
            StringComparison.Ordinal) == true;

        Model model = RandomMips.Small(new Random(seed));
        File.WriteAllBytes(path, FileSamples.Write(model, format));
        double optimum = Enumeration.Solve(model) is { } best ? Enumeration.ObjectiveAt(model, best) : double.NaN;
        optimum *= format == ModelFormat.Lp ? 1 : model.SenseSign;
        bool Agrees(double value) => double.IsNaN(optimum) ? double.IsNaN(value) : Math.Abs(value - optimum) < 1e-5;

        (string copy, string report) = (Path.ChangeExtension(path, "copy" + Path.GetExtension(path)), path + ".txt");
        string? cbc = Solvers.Execute("cbc", ["-import", path, "-preprocess", "off", "-integerTolerance", "1e-9", "-solve"], 10);
        string? glpk = Solvers.Execute("glpsol", ["--" + glpkFormat, path, "--w" + glpkFormat, copy, "-w", report], 10);
        return
        [
            cbcLoads, glpkLoads, cbc is not null && Agrees(Found(CbcObjective(), cbc)),
            glpk is not null && Agrees(Found(GlpkObjective(), File.ReadAllText(report))),
            glpk is not null && Agrees(ModelFile.Read(copy).Solve().Objective),
        ];
    }

    private static double Found(Regex pattern, string text) =>
        pattern.Match(text) is { Success: true } match ? Solvers.Number(match.Groups[1]) : double.NaN;

    [GeneratedRegex(@"ERROR|[1-9]\d* errors|were errors|not valid|Unable|[Ii]nvalid")]
    private static partial Regex CbcComplaint();

    [GeneratedRegex(@"Objective value:\s+(\S+)")]
    private static partial Regex CbcObjective();

    [GeneratedRegex(@"s mip \d+ \d+ o (\S+)")]
    private static partial Regex GlpkObjective();
}

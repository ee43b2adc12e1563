using System.Text;
using PureCover.IO;
using PureCover.IO.Problems;
using PureCover.Mip;

namespace PureCover.Cli.Commands;

/// <summary>Reads the files that commands take: problems and models.</summary>
internal static class Inputs
{
    public static bool IsModel(string path) => ModelFile.FormatOf(path) is not null;

    public static Model ReadModel(string path, Action<string> warn)
    {
        using FileStream stream = InputFile.OpenOnDisk(path);
        try
        {
            return ModelFile.Read(stream, ModelFile.FormatOf(path)!.Value, warning => warn($"{path}: {warning}"));
        }
        catch (ModelFileException fault)
        {
            throw new InputException($"{path}: {fault.Message}", fault);
        }
    }

    public static ProblemFile ReadProblem(string path, Terminal terminal, bool skipInvalid = false)
    {
        InputFile file = terminal.Open(path);
        if (Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToUpperInvariant()
            is ".CSV" or ".TSV" or ".XLSX" or ".SHP" or ".GEOJSON")
            throw file.Error("expected a problem (.json) or a model (.mps or .lp); for a file of points, "
                + "run purecover cover or purecover avoid.");
        if (LooksLikeModel(file))
            throw file.Error("this looks like a model, whose format is told by its file's name; end that in .mps or .lp.");
        return ProblemFile.Read(file, ProblemSource.Beside(file), skipInvalid);
    }

    private static bool LooksLikeModel(InputFile file) =>
        Encoding.ASCII.GetString(file.Head(64)).TrimStart().ToUpperInvariant() is var start
        && Array.Exists(["NAME", "ROWS", "MIN", "MAX", "\\", "*"], word => start.StartsWith(word, StringComparison.Ordinal));
}

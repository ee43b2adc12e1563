using PureCover.IO.Points;

namespace PureCover.IO.Problems;

/// <summary>Opens the files that a problem names, and remembers them so that no output is written over one.</summary>
/// <param name="open">Opens a file by the name that the problem gives it.</param>
internal sealed class ProblemSource(Func<string, InputFile> open)
{
    public List<string> Paths { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Names are relative to the folder of the problem file.</summary>
    public static ProblemSource Beside(InputFile problem)
    {
        var source = new ProblemSource(name => InputFile.At(Path.Combine(Path.GetDirectoryName(problem.Path) ?? "", name)));
        source.Remember(problem);
        return source;
    }

    public InputFile Open(Setting name) =>
        Remember(open(name.IsText && name.Text().Length > 0 ? name.Text() : throw name.Expected("a file's name")));

    private InputFile Remember(InputFile file)
    {
        if (file.Path is { } path)
            Paths.Add(path);
        foreach (string part in (string[])[".dbf", ".prj", ".shx", ".cpg"])
            Paths.AddRange(Shapefile.Companions(file.Path, part));
        return file;
    }
}

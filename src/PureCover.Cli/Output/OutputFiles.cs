using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>Plans a command's output files before its work, so that none is unwritable, an input, or another of them.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputs)
{
    private const int MostLinks = 40;
    private static readonly StringComparer PathComparer = OperatingSystem.IsLinux()
        ? StringComparer.Ordinal
        : StringComparer.OrdinalIgnoreCase;
    private readonly HashSet<string> _planned = new(PathComparer);

    /// <summary>
    /// The file that an option names, which must have one of these extensions; null if the option was not given.
    /// </summary>
    public OutputFile? Plan(ParseResult parsed, Option<string> option, params string[] extensions)
    {
        if (parsed.GetValue(option) is not { } path)
            return null;
        string extension = Array.Find(extensions, known => path.EndsWith(known, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"{option.Name}: {Spelling.Quote(path)} must end in {string.Join(" or ", extensions)}.");
        var file = new OutputFile(path, Resolve(path, 0), extension);
        if (inputs.Any(input => PathComparer.Equals(Resolve(input, 0), file.Target)))
            throw new InputException($"{option.Name}: {path} is an input, and would be overwritten; give another name.");
        if (!_planned.Add(file.Target))
            throw new InputException($"{option.Name}: {path} is already written by another option; give another name.");
        file.Probe();
        return file;
    }

    // The one path of a file, whichever links lead to it or to its folders.
    private static string Resolve(string path, int links)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } folder || links > MostLinks)
            return full;
        folder = Resolve(folder, links);
        full = Path.Combine(folder, Path.GetFileName(full));
        return new FileInfo(full).LinkTarget is { } target ? Resolve(Path.Combine(folder, target), links + 1) : full;
    }
}

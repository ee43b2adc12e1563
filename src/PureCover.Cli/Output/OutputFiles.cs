using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>Plans a command's output files before its work, so that none is unwritable, an input, or another of them.</summary>
internal sealed class OutputFiles(IEnumerable<string> inputs)
{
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
        OutputFile file = OutputFile.At(path, extensions)
            ?? throw new InputException($"{option.Name}: {Spelling.Quote(path)} must end in {string.Join(" or ", extensions)}.");
        if (inputs.Any(input => PathComparer.Equals(OutputFile.Resolve(input), file.Target)))
            throw new InputException($"{option.Name}: {path} is an input, and would be overwritten; give another name.");
        if (!_planned.Add(file.Target))
            throw new InputException($"{option.Name}: {path} is already written by another option; give another name.");
        try
        {
            file.Probe();
        }
        catch (IOException fault)
        {
            throw new InputException(fault.Message, fault);
        }

        return file;
    }
}

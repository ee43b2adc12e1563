using PureCover.IO;

namespace PureCover.Cli;

/// <summary>All that the tool knows of its surroundings, so that tests can run it in their own process.</summary>
/// <param name="OpenInput">Opens standard input.</param>
/// <param name="Out">Takes results.</param>
/// <param name="Error">Takes errors, warnings and progress.</param>
/// <param name="Stop">Signalled by Ctrl-C.</param>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Out, TextWriter Error, CancellationToken Stop)
{
    /// <summary>Whether a person sees <see cref="Error"/> as it is written.</summary>
    public bool IsWatched { get; init; }

    /// <summary>Whether work is running that heeds <see cref="Stop"/>.</summary>
    public bool IsSolving { get; set; }

    public void Warn(string warning) => Error.WriteLine($"warning: {Spelling.Printable(warning)}");

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
            Warn(warning);
    }

    /// <summary>A file by its path, or standard input for "-".</summary>
    public InputFile Open(string path)
    {
        if (path != "-")
            return InputFile.At(path);
        using Stream input = OpenInput();
        return InputFile.From(input, "standard input");
    }
}

using System.CommandLine;
using PureCover.Cli.Commands;
using PureCover.IO;
using PureCover.Mip;

namespace PureCover.Cli;

/// <summary>The list of commands, and the one place where bad input becomes a message and an exit status.</summary>
internal static class Tool
{
    public static Command Commands(Terminal terminal) =>
        new("purecover", "Puts a shape where it covers the most weight, or the least, and proves that no place is better.")
        {
            PlaceCommand.Create(Goal.Cover, terminal),
            PlaceCommand.Create(Goal.Avoid, terminal),
            SolveCommand.Create(terminal),
            CheckCommand.Create(terminal),
            ExportCommand.Create(terminal),
            GenerateCommand.Create(terminal),
            StudyCommand.Create(terminal),
            Help.CreateOption(),
            new VersionOption(),
        };

    public static int Run(string[] args, Terminal terminal)
    {
        var syntax = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parsed = Commands(terminal).Parse(args.Length > 0 ? args : ["--help"], syntax);
        return Guard(terminal, args.Contains("--json"), null, () =>
        {
            Usage.Check(parsed, args);
            return parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false
            });
        });
    }

    /// <summary>Does some work, and reports it if its input is bad.</summary>
    /// <param name="terminal">Takes the message.</param>
    /// <param name="json">Whether the message is also a line of JSON.</param>
    /// <param name="input">The file to name where the fault's own message names none.</param>
    /// <param name="work">Returns an exit status.</param>
    public static int Guard(Terminal terminal, bool json, string? input, Func<int> work)
    {
        try
        {
            return work();
        }
        catch (Exception fault) when (fault is InputException or InvalidProblemException or UnsupportedProblemException
            or IOException or UnauthorizedAccessException or OutOfMemoryException)
        {
            string cause = fault is OutOfMemoryException ? "there is not enough memory for this." : fault.Message;
            string message = Spelling.Printable(fault is InputException || input is null ? cause : $"{input}: {cause}");
            terminal.Error.WriteLine($"error: {message}");
            if (json)
                terminal.Out.WriteLine(ResultJson.OfError(message));
            return ExitStatus.BadInput;
        }
    }
}

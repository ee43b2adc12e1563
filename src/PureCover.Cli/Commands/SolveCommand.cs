using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.IO;

namespace PureCover.Cli.Commands;

/// <summary>purecover solve.</summary>
internal static class SolveCommand
{
    public static Command Create(Terminal terminal)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "A problem (.json; - for standard input) or a model (.mps or .lp), gzipped or not.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("solve", "Solve problem files, and linear or mixed-integer models.") { files };
        var flags = new SolveFlags();
        flags.AddTo(command);
        command.SetAction(parsed => SolveAll(parsed.GetValue(files)!, flags, parsed, terminal));
        return command;
    }

    private static int SolveAll(string[] paths, SolveFlags flags, ParseResult parsed, Terminal terminal)
    {
        if (paths.Length > 1 && flags.Outputs.FirstOrDefault(parsed.Has) is { } output)
            throw new InputException($"{output.Name} writes one file, so give one input.");
        var run = new SolveRun(flags, parsed, terminal);
        bool json = parsed.GetValue(flags.Json);
        int status = ExitStatus.Success;
        foreach (string path in paths)
        {
            if (terminal.Stop.IsCancellationRequested && path != paths[0])
                return Math.Max(status, ExitStatus.Negative);
            if (paths.Length > 1 && !json)
                terminal.Out.WriteLine($"== {Spelling.Printable(path)}");
            status = Math.Max(status, Tool.Guard(terminal, json, path, () =>
            {
                var warnings = new List<string>();
                return Inputs.IsModel(path)
                    ? run.Solve(Inputs.ReadModel(path, warnings.Add), path, warnings)
                    : run.Solve(Inputs.ReadProblem(path, terminal, parsed.GetValue(flags.SkipInvalid)));
            }));
        }

        return status;
    }
}

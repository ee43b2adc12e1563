using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.IO;

namespace PureCover.Cli.Commands;

/// <summary>purecover check.</summary>
internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        var problem = new Argument<string>("PROBLEM") { Description = "A problem (.json) or a model (.mps or .lp)." };
        var result = new Argument<string>("RESULT")
        {
            Description = "What solve --json printed, or a placement typed by hand; - for standard input.",
        };
        Option<bool> json = Flags.Switch("--json", "Print the verdict as one line of JSON.");
        Option<bool> skipInvalid = Flags.Switch("--skip-invalid", "Skip bad rows, as the solve did.");
        var command = new Command("check", "Re-measure a result in exact arithmetic.") { problem, result, json, skipInvalid };
        command.SetAction(parsed =>
        {
            Verdict verdict =
                Check(parsed.GetValue(problem)!, terminal.Open(parsed.GetValue(result)!), parsed.GetValue(skipInvalid), terminal);
            terminal.Out.WriteLine(parsed.GetValue(json) ? verdict.ToJson() : verdict.ToString());
            return verdict.Holds ? ExitStatus.Success : ExitStatus.Negative;
        });
        return command;
    }

    private static Verdict Check(string path, InputFile result, bool skipInvalid, Terminal terminal)
    {
        if (Inputs.IsModel(path))
            return ExactChecker.Check(Inputs.ReadModel(path, terminal.Warn), result);
        ProblemFile file = Inputs.ReadProblem(path, terminal, skipInvalid);
        terminal.Warn(file.Warnings);
        return ExactChecker.Check(file.Problem, result, file.Table);
    }
}

using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.IO;

namespace PureCover.Cli.Commands;

/// <summary>purecover cover and purecover avoid.</summary>
internal static class PlaceCommand
{
    public static Command Create(Goal goal, Terminal terminal)
    {
        var command =
            new Command(Names.Of(goal), $"Place shapes where they cover the {(goal == Goal.Cover ? "most" : "least")} weight.");
        var problem = new ProblemFlags();
        var flags = new SolveFlags();
        problem.AddTo(command);
        flags.AddTo(command);
        command.SetAction(parsed =>
            new SolveRun(flags, parsed, terminal)
                .Solve(problem.Read(parsed, goal, parsed.GetValue(flags.SkipInvalid), terminal)));
        return command;
    }
}

using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.Cli.Output;
using PureCover.IO;
using PureCover.Study;

namespace PureCover.Cli.Commands;

/// <summary>purecover generate.</summary>
internal sealed class GenerateCommand(Terminal terminal)
{
    private readonly Argument<string> _recipe = new("RECIPE")
    {
        Description = "The thesis's model to draw for: penr (default), penra, pmnr, pmcs, specs, dpecs or tdecs.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _points = Flags.Text("--points", "N", "How many points, in each period. Default 50.");
    private readonly Option<string> _facilities = Flags.Text("--facilities", "K", "How many facilities. Default 1.");
    private readonly Option<string> _periods = Flags.Text("--periods", "T", "For dpecs: how many periods. Default 5.");
    private readonly Option<string> _seed = Flags.Text("--seed", "S", "The same seed gives the same problem. Default 1.");
    private readonly Option<string> _output = new("--output", "-o")
    {
        HelpName = "FILE",
        Description = "The problem (.json), or its points alone (.csv). Default: the problem, on standard output.",
    };

    public static Command Create(Terminal terminal)
    {
        var generate = new GenerateCommand(terminal);
        var command = new Command("generate", "Draw a random problem by one of the thesis's recipes.")
        {
            generate._recipe, generate._points, generate._facilities, generate._periods, generate._seed, generate._output,
        };
        command.SetAction(generate.Run);
        return command;
    }

    public static int Seed(ParseResult parsed, Option<string> option) =>
        (int?)parsed.Number(option, $"a whole number from 0 to {int.MaxValue}",
            seed => seed is >= 0 and <= int.MaxValue && double.IsInteger(seed)) ?? 1;

    private int Run(ParseResult parsed)
    {
        string word = parsed.GetValue(_recipe) ?? "penr";
        string[] known = [.. Enum.GetValues<Recipe>().Select(Names.Of)];
        int index = Array.FindIndex(known, name => name.Equals(word, StringComparison.OrdinalIgnoreCase));
        Recipe recipe = index >= 0
            ? (Recipe)index
            : throw new InputException($"there is no recipe {Spelling.Quote(word)}.{Spelling.SuggestOrList(word, known)}");
        if (recipe != Recipe.Dpecs && parsed.Has(_periods))
            throw new InputException($"{_periods.Name}: only the recipe dpecs has periods.");
        if (recipe == Recipe.Tdecs && parsed.Has(_facilities))
            throw new InputException($"{_facilities.Name}: the recipe tdecs has one facility.");
        OutputFile? output = new OutputFiles([]).Plan(parsed, _output, ".json", ".csv");
        CoveringProblem problem = ThesisProblems.Draw(
            recipe,
            parsed.Count(_points, ThesisProblems.MaxPoints) ?? 50,
            Seed(parsed, _seed),
            parsed.Count(_facilities, CoveringProblem.MaxFacilities) ?? 1,
            parsed.Count(_periods, CoveringProblem.MaxPeriods) ?? 5);
        if (output is null)
            DrawnProblem.WriteProblem(problem, terminal.Out);
        else if (output.Extension == ".csv")
            output.WriteText(text => DrawnProblem.WritePoints(problem.Points, text));
        else
            output.WriteText(text => DrawnProblem.WriteProblem(problem, text));
        return ExitStatus.Success;
    }
}

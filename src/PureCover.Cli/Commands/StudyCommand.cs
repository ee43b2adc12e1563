using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.IO;
using PureCover.Study;

namespace PureCover.Cli.Commands;

/// <summary>purecover study. Its tables are Markdown, and each row is printed as soon as it is known.</summary>
internal sealed class StudyCommand(Terminal terminal)
{
    private const int BarWidth = 30, LeastColumnWidth = 6, FirstColumnWidth = 14;

    private readonly Argument<string[]> _names = new("NAME")
    {
        Description = "example1 to example5, table7, table13, table15, table22 or table23; or examples, or tables. Default: all.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _timeLimit = Flags.Text("--time-limit", "S", "Seconds for each cell. Default 10.");
    private readonly Option<string> _threads = Flags.Text("--threads", "N", "The most threads to use. Default: all cores.");
    private readonly Option<string> _seed = Flags.Text("--seed", "S", "Seeds the problems of the tables. Default 1.");
    private readonly ModelFlags _model = new();

    public static Command Create(Terminal terminal)
    {
        var study = new StudyCommand(terminal);
        var command =
            new Command("study", "Rerun the thesis's examples and tables, with its figures beside ours.") { study._names };
        foreach (Option option in (Option[])[study._timeLimit, study._threads, study._seed, .. study._model.All])
            command.Options.Add(option);
        command.SetAction(study.Run);
        return command;
    }

    private static IEnumerable<Experiment> Find(string word)
    {
        IReadOnlyList<Experiment> all = Experiment.All;
        bool Matches(string name) => name.Equals(word, StringComparison.OrdinalIgnoreCase);
        Experiment[] found = [.. all.Where(one => Matches(one.Name) || Matches($"{one.Name.TrimEnd([.. "0123456789"])}s"))];
        return found.Length > 0 ? found
            : throw new InputException(
                $"there is no study {Spelling.Quote(word)}.{Spelling.SuggestOrList(word, [.. all.Select(one => one.Name)])}");
    }

    private int Run(ParseResult parsed)
    {
        Experiment[] experiments = parsed.GetValue(_names) is [_, ..] names
            ? [.. names.SelectMany(Find).DistinctBy(one => one.Name)] : [.. Experiment.All];
        double seconds = parsed.Number(_timeLimit, "a number of seconds", limit => limit >= 0) ?? 10;
        CoveringOptions options = _model.Read(parsed) with
        {
            TimeLimit = seconds < 1e9 ? TimeSpan.FromSeconds(seconds) : null,
            Threads = parsed.Count(_threads, 4096),
            CancellationToken = terminal.Stop,
        };
        (int seed, int done, int total) = (GenerateCommand.Seed(parsed, _seed), 0, experiments.Sum(one => one.RowCount));
        terminal.IsSolving = true;
        foreach (Experiment experiment in experiments.TakeWhile(_ => !terminal.Stop.IsCancellationRequested))
        {
            int[] widths = [.. experiment.Columns.Select(
                column => Math.Max(column.Length, column == "case" ? FirstColumnWidth : LeastColumnWidth))];
            void Print(IEnumerable<string> cells) =>
                terminal.Out.WriteLine($"| {string.Join(" | ", cells.Select((cell, c) => cell.PadLeft(widths[c])))} |");
            terminal.Out.WriteLine($"## {experiment.Title}\n\n{experiment.Note}\n");
            Print(experiment.Columns);
            Print(widths.Select(width => new string('-', width - 1) + ":"));
            bool hasStar = false;
            ShowBar(experiment.Name, done, total);
            foreach (IReadOnlyList<string> row in experiment.Run(options, seed))
            {
                HideBar();
                Print(row);
                terminal.Out.Flush();
                hasStar |= row.Any(cell => cell.EndsWith('*'));
                ShowBar(experiment.Name, ++done, total);
            }

            HideBar();
            terminal.Out.WriteLine(hasStar ? "\nA star marks a run that was stopped before its proof.\n" : "");
        }

        terminal.IsSolving = false;
        return done == total ? ExitStatus.Success : ExitStatus.Negative;
    }

    private void ShowBar(string name, int done, int total)
    {
        if (terminal.IsWatched)
            terminal.Error.Write($"\r[{new string('#', BarWidth * done / total).PadRight(BarWidth, '.')}] {done}/{total} {name}");
    }

    private void HideBar()
    {
        if (terminal.IsWatched)
            terminal.Error.Write($"\r{new string(' ', 2 * BarWidth)}\r");
    }
}

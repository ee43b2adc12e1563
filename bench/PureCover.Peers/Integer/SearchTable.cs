using PureCover.Benchmarks;
using PureCover.Mip;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Integer;

/// <summary>The geometric search on one thread, beside HiGHS on the model that we export for the same problem.</summary>
internal static class SearchTable
{
    public static bool Run(Arguments arguments)
    {
        double limit = arguments.Number("time-limit", 10);
        Markdown.Header("problem", "optimum", "search, ms", "HiGHS, s", "HiGHS's best");
        foreach ((string name, CoveringProblem problem) in Problems().Where(entry => arguments.Selects("only", entry.Name)))
        {
            var options = new CoveringOptions { Method = Method.Search, Threads = 1 };
            CoveringResult result = problem.Solve(options);
            double seconds = Clock.Median(() => problem.Solve(options));
            if (result.Status != SolveStatus.Optimal)
                return false;

            // An MPS file of a model that maximises holds the negated objective.
            Model model = problem.BuildModel(new CoveringOptions { Method = Method.Mip }).Model;
            using var instance = new Instance(name, model);
            Run highs = Highs.Solve(instance, limit);
            Markdown.Row(name, $"{result.Objective}", $"{1000 * seconds:G3}",
                highs.Status == "optimal" ? $"{highs.Seconds:G3}" : $"over {limit}",
                double.IsNaN(highs.Objective) ? "none" : $"{Math.Round(model.SenseSign * highs.Objective, 3) + 0.0}");
        }

        return true;
    }

    private static IEnumerable<(string Name, CoveringProblem Problem)> Problems()
    {
        foreach (string size in "n20-k1 n20-k3 n50-k1 n50-k3 n100-k1 n100-k3 n500-k1 n500-k3".Split(' '))
            yield return (size, ReferenceCases.Named($"{size}-avoid").Problem);
        foreach (int count in new[] { 100, 1000, 10_000 })
            yield return ($"hexagon-{count}",
                CoveringProblem.Cover(new Benchmarks.Recipe(count, 1).Draw(), Shape.Regular(6, 10), Benchmarks.Recipe.Square));
    }
}

using PureCover.Mip;
using PureCover.Mip.Tests.Linear;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Linear;

/// <summary>
/// Every public LP and trap as published (seed 0) and disguised: the answer to 1e-8, with a certificate that verifies.
/// </summary>
internal static class LpAudit
{
    public static bool Run(Arguments arguments)
    {
        var options = new SolveOptions
        {
            TimeLimit = TimeSpan.FromSeconds(arguments.Number("time-limit", 60)),
            Presolve = arguments.Number("presolve", 1) != 0,
        };
        (int runs, int passed) = (0, 0);
        List<double> work = [];
        Markdown.Header("instance", "seed", "status", "error", "residual", "rows kept", "iterations", "work (millions)",
            "verdict");
        string[] sets = ["netlib", "infeasible", "traps"];
        foreach (Instance instance in sets.Where(set => arguments.Selects("set", set))
            .SelectMany(set => Instance.OfSet(set, arguments)))
        {
            for (int seed = 0; seed <= arguments.Number("seeds", 3); seed++)
            {
                Model model = seed == 0
                    ? instance.Model
                    : Disguise.Of(instance.Model, seed, arguments.Number("decades", 2), keepIntegers: true);
                SolveResult result = model.Solve(options);
                CheckReport report = SolutionChecker.Check(model, result);
                bool hasNoCertificate = model.IntegerCount > 0 && result.Status != SolveStatus.Optimal;
                bool passes = (report.IsValid || hasNoCertificate) && instance.Accepts(Solvers.ToRun(result), 1e-8);
                (runs, passed) = (runs + 1, passed + (passes ? 1 : 0));
                work.Add(result.Statistics.Work / 1e6);
                double error = Math.Abs(result.Objective - instance.Expected.Objective) / Math.Max(1, Math.Abs(result.Objective));
                Markdown.Row(instance.Name, $"{seed}", $"{result.Status}", double.IsNaN(error) ? "" : $"{error:0e0}",
                    $"{report.Worst:0e0}",
                    $"{result.Statistics.PresolvedRows}", $"{result.Statistics.Iterations}", $"{work[^1]:F1}",
                        passes ? "ok" : "FAILED");
            }
        }
        Console.WriteLine($"\n{passed} of {runs} pass. Work: {work.Sum():F0} million in all, "
            + $"shifted geometric mean {Frame.Run.ShiftedGeometricMean(work.DefaultIfEmpty(), 1):F3} million.");
        return passed == runs;
    }
}

using PureCover.Mip;
using PureCover.Peers.Frame;
using Solver = (string Name, System.Func<PureCover.Peers.Frame.Instance, double, PureCover.Peers.Frame.Run> Solve);

namespace PureCover.Peers.Integer;

/// <summary>Solvers side by side. A solve that proves nothing counts as the time limit.</summary>
internal static class MipTables
{
    public const double Shift = 0.1;

    public static bool Miplib(Arguments arguments)
    {
        int seed = (int)arguments.Number("shuffle", 0);
        IEnumerable<Instance> instances = Instance.OfSet("miplib3", arguments);
        Solver[] peers = [("HiGHS", Highs.Solve), ("CBC", MipSolvers.Cbc), ("GLPK", MipSolvers.Glpk)];
        return Compare(seed == 0 ? instances : Shuffled(instances, seed), peers, arguments, arguments.Number("time-limit", 20));
    }

    public static bool Thesis(Arguments arguments) =>
        Compare(ThesisModels.Selected(arguments), [("HiGHS", HighsInModelSense)], arguments, arguments.Number("time-limit", 60));

    /// <summary>Whether two runs prove different optima.</summary>
    public static bool Contradicts(Run run, Run other) => run.Status == "optimal" && other.Status == "optimal"
        && Math.Abs(run.Objective - other.Objective) > 1e-6 * Math.Max(1, Math.Abs(run.Objective));

    public static double Counted(Run run, double limit) => run.Status == "optimal" ? Math.Min(run.Seconds, limit) : limit;

    /// <summary>Solves for a moment, so that what is timed next runs compiled code.</summary>
    public static void WarmUp(Instance instance) => MipSolvers.Measure(instance, new SolveOptions { WorkLimit = 100_000_000 });

    private static bool Compare(IEnumerable<Instance> instances, Solver[] peers, Arguments arguments, double limit)
    {
        Solver[] solvers = [("PureCover", MipSolvers.PureCover), .. peers.Where(peer => arguments.Selects("peers", peer.Name))];
        List<Run[]> rows = [];
        Markdown.Header(["instance", "rows", "columns", .. solvers.Select(solver => $"{solver.Name} s"), "nodes"]);
        foreach (Instance instance in instances)
        {
            WarmUp(instance);
            Run[] runs = [.. solvers.Select(solver => Judged(instance, solver.Solve(instance, limit)))];
            rows.Add(runs);
            Markdown.Row([instance.Name, $"{instance.Model.Constraints.Count}", $"{instance.Model.Variables.Count}",
                .. runs.Select(Cell), $"{runs[0].Nodes}"]);
        }
        if (rows.Count == 0)
            return false;

        double Mean(int k) => Run.ShiftedGeometricMean(rows.Select(row => Counted(row[k], limit)), Shift);
        Console.WriteLine($"\nIn brackets: the best solution after {limit} s.\n");
        Markdown.Header("solver", "proven", "with a solution", "wrong", $"shifted geometric mean, s (shift {Shift})", "relative");
        for (int k = 0; k < solvers.Length; k++)
        {
            Markdown.Row(solvers[k].Name, $"{rows.Count(row => row[k].Status == "optimal")} of {rows.Count}",
                $"{rows.Count(row => !double.IsNaN(row[k].Objective))}", $"{rows.Count(row => row[k].Status == "wrong")}",
                $"{Mean(k):F2}", $"{Mean(k) / Mean(0):F2}");
        }
        int disputed = rows.Count(row => row.Any(run => Contradicts(run, row[0])));
        Console.WriteLine($"\nInstances on which another solver proves a different optimum: {disputed}.");
        return disputed == 0 && rows.All(row => row[0].Status != "wrong");
    }

    // An MPS file of a model that maximises holds the negated objective.
    private static Run HighsInModelSense(Instance instance, double limit)
    {
        Run run = Highs.Solve(instance, limit);
        return run with { Objective = instance.Model.SenseSign * run.Objective };
    }

    private static Run Judged(Instance instance, Run run) =>
        run.Status == "optimal" && instance.Expected.Status == "optimal" && !instance.Accepts(run, 1e-6)
            ? run with { Status = "wrong" }
            : run;

    private static string Cell(Run run) => run.Status switch
    {
        "optimal" => $"{run.Seconds:F2}",
        "feasible" => $"({run.Objective:G8})",
        "unknown" => "(none)",
        _ => run.Status,
    };

    private static IEnumerable<Instance> Shuffled(IEnumerable<Instance> instances, int seed)
    {
        foreach (Instance instance in instances)
        {
            Model model = Mip.Tests.BranchAndBound.Shuffle.Of(instance.Model, seed);
            using var shuffled = new Instance(instance.Name, model) { Expected = instance.Expected };
            yield return shuffled;
        }
    }
}

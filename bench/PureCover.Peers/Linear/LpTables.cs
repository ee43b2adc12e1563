using PureCover.Mip;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Linear;

internal static class LpTables
{
    private static readonly (string Name, Func<Instance, double, Run> Solve)[] Peers =
        [("HiGHS", Highs.Solve), ("GLOP", Solvers.Glop), ("CLP", Solvers.Clp)];

    /// <summary>
    /// The fastest of a few solves each. A wrong or missing answer is marked, and counts with the time that it took.
    /// </summary>
    public static bool Netlib(Arguments arguments)
    {
        (int repeats, double limit) = ((int)arguments.Number("repeats", 3), arguments.Number("time-limit", 60));
        (string Name, Func<Instance, double, Run> Solve)[] solvers =
            [("PureCover", Solvers.PureCover), .. Peers.Where(peer => arguments.Selects("peers", peer.Name))];
        int highs = Array.FindIndex(solvers, solver => solver.Name == "HiGHS");
        List<(string Name, Run[] Runs, bool[] AreRight)> rows = [];
        Markdown.Header(["instance", "rows", "columns", .. solvers.Select(solver => $"{solver.Name} ms"), "iterations",
            "HiGHS iterations"]);
        foreach (Instance instance in Instance.OfSet("netlib", arguments))
        {
            // Each solver's code is loaded and compiled before anything is timed.
            if (rows.Count == 0)
                Array.ForEach(solvers, solver => solver.Solve(instance, limit));
            Run[] runs = [.. solvers.Select(solver => Run.Fastest(repeats, () => solver.Solve(instance, limit)))];
            bool[] areRight = [.. runs.Select((run, k) => instance.Accepts(run, k == 0 ? 1e-8 : 1e-6))];
            rows.Add((instance.Name, runs, areRight));
            Markdown.Row([
                instance.Name, $"{instance.Model.Constraints.Count}", $"{instance.Model.Variables.Count}",
                .. runs.Select((run, k) => $"{1000 * run.Seconds:F1}{(areRight[k] ? "" : " (failed)")}"),
                $"{runs[0].Iterations}", highs < 0 ? "" : $"{runs[highs].Iterations}"]);
        }
        if (rows.Count == 0)
            return false;

        double Mean(int k) => Run.ShiftedGeometricMean(rows.Select(row => 1000 * row.Runs[k].Seconds), 10);
        Console.WriteLine();
        Markdown.Header("solver", "right", "shifted geometric mean, ms (shift 10)", "relative", "total s");
        for (int k = 0; k < solvers.Length; k++)
        {
            Markdown.Row(solvers[k].Name, $"{rows.Count(row => row.AreRight[k])} of {rows.Count}", $"{Mean(k):F1}",
                $"{Mean(k) / Mean(0):F2}", $"{rows.Sum(row => row.Runs[k].Seconds):F2}");
        }
        if (highs >= 0)
        {
            (double ratio, string name) = rows.Max(row => (row.Runs[0].Seconds / row.Runs[highs].Seconds, row.Name));
            int slow = rows.Count(row => row.Runs[0].Seconds > 4 * row.Runs[highs].Seconds + 0.05);
            int faster = rows.Count(row => row.Runs[0].Seconds < row.Runs[highs].Seconds);
            Console.WriteLine($"\nFaster than HiGHS on {faster} of {rows.Count}. "
                + $"Worst ratio to HiGHS: {ratio:F2} ({name}). Over 4 times its time plus 50 ms: {slow}.");
        }
        return rows.All(row => row.AreRight[0]);
    }

    /// <summary>
    /// Each kind at a quarter of the size too, to show how memory grows. All that a solve allocates bounds its peak.
    /// </summary>
    public static bool Large(Arguments arguments)
    {
        (int size, double limit) = ((int)arguments.Number("rows", 100_000), arguments.Number("time-limit", 600));
        (string Name, Func<int, Model> Make)[] kinds =
            [("transport", GeneratedLps.Transport), ("staircase", GeneratedLps.Staircase)];
        bool isRight = true;
        Markdown.Header("LP", "rows", "columns", "nonzeros", "PureCover s", "HiGHS s", "ratio", "iterations", "HiGHS iterations",
            "bytes allocated per nonzero");
        foreach ((string name, Func<int, Model> make) in kinds.Where(kind => arguments.Selects("only", kind.Name)))
        {
            make(1000).Solve();
            foreach (int rows in (int[])[size / 4, size])
            {
                using var instance = new Instance(name, make(rows));
                long before = GC.GetAllocatedBytesForCurrentThread();
                Run ours = Solvers.PureCover(instance, limit);
                long bytes = GC.GetAllocatedBytesForCurrentThread() - before;
                Run? peer = arguments.Selects("peers", "HiGHS") ? Highs.Solve(instance, limit) : null;
                bool agrees = ours.Status == "optimal"
                    && (peer?.Status != "optimal" || Math.Abs(ours.Objective / peer.Objective - 1) < 1e-8);
                isRight &= agrees;
                Model model = instance.Model;
                Markdown.Row(name, $"{model.Constraints.Count}", $"{model.Variables.Count}", $"{model.NonzeroCount}",
                    $"{ours.Seconds:F2}{(agrees ? "" : " (failed)")}",
                    $"{peer?.Seconds:F2}{(peer is { Status: not "optimal" } ? " (failed)" : "")}",
                    $"{ours.Seconds / peer?.Seconds:F2}", $"{ours.Iterations}", $"{peer?.Iterations}",
                        $"{bytes / model.NonzeroCount}");
            }
        }
        return isRight;
    }
}

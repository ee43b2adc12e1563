using System.Diagnostics;
using PureCover.Mip;
using PureCover.Mip.Algebra;
using PureCover.Mip.Simplex;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Linear;

/// <summary>The cost of a node's LP: random dives through the relaxations of some MIPLIB models, on the simplex alone.</summary>
internal static class WarmTable
{
    private static readonly string[] Names =
        ["bell5", "gt2", "lseu", "mas76", "misc03", "noswot", "p0201", "pk1", "stein45", "vpm2"];

    public static bool Run(Arguments arguments)
    {
        int solves = (int)arguments.Number("solves", 50_000);
        int failures = 0;
        Markdown.Header("model", "rows", "columns", "µs per re-solve", "iterations per re-solve", "work per re-solve",
            "bytes allocated");
        foreach (Instance instance in Instance.OfSet("miplib3", arguments).Where(instance => Names.Contains(instance.Name)))
        {
            (FlatProblem problem, var budget, var random) =
                (FlatProblem.From(instance.Model), new SolveBudget(), new SeededRandom(1));
            var simplex = new SimplexSolver(problem, budget);
            failures += Dive(problem, simplex, random, solves);
            budget.Restart(null);
            (long bytes, long started) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            failures += Dive(problem, simplex, random, solves);
            (bytes, TimeSpan time) = (GC.GetAllocatedBytesForCurrentThread() - bytes, Stopwatch.GetElapsedTime(started));
            Markdown.Row(instance.Name, $"{problem.RowCount}", $"{problem.ColumnCount}", $"{time.TotalMicroseconds / solves:F2}",
                $"{budget.Iterations / (double)solves:F1}", $"{budget.Work / solves}", $"{bytes}");
        }
        return failures == 0;
    }

    /// <summary>
    /// Fixes one fractional variable before each solve, and frees them all at a leaf. Returns how many solves failed.
    /// </summary>
    private static int Dive(FlatProblem problem, SimplexSolver simplex, SeededRandom random, int solves)
    {
        (int n, int failures) = (problem.ColumnCount, 0);
        for (int solve = 0; solve < solves; solve++)
        {
            LpStatus status = simplex.Solve();
            failures += status is LpStatus.Optimal or LpStatus.Infeasible ? 0 : 1;
            ReadOnlySpan<double> values = status == LpStatus.Optimal ? simplex.ColumnValues : [];
            (int j, int left) = (random.Next(n), values.Length);
            for (; left > 0 && !(problem.IsInteger[j] && Math.Abs(values[j] - Math.Round(values[j])) > 1e-6); left--)
                j = j + 1 < n ? j + 1 : 0;
            if (left == 0)
            {
                simplex.SetBoundsAndCosts(problem);
                continue;
            }
            double whole = Math.Floor(values[j]) + random.Next(2);
            simplex.SetColumnBounds(j, whole, whole);
        }
        return failures;
    }
}

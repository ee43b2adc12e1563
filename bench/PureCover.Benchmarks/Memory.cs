using System.Diagnostics;

namespace PureCover.Benchmarks;

/// <summary>
/// One large solve in a process of its own: its time, the process's peak memory, and how soon a time limit is met.
/// </summary>
internal static class Memory
{
    public static void SolveAndReport(int count)
    {
        var problem = CoveringProblem.Cover(new Recipe(count, 40).Draw(), Shape.Regular(6, 10), Recipe.Square);
        CoveringResult result = problem.Solve();
        using var process = Process.GetCurrentProcess();
        Console.WriteLine(
            $"{count:N0} points: {result.Status} in {result.Elapsed.TotalSeconds:F2} s, peak {process.PeakWorkingSet64 / 1e6:F0} MB");
        result = Enumerable.Range(0, 2).Select(_ => problem.Solve()).MinBy(warm => warm.Elapsed)!;
        Console.WriteLine($"  warm: {result.Elapsed.TotalSeconds:F2} s");
        foreach (double share in new[] { 0, 0.1, 0.3, 0.6 })
        {
            CoveringResult stopped = problem.Solve(new CoveringOptions { TimeLimit = share * result.Elapsed });
            Console.WriteLine(
                $"  limit {share * result.Elapsed.TotalMilliseconds:F0} ms: {stopped.Status} after {stopped.Elapsed.TotalMilliseconds:F0} ms, gap {stopped.Gap:P1}");
        }
    }
}

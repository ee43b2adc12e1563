using System.Diagnostics;
using System.Text.RegularExpressions;
using PureCover.Mip;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Integer;

/// <summary>The solvers of the MIP tables. CBC's and GLPK's times are those that they print, which are coarse.</summary>
internal static partial class MipSolvers
{
    /// <summary>Our engine. A result that fails the checker, or passes the known optimum, has the status <c>wrong</c>.</summary>
    public static (Run Run, long Work) Measure(Instance instance, SolveOptions options)
    {
        long started = Stopwatch.GetTimestamp();
        SolveResult result = instance.Model.Solve(options);
        Run run = Solvers.ToRun(result) with { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
        (string status, double best) = instance.Expected;
        double sign = instance.Model.Sense == ObjectiveSense.Minimize ? 1 : -1, tolerance = 1e-6 * Math.Max(1, Math.Abs(best));
        bool isWrong = sign * (result.Bound - best) > tolerance
            || (status == "optimal" && sign * (best - result.Objective) > tolerance)
            || (result.HasSolution && !SolutionChecker.Check(instance.Model, result).IsValid);
        return (isWrong ? run with { Status = "wrong" } : run, result.Statistics.Work);
    }

    public static Run PureCover(Instance instance, double limit) =>
        Measure(instance, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(limit) }).Run;

    public static Run Cbc(Instance instance, double limit)
    {
        string[] options =
            ["-threads", "0", "-ratioGap", "0", "-allowableGap", "0", "-timeMode", "elapsed", "-seconds", $"{limit}"];
        string? output = Solvers.Execute("cbc", ["-import", instance.PlainFile, .. options, "-solve"], limit);
        return Read(output, "Result - Optimal solution found", CbcObjective(), CbcTime(), limit);
    }

    public static Run Glpk(Instance instance, double limit)
    {
        string? output = Solvers.Execute("glpsol",
            ["--freemps", instance.PlainFile, "--tmlim", $"{Math.Ceiling(limit)}", "--mipgap", "0"], limit);
        return Read(output, "INTEGER OPTIMAL SOLUTION FOUND", GlpkObjective(), GlpkTime(), limit);
    }

    private static Run Read(string? output, string optimal, Regex objective, Regex time, double limit)
    {
        if (output is null || objective.Match(output) is not { Success: true } found)
            return new Run(output is null ? "absent" : "unknown", double.NaN, limit);
        return output.Contains(optimal, StringComparison.Ordinal)
            ? new Run("optimal", Solvers.Number(found.Groups[1]), Solvers.Number(time.Match(output).Groups[1]))
            : new Run("feasible", Solvers.Number(found.Groups[1]), limit);
    }

    [GeneratedRegex(@"Objective value:\s+(\S+)")]
    private static partial Regex CbcObjective();

    [GeneratedRegex(@"Time \(Wallclock seconds\):\s+([\d.]+)")]
    private static partial Regex CbcTime();

    [GeneratedRegex(@"(?:mip =|>>>>>)\s+(-?\d\S+)", RegexOptions.RightToLeft)]
    private static partial Regex GlpkObjective();

    [GeneratedRegex(@"Time used:\s+([\d.]+) secs", RegexOptions.RightToLeft)]
    private static partial Regex GlpkTime();
}

using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using PureCover.Mip;
using OrTools = Google.OrTools.ModelBuilder;

namespace PureCover.Peers.Frame;

/// <summary>Each solver on one thread, with zero gap, its other settings at their defaults, and a limit in seconds.</summary>
internal static partial class Solvers
{
    public static Run PureCover(Instance instance, double limit)
    {
        long started = Stopwatch.GetTimestamp();
        SolveResult result = instance.Model.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(limit) });
        return ToRun(result) with { Seconds = Stopwatch.GetElapsedTime(started).TotalSeconds };
    }

    public static Run ToRun(SolveResult result) => new(result.Status.ToString().ToLowerInvariant(), result.Objective,
        result.Elapsed.TotalSeconds, result.Statistics.Iterations, result.Statistics.Nodes);

    public static Run Glop(Instance instance, double limit)
    {
        var model = new OrTools.Model();
        if (!model.ImportFromMpsString(File.ReadAllText(instance.PlainFile)))
            return new Run("unread", double.NaN, limit);
        var solver = new OrTools.Solver("glop");
        solver.EnableOutput(false);
        solver.SetTimeLimitInSeconds(limit);
        long started = Stopwatch.GetTimestamp();
        OrTools.SolveStatus status = solver.Solve(model);
        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        return new Run(status.ToString().ToLowerInvariant(), solver.HasSolution() ? solver.ObjectiveValue : double.NaN, seconds);
    }

    /// <summary>The time is the one that CLP prints, which is coarse.</summary>
    public static Run Clp(Instance instance, double limit)
    {
        string? output = Execute("clp", ["-import", instance.PlainFile, "-seconds", $"{limit}", "-dualsimplex"], limit);
        Match match = ClpOptimum().Match(output ?? "");
        return match.Success
            ? new Run("optimal", Number(match.Groups[1]), Number(match.Groups[3]), (long)Number(match.Groups[2]))
            : new Run(output is null ? "absent" : "unsolved", double.NaN, limit);
    }

    /// <summary>What a program prints, or null if it is not installed. It is ended if it overruns the limit by far.</summary>
    public static string? Execute(string program, string[] arguments, double limit)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
            Task<string> output = process.StandardOutput.ReadToEndAsync();
            if (!process.WaitForExit(TimeSpan.FromSeconds(2 * limit + 10)))
                process.Kill();
            return output.Result;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    public static double Number(Group group) => double.Parse(group.Value, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"Optimal objective (\S+) - (\d+) iterations time ([\d.]+)")]
    private static partial Regex ClpOptimum();
}

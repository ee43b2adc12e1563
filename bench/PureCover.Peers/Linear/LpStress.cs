using PureCover.Mip;
using PureCover.Mip.Tests.Linear;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Linear;

/// <summary>
/// Harder LPs made from the public ones. Each must end with a certificate that verifies, and with the status it must have.
/// </summary>
internal static class LpStress
{
    public static bool Run(Arguments arguments)
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(arguments.Number("time-limit", 120)) };
        (int runs, int passed) = (0, 0);
        Markdown.Header("instance", "form", "status", "stopped by", "residual", "rows kept", "iterations", "work (millions)",
            "verdict");
        foreach (Instance instance in ((string[])["netlib", "infeasible", "miplib3"])
            .SelectMany(set => Instance.OfSet(set, arguments)))
        {
            Model model = Disguise.Of(instance.Model, 0, decades: 0);
            SolveResult plain = Solve("shuffled", model, _ => true);
            bool isOptimal = plain.Status == SolveStatus.Optimal;
            double unit = Math.Max(1, Math.Abs(plain.Objective));
            Solve("dual", Disguise.Dual(model), dual =>
                isOptimal ? Math.Abs(dual.Objective - plain.Objective) <= 1e-8 * unit : dual.Status != SolveStatus.Optimal);
            model.Minimize(-model.SenseSign * model.Objective);
            Solve("reversed", model, reversed => reversed.HasSolution == plain.HasSolution);
            if (!isOptimal)
                continue;
            model.Minimize(-model.Objective);
            model.Add(model.Objective <= instance.Model.SenseSign * plain.Objective - 1e-4 * unit);
            Solve("cut off", model, cut => cut.Status == SolveStatus.Infeasible);

            SolveResult Solve(string form, Model lp, Func<SolveResult, bool> isRight)
            {
                SolveResult result = lp.Solve(options);
                CheckReport report = SolutionChecker.Check(lp, result);
                bool passes = report.IsValid && result.StoppedBy == StopReason.None && isRight(result);
                (runs, passed) = (runs + 1, passed + (passes ? 1 : 0));
                Markdown.Row(instance.Name, form, $"{result.Status}", $"{result.StoppedBy}", $"{report.Worst:0e0}",
                    $"{result.Statistics.PresolvedRows}", $"{result.Statistics.Iterations}", $"{result.Statistics.Work / 1e6:F1}",
                    passes ? "ok" : "FAILED");
                return result;
            }
        }
        Console.WriteLine($"\n{passed} of {runs} pass.");
        return passed == runs;
    }
}

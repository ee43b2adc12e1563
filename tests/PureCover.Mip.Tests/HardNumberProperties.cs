using FsCheck;
using PureCover.FsCheck;
using PureCover.Mip.Tests.Linear;

namespace PureCover.Mip.Tests;

/// <summary>
/// Near-ties, far values and extreme scales. A solution may use the tolerance, so it may beat the exact optimum; but no bound
/// may exclude that optimum, and a model that has one is neither infeasible nor unbounded.
/// </summary>
public class HardNumberProperties
{
    private const ModelFeatures Hard = ModelFeatures.NearTies | ModelFeatures.FarValues | ModelFeatures.ExtremeScales;

    [SeededProperty(MaxTest = 600)]
    public Property An_LP_keeps_the_exact_optimum(bool presolve) => Arbitraries.LinearModels(7, Hard).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        AssertKeeps(ExactSolver.Solve(model), model, model.Solve(new SolveOptions { Presolve = presolve }));
    });

    [SeededProperty(MaxTest = 300)]
    public Property A_small_MIP_keeps_the_exact_optimum(bool presolve) => Arbitraries.SmallIntegerModels(Hard).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        AssertKeeps(ExactOptimum(drawn.ToModel(), 0), model, model.Solve(new SolveOptions { Presolve = presolve }));
    });

    [SeededProperty(MaxTest = 300)]
    public Property A_careless_M_keeps_the_exact_optimum(bool presolve) => CarelessModels.All.ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        AssertKeeps(ExactOptimum(drawn.ToModel(), 0), model, model.Solve(new SolveOptions { Presolve = presolve }));
    });

    [SeededProperty(MaxTest = 100)]
    public Property Two_ways_through_a_larger_MIP_agree() =>
        Arbitraries.StructuredIntegerModels(ModelFeatures.FarValues | ModelFeatures.ExtremeScales).ForAll((drawn, random) =>
        {
            Model model = drawn.ToModel();
            SolveResult first = model.Solve(), second = model.Solve(new SolveOptions { Presolve = false, Seed = random.Next() });
            AssertKeeps(ExactValueOf(drawn, first), model, second);
            AssertKeeps(ExactValueOf(drawn, second), model, first);
        });

    [SeededProperty(MaxTest = 100)]
    public Property A_MIP_stopped_at_any_moment_keeps_a_true_bound() =>
        Arbitraries.StructuredIntegerModels(Hard).ForAll((drawn, random) =>
        {
            Model model = drawn.ToModel();
            SolveResult full = model.Solve(new SolveOptions { NodeLimit = 2000 });
            using var cancellation = new CancellationTokenSource();
            long nodesLeft = random.NextInt64(full.Statistics.Nodes + 1);
            var options = new SolveOptions { CancellationToken = cancellation.Token, NodeLimit = 2000 };
            SolveResult stopped = model.Solve(random.Next(6) switch
            {
                0 => options with { TimeLimit = full.Elapsed * random.NextDouble() },
                1 => options with { IterationLimit = random.NextInt64(full.Statistics.Iterations + 1) },
                2 => options with { NodeLimit = nodesLeft },
                3 => options with { Gap = 0.2 * random.NextDouble() },
                4 => options with { OnIncumbent = _ => cancellation.Cancel() },
                _ => options with { OnNode = _ => (--nodesLeft < 0 ? cancellation : null)?.Cancel() },
            });
            AssertTrue(ExactValueOf(drawn, full), model, stopped);
        });

    private static void AssertKeeps((SolveStatus Status, double Objective) exact, Model model, SolveResult result)
    {
        AssertTrue(exact, model, result);
        if (exact.Status != SolveStatus.Infeasible)
            Assert.True(result.Status == exact.Status, $"{result.Status}, {result.StoppedBy}, where it is {exact}.");
    }

    private static void AssertTrue((SolveStatus Status, double Objective) exact, Model model, SolveResult result)
    {
        if (result.HasSolution || (result.Status != SolveStatus.Unknown && !model.Variables.Any(x => x.IsInteger)))
            Assert.True(SolutionChecker.Check(model, result).IsValid, SolutionChecker.Check(model, result).ToString());
        if (exact.Status != SolveStatus.Optimal)
            return;

        // Rounding in the terms of the objective, and a millionth of a unit of the dearest variable.
        double[] costs = [.. model.Variables.Where(x => x.Cost != 0).Select(x => Math.Abs(x.Cost)).DefaultIfEmpty(1)];
        double terms = result.HasSolution ? model.Variables.Sum(x => Math.Abs(x.Cost * result[x])) : 0;
        double slack = 2e-9 * (terms + Math.Abs(exact.Objective)) + 1e-6 * costs.Max();
        Assert.True(model.SenseSign * (result.Bound - exact.Objective) <= slack,
            $"{result.Status} with a bound of {result.Bound}, where {exact.Objective} is reached.");
    }

    // The best that the result's integers allow, in exact arithmetic.
    private static (SolveStatus, double) ExactValueOf(ModelCase drawn, SolveResult result)
    {
        if (!result.HasSolution)
            return (SolveStatus.Infeasible, double.NaN);
        Model model = drawn.ToModel();
        foreach (Variable x in model.Variables.Where(x => x.IsInteger))
            model.SetBounds(x, result.Values[x.Index], result.Values[x.Index]);
        return ExactSolver.Solve(model);
    }

    // Tries each value of each integer variable in turn, and leaves a branch whose relaxation cannot beat the best.
    private static (SolveStatus Status, double Objective) ExactOptimum(Model model, int from, double toBeat = double.NaN)
    {
        (SolveStatus Status, double Objective) relaxed = ExactSolver.Solve(model), best = (SolveStatus.Infeasible, double.NaN);
        if (relaxed.Status == SolveStatus.Infeasible || model.SenseSign * (relaxed.Objective - toBeat) >= 0)
            return best;
        if (model.Variables.Skip(from).Where(x => x.IsInteger).Select(x => (Variable?)x).FirstOrDefault() is not { } next)
            return relaxed;
        (double lower, double upper) = (next.Lower, next.Upper);
        for (double value = lower; value <= upper; value++)
        {
            model.SetBounds(next, value, value);
            if (ExactOptimum(model, next.Index + 1, toBeat) is { Status: SolveStatus.Optimal } better)
                (best, toBeat) = (better, better.Objective);
        }

        model.SetBounds(next, lower, upper);
        return best;
    }
}

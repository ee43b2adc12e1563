using FsCheck;
using PureCover.FsCheck;
using PureCover.FsCheck.Models;
using PureCover.Mip.BranchAndBound;

namespace PureCover.Mip.Tests.BranchAndBound;

public class RandomMipTests
{
    private static readonly Arbitrary<ModelCase> Small = Arbitraries.SmallIntegerModels();
    private static readonly Arbitrary<ModelCase> Structured = Arbitraries.StructuredIntegerModels();
    private static readonly Technique[] Techniques = [.. Enum.GetValues<Technique>().Where(t => int.IsPow2((int)t))];

    [SeededProperty(MaxTest = 200)]
    public Property Small_models_match_enumeration_with_each_technique_off_and_alone() => Small.ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        double[] best = Enumeration.Solve(model);
        AssertSolves(model, best, new SolveOptions());
        AssertSolves(model, best, new SolveOptions { Presolve = false, KnownSolution = best });
        foreach (Technique technique in Techniques)
        {
            AssertSolves(model, best, new SolveOptions { Disabled = technique });
            AssertSolves(model, best, new SolveOptions { Disabled = Technique.All & ~technique });
        }
    });

    [SeededProperty(MaxTest = 150)]
    public Property Larger_models_match_plain_branching_and_never_lose_its_solution() => Structured.ForAll((drawn, random) =>
    {
        Model model = drawn.ToModel();
        SolveResult plain = model.Solve(new SolveOptions { Disabled = Technique.All, Presolve = false, NodeLimit = 20_000 });
        if (plain.StoppedBy == StopReason.NodeLimit)
            return;
        double[] best = plain.HasSolution ? [.. plain.Values] : null;
        AssertSolves(model, best, new SolveOptions());
        AssertSolves(model, best, new SolveOptions { KnownSolution = best, Disabled = Technique.Heuristics });
        AssertSolves(model, best, new SolveOptions { Disabled = (Technique)random.Next() & Technique.All });
        AssertSolves(model, best, new SolveOptions { OpenNodeMemoryLimit = 0, Disabled = Technique.Cuts | Technique.Heuristics });
        Assert.Equal(best is null ? double.NaN : plain.Objective, Shuffle.Of(model, random.Next()).Solve().Objective, 1e-6);
    });

    [SeededProperty(MaxTest = 1500)]
    public Property Moving_and_rescaling_a_model_keeps_its_optimum() => Small.ForAll((drawn, random) =>
    {
        Model model = drawn.ToModel();
        Assert.Equal(model.Solve().Objective, Shuffle.Rescaled(model, random.Next()).Solve().Objective, 1e-3);
    });

    [SeededProperty(MaxTest = 25)]
    public void Branching_on_thresholds_and_ordering_twins_keep_the_optimum(DoNotSize<int> seed)
    {
        Model model = RandomMips.Thresholds(new Random(seed.Item), points: 10, boxes: 2);
        SolveResult plain =
            model.Solve(new SolveOptions { Disabled = Technique.Thresholds | Technique.Symmetry | Technique.Cuts });
        AssertSolves(model, [.. plain.Values], new SolveOptions());
        AssertSolves(model, [.. plain.Values], new SolveOptions { KnownSolution = [.. plain.Values] });
    }

    [SeededProperty(MaxTest = 200)]
    public void Rows_given_lazily_lead_to_the_same_optimum(DoNotSize<int> seed, bool namesVariables)
    {
        (Model whole, Model part) = (RandomMips.Small(new Random(seed.Item)), RandomMips.Small(new Random(seed.Item)));
        Constraint[] lazy = [.. part.Constraints.Where(row => row.Lower != -15 && row.Index % 2 == 0)];
        (double Lower, LinearExpression Sum, double Upper)[] rows =
            [.. lazy.Select(row => (row.Lower, row.Expression, row.Upper))];
        part.Remove(lazy);
        SolveResult result = part.Solve(new SolveOptions
        {
            LazyVariables = namesVariables
                ? [.. rows.SelectMany(row => row.Sum.Terms.ToArray()).Select(term => term.Variable)]
                : null,
            LazyConstraints = point =>
            {
                foreach ((double lower, LinearExpression sum, double upper) in rows)
                {
                    if (point.Evaluate(sum) > upper + 1e-7)
                        point.Add(sum <= upper);
                    if (point.Evaluate(sum) < lower - 1e-7)
                        point.Add(sum >= lower);
                }
            },
        });
        AssertOptimal(whole, Enumeration.Solve(whole), result);
    }

    [SeededProperty(MaxTest = 150)]
    public Property A_search_stopped_anywhere_keeps_a_true_bound() => Structured.ForAll((drawn, random) =>
    {
        Model model = drawn.ToModel();
        SolveResult full = model.Solve();
        SolveResult stopped =
            model.Solve(new SolveOptions { WorkLimit = random.NextInt64(full.Statistics.Work + 1) });
        Assert.True(stopped.StoppedBy == StopReason.WorkLimit || stopped.Status == full.Status);
        if (full.HasSolution)
            Assert.True(model.SenseSign * (stopped.Bound - full.Objective) <= 1e-6);
        if (stopped.HasSolution)
            Assert.True(Enumeration.IsSolution(model, stopped.Values));
        if (stopped.Status == SolveStatus.Optimal)
            Assert.Equal(full.Objective, stopped.Objective, 1e-6);
    });

    [SeededProperty(MaxTest = 30)]
    public Property A_second_solve_repeats_the_first() => Structured.ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        (SolveResult first, SolveResult second) = (model.Solve(), model.Solve());
        Assert.Equal(first.Values, second.Values);
        Assert.Equal(first.Statistics.Work, second.Statistics.Work);
    });

    [Fact]
    public void The_known_solution_check_stops_at_a_cut_that_loses_it()
    {
        Model model = SearchOptionTests.Knapsack();
        SolveResult best = model.Solve();
        var options = new SolveOptions
        {
            KnownSolution = [.. best.Values],
            Disabled = Technique.Heuristics,
            UserCuts = point => point.Add(model.Objective <= best.Objective - 5),
        };
        Assert.Contains("a caller's cut", Assert.Throws<InvalidOperationException>(() => model.Solve(options)).Message);
    }

    [DataTheory]
    [InlineData("bell5", 8966406.49152)]
    [InlineData("egout", 568.1007)]
    [InlineData("enigma", 0)]
    [InlineData("flugpl", 1201500)]
    [InlineData("gesa2", 25779856.372)]
    [InlineData("gt2", 21166)]
    [InlineData("misc06", 12850.860737)]
    [InlineData("p2756", 3124)]
    public void Miplib_instances_have_their_published_optima_when_shuffled(string name, double optimum)
    {
        Model model = Shuffle.Of(ModelFile.Read(Path.Combine(Testing.TestData.Folder, "miplib3", name + ".mps.gz")), 1);
        SolveResult result = model.Solve();
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(optimum, result.Objective, 1e-8 * optimum);
        Assert.True(SolutionChecker.Check(model, result).IsValid);
    }

    private static void AssertSolves(Model model, double[] best, SolveOptions options) =>
        AssertOptimal(model, best, model.Solve(options));

    private static void AssertOptimal(Model model, double[] best, SolveResult result)
    {
        Assert.Equal(best is null ? SolveStatus.Infeasible : SolveStatus.Optimal, result.Status);
        if (best is null)
            return;
        Assert.Equal(Enumeration.ObjectiveAt(model, best), result.Objective, 1e-6);
        Assert.Equal(Enumeration.ObjectiveAt(model, result.Values), result.Bound, 1e-6);
        Assert.True(Enumeration.IsSolution(model, result.Values));
    }
}

using FsCheck;
using PureCover.FsCheck.Models;
using PureCover.Mip.BranchAndBound;
using PureCover.Mip.BranchAndBound.Reductions;

namespace PureCover.Mip.Tests.BranchAndBound;

/// <summary>That the techniques do something: a test of the optimum alone would pass with all of them idle.</summary>
public class TechniqueTests
{
    private static readonly Model[] Models = [.. Enumerable.Range(0, 60).Select(seed => RandomMips.Medium(new Random(seed)))];

    [Theory]
    [InlineData(nameof(Technique.GomoryCuts))]
    [InlineData(nameof(Technique.MirCuts))]
    [InlineData(nameof(Technique.CoverCuts))]
    [InlineData(nameof(Technique.CliqueCuts))]
    [InlineData(nameof(Technique.ImpliedBoundCuts))]
    [InlineData(nameof(Technique.ZeroHalfCuts))]
    public void Each_family_of_cuts_lifts_some_root_bounds(string name)
    {
        double Bound(Model model, Technique used) => model.SenseSign * model.Solve(new SolveOptions
        {
            Disabled = Technique.All & ~(used | Technique.Probing | Technique.Propagation),
            Presolve = false,
            NodeLimit = 0,
        }).Bound;

        Assert.Contains(Models, model => Bound(model, Enum.Parse<Technique>(name)) > Bound(model, Technique.None) + 0.01);
    }

    [Theory]
    [InlineData(nameof(Technique.Rounding))]
    [InlineData(nameof(Technique.Diving))]
    [InlineData(nameof(Technique.FeasibilityJump))]
    [InlineData(nameof(Technique.Rens))]
    public void Each_heuristic_finds_solutions_before_the_first_branching(string name)
    {
        int Found(Technique used) =>
            Models.Count(model => model.Solve(new SolveOptions { Disabled = Technique.All & ~used, NodeLimit = 0 }).HasSolution);

        Assert.True(Found(Enum.Parse<Technique>(name)) >= Found(Technique.None) + 10);
    }

    [Fact]
    public void Thresholds_save_most_of_the_work_on_a_big_m_model()
    {
        Model model = RandomMips.Thresholds(new Random(1), points: 60);
        (SolveResult with, SolveResult without) =
            (model.Solve(), model.Solve(new SolveOptions { Disabled = Technique.Thresholds }));
        Assert.Equal(without.Objective, with.Objective);
        Assert.True(5 * with.Statistics.Work < without.Statistics.Work);
    }

    [SeededProperty(MaxTest = 150)]
    public void Interchangeable_columns_are_ordered_and_the_optimum_stays(DoNotSize<int> seed, bool isRing)
    {
        var random = new Random(seed.Item);
        var model = new Model { Sense = ObjectiveSense.Maximize };
        (int a, int b, int side) = (random.Next(2, 9), random.Next(2, 9), random.Next(17, 30));
        Variable[] x = [.. Enumerable.Range(0, 5).Select(_ => model.AddVariable(0, 3, 1, isInteger: true))];
        for (int i = 0; i < x.Length; i++)
        {
            for (int step = 1; step < (isRing ? 2 : x.Length); step++)
                model.Add(a * x[i] + b * x[(i + step) % x.Length] <= side);
        }
        var working = new WorkingProblem(FlatProblem.From(model), null, null);
        SymmetryBreaking.Apply(working, new SolveBudget());
        Assert.True(working.Rows.Count >= model.Constraints.Count + 4);
        Assert.Equal(Enumeration.Solve(model)!.Sum(),
            model.Solve(new SolveOptions { Disabled = Technique.Heuristics }).Objective);
    }
}

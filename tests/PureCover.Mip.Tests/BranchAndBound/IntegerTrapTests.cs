using PureCover.Mip.BranchAndBound;

namespace PureCover.Mip.Tests.BranchAndBound;

/// <summary>Models on which tolerances or missing bounds mislead a solver. Each is solved with presolve and without.</summary>
public class IntegerTrapTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<double> BigMs => [1e3, 1e6, 1e7, 1e9, 1e12, 1e15];

    [Theory]
    [MemberData(nameof(BigMs))]
    public void Nothing_trickles_through_a_closed_switch(double m)
    {
        var model = new Model();
        (Variable open, Variable made, Variable bought) = (model.AddBinary(), model.AddContinuous(), model.AddContinuous());
        model.Add(made <= m * open);
        model.Add(made + bought >= 18);
        model.Minimize(370 * open + 2 * made + 31 * bought);
        AssertOutcome(model, SolveStatus.Optimal, 406);
        model.SetCost(open, 600);
        AssertOutcome(model, SolveStatus.Optimal, 558);
    }

    [Theory]
    [MemberData(nameof(BigMs))]
    public void A_disjunction_is_not_met_half_way(double m)
    {
        var model = new Model();
        (Variable x, Variable distance, Variable left) =
            (model.AddContinuous(-Infinity), model.AddContinuous(), model.AddBinary());
        model.Add(x <= -3 + m * (1 - left));
        model.Add(x >= 4 - m * left);
        model.Add(distance >= x);
        model.Add(distance >= -x);
        model.Minimize(distance);
        AssertOutcome(model, SolveStatus.Optimal, 3);
        model.SetBounds(distance, 0, 2);
        AssertOutcome(model, SolveStatus.Infeasible);
    }

    [Theory]
    [InlineData(0.8, SolveStatus.Infeasible)]
    [InlineData(1.2, SolveStatus.Unbounded)]
    public void An_unbounded_relaxation_is_resolved(double widest, SolveStatus status)
    {
        var model = new Model();
        (Variable a, Variable b, Variable gain) = (model.AddInteger(0, 9), model.AddInteger(0, 9), model.AddContinuous());
        model.Add(0.2, a - b, widest);
        model.Maximize(gain + a);
        AssertOutcome(model, status);
    }

    [Fact]
    public void Parity_settles_integers_without_bounds()
    {
        var model = new Model();
        (Variable a, Variable b) = (model.AddInteger(-Infinity), model.AddInteger(-Infinity));
        model.Add(6 * a - 4 * b == 75);
        Assert.Equal(SolveStatus.Infeasible, model.Solve().Status);
    }

    [Fact]
    public void Free_integers_find_a_lattice_point()
    {
        var model = new Model();
        (Variable a, Variable b, Variable size) =
            (model.AddInteger(-Infinity), model.AddInteger(-Infinity), model.AddContinuous());
        model.Add(97 * a - 61 * b == 1);
        model.Add(size >= a);
        model.Add(size >= -a);
        model.Minimize(size);
        AssertOutcome(model, SolveStatus.Optimal, 22);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    public void The_scale_of_the_costs_does_not_matter(double scale)
    {
        Model model = SearchOptionTests.Knapsack();
        double optimum = model.Solve().Objective;
        model.Maximize(scale * model.Objective);
        AssertOutcome(model, SolveStatus.Optimal, scale * optimum);
    }

    [Fact]
    public void A_large_constant_does_not_hide_a_better_solution()
    {
        Model model = SearchOptionTests.Knapsack();
        double optimum = model.Solve().Objective;
        model.ObjectiveConstant = 1e12;
        Assert.Equal(1e12 + optimum, model.Solve().Objective);
    }

    [Fact]
    public void One_unit_counts_beside_a_huge_cost()
    {
        Model model = SearchOptionTests.Knapsack();
        double optimum = model.Solve().Objective;
        model.AddVariable(0, 1, 1e11, isInteger: true);
        Assert.Equal(1e11 + optimum, model.Solve().Objective);
    }

    [Fact]
    public void Bounds_with_no_integer_between_them_are_infeasible()
    {
        var model = new Model();
        model.AddInteger(0.2, 0.8);
        AssertOutcome(model, SolveStatus.Infeasible);
    }

    private static void AssertOutcome(Model model, SolveStatus status, double objective = double.NaN)
    {
        foreach (SolveOptions options in new SolveOptions[] { new(), new() { Presolve = false },
            new() { Presolve = false, Disabled = Technique.All } })
        {
            SolveResult result = model.Solve(options with { NodeLimit = 100_000 });
            Assert.Equal(status, result.Status);
            if (status == SolveStatus.Optimal)
                Assert.Equal(objective, result.Objective, 1e-9 * Math.Abs(objective));
            if (result.HasSolution)
                Assert.True(SolutionChecker.Check(model, result).IsValid);
        }
    }
}

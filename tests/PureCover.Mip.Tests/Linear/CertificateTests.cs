using PureCover.Mip.Certificates;

namespace PureCover.Mip.Tests.Linear;

/// <summary>False claims that fail in one way only, and models that tempt the solver to make them.</summary>
public class CertificateTests
{
    private const double Infinity = double.PositiveInfinity;

    public static TheoryData<double> Slopes => [1e-6, 1e-9, 1e-10, 1e-11, 1e-12];

    [Theory]
    [MemberData(nameof(Slopes))]
    public void Two_rows_that_meet_far_out_are_not_infeasible(double slope)
    {
        var model = new Model();
        (Variable x, Variable y) = (model.AddContinuous(), model.AddContinuous());
        model.Add(x - y >= 1e-4);
        model.Add((1 + slope) * y - x >= 0);
        Assert.False(Holds(model, new(model) { IsOfLp = true, Status = SolveStatus.Infeasible, FarkasRay = [1, 1] }));
        Assert.All(Results(model), result => Assert.NotEqual(SolveStatus.Infeasible, result.Status));
    }

    [Theory]
    [MemberData(nameof(Slopes))]
    [InlineData(4e-13)]
    public void Two_rows_that_meet_far_out_are_not_unbounded(double slope)
    {
        var model = new Model();
        (Variable x, Variable y) = (model.AddVariable(0, Infinity, -1, false), model.AddContinuous());
        model.Add(x - y <= 0);
        model.Add((1 + slope) * y - x <= 1e-4);
        Assert.False(Holds(model, Unbounded(model, 1, 1)));
        Assert.All(Results(model), result => Assert.NotEqual(SolveStatus.Unbounded, result.Status));
    }

    [Fact]
    public void A_tiny_coefficient_is_not_a_cancelled_one()
    {
        var model = new Model();
        Variable x = model.AddVariable(0, Infinity, -1, false);
        Constraint row = model.Add(1e-10 * x >= 1);
        Assert.False(Holds(model, new(model) { IsOfLp = true, Status = SolveStatus.Infeasible, FarkasRay = [1] }));
        model.SetBounds(row, -Infinity, 1);
        Assert.False(Holds(model, Unbounded(model, 1)));
    }

    [Theory]
    [InlineData(1e-8)]
    [InlineData(1e-10)]
    [InlineData(1e-11)]
    public void A_tiny_cost_over_a_long_way_is_not_lost(double cost)
    {
        var model = new Model();
        (Variable x, Variable y) = (model.AddVariable(0, 100 / cost, -cost, false), model.AddVariable(0, 1, 1, false));
        Variable z = model.AddContinuous();
        model.Add(x + y - z >= 0.5);
        model.Add(x + 3 * y - z <= 7);
        model.Add(2 * model.AddVariable(0, 3, 1, true) + 3 * model.AddVariable(0, 3, 1, true) >= 1);
        Assert.Equal(-99, model.Solve(new SolveOptions { Presolve = false }).Objective, 1e-6);
    }

    [Fact]
    public void Noise_is_taken_out_of_a_ray()
    {
        var model = new Model();
        (Variable x, Variable y) = (model.AddContinuous(-Infinity), model.AddContinuous());
        model.Add(x >= 1);
        model.Add(3 * x <= 0);
        model.Add(y >= 0);
        FlatProblem problem = FlatProblem.From(model);
        double[] noisy = [3 + 1e-10, -1, 1e-16];
        Assert.Equal(Infinity, Residuals.OfFarkasRay(problem, noisy));
        Assert.Equal(0, Residuals.OfFarkasRay(problem, RayMender.Farkas(problem.Columns, problem.Lower, problem.Upper, noisy)));
    }

    [Theory]
    [InlineData(1000, 1000, true)]
    [InlineData(1000, 999.999, false)]
    [InlineData(999.999, 1000, false)]
    [InlineData(2000.01, 2000.01, false)]
    [InlineData(-0.01, -0.01, false)]
    public void Large_terms_excuse_no_violation(double first, double second, bool isValid)
    {
        var model = new Model();
        model.Add(model.AddContinuous(0, 2000) - model.AddContinuous(0, 2000) == 0);
        Assert.Equal(isValid, SolutionChecker.Check(model, [first, second]).IsValid);
    }

    [Fact]
    public void A_dual_on_a_slack_row_proves_nothing()
    {
        var model = new Model();
        model.Add(model.AddVariable(0, 9, 1, false) >= 1);
        SolveResult At(double x) => new(model)
        {
            IsOfLp = true,
            Status = SolveStatus.Optimal,
            Objective = x,
            Values = [x],
            Duals = [1],
            ReducedCosts = [0],
        };
        Assert.True(Holds(model, At(1)));
        Assert.False(Holds(model, At(2)));
    }

    [Fact]
    public void A_ray_may_not_pass_a_bound()
    {
        var model = new Model();
        Variable x = model.AddVariable(0, Infinity, -1, false);
        Assert.True(Holds(model, Unbounded(model, 1)));
        model.SetBounds(x, 0, 1e15);
        Assert.False(Holds(model, Unbounded(model, 1)));
    }

    [Fact]
    public void The_bound_from_duals_has_the_constant()
    {
        var model = new Model { ObjectiveConstant = -7 };
        model.Add(model.AddVariable(0, 9, 2, false) >= 1);
        Assert.Equal(-5, Residuals.DualBound(FlatProblem.From(model), [2]), 1e-9);
        Assert.Equal(-6, Residuals.DualBound(FlatProblem.From(model), [1]), 1e-9);
    }

    [Fact]
    public void An_integer_result_must_be_whole()
    {
        var model = new Model();
        model.AddVariable(0, 9, 0, true);
        Assert.True(Holds(model, new(model) { Status = SolveStatus.Optimal, Objective = 0, Values = [1] }));
        Assert.False(Holds(model, new(model) { Status = SolveStatus.Optimal, Objective = 0, Values = [1.5] }));
    }

    private static bool Holds(Model model, SolveResult claim) => SolutionChecker.Check(model, claim).IsValid;

    private static SolveResult Unbounded(Model model, params double[] ray) => new(model)
    {
        IsOfLp = true,
        Status = SolveStatus.Unbounded,
        Objective = 0,
        Values = new double[ray.Length],
        UnboundedRay = ray,
    };

    // With and without presolve, as an LP and beside two integers.
    private static SolveResult[] Results(Model model)
    {
        SolveResult[] linear = [model.Solve(), model.Solve(new SolveOptions { Presolve = false })];
        model.Add(2 * model.AddVariable(0, 3, 1, true) + 3 * model.AddVariable(0, 3, 1, true) >= 1);
        return [.. linear, model.Solve(), model.Solve(new SolveOptions { Presolve = false })];
    }
}

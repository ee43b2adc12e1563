namespace PureCover.Mip.Tests.Linear;

/// <summary>Minimise x + 2 y with x + y at least 2, x at most 1.5, and x - y at most 4: x = 1.5, y = 0.5.</summary>
public class CheckerTests
{
    private readonly Model _model = new();
    private readonly Variable _x, _y;

    public CheckerTests()
    {
        (_x, _y) = (_model.AddContinuous(0, 1.5), _model.AddContinuous());
        _model.Add(_x + _y >= 2);
        _model.Add(_x - _y <= 4);
        _model.Minimize(_x + 2 * _y);
    }

    [Theory]
    [InlineData(2.5, 1.5, 0.5, 2, 0, -1, 0, "")]
    [InlineData(2.6, 1.5, 0.5, 2, 0, -1, 0, "gap")]
    [InlineData(3.0, 1.0, 1.0, 2, 0, -1, 0, "gap")]
    [InlineData(2.3, 1.5, 0.4, 2, 0, -1, 0, "primal gap")]
    [InlineData(2.5, 1.5, 0.5, 2, 0, -2, 0, "dual")]
    [InlineData(2.5, 1.5, 0.5, 3, 0, -2, -1, "dual")]
    [InlineData(2.5, 1.5, 0.5, 2.5, 0.5, -2, 0, "dual")]
    public void A_false_optimum_fails_on_the_right_residual(double objective, double x, double y, double first, double second,
        double xCost, double yCost, string faults)
    {
        CheckReport report = SolutionChecker.Check(_model, Optimum(objective, [x, y], [first, second], [xCost, yCost]));
        (string Name, double Size)[] residuals =
            [("primal", report.PrimalViolation), ("dual", report.DualViolation), ("gap", report.Gap)];
        Assert.Equal(faults,
            string.Join(' ', residuals.Where(residual => residual.Size > 1e-6).Select(residual => residual.Name)));
        Assert.Equal(faults == "", report.IsValid);
    }

    [Fact]
    public void NaN_anywhere_fails()
    {
        for (int place = 0; place < 7; place++)
        {
            double[] numbers = [2.5, 1.5, 0.5, 2, 0, -1, 0];
            numbers[place] = double.NaN;
            Assert.False(SolutionChecker.Check(_model, Optimum(numbers[0], numbers[1..3], numbers[3..5], numbers[5..])).IsValid);
        }
    }

    [Theory]
    [InlineData(0.25, 1, 0, true)]
    [InlineData(0.5, 1, 0, false)]
    [InlineData(double.PositiveInfinity, 1, 0, false)]
    [InlineData(0.25, 0, 0, false)]
    [InlineData(0.25, -1, 0, false)]
    [InlineData(0.25, 1, 1, false)]
    [InlineData(0.25, double.NaN, 0, false)]
    public void A_Farkas_ray_must_prove_infeasibility(double upper, double first, double second, bool isValid)
    {
        _model.SetBounds(_y, 0, upper);
        var claim = new SolveResult(_model) { IsOfLp = true, Status = SolveStatus.Infeasible, FarkasRay = [first, second] };
        Assert.Equal(isValid, SolutionChecker.Check(_model, claim).IsValid);
    }

    [Theory]
    [InlineData(2, 0, 1, true)]
    [InlineData(1, 0, 1, false)]
    [InlineData(2, 1, 1, false)]
    [InlineData(2, 0, -1, false)]
    [InlineData(2, 0, 0, false)]
    public void An_unbounded_ray_needs_a_feasible_point_and_direction(double y, double xRate, double yRate, bool isValid)
    {
        _model.Sense = ObjectiveSense.Maximize;
        var claim = new SolveResult(_model)
        {
            IsOfLp = true,
            Status = SolveStatus.Unbounded,
            Objective = 2 * y,
            Values = [0, y],
            UnboundedRay = [xRate, yRate],
        };
        Assert.Equal(isValid, SolutionChecker.Check(_model, claim).IsValid);
    }

    [Fact]
    public void Values_are_checked_for_integrality_and_number()
    {
        Assert.True(SolutionChecker.Check(_model, [1, 1.25]).IsValid);
        _model.SetInteger(_y, true);
        Assert.Equal(0.25, SolutionChecker.Check(_model, [1, 1.25]).IntegralityViolation);
        Assert.Throws<ArgumentException>(() => SolutionChecker.Check(_model, [1]));
        Assert.False(SolutionChecker.Check(_model, new SolveResult(_model)).IsValid);
    }

    private SolveResult Optimum(double objective, double[] values, double[] duals, double[] reducedCosts) => new(_model)
    {
        IsOfLp = true,
        Status = SolveStatus.Optimal,
        Objective = objective,
        Values = values,
        Duals = duals,
        ReducedCosts = reducedCosts,
    };
}

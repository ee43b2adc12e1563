namespace PureCover.Mip.Tests;

/// <summary>Cases that a property once failed on.</summary>
public class ShrunkCases
{
    [Fact]
    public void A_level_that_a_huge_M_has_rounded_out_of_reach_leaves_its_switch_off()
    {
        // The doubles near M are 3e-5 apart, so the side asks for 1e-5 more than x has.
        const double M = 214748364800;
        var model = new Model { Sense = ObjectiveSense.Maximize };
        Variable x = model.AddVariable(-7.496761448077666, -1.4838072303148189, 0, false);
        (Variable left, Variable right, Variable both) = (model.AddBinary(), model.AddBinary(), model.AddVariable(0, 1, 1, true));
        model.Add(x - M * left >= -214748364801.4838);
        model.Add(-x - M * right >= -214748364801.52267);
        model.Add(left + right >= 2 * both);
        SolveResult result = model.Solve();
        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Objective));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_last_digit_of_a_huge_side_does_not_cost_an_integer_a_step(bool presolve)
    {
        const double Coefficient = 7654321.123;
        var model = new Model();
        Variable x = model.AddVariable(9000, 9001, 1, true);
        model.Add(Coefficient * x >= Math.BitIncrement(Coefficient * 9000));
        Assert.Equal(9000, model.Solve(new SolveOptions { Presolve = presolve }).Objective);
    }

    [Fact]
    public void Probing_takes_no_slack_from_a_side_of_the_size_of_M()
    {
        const double M = 4.10076519676e11, Least = -4.445624584073958;
        var model = new Model();
        (Variable x, Variable y) = (model.AddVariable(Least, 0, 0, false), model.AddVariable(Least, 4.821979184552086, 3, false));
        (Variable a, Variable b, Variable both) = (model.AddBinary(), model.AddBinary(), model.AddVariable(0, 1, -3, true));
        model.Add(x + M * a <= 4.1007651967304987E+011);
        model.Add(-y + M * b <= 4.1007651967718292E+011);
        model.Add(a + b >= 2 * both);
        Assert.Equal(3 * Least, model.Solve().Objective, 1e-9);
    }
}

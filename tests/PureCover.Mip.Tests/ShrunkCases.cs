using PureCover.Mip.Certificates;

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
    public void Noise_in_rows_that_share_their_columns_does_not_spoil_a_Farkas_ray()
    {
        const double Free = double.PositiveInfinity;
        var model = new Model();
        (Variable a, Variable b) = (model.AddContinuous(-0.19201621131114666), model.AddContinuous(-Free));
        (Variable c, Variable d) = (model.AddContinuous(-Free, 44.41884336916984), model.AddContinuous(-Free, -0.70346802911873));
        Variable e = model.AddContinuous(-Free);
        model.Add(-2.060215080619334 * d + 0.09788382580870343 * c == 0.7246477211619837);
        model.Add(-14.398454263383167 * e - 365.24754555455087 * a == -70.1334498880803);
        model.Add(0.2017493962469, -0.022709888523012388 * c + 0.09559751966730733 * d + 0.3502297972124179 * a, 0.5379983899919);
        model.Add(-0.023849742666740364 * e + 10.026698844786472 * b == 0.8131882013825956);
        model.Add(-0.10619018360847832 * e + 44.64354212088085 * b == -1.551725716763435);
        FlatProblem problem = FlatProblem.From(model);
        double[] noisy = [2.332075744804455e-16, 9.638387255989818e-19, 1.0051678401936164e-15, 4, -0.8983784322164476];
        Assert.Equal(0, Residuals.OfFarkasRay(problem, RayMender.Farkas(problem.Columns, problem.Lower, problem.Upper, noisy)));
        Assert.Equal(SolveStatus.Infeasible, model.Solve().Status);
    }

    [Fact]
    public void A_tie_that_far_terms_have_blurred_still_has_a_solution()
    {
        var model = new Model();
        (Variable n, Variable x) = (model.AddInteger(1767, 1768), model.AddContinuous(-7.99134261575611e10, 7.99134713725904e10));
        model.Add(5675.030313658401, 0.25236215016102187 * x, 5735.531702929813);
        model.Add(-2.0047533800990753 * x - 801041.7929736258 * n <= -1.4154861947068319e9);
        model.Add(11.15937440663241 * x >= 252404.62499170128);
        model.Add(-90620.60162611125, -26.150867638043245 * n - 1.9634392990536422 * x, -90615.37145258364);
        Assert.Equal(SolveStatus.Optimal, model.Solve().Status);
    }

    [Fact]
    public void Noise_in_columns_that_share_their_rows_does_not_spoil_an_unbounded_ray()
    {
        const double Free = double.PositiveInfinity;
        var model = new Model();
        (double Lower, double Upper, double Cost)[] columns =
        [
            (-5, Free, 0), (-6, Free, 0), (-5, Free, 4), (-4, Free, 15), (-Free, 1, 0), (-Free, Free, 2), (-Free, 1, 0),
            (2, Free, 0), (-Free, 0, -5), (-Free, Free, 0), (-Free, Free, 11), (-2, -1, 1), (-4, Free, 1), (-Free, Free, 0),
        ];
        Variable[] x = Array.ConvertAll(columns, column => model.AddVariable(column.Lower, column.Upper, column.Cost, false));
        model.Add(18, -5 * x[1] - 2 * x[9] - 2 * x[10] + 4 * x[13], 19);
        model.Add(-5 * x[0] - 5 * x[11] + x[1] + 2 * x[5] - 5 * x[12] == 10);
        model.Add(-2 * x[9] + 3 * x[0] - x[10] + 2 * x[13] >= -1);
        model.Add(5 * x[10] - x[1] - 10 * x[13] == -14);
        model.Add(-x[1] + 3 * x[2] - x[5] + 2 * x[3] >= -6);
        model.Add(-3, -5 * x[3] - 2 * x[5] + x[8], -1);
        model.Add(x[5] + 2 * x[0] <= 1);
        Assert.Equal(SolveStatus.Unbounded, model.Solve(new SolveOptions { Presolve = false }).Status);
    }

    [Fact]
    public void What_is_left_of_a_cancelled_coefficient_is_no_bound()
    {
        var model = new Model { Sense = ObjectiveSense.Maximize };
        (Variable a, Variable b, Variable c) = (model.AddInteger(6682, 6683), model.AddInteger(1242, 1243), model.AddBinary());
        (Variable d, Variable e) = (model.AddInteger(1422, 1423), model.AddVariable(0, 2, 2.22, true));
        Variable f = model.AddInteger(2821, 2823);
        model.Add(-0.636515898086131 * f - 0.22465266991275212 * b - 0.20593161408668945 * d + 0.14976844660850142 * e
            <= -2368.307167276059);
        model.Add(-3.0767440731497957 * a >= -20560.34226882351);
        model.Add(0.8591744668669533 * f - 0.17183489337339067 * b - 0.34366978674678134 * e - 0.17183489337339067 * d
            - 17183.489337339066 * c <= 1966.134849978336);
        model.Add(-0.5317939952242329 * f >= -1500.8821927213526);
        model.Add(9.656199075096083 * c - 965.6199075096083 * d <= -1373101.8522795879);
        model.Add(0.8148861046071516 * (a + d + f + c) <= 8904.667908094649);
        Assert.Equal(2.22, model.Solve().Objective);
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

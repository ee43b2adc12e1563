using PureCover.IO.Checking;
using PureCover.Mip;

namespace PureCover.IO.Tests;

/// <summary>Results that are false in one way only, each beside a true one.</summary>
public class FalseClaimCheckTests
{
    [Theory]
    [InlineData("1000", true)]
    [InlineData("1000.01", false)]
    [InlineData("-1000.01", false)]
    public void A_large_bound_may_be_missed_by_a_millionth_only(string x, bool holds)
    {
        var model = new Model();
        model.AddVariable(-1000, 1000, 0, false, "x");
        Assert.Equal(holds, Holds(model, $$"""{ "values": { "x": {{x}} } }"""));
    }

    // Maximise x up to 5 by a row; its lower bound is 1, and the row has no lower side.
    [Theory]
    [InlineData(5, 1, 5, true)]
    [InlineData(4, 1, 4, false)]
    [InlineData(4, 0, 4, false)]
    [InlineData(5, 1, 6, false)]
    public void An_optimum_needs_duals_of_the_right_sign_and_no_gap(int x, int dual, int bound, bool holds)
    {
        var model = new Model { Sense = ObjectiveSense.Maximize };
        model.Add(model.AddVariable(1, double.PositiveInfinity, 1, false, "x") <= 5, "r");
        Assert.Equal(holds, Holds(model,
            $$"""{ "status": "optimal", "bound": {{bound}}, "values": { "x": {{x}} }, "duals": { "r": {{dual}} } }"""));
    }

    [Theory]
    [InlineData(0, """ "a": 1, "b": 1 """, true)]
    [InlineData(0, """ "a": 0 """, false)]
    [InlineData(1e-10, """ "a": 1, "b": 1 """, false)]
    [InlineData(1, """ "a": 1, "idle": 1e10 """, false)]
    public void A_Farkas_ray_must_cancel_on_its_own_terms(double slope, string ray, bool holds)
    {
        var model = new Model();
        (Variable x, Variable y) = (model.AddContinuous(), model.AddContinuous());
        model.Add(x - y >= 1, "a");
        model.Add((1 + slope) * y - x >= 0, "b");
        model.Add(model.AddContinuous(0, 0) >= 0, "idle");
        Assert.Equal(holds, Holds(model, $$"""{ "status": "infeasible", "farkasRay": { {{ray}} } }"""));
    }

    [Theory]
    [InlineData(0, """ "x": 1, "y": 1 """, true)]
    [InlineData(0, """ "x": 1 """, false)]
    [InlineData(1e-10, """ "x": 1, "y": 1 """, false)]
    [InlineData(1, """ "x": 1, "idle": 1e10 """, false)]
    public void An_unbounded_ray_must_cancel_on_its_own_terms(double slope, string ray, bool holds)
    {
        var model = new Model();
        Variable Add(string name, double cost) => model.AddVariable(0, double.PositiveInfinity, cost, false, name);
        (Variable x, Variable y, _) = (Add("x", -1), Add("y", 0), Add("idle", 0));
        model.Add(x - y <= 0);
        model.Add((1 + slope) * y - x <= 1);
        Assert.Equal(holds, Holds(model, $$"""{ "status": "unbounded", "values": {}, "unboundedRay": { {{ray}} } }"""));
    }

    // In doubles, 0.6 and 0.8 have a length of just 1. Exactly, it is a little more.
    [Fact]
    public void A_point_that_doubles_put_on_the_boundary_is_located_exactly()
    {
        var disc = new ExactBody(default, [], 1);
        Assert.Equal(1, disc.Locate(new Point(0.6, 0.8), 0));
        Assert.Equal(1, disc.Locate(new Point(1, 1e-9), 0));
        Assert.Equal(0, disc.Locate(new Point(1, 0), 0));
    }

    // The edge's unit normal is rounded, so doubles put many of these on the wrong side.
    [Fact]
    public void Points_on_a_slanted_edge_and_one_ulp_off_it_are_located_exactly()
    {
        var triangle = new ExactBody(default, [new(-70, -130), new(630, 170), new(-100, 500)]);
        for (int k = 1; k < 100; k++)
        {
            (double x, double y) = (-70 + 7 * k, -130 + 3 * k);
            int Side(double height) => triangle.Locate(new Point(x, height), 0);
            Assert.Equal((-1, 0, 1), (Side(Math.BitIncrement(y)), Side(y), Side(Math.BitDecrement(y))));
        }
    }

    [Fact]
    public void A_disc_deep_inside_a_polygon_overlaps_it() =>
        Assert.True(new ExactBody(default, [], 1).Overlaps(new ExactBody(default, [new(-9, -9), new(9, -9), new(0, 9)]), 0));

    // The lower solid's top edge runs along x and the upper's bottom edge along y. No facet parts them.
    [Theory]
    [InlineData(2.01, false)]
    [InlineData(1.99, true)]
    public void Solids_may_be_parted_by_their_edges_alone(double height, bool overlaps)
    {
        Point[] corners = [new(-1, 0, 1), new(1, 0, 1), new(0, -1, -1), new(0, 1, -1)];
        var (lower, upper) = (new ExactBody(default, corners, 0, true), new ExactBody(new Point(0, 0, height), corners, 0, true));
        Assert.Equal(overlaps, lower.Overlaps(upper, 1e-9));
        Assert.True(upper.IsWithin(new Point(-1, -1, 0), new Point(1, 1, 4), 0));
        Assert.False(upper.IsWithin(new Point(-1, -1, 0), new Point(1, 1, 2), 0));
    }

    [Theory]
    [InlineData(10, 2, true)]
    [InlineData(9, 2, false)]
    [InlineData(21, 2, false)]
    [InlineData(10, 1, false)]
    public void The_angle_is_within_its_range_and_the_last_period_is_held(int angle, int last, bool holds)
    {
        var problem = new CoveringProblem(Goal.Cover, PointSet.Planar([0, 0], [0, 0], [1, 1], [1, 2]),
            [new(Shape.Regular(3, 1)) { Rotation = new AngleRange(10, 20) }], relocationCosts: [0, 0]);
        string result = $$"""{ "placements": [{ "position": [0, 0], "angle": {{angle}}, "periods": [1, {{last}}] }] }""";
        Assert.Equal(holds, ExactChecker.Check(problem, result).Holds);
    }

    private static bool Holds(Model model, string result) => ExactChecker.Check(model, result).Holds;
}

using PureCover.Mip;

namespace PureCover.Tests.Thesis;

/// <summary>Cases that a property of the thesis's methods once failed on.</summary>
public class ShrunkCases
{
    [Fact]
    public void An_M_that_dwarfs_a_tiny_shape_keeps_the_optimum()
    {
        var problem = new CoveringProblem(Goal.Cover, PointSet.Of([new(4.2e-9, 0)]), [Shape.Rectangle(1.4e-9, 7e-10)],
            Region.Box(1.4e-21, 7e-22, 4.2000000000021e-9, 3.4999999999978997e-9));
        CoveringResult result = problem.Solve(new() { Method = Method.Mip, Formulation = Formulation.Thesis, BigM = 100 });
        Assert.Equal((SolveStatus.Optimal, 1), (result.Status, result.Objective));
    }

    [Fact]
    public void Two_rectangles_that_miss_the_room_by_less_than_the_engine_sees_are_refused_without_enumeration()
    {
        PointSet points = PointSet.Of(
            [
                new(-3024698.60000021, 7000003.49999979), new(-3024696.49999986, 7000003.50000021),
                new(-3024697.20000021, 7000000.70000014), new(-3024697.20000021, 7000002.09999993),
                new(-3024696.50000014, 7000001.40000007), new(-3024697.19999986, 7000000.69999986),
                new(-3024697.19999979, 7000003.50000014), new(-3024698.59999986, 7000002.80000007),
                new(-3024697.90000014, 7000003.50000021), new(-3024697.20000021, 7000003.50000021),
                new(-3024698.60000014, 7000002.09999979),
            ],
            [2e12, 3e12, 2e12, 1e12, 3e12, 2e12, 5e12, 4e12, 3e12, 1e12, 2e12]);
        var problem = new CoveringProblem(Goal.Avoid, points, [new Facility(Shape.Rectangle(2.8, 3 * 0.7)) { Count = 2 }],
            Region.Box(-3024700.00000007, 7000000.00000021, -3024695.80000014, 7000004.19999979), overlap: false);
        Assert.Equal(SolveStatus.Infeasible, SolveWithin(problem, new() { Method = Method.Mip }, nodes: 2000).Status);
    }

    [Fact]
    public void A_weight_1e16_times_below_another_is_still_avoided()
    {
        Shape pentagon = Shape.Polygon(
        [
            new(0.7623870555067739, -1.0493357596007769), new(1.233568168392913, 0.40081059455680745), new(0, 1.2970503300879372),
            new(-1.233568168392913, 0.4008105945568079), new(-0.7623870555067741, -1.0493357596007766),
        ]);
        var problem = new CoveringProblem(Goal.Avoid, PointSet.Of([new(-428.1, 5), new(-428.1, 4)], [3.8e-191, 2.4e-207]),
            [new Facility(pentagon) { Count = 2 }], Region.Box(-432.09999999999997, 0, -426.09999999999997, 5), overlap: false);
        CoveringResult result = problem.Solve();
        Assert.Equal((SolveStatus.Optimal, 0), (result.Status, result.Objective));
    }

    [Fact]
    public void Branch_and_cut_goes_on_from_a_root_whose_LP_is_ill_conditioned()
    {
        PointSet points = PointSet.Of(
            [new(0.7, 2.1), new(2.8, 0), new(2.1, 0), new(3.5, 3.5), new(3.5, 0), new(0.6999999999979, 4.1999999999979)],
            [4e12, 3e12, 2e12, 2e12, 4e12, 1e12]);
        Region room = Region.Box(2.1e-12, 1.3999999999999999e-12, 2.7999999999985996, 2.7999999999993);
        CoveringResult result = CoveringProblem.Cover(points, Shape.Rectangle(0.7, 2.8), room)
            .Solve(new() { Method = Method.BranchAndCut, Formulation = Formulation.Thesis });
        Assert.Equal((SolveStatus.Optimal, 5e12), (result.Status, result.Objective));
    }

    [Fact]
    public void A_near_tie_that_is_left_open_within_the_gap_is_no_trouble()
    {
        CoveringResult result = CoveringProblem
            .Cover(PointSet.Of([new(3, 2), new(0, 1)], [1, 1e-3]), Shape.Rectangle(4, 2), Region.Box(3e-7, 0, 6.0000003, 4))
            .Solve(new() { Method = Method.Mip, Formulation = Formulation.Thesis, Gap = 0.1 });
        Assert.Equal((1, StopReason.GapLimit), (result.Objective, result.StoppedBy));
    }

    [Fact]
    public void A_small_optimum_beside_huge_weights_is_proven_without_enumeration()
    {
        CoveringProblem problem = new(Goal.Avoid,
            PointSet.Of(
                [
                    new(5.44, 1.19), new(2.37, 2.33), new(3.05, 5.83), new(0.13, 4.15), new(5.62, 2.71),
                    new(0.58, 1.31), new(1.50, 3.21), new(1.43, 5.00), new(3.88, 2.73), new(3.20, 2.41),
                    new(5.14, 1.80), new(2.74, 1.48), new(1.06, 4.26), new(5.84, 0.72), new(1.13, 2.34),
                ],
                [3e8, 0.4, 0, 0.2, 4e5, 0.4, 5e8, 2e8, 0.3, 0.2, 4e8, 0.2, 2e5, 0, 4e8],
                [1, 2, 4, 3, 1, 2, 2, 3, 4, 4, 4, 3, 1, 4, 4]),
            [Shape.Circle(1.315)], Region.Box(0, 0, 4.946, 3.836), relocationCosts: [1.5, 0.4, 0.1, 0.2]);
        CoveringResult result = SolveWithin(problem, new() { Method = Method.Mip }, nodes: 5000);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(problem.Solve().Objective, result.Objective, 1e-9);
    }

    [Fact]
    public void A_cut_from_a_huge_share_keeps_the_small_weight_beside_it()
    {
        PointSet points = PointSet.Of(
            [
                new(6, 0), new(4, 3), new(1, 4), new(4, 0), new(1, 6), new(1.00000003, 2.99999997), new(0, 2), new(2, 5),
                new(4, 3), new(1, 4),
            ],
            [1, 1e-16, 0, 1e-8, 1e-8, 0.5, 0, 1e-16, 5e7, 4e-9]);
        var problem = new CoveringProblem(Goal.Cover, points, [new Facility(Shape.Rectangle(1, 1)) { Count = 2 }],
            Region.Box(-3.0000000000000004e-8, 3.0000000000000004e-8, 6.00000003, 5.99999997), overlap: false);
        CoveringResult result = problem.Solve(new() { Method = Method.Mip });
        Assert.Equal((SolveStatus.Optimal, 50000000.5), (result.Status, result.Objective));
    }

    [Fact]
    public void Shares_of_huge_whole_weights_are_not_split_one_unit_at_a_time()
    {
        PointSet points = PointSet.Of([new(4, 4), new(0, 6), new(3, 2), new(2, 5), new(1, 3), new(4, 4), new(6, 0), new(2, 5)],
            [512, 512, 512, 512, 180617984, 512, 959724544, 2060288]);
        var problem = new CoveringProblem(Goal.Cover, points,
            [Shape.Polygon([new(0, 0), new(3, 0), new(-2, 2)]), Shape.Polygon([new(0, 0), new(2, 0), new(-1, 2)])],
            overlap: false);
        CoveringResult result = SolveWithin(problem, new(), nodes: 5000);
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(problem.Solve(new() { Formulation = Formulation.Thesis }).Objective, result.Objective);
    }

    [Fact]
    public void Two_points_exactly_two_tolerances_too_far_apart_are_not_both_counted()
    {
        PointSet points = PointSet.Of(
            [new(3, 1), new(0, 1), new(4, 1), new(0, 1), new(3.000000003, 2.999999999), new(0.999999999, 4.000000002), new(6, 5),
                new(5, 2)],
            [1, 1e-8, 1, 1e-8, 1, 1e8, 1e-8, 1e8], [2, 1, 1, 2, 2, 2, 2, 1]);
        var problem = new CoveringProblem(Goal.Cover, points, [Shape.Rectangle(2, 0.5, 1.5)],
            Region.Box(-3.0000000000000004e-9, 2e-9, 6, 5.000000003), relocationCosts: [0, 0]);
        Claims.AssertHolds(problem, problem.Solve(new() { Method = Method.Mip }));
    }

    private static CoveringResult SolveWithin(CoveringProblem problem, CoveringOptions options, int nodes)
    {
        using var cancellation = new CancellationTokenSource();
        return problem.Solve(options with
        {
            CancellationToken = cancellation.Token,
            OnNode = _ => (--nodes < 0 ? cancellation : null)?.Cancel(),
        });
    }
}

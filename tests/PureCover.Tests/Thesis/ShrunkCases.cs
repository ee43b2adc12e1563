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

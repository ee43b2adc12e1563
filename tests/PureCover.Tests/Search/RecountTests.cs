using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Tests.Search;

/// <summary>The recount must refuse what no method should offer, so the methods' own tests never show that it does.</summary>
public class RecountTests
{
    private static readonly Region Room = Region.Box(-9, -9, 9, 9);

    [Theory]
    [InlineData(3.0, 3.0)]
    [InlineData(1.5, null)]
    [InlineData(8.5, null)]
    public void Shapes_keep_apart_and_within_the_region(double x, double? objective)
    {
        var problem = new CoveringProblem(Goal.Cover, PointSet.Planar([0, 3], [0, 0], [1, 2]),
            [new(Shape.Circle(1)) { Count = 2 }], Room, overlap: false);
        Assert.Equal(objective, Recount.Objective(Build(problem), [new Stay([At(0), At(x)])]));
    }

    [Theory]
    [InlineData(Goal.Cover, 1, 2, 3, 7 - 8 - 16.0)]
    [InlineData(Goal.Avoid, 1, 2, 3, 7 + 8 + 16.0)]
    [InlineData(Goal.Cover, 1, 3, 3, null)]
    [InlineData(Goal.Cover, 2, 2, 3, null)]
    [InlineData(Goal.Cover, 1, 2, 2, null)]
    public void Stays_fill_the_periods_and_pay_for_their_moves(Goal goal, int leaves, int arrives, int ends, double? objective)
    {
        var problem = new CoveringProblem(goal, PointSet.Planar([0, 0, 0], [0, 0, 0], [1, 2, 4], [1, 2, 3]), [Shape.Circle(1)],
            Room, relocationCosts: [8, 16, 32]);
        Assert.Equal(objective, Recount.Objective(Build(problem), [new([At(0)], 1, leaves), new([At(0.5)], arrives, ends)]));
    }

    [Fact]
    public void Small_weights_are_not_lost_beside_a_large_one() =>
        Assert.Equal(1e16 + 1000, Recount.Total([1e16, .. Enumerable.Repeat(1.0, 1000)], [.. Enumerable.Range(0, 1001)]));

    private static Pose At(double x) => new(new Point(x, 0));

    private static Instance Build(CoveringProblem problem) =>
        InstanceBuilder.Build(problem, new SolveContext(new CoveringOptions()), keepUnits: true);
}

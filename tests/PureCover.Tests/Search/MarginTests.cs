using FsCheck;
using PureCover.Testing;

namespace PureCover.Tests.Search;

public class MarginTests
{
    [SeededProperty(MaxTest = 100)]
    public void MovingByTheMarginCoversTheSamePoints(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 60);
        Shape shape = scene.Pick(scene.Rectangle(), scene.Circle(), scene.Polygon());

        // With no margin, a point may lie at the tolerance itself, where the last digit of the position decides.
        foreach (Placement placement in scene.Problem(shape).Solve().Placements.Where(placement => placement.Margin > 0))
        {
            (double sin, double cos) = Math.SinCos(7 * scene.Random.NextDouble());
            Point moved = BruteForce.Mix(1, placement.Position, 0.999 * placement.Margin, new Point(cos, sin));
            Assert.Equal(placement.Covered, scene.Problem(new Facility(shape) { Fixed = moved }).Solve().Placements[0].Covered);
        }
    }

    [Fact]
    public void APlacementIsCentredInItsSlack()
    {
        Placement placement =
            CoveringProblem.Cover(PointSet.Of([new Point(1, 1), new Point(3, 2)]), Shape.Rectangle(3, 4)).Solve().Placements[0];
        Assert.Equal(2, placement.Position.X, 1e-6);
        Assert.Equal(1.5, placement.Position.Y, 1e-6);
        Assert.Equal(0.5, placement.Margin, 1e-6);
    }
}

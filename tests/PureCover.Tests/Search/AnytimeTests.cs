using FsCheck;
using PureCover.Mip;
using PureCover.Testing;

namespace PureCover.Tests.Search;

public class AnytimeTests
{
    [SeededProperty(MaxTest = 80)]
    public void AStoppedSearchBracketsTheOptimum(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 150, isWhole: seed.Item % 2 == 0);
        CoveringProblem problem = scene.Random.Next(4) switch
        {
            0 => scene.Problem(scene.AnyPlaneShape()),
            1 => scene.Problem(new Facility(Shape.Rectangle(2, 0.5, 2)) { Count = 2 }),
            2 => new CoveringProblem(scene.Goal, scene.PointSet(), [new Facility(Shape.Rectangle(1, 1.5)) { Count = 3 }],
                scene.Region, overlap: false),
            _ => new CoveringProblem(scene.Goal, scene.PointSet([.. scene.Points.Select((_, i) => 1 + i % 5)]), [scene.Circle()],
                scene.Region, relocationCosts: scene.Weights.Take(5)),
        };
        double? optimum = Scene.Optimum(problem);
        using var cancellation = new CancellationTokenSource();
        var reports = new List<CoveringProgress>();
        var options = scene.Pick<CoveringOptions>(
            new() { TimeLimit = TimeSpan.FromTicks(scene.Random.Next(20_000)), OnProgress = reports.Add },
            new() { Gap = 0.3, OnProgress = reports.Add },
            new() { CancellationToken = cancellation.Token, OnProgress = _ => cancellation.Cancel() });

        CoveringResult result = problem.Solve(options);

        if (scene.Jitter is > 0 and < 1e-7)
            optimum = result.HasSolution ? result.Objective : null;
        scene.AssertNoWorse(result.Status == SolveStatus.Infeasible ? null : result.Bound, optimum);
        scene.AssertNoWorse(optimum, result.HasSolution ? result.Objective : null);
        Assert.All(scene.Jitter == 0 ? reports : [], report => scene.AssertNoWorse(report.Bound, optimum));
        Assert.True(result.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            || result.StoppedBy is StopReason.TimeLimit or StopReason.GapLimit or StopReason.Cancelled);
        Assert.True(result.StoppedBy != StopReason.GapLimit || result.Gap <= 0.3);
    }

    [SeededProperty(MaxTest = 100)]
    public void MovingByTheMarginCoversTheSamePoints(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 60);
        Shape shape = scene.Pick(scene.Rectangle(), scene.Circle(), scene.Polygon());
        foreach (Placement placement in scene.Problem(shape).Solve().Placements)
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

using FsCheck;
using PureCover.Testing;

namespace PureCover.Tests.Search;

public class SeveralShapesTests
{
    // With whole numbers throughout, every limit on a corner is a whole difference, so some optimum has whole corners.
    [SeededProperty(MaxTest = 300)]
    public void RectanglesThatMayNotOverlapMatchBruteForce(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 40, isWhole: true);
        (int W, int H) Size() => (scene.Random.Next(1, 4), scene.Random.Next(1, 4));
        (int W, int H) common = Size();
        (int W, int H)[] sizes =
            [.. Enumerable.Range(0, scene.Random.Next(2, 5)).Select(_ => scene.Pick(common, common, Size()))];
        (int X, int Y)? standing = scene.Random.Next(4) == 0 ? (scene.Random.Next(-1, 5), scene.Random.Next(-1, 5)) : null;
        Facility[] facilities = [.. sizes.Select((size, k) => new Facility(Shape.Rectangle(size.W, size.H))
        {
            Fixed = k == 0 && standing is var (x, y) ? new Point(x + size.W / 2.0, y + size.H / 2.0) : null,
        })];

        double edge = scene.Goal == Goal.Cover ? 0.5 : -0.5;
        var places = sizes.Select((size, k) => (
            from x in k == 0 && standing is { } s ? [s.X] : Enumerable.Range(0, (int)scene.Region.Max.Value.X - size.W + 1)
            from y in k == 0 && standing is { } s ? [s.Y] : Enumerable.Range(0, (int)scene.Region.Max.Value.Y - size.H + 1)
            select (X: x, Y: y, size.W, size.H, Set: scene.Points.Select((p, i) =>
                p.X > x - edge && p.X < x + size.W + edge && p.Y > y - edge && p.Y < y + size.H + edge ? 1UL << i : 0)
                    .Aggregate((a, b) => a | b))).ToArray()).ToArray();
        IEnumerable<ulong> Sets(int k, (int X, int Y, int W, int H, ulong Set)[] placed) => k == sizes.Length
            ? [placed.Aggregate(0UL, (set, p) => set | p.Set)]
            : places[k].Where(a => placed.All(b => a.X >= b.X + b.W || b.X >= a.X + a.W || a.Y >= b.Y + b.H || b.Y >= a.Y + a.H))
                .SelectMany(a => Sets(k + 1, [.. placed, a]));
        BruteForce brute = scene.BruteForce(0);
        double? best = brute.Choose(Sets(0, []).Distinct().Select(brute.Weight));

        scene.AssertBetween(new CoveringProblem(scene.Goal, scene.PointSet(), facilities, scene.Region, overlap: false), _ =>
            best);
    }

    [SeededProperty(MaxTest = 200)]
    public void FlexibleRectanglesDoNoWorseThanRigidOnesOfTheirRange(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 30);
        Shape[] shapes = [.. Enumerable.Repeat(scene.Flexible(), scene.Random.Next(1, 3)), scene.Flexible()];
        double? Optimum(IEnumerable<Shape> chosen) =>
            Scene.Optimum(new CoveringProblem(scene.Goal, scene.PointSet(), chosen.Select(shape => new Facility(shape)),
                scene.Region, overlap: false));
        Shape Rigid(Shape shape) => scene.Pick(shape.MinAspect, 1, 1.5, shape.MaxAspect) is var aspect
            ? Shape.Rectangle(shape.Area, aspect, aspect)
            : null;

        double? flexible = Optimum(shapes);

        for (int trial = 0; trial < 4 && scene.Jitter is 0 or > 1e-7; trial++)
            scene.AssertNoWorse(flexible, Optimum([.. shapes.Select(Rigid)]));
    }

    [Fact]
    public void APinwheelIsFoundThoughNoStraightCutDividesIt()
    {
        Facility[] arms = [new(Shape.Rectangle(6, 2.0 / 3, 1.5)) { Count = 4 }];
        var problem = new CoveringProblem(Goal.Avoid, PointSet.Of([new Point(2.5, 2.5)]), arms, Region.Box(0, 0, 5, 5));
        Assert.Equal(0, Scene.Optimum(problem));
    }

    // Over a few hundred metres of the equator, the globe is flat to one part in a billion.
    [SeededProperty(MaxTest = 40)]
    public void CirclesOnTheGlobeCoverWhatTheyDoInThePlane(DoNotSize<int> seed)
    {
        const double Metres = 100, Degrees = Metres / 6371008.8 * 180 / Math.PI;
        var random = new Random(seed.Item);
        Point[] points =
            [.. Enumerable.Range(0, 60).Select(_ => new Point(6 * random.NextDouble() - 3, 6 * random.NextDouble()))];
        var places = PointSet.Of(points.Select(p => new Point(Math.IEEERemainder(180 + Degrees * p.X, 360), Degrees * p.Y)),
            coordinates: CoordinateSystem.Geographic);

        Assert.Equal(
            Scene.Optimum(CoveringProblem.Cover(PointSet.Of(points), new Facility(Shape.Circle(1)) { Count = 4 })),
            Scene.Optimum(CoveringProblem.Cover(places, new Facility(Shape.Circle(Metres)) { Count = 4 })));
    }
}

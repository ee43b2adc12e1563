using FsCheck;
using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Search;
using PureCover.Testing;

namespace PureCover.Tests.Search;

/// <summary>The bounds that only many points bring into play, held to what sampled poses really gain.</summary>
public class SieveTests
{
    [SeededProperty(MaxTest = 150)]
    public void NoPoseOfABoxEscapesItsBounds(DoNotSize<int> seed, bool useVectors)
    {
        var scene = new Scene(seed.Item, 3000, isSolid: seed.Item % 5 == 0);
        Shape shape = scene.IsSolid ? scene.Polyhedron() : scene.Pick(scene.AnyPlaneShape(), Shape.Regular(60, 9));
        var facility = new Facility(shape)
        {
            Rotation = shape.Kind == ShapeKind.Polygon && scene.Random.Next(3) == 0
            ? new AngleRange(0, 360)
            : null
        };
        scene.Region = scene.IsSolid ? Region.Box(-2, -2, -2, 8, 8, 8) : Region.Box(-2, -2, 8, 8);
        var context = new SolveContext(new CoveringOptions());
        Instance instance = InstanceBuilder.Build(scene.Problem(facility), context);
        long[] gains = new WeightScale(instance).Gains(instance.Weights, context);
        var space = PoseSpace.Of(instance, instance.Pieces[0]);
        Box box = space.Whole;
        for (int level = scene.Random.Next(2, 8) * space.Axes; level > 0; level--)
            box = space.Halves(box).Value is var (low, high)
                && (level % 4 == 0 ? scene.Random.Next(2) == 0 : low.Centre.Length < high.Centre.Length) ? low : high;

        (Sieve sieve, Tally tally, var undecided, var tables) =
            (space.NewSieve(useVectors), default, new PointList(scene.IsSolid), new SlackTables(space));
        sieve.Aim(box, instance.Sign * space.BoundAllowance);
        sieve.Gather(new PointIndex(instance.Points, gains, context), undecided, ref tally);
        bool hasTables = sieve.Tabulate(new PointRun(undecided, 0, undecided.Count), tables);
        if (hasTables)
            tables.Finish(tally.Sure);

        for (int trial = 0; trial < 30; trial++)
        {
            double Draw(int axis) => box.Min.At(axis)
                + box.Size.At(axis) * scene.Pick(1e-9, 1 - 1e-9, scene.Random.NextDouble(), scene.Random.NextDouble());
            var at = new Point(Draw(0), Draw(1), Draw(2));
            Body body = instance.Place(space.Piece, space.ToPose(at));
            long gain = Enumerable.Range(0, instance.Count)
                .Where(i => body.Depth(instance.Points[i]) >= -instance.Sign * space.BoundAllowance).Sum(i => gains[i]);
            Assert.InRange(gain, tally.Least, tally.Most);
            Assert.True(!hasTables || Enumerable.Range(0, 2).Select(half => tables.Surviving(half, gain - 1))
                .Any(left => left.Bound >= gain && left.Box.Clamp(at) == at));
        }
    }

    [SeededProperty(MaxTest = 30)]
    public void TheRankGridCountsAnyRectangle(DoNotSize<int> seed)
    {
        var scene = new Scene(seed.Item, 2000);
        long[] gains = [.. scene.Points.Select(_ => (long)scene.Random.Next(4))];
        var grid = new RankGrid(new PointColumns([.. scene.Points.Select(p => p.X)], [.. scene.Points.Select(p => p.Y)], []),
            gains);
        (double[] xs, double[] ys) = (grid.Limits(0), grid.Limits(1));
        for (int trial = 0; trial < 50; trial++)
        {
            int left = scene.Random.Next(xs.Length - 1), right = scene.Random.Next(xs.Length - 1);
            int bottom = scene.Random.Next(ys.Length - 1), top = scene.Random.Next(ys.Length - 1);
            long expected = scene.Points.Select((p, i) =>
                p.X > xs[left] && p.X <= xs[right] && p.Y > ys[bottom] && p.Y <= ys[top] ? gains[i] : 0).Sum();
            Assert.Equal(expected, grid.Gain(left, right, bottom, top));
        }
    }
}

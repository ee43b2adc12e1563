using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Search;

namespace PureCover.Tests.Search;

/// <summary>What the search says of a box of poses, held to its poses point by point. In a sum, errors would hide.</summary>
public class PoseBoundTests
{
    public static TheoryData<string> Kinds => ["disc", "cap", "sliding", "turning", "flexible"];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_point_that_is_decided_stays_so_at_every_pose(string kind)
    {
        for (int seed = 0; seed < 150; seed++)
        {
            var random = new Random(seed);
            PoseSpace space = SpaceOf(kind, Goal.Cover, random, 400);
            (Box box, PointColumns points) = (BoxOf(space, random, random.Next(7)), space.Instance.PointsFor(space.Piece));
            Sieve sieve = space.NewSieve(useVectors: seed % 2 == 0);
            sieve.Aim(box, 0);
            Side[] judged = [.. points.X.Select((_, i) => sieve.Judge(new Box(points[i], points[i])))];
            HashSet<long> undecided = GainsOf(Sifted(sieve, points, i => i, out _));
            sieve.KeepCovered();
            HashSet<long> reached = GainsOf(Sifted(sieve, points, i => i, out _));
            foreach (Body body in Poses(box, random).Select(at => Place(space, at)))
            {
                for (int i = 0; i < judged.Length; i++)
                {
                    bool isIn = body.Depth(points[i]) >= 0;
                    if (judged[i] == (isIn ? Side.Out : Side.In) || (!undecided.Contains(i) && reached.Contains(i) != isIn))
                        Assert.Fail($"seed {seed}, point {i}");
                }
            }
        }
    }

    // Only the points that a pose has in its favour carry weight, so it is the best, and one point miscounted rules it out.
    [Theory]
    [InlineData("disc")]
    [InlineData("sliding")]
    [InlineData("flexible")]
    [InlineData("widening")]
    public void The_tables_keep_a_pose_that_has_every_point_in_its_favour(string kind)
    {
        int tabulated = 0;
        for (int seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            PoseSpace space = SpaceOf(kind, seed % 2 == 0 ? Goal.Cover : Goal.Avoid, random, 20_000);
            (Box box, int sign, PointColumns points) =
                (BoxOf(space, random, random.Next(5, 7)), space.Instance.Sign, space.Instance.Points);

            // All width and no slide: the gap between the height's chord and its tangent then spans several bins.
            if (kind == "widening")
                box = new Box(box.Min, box.Min + new Point(1e-4, 1e-4, 0.18 * box.Min.Z));
            (Sieve sieve, var tables) = (space.NewSieve(useVectors: seed % 4 < 2), new SlackTables(space));
            sieve.Aim(box, sign * space.BoundAllowance);
            foreach (Point at in Poses(box, random).Take(4))
            {
                Body body = Place(space, at);
                long[] gains = [.. points.X.Select((_, i) => sign * body.Depth(points[i]) > 0 ? (long)sign : 0)];
                PointRun undecided = Sifted(sieve, points, i => gains[i], out Tally tally);
                if (!sieve.Tabulate(undecided, tables))
                    continue;
                tabulated++;
                tables.Finish(tally.Sure);
                long gain = sign > 0 ? gains.Sum() : 0;
                foreach (long floor in (long[])[gain - 1, gain - 20])
                {
                    Assert.Contains([tables.Surviving(0, floor), tables.Surviving(1, floor)],
                        left => left.Bound >= gain && left.Box.Clamp(at) == at);
                }
            }
        }
        Assert.True(tabulated > 30, $"only {tabulated} tables");
    }

    [Theory]
    [InlineData("disc")]
    [InlineData("sliding")]
    [InlineData("turning")]
    [InlineData("flexible")]
    public void Clipping_keeps_each_pose_within_the_walls(string kind)
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            PoseSpace space = SpaceOf(kind, Goal.Cover, random, 1);
            (Box box, Box room) = (BoxOf(space, random, random.Next(2, 6), isAnywhere: true), space.Instance.Room);
            Box clipped = space.Clip(box, space.BoundAllowance);
            foreach (Point at in Poses(box, random).Where(at => clipped.IsEmpty || clipped.Clamp(at) != at))
            {
                Body body = Place(space, at);
                Box extent = kind == "disc"
                    ? new Box(at, at).Grown(body.Radius, 2)
                    : Box.Around(body.Corners.Select(corner => body.Position + corner));
                Assert.NotEqual(room, room.Union(extent));
            }
        }
    }

    [Theory]
    [InlineData("sliding")]
    [InlineData("turning")]
    [InlineData("flexible")]
    public void A_reach_brackets_the_farthest_corner_at_every_pose(string kind)
    {
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            PoseSpace space = SpaceOf(kind, Goal.Cover, random, 1);
            Box box = BoxOf(space, random, random.Next(1, 6));
            (double sine, double cosine) = Math.SinCos(random.NextDouble() * Math.Tau);
            var direction = new Point(cosine, sine);
            Reach reach = space.ReachAlong(direction, box);
            foreach (Point at in Poses(box, random))
            {
                Body body = Place(space, at);
                Point slide = body.Position - Place(space, box.Centre).Position;
                double farthest = body.Corners.Max(corner => direction.Dot(slide + corner));
                Assert.InRange(farthest - reach.Slope.Dot(at - box.Centre), reach.Least - 1e-12, reach.Most + 1e-12);
            }
        }
    }

    [Theory]
    [InlineData(0, 90)]
    [InlineData(1e-7, 360)]
    [InlineData(1e-2, 360)]
    public void Only_a_true_symmetry_shortens_the_turn(double skew, double degrees)
    {
        var facility = new Facility(Shape.Polygon(new(0, 0), new(1, 0), new(1, 1 + skew), new(0, 1))) { Rotation = new(0, 360) };
        Box whole = SpaceOf(CoveringProblem.Cover(PointSet.Planar([0], [0]), facility)).Whole;
        Assert.Equal(degrees, double.RadiansToDegrees(whole.Size.Z), 1e-9);
    }

    private static PoseSpace SpaceOf(string kind, Goal goal, Random random, int count)
    {
        double[] Draw(double half) => [.. Enumerable.Range(0, count).Select(_ => half * (2 * random.NextDouble() - 1))];
        if (kind == "cap")
            return SpaceOf(CoveringProblem.Cover(PointSet.Geographic(Draw(180), Draw(90)), Shape.Circle(3e6)));
        Shape polygon = random.GetItems([Shape.Triangle(3, 25, 70), Shape.Regular(5, 4), Shape.Regular(16, 4)], 1)[0];
        Facility facility = kind switch
        {
            "disc" => Shape.Circle(1.5),
            "flexible" or "widening" => Shape.Rectangle(5, 0.3, 3),
            _ => new Facility(polygon) { Rotation = kind == "turning" ? new AngleRange(0, 360) : null },
        };
        return SpaceOf(new CoveringProblem(goal, PointSet.Planar(Draw(3), Draw(3)), [facility], Region.Box(-3, -3, 3, 3)));
    }

    private static PoseSpace SpaceOf(CoveringProblem problem)
    {
        Instance instance = InstanceBuilder.Build(problem, new SolveContext(new CoveringOptions()));
        return PoseSpace.Of(instance, instance.Pieces[0]);
    }

    // Each axis is cut to its own length, so that a box may be all turn and no slide.
    private static Box BoxOf(PoseSpace space, Random random, int levels, bool isAnywhere = false)
    {
        (Point min, Point max) = space.Whole;
        for (int axis = 0; axis < space.Axes; axis++)
        {
            double whole = max.At(axis) - min.At(axis);
            double length = whole / (1 << (axis == 2 ? random.Next(Math.Max(levels - 3, 0), levels + 1) : levels));
            double share = isAnywhere || space is CapSpace ? random.NextDouble() : 0.4 + 0.2 * random.NextDouble();
            min = min.With(axis, min.At(axis) + share * (whole - length));
            max = max.With(axis, min.At(axis) + length);
        }
        return new Box(min, max);
    }

    private static IEnumerable<Point> Poses(Box box, Random random)
    {
        double Share() => random.Next(3) switch { 0 => 1e-6, 1 => 1 - 1e-6, _ => random.NextDouble() };
        return Enumerable.Range(0, 40).Select(_ => box.Min + box.Size.Times(new Point(Share(), Share(), Share())));
    }

    private static Body Place(PoseSpace space, Point at) => space.Instance.Place(space.Piece, space.ToPose(at));

    private static PointRun Sifted(Sieve sieve, PointColumns points, Func<int, long> gainOf, out Tally tally)
    {
        int count = points.X.Length;
        (var list, tally) = (new PointList(points.Z.Length > 0, count) { Count = count }, default);
        for (int i = 0; i < count; i++)
            list.Set(i, points[i], gainOf(i));
        sieve.Sift(new PointRun(list, 0, count), list, ref tally);
        return new PointRun(list, count, list.Count - count);
    }

    private static HashSet<long> GainsOf(PointRun run) => [.. run.List.Gains[run.Start..run.End]];
}

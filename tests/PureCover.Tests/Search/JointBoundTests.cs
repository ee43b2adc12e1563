using PureCover.Problems;
using PureCover.Search;

namespace PureCover.Tests.Search;

/// <summary>
/// The bounds for several squares or periods, against enumeration. Some best square has a point on its left side and one on its
/// bottom, so there are few sets to try.
/// </summary>
public class JointBoundTests
{
    private const double Side = 2.5;
    private static readonly Shape Square = Shape.Rectangle(Side, Side);

    [Fact]
    public void A_frame_tree_bounds_its_room_whatever_floors_it_was_asked_for()
    {
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            PointSet points = Draw(random, 30, 9);
            (Instance instance, SolveContext context) = Build(CoveringProblem.Cover(points, Square));
            long[] gains = [.. points.Weights.ToArray().Select(weight => (long)weight)];
            var sizes = new RectangleSizes(instance, instance.Pieces[0]);
            var tree = new FrameTree(new RankGrid(instance.Points, gains), sizes, context);
            long best = (long)Sets(points).Max(set => Weight(points, set));
            foreach (long floor in (long[])[best + 9, best + 3, best, best - 1])
            {
                Pick pick = tree.Best(sizes.Whole(), floor, 0, []);
                Assert.Equal(floor < best, pick.Cell >= 0);
                Assert.InRange(pick.Gain, best, Math.Max(best, floor));
            }
        }
    }

    [Fact]
    public void Each_set_that_reaches_the_threshold_is_within_a_listed_one()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            PointSet points = Draw(new Random(seed), 30, 9);
            (Instance instance, SolveContext context) = Build(CoveringProblem.Cover(points, Square));
            (long[] prices, long nodes) = ([.. points.Weights.ToArray().Select(weight => (long)weight)], 0);
            long[] listed =
                [.. SetLister.List(instance, 0, prices, 12, context, ref nodes).Select(set => set.Points.Sum(i => 1L << i))];
            Assert.All(Sets(points).Where(set => Weight(points, set) >= 12),
                set => Assert.Contains(listed, other => (set & ~other) == 0));
        }
    }

    [Fact]
    public void Overlapping_squares_reach_the_best_union_and_never_bound_below_it()
    {
        for (int seed = 0; seed < 60; seed++)
        {
            PointSet points = Draw(new Random(seed), 36, 6);
            long[] sets = Sets(points);
            sets = Array.FindAll(sets, set => !Array.Exists(sets, other => other != set && (set & ~other) == 0));
            double best = (from a in sets from b in sets where b < a from c in sets where c < b select a | b | c)
                .Max(union => Weight(points, union));
            AssertBest(best, new CoveringProblem(Goal.Cover, points, [new(Square) { Count = 3 }], overlap: true));
        }
    }

    [Fact]
    public void A_schedule_reaches_the_best_of_all_stays_and_never_bounds_below_it()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            PointSet points = Draw(random, 24, 7, periods: 6);
            double[] costs = [0, .. Enumerable.Range(0, 5).Select(_ => (double)random.Next(16))], best = new double[7];
            long[] sets = Sets(points);
            for (int last = 1; last <= 6; last++)
            {
                best[last] = Enumerable.Range(1, last).Max(first => best[first - 1] - costs[first - 1]
                    + sets.Max(set => Weight(points, set & ((1L << 4 * last) - (1L << 4 * (first - 1))))));
            }
            AssertBest(best[6], new CoveringProblem(Goal.Cover, points, [Square], relocationCosts: costs));
        }
    }

    private static void AssertBest(double best, CoveringProblem problem)
    {
        foreach (double gap in (double[])[0, 0.05, 0.9])
        {
            CoveringResult result = problem.Solve(new CoveringOptions { Threads = 1, Gap = gap });
            Assert.InRange(best, result.Objective - 1e-6, result.Bound + 1e-6);
            Assert.True(gap > 0 || result.Objective > best - 1e-6);
        }
    }

    private static (Instance, SolveContext) Build(CoveringProblem problem)
    {
        var context = new SolveContext(new CoveringOptions());
        return (InstanceBuilder.Build(problem, context), context);
    }

    // The points come in order of period, as many in each.
    private static PointSet Draw(Random random, int count, double width, int periods = 1)
    {
        T[] Many<T>(Func<int, T> draw) => [.. Enumerable.Range(0, count).Select(draw)];
        return PointSet.Planar(Many(_ => width * random.NextDouble()), Many(_ => width * random.NextDouble()),
            Many(_ => (double)random.Next(1, 10)), Many(i => 1 + i * periods / count));
    }

    // A set has a bit for each point.
    private static long[] Sets(PointSet points)
    {
        IEnumerable<int> all = Enumerable.Range(0, points.Count);
        long At(double left, double bottom) =>
            all.Where(i => points[i].X - left is >= 0 and <= Side && points[i].Y - bottom is >= 0 and <= Side).Sum(i => 1L << i);
        return [.. all.SelectMany(i => all.Select(h => At(points[i].X, points[h].Y))).Distinct()];
    }

    private static double Weight(PointSet points, long set)
    {
        double weight = 0;
        for (; set != 0; set &= set - 1)
            weight += points.Weights[(int)long.TrailingZeroCount(set)];
        return weight;
    }
}

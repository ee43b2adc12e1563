using PureCover.Mip.Simplex;

namespace PureCover.Mip.Tests.Linear;

/// <summary>
/// The ratio test alone, against its definition. In a whole solve the simplex mends a bad choice, and only takes longer.
/// </summary>
public class DualRatioTestTests
{
    private const double Tolerance = 1e-7, SmallestPivot = 1e-9;

    [Theory]
    [InlineData(6, 1)]
    [InlineData(90, 1)]
    [InlineData(6, 1e10)]
    [InlineData(90, 1e10)]
    public void The_step_is_dual_feasible_and_as_long_as_a_sound_pivot_allows(int count, double costUnit)
    {
        for (int seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            Candidate[] row = [.. Enumerable.Range(0, count).Select(_ => Draw(random, costUnit, isAllBoxed: seed % 2 == 0))];
            Candidate[] blocking = [.. row.Where(candidate => candidate.Blocks)];
            double slope = 0.01 + random.NextDouble() * count;
            (Candidate entering, Candidate[] flipped) = Choose(row, slope, sign: seed % 4 < 2 ? 1 : -1);

            Assert.Equal(blocking.Sum(candidate => candidate.Drop) < slope, entering is null);
            if (entering is null)
                continue;
            double step = Math.Max(entering.Ratio, 0);
            Assert.True(entering.Blocks);
            Assert.DoesNotContain(blocking.Except(flipped), other => (step - other.Ratio) * other.Pivot > 1.001 * Tolerance);
            Assert.DoesNotContain(flipped, other => !other.Blocks || other.Ratio > entering.Ratio);
            Assert.True(flipped.Sum(other => other.Drop) < slope);

            // No tie has a larger pivot, and no pivot passed is far larger.
            Assert.DoesNotContain(blocking, other => other.Ratio == entering.Ratio && other.Pivot > entering.Pivot);
            Assert.DoesNotContain(flipped, other => entering.Pivot < Math.Min(1, 0.1 * other.Pivot));

            // Going on would use up the slope before it met a pivot of 1 or more.
            double next = blocking.Where(other => other.Pivot >= 1 && other.Ratio > step + 1e-3 * costUnit)
                .Select(other => other.Ratio).DefaultIfEmpty(double.PositiveInfinity).Min();
            if (double.IsFinite(next))
                Assert.True(blocking.Where(other => other.Ratio < next).Sum(other => other.Drop) >= slope);
        }
    }

    // Ties, near-ties, entries that are noise, and reduced costs of the wrong sign within the tolerance.
    private static Candidate Draw(Random random, double costUnit, bool isAllBoxed)
    {
        double entry = Pick(1, 1, -1) * Pick(1e-10, 1.0 / 1024, 0.25, 1, 2, 8), lower = Pick(-3, 0, 2);
        if (!isAllBoxed && random.Next(20) == 0)
            return new Candidate(entry, 0, double.NegativeInfinity, double.PositiveInfinity, 0);
        (double range, int move) = (Pick(0, 0.5, 1, 1, 3, isAllBoxed ? 2 : double.PositiveInfinity), random.Next(2) * 2 - 1);
        double ratio = costUnit * (random.Next(12) + Pick(0, 0, 1e-8, 1e-5));
        double dual = random.Next(30) == 0 ? -0.9 * Tolerance : ratio * Math.Abs(entry);
        return move > 0
            ? new Candidate(entry, dual, lower, lower + range, range > 0 ? 1 : 0)
            : new Candidate(-entry, -dual, lower - range, lower, range > 0 ? -1 : 0);

        double Pick(params double[] values) => values[random.Next(values.Length)];
    }

    private static (Candidate Entering, Candidate[] Flipped) Choose(Candidate[] row, double slope, double sign)
    {
        var model = new Model();
        Array.ForEach(row, _ => model.AddContinuous());
        (var lp, var vertex) = (new ScaledLp(FlatProblem.From(model)), new Vertex());
        vertex.Reserve(row.Length, 0);
        for (int j = 0; j < row.Length; j++)
        {
            (vertex.Lower[j], vertex.Upper[j], vertex.Dual[j]) = (row[j].Lower, row[j].Upper, row[j].Dual);
            vertex.Place(j, preferUpper: row[j].Move < 0);
        }
        int[] variables = [.. Enumerable.Range(0, row.Length).Reverse()];
        double[] entries = Array.ConvertAll(variables, j => sign * row[j].Entry);
        var test = new DualRatioTest(lp, vertex,
            new PivotRow(lp, vertex) { Variables = variables, Entries = entries, Count = row.Length });
        test.Resize();
        int place = test.Choose(sign, slope, SmallestPivot);
        return place < 0
            ? (null, [])
            : (row[variables[place]], [.. Enumerable.Range(0, test.FlipCount).Select(k => row[test.Flipped(k)])]);
    }

    /// <summary>A nonbasic variable. A step of t takes t times its entry off its reduced cost.</summary>
    private sealed class Candidate(double entry, double dual, double lower, double upper, int move)
    {
        public readonly double Entry = entry, Dual = dual, Lower = lower, Upper = upper;
        public readonly int Move = move;

        public double Pivot => Math.Abs(Entry);

        public double Ratio => Dual / Entry;

        public double Drop => Pivot * (Upper - Lower);

        public bool Blocks => Pivot > SmallestPivot && (Entry * Move > 0 || (Move == 0 && Lower < Upper));
    }
}

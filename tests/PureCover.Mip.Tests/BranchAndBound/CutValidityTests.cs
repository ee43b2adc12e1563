using PureCover.Mip.BranchAndBound;
using PureCover.Mip.BranchAndBound.Cuts;
using PureCover.Mip.BranchAndBound.Inference;
using PureCover.Mip.BranchAndBound.Reductions;

namespace PureCover.Mip.Tests.BranchAndBound;

/// <summary>
/// Each cut against every solution, by enumeration. A whole solve shows a wrong cut only if it happens to remove the optimum.
/// </summary>
public class CutValidityTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(1, true)]
    [InlineData(2, false)]
    [InlineData(3, true)]
    public void Cuts_from_a_knapsack_hold_at_each_of_its_points(int range, bool isMixed)
    {
        int cuts = 0;
        for (int seed = 0; seed < 2000; seed++)
        {
            var random = new Random(seed);
            int count = range == 1 ? 7 : 4;
            double[] weights =
                [.. Enumerable.Range(0, count).Select(_ => random.Next(-4, 14) - (seed % 3) * random.Next(2) / 256.0)];
            (double capacity, double slackWeight) = (random.Next(1, 50) / 2.0, isMixed ? Math.Pow(4, -random.Next(3)) : 0);
            var knapsack = new Knapsack();
            knapsack.AddConstant(-capacity);
            foreach (double weight in weights)
                knapsack.AddInteger(new Item { Weight = weight, Range = range, Value = range * random.Next(5) / 4.0 });
            knapsack.AddContinuous(new Item { Weight = -slackWeight, Value = random.Next(2) });
            var cut = new KnapsackCut();
            cut.Reserve(count);
            if (!(seed % 2 == 0
                ? new MixedIntegerRounding(knapsack, new SolveBudget()).TryCut(cut)
                : new LiftedCovers(knapsack, new SolveBudget()).TryCut(cut)))
            {
                continue;
            }

            cuts++;
            foreach (double[] point in Grid([.. weights.Select(_ => (0.0, (double)range))]))
            {
                double overflow = Math.Max(0, weights.Zip(point, (weight, x) => weight * x).Sum() - capacity);
                double sum =
                    point.Select((x, k) => cut.Coefficients[k] * (knapsack.Integers[k].IsFromUpper ? range - x : x)).Sum();
                if (isMixed || overflow == 0)
                    Assert.True(sum <= cut.Side + cut.ContinuousFactor * overflow + 1e-8, $"seed {seed}");
            }
        }
        Assert.True(cuts > 300);
    }

    [Theory]
    [InlineData(nameof(Technique.GomoryCuts))]
    [InlineData(nameof(Technique.MirCuts))]
    [InlineData(nameof(Technique.CoverCuts))]
    [InlineData(nameof(Technique.CliqueCuts))]
    [InlineData(nameof(Technique.ImpliedBoundCuts))]
    [InlineData(nameof(Technique.ZeroHalfCuts))]
    public void Cuts_found_at_the_root_or_below_it_keep_every_solution(string family)
    {
        int cuts = 0;
        for (int seed = 0; seed < 600; seed++)
        {
            var random = new Random(seed);
            Model model = seed % 3 == 0 ? Packing(random) : Mixed(random);
            SearchState state = StateOf(model, Technique.Cuts & ~Enum.Parse<Technique>(family));
            (var separation, List<int> fractional) = (new Separation(state), []);
            bool isFeasible = state.Propagate();
            for (int round = 0; round < 5 && isFeasible && state.Lp.Solve() == LpOutcome.Optimal; round++)
            {
                state.ListFractional(state.Lp.Point, fractional);
                if (fractional is not [var column, ..])
                    break;
                separation.AtRoot(fractional);
                EmptyPool(state);
                if (round >= 2)
                    isFeasible = state.Decide(BoundChange.AtLeast(column, Math.Ceiling(state.Lp.Point[column])));
            }
            cuts += state.Lp.Cuts.Count;
            foreach (double[] point in state.Lp.Cuts.Count > 0 ? Corners(model) : [])
                Assert.False(state.Lp.Cuts.Any(cut => cut.Row.Violation(point) > 1e-6), $"seed {seed}");
        }
        Assert.True(cuts > 50, $"only {cuts} cuts");
    }

    [Fact]
    public void Tidying_a_cut_loses_no_solution()
    {
        int cuts = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            (var random, var model) = (new Random(seed), new Model());
            for (int j = 0; j < 4; j++)
                model.AddVariable(-random.Next(2), 1 + random.Next(2), 0, true);
            (Variable y, Variable faint) = (model.AddContinuous(0, 1), model.AddContinuous(-1000, 1000));
            double[] values = [.. Enumerable.Range(0, 5).Select(_ => random.Next(1, 9) * (random.Next(2) * 2 - 1.0)), 1e-7];
            double most = model.Variables.Sum(x => Math.Max(values[x.Index] * x.Lower, values[x.Index] * x.Upper));
            var row = new Inequality([0, 1, 2, 3, y.Index, faint.Index], values, most - 0.5 - 4 * random.NextDouble());
            LinearExpression sum = LinearExpression.Sum(model.Variables.Select(x => values[x.Index] * x));
            model.Maximize(sum);
            SearchState state = StateOf(model, Technique.None);
            state.Lp.Solve();
            state.Pool.Add(row, "the test");
            EmptyPool(state);
            model.Add(sum <= row.Side);
            cuts += state.Lp.Cuts.Count;
            Assert.DoesNotContain(Corners(model), point => state.Lp.Cuts.Any(cut => cut.Row.Violation(point) > 1e-9));
        }
        Assert.True(cuts > 400);
    }

    // Two continuous columns with variable bounds on both sides, a fixed column, and rows that a random point meets.
    private static Model Mixed(Random random)
    {
        var model = new Model();
        Variable[] x = [.. Enumerable.Range(0, 5).Select(j =>
            model.AddVariable(j < 3 ? 0 : -random.Next(2), j < 3 ? 1 : 1 + random.Next(3), random.Next(-9, 10), true))];
        Variable standing = model.AddVariable(2, 2, 0, true);
        Variable[] y = [.. Enumerable.Range(0, 2).Select(_ => model.AddVariable(-2, 9, random.Next(-4, 5), false))];
        for (int k = 0; k < 2; k++)
        {
            model.Add(y[k] + random.Next(3) * x[2] <= random.Next(1, 4) + random.Next(1, 6) * x[k]);
            model.Add(y[k] >= random.Next(-2, 2) + random.Next(-1, 3) * x[1 - k]);
        }
        for (int i = 0; i < 3; i++)
        {
            IEnumerable<Variable> used = x.Append(standing).Concat(i == 0 ? y : y.Take(random.Next(2)));
            double unit = random.Next(3) == 0 ? 0.3 : 1;
            model.Add(LinearExpression.Sum(used.Select(v => unit * random.Next(-4, 7) * v)) <= unit * random.Next(3, 16));
        }
        return model;
    }

    // Pairs of literals that exclude each other.
    private static Model Packing(Random random)
    {
        var model = new Model();
        LinearExpression[] literals = [.. Enumerable.Range(0, 8).Select(_ => model.AddVariable(0, 1, 0, true))
            .Select(x => random.Next(4) == 0 ? 1 - x : 1 * x)];
        model.Maximize(LinearExpression.Sum(literals.Select((literal, j) => (j < 4 ? random.Next(5, 9) : -1) * literal)));
        for (int j = 0; j < literals.Length; j++)
        {
            foreach (LinearExpression other in literals.Take(j).Where(_ => random.Next(10) < 7))
                model.Add(literals[j] + other <= 1);
        }
        return model;
    }

    private static SearchState StateOf(Model model, Technique disabled)
    {
        (FlatProblem problem, var budget) = (FlatProblem.From(model), new SolveBudget());
        var run = new MipRun(problem, new MipSettings { Disabled = disabled },
            new Incumbent(problem, budget, double.PositiveInfinity), budget);
        (FlatProblem same, Postsolve postsolve) = new WorkingProblem(problem, null, null).Finish();
        return new SearchState(run, same, postsolve);
    }

    // One move passes over the cuts that are nearly parallel to its others.
    private static void EmptyPool(SearchState state)
    {
        while (state.Pool.MoveToLp(int.MaxValue) > 0)
            continue;
    }

    private static IEnumerable<double[]> Grid((double Lower, double Upper)[] ranges) =>
        ranges.Aggregate((IEnumerable<double[]>)[[]], (points, range) =>
            from point in points
            from step in Enumerable.Range(0, (int)(range.Upper - range.Lower) + 1)
            select (double[])[.. point, range.Lower + step]);

    // For each integer point, the corners of the polygon that is left to the last two columns, if they are continuous.
    private static List<double[]> Corners(Model model)
    {
        var problem = new MipProblem(FlatProblem.From(model));
        (int n, List<double[]> corners) = (problem.Integers.Length, []);
        Inequality[] rows = [.. problem.Inequalities(), .. model.Variables.Skip(n)
            .SelectMany(y => (Inequality[])[new([y.Index], [1], y.Upper), new([y.Index], [-1], -y.Lower)])];
        foreach (double[] whole in Grid([.. model.Variables.Take(n).Select(x => (x.Lower, x.Upper))]))
        {
            (double A, double B, double C)[] lines = [.. rows.Select(row =>
                (At(row, n), At(row, n + 1), -row.Violation([.. whole, 0, 0]))).Where(line => line is not (0, 0, _))];
            IEnumerable<double[]> points = n == problem.ColumnCount ? [whole]
                : from p in lines
                  from q in lines
                  let area = p.A * q.B - p.B * q.A
                  where area > 1e-12
                  select (double[])[.. whole, (p.C * q.B - p.B * q.C) / area, (p.A * q.C - p.C * q.A) / area];
            corners.AddRange(points.Where(point => Array.TrueForAll(rows, row => row.Violation(point) <= 1e-11)));
        }
        return corners;

        static double At(Inequality row, int column) => Array.IndexOf(row.Columns, column) is >= 0 and var k ? row.Values[k] : 0;
    }
}

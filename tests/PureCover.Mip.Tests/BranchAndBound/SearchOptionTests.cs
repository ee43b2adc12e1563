using PureCover.Mip.BranchAndBound;

namespace PureCover.Mip.Tests.BranchAndBound;

public class SearchOptionTests
{
    private static readonly SolveOptions Plain = new() { Disabled = Technique.Cuts | Technique.Heuristics | Technique.Restarts };
    private static readonly double Optimum = Enumeration.ObjectiveAt(Knapsack(), Enumeration.Solve(Knapsack()));

    /// <summary>Items whose worth follows their weight, which takes some branching.</summary>
    internal static Model Knapsack()
    {
        var random = new Random(3);
        var model = new Model { Sense = ObjectiveSense.Maximize };
        (LinearExpression weight, LinearExpression volume) = (0, 0);
        for (int j = 0; j < 14; j++)
        {
            (int a, int b) = (random.Next(30, 100), random.Next(30, 100));
            Variable x = model.AddVariable(0, 1, a + b + random.Next(10), isInteger: true);
            (weight, volume) = (weight + a * x, volume + b * x);
        }
        model.Add(weight <= 431);
        model.Add(volume <= 417);
        return model;
    }

    [Theory]
    [InlineData(14)]
    [InlineData(10)]
    public void A_start_becomes_the_first_incumbent_even_if_partial(int given)
    {
        Model model = Knapsack();
        double[] best = Enumeration.Solve(model);
        var seen = new List<double>();
        model.Solve(Plain with
        {
            Start = model.Variables.Take(given).ToDictionary(x => x, x => best[x.Index]),
            OnIncumbent = r =>
            seen.Add(r.Objective)
        });
        Assert.Equal([Optimum], seen);
    }

    [Fact]
    public void An_infeasible_start_is_ignored()
    {
        Model model = Knapsack();
        Assert.Equal(Optimum, model.Solve(new SolveOptions { Start = model.Variables.ToDictionary(x => x, _ => 1.0) }).Objective);
    }

    [Fact]
    public void A_cutoff_admits_only_better_solutions()
    {
        Assert.Equal(Optimum, Knapsack().Solve(new SolveOptions { Cutoff = Optimum - 0.5 }).Objective);
        SolveResult none = Knapsack().Solve(new SolveOptions { Cutoff = Optimum });
        Assert.Equal((SolveStatus.Unknown, StopReason.Cutoff, Optimum), (none.Status, none.StoppedBy, none.Bound));
    }

    [Fact]
    public void Each_limit_is_named_and_leaves_a_true_bound()
    {
        using var source = new CancellationTokenSource();
        (SolveOptions Options, StopReason Reason)[] limits =
        [
            (Plain with { NodeLimit = 3 }, StopReason.NodeLimit),
            (Plain with { Gap = 0.1 }, StopReason.GapLimit),
            (Plain with { IterationLimit = 5 }, StopReason.IterationLimit),
            (Plain with { TimeLimit = TimeSpan.Zero }, StopReason.TimeLimit),
            (Plain with { CancellationToken = source.Token, OnNode = _ => source.Cancel() }, StopReason.Cancelled),
        ];
        foreach ((SolveOptions options, StopReason reason) in limits)
        {
            SolveResult result = Knapsack().Solve(options);
            Assert.Equal(reason, result.StoppedBy);
            Assert.True(result.Status is SolveStatus.Feasible or SolveStatus.Unknown && result.Bound >= Optimum);
        }
    }

    [Fact]
    public void Events_tell_of_rising_incumbents_falling_bounds_and_a_whole_tree()
    {
        (List<double> objectives, List<double> bounds, List<NodeReport> nodes) = ([], [], []);
        SolveResult result = Knapsack().Solve(Plain with
        {
            OnIncumbent = found => objectives.Add(found.Objective),
            OnProgress = progress => bounds.Add(progress.Bound),
            OnNode = nodes.Add,
        });
        Assert.Equal(objectives.Distinct().Order(), objectives);
        Assert.Equal(bounds.OrderDescending(), bounds);
        Assert.Equal((Optimum, Optimum, result.Statistics.Nodes), (objectives[^1], bounds[^1], nodes.Count));
        Assert.All(nodes.Skip(1), node => Assert.Equal(
            (NodeOutcome.Branched, node.Depth - 1), (nodes[(int)node.Parent - 1].Outcome, nodes[(int)node.Parent - 1].Depth)));
    }

    [Fact]
    public void Priorities_narrow_the_candidates_and_the_rule_picks_among_them()
    {
        Model model = Knapsack();
        (var chosen, int children) = (new List<Variable>(), 0);
        SolveResult result = model.Solve(Plain with
        {
            BranchingPriorities = model.Variables.ToDictionary(x => x, x => x.Index % 2),
            BranchingRule = node =>
            {
                bool hasOdd = model.Variables.Any(x => x.Index % 2 == 1 && Math.Abs(node[x] - 0.5) < 0.499);
                Assert.All(node.Candidates, x => Assert.True(!hasOdd || x.Index % 2 == 1));
                chosen.Add(node.Candidates[^1]);
                return chosen[^1];
            },
            OnNode = node =>
                children += node.Variable is { } x ? chosen.Contains(x) ? 1 : throw new InvalidOperationException() : 0,
        });
        Assert.Equal(Optimum, result.Objective);
        Assert.True(children > 2);
    }

    [Fact]
    public void A_callers_cut_tightens_the_root()
    {
        Model model = Knapsack();
        SolveResult result = model.Solve(Plain with { NodeLimit = 1, UserCuts = point => point.Add(model.Objective <= Optimum) });
        Assert.Equal(Optimum, result.Bound, 1e-6);
        Assert.True(model.Solve(Plain with { NodeLimit = 1 }).Bound > Optimum + 1);
    }

    [Fact]
    public void With_no_memory_for_open_nodes_the_search_goes_depth_first()
    {
        var path = new Stack<long>([0]);
        SolveResult result = Knapsack().Solve(Plain with
        {
            OpenNodeMemoryLimit = 0,
            OnNode = node =>
            {
                Assert.Contains(node.Parent, path);
                while (path.Peek() != node.Parent)
                    path.Pop();
                path.Push(node.Number);
            },
        });
        Assert.Equal(Optimum, result.Objective);
    }

    [Fact]
    public void Lazy_tangents_keep_a_point_within_a_circle()
    {
        var model = new Model();
        Variable x = model.AddInteger(-10, 10), y = model.AddInteger(-10, 10);
        model.Maximize(3 * x + 2 * y);
        SolveResult result = model.Solve(new SolveOptions
        {
            LazyConstraints = point =>
            {
                double radius = Math.Sqrt(point[x] * point[x] + point[y] * point[y]);
                if (radius > 7.5)
                    point.Add(point[x] / radius * x + point[y] / radius * y <= 7.5);
            },
        });
        Assert.Equal((SolveStatus.Optimal, 6, 4), (result.Status, result[x], result[y]));
    }

    [Fact]
    public void Misused_callbacks_throw()
    {
        Model model = Knapsack();
        Variable stranger = new Model().AddBinary();
        Assert.ThrowsAny<ArgumentException>(() =>
            model.Solve(new SolveOptions { Start = new Dictionary<Variable, double> { [stranger] = 1 } }));
        Assert.Throws<InvalidOperationException>(() => model.Solve(Plain with { BranchingRule = _ => stranger }));
        Assert.Throws<InvalidOperationException>(() =>
            model.Solve(new SolveOptions { LazyVariables = [], LazyConstraints = point => point.Add(model.Variables[0] <= 0) }));
    }
}

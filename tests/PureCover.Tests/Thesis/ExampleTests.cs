using PureCover.Mip;
using PureCover.Study;

namespace PureCover.Tests.Thesis;

public class ExampleTests
{
    [Fact]
    public void Example_1_as_printed_has_the_seven_nodes_of_Table_2()
    {
        (CoveringResult result, TreeNode[] nodes) = Trace(ThesisProblems.Example1, Method.Continuous, Formulation.Thesis);
        AssertOptimal(3, result);
        Assert.Equal([0, 1, 1, 1, 2, 2, 2], nodes.Select(node => node.Parent));
        Assert.Equal(["[0.4, 4]", "[0.4, 1.6]", "[1.6, 2.8]", "[2.8, 4]", "[0.4, 0.8]", "[0.8, 1.2]", "[1.2, 1.6]"],
            nodes.Select(node => node.Branch));
        Assert.Equal([4, 6, 4, 3, 3], nodes[1..6].Select(node => node.Note.Split(' ')[4][0] - '0'));
        IReadOnlyList<Point> corners = result.Placements[0].Vertices;
        Assert.Equal(20, (corners[2].X - corners[0].X) * (corners[2].Y - corners[0].Y), 9);
    }

    [Theory]
    [InlineData(Method.Continuous)]
    [InlineData(Method.Mip)]
    public void Example_2_costs_4(Method method) =>
        AssertOptimal(4, ThesisProblems.Example2.Solve(new CoveringOptions { Method = method }));

    [Theory]
    [InlineData(0, 9, 2)]
    [InlineData(1, 10, 1)]
    [InlineData(2, 10, 2)]
    [InlineData(3, 10, 1)]
    public void Example_3_has_the_optima_of_brute_force(int shape, int most, int least)
    {
        CoveringProblem cover = ThesisProblems.Example3[shape],
            avoid = CoveringProblem.Avoid(cover.Points, cover.Facilities[0], cover.Region);
        AssertOptimal(most, cover.Solve(new CoveringOptions { Method = Method.BranchAndCut }));
        AssertOptimal(most, cover.Solve(new CoveringOptions { Method = Method.Mip, Formulation = Formulation.Thesis }));
        AssertOptimal(least, avoid.Solve(new CoveringOptions { Method = Method.Mip, Formulation = Formulation.Thesis }));
    }

    [Fact]
    public void Example_4_as_printed_has_the_tree_of_Table_12()
    {
        (CoveringResult result, TreeNode[] nodes) = Trace(ThesisProblems.Example4, Method.BranchAndCut, Formulation.Thesis);
        AssertOptimal(13, result);
        Assert.Equal(25, nodes.Length);
        Assert.Equal(
            ["y_8 >= 1", "y_8 <= 0", "y_2 >= 1", "y_2 <= 0", "y_5 >= 1", "y_5 <= 0"], nodes[1..7].Select(node => node.Branch));
        Assert.Equal([0, 9, 0, 7, 0, null, 7], nodes[..7].Select(node => node.Value));
        Assert.Equal(NodeFate.PrunedByInfeasibility, nodes[5].Fate);
    }

    [Fact]
    public void Example_5_has_the_fifteen_costs_of_Table_21()
    {
        (CoveringResult result, TreeNode[] nodes) = Trace(ThesisProblems.Example5, Method.DynamicProgramming, Formulation.Strong);
        AssertOptimal(128, result);
        Assert.Equal([(1, 1), (2, 3), (4, 5)], result.Placements.Select(stay => stay.Periods.Value));
        Assert.Equal(
            [13, 51, 75, 108, 136, 18, 36, 62, 101, 4, 24, 63, 8, 34, 13],
            nodes.Select(node => node.Placements[0]).OrderBy(stay => stay.Periods).Select(stay => stay.Weight));
    }

    [Theory]
    [InlineData(Method.DynamicProgramming, 15)]
    [InlineData(Method.Postponement, 31)]
    [InlineData(Method.Enumeration, 48)]
    public void Five_periods_take_the_static_problems_of_Table_15(Method method, int count)
    {
        (CoveringResult result, TreeNode[] nodes) = Trace(ThesisProblems.Draw(Recipe.Dpecs, 4), method, Formulation.Strong);
        Assert.Equal((count, count), (result.Statistics.Subproblems, nodes.Length));
    }

    // Oversized rectangles do not fit here, so a bound from the chord alone would exclude the optimum.
    [Theory]
    [InlineData(Formulation.Strong)]
    [InlineData(Formulation.Thesis)]
    public void Two_rectangles_that_only_just_fit_cover_both_ends(Formulation formulation)
    {
        PointSet points = PointSet.Planar([0, 0, 0, 4, 4, 4], [0, 1.2, 2.5, 0, 1.2, 2.5]);
        var problem = new CoveringProblem(
            Goal.Cover, points, [new(Shape.Rectangle(4, 0.25, 4)) { Count = 2 }], Region.Box(0, 0, 4, 2.5), false);
        AssertOptimal(6, problem.Solve(new CoveringOptions { Method = Method.Continuous, Formulation = formulation }));
    }

    // The first two points span a box just over the area. No chord closes on that before the other rectangle is split to bits.
    [Fact]
    public void A_near_tie_in_area_does_not_multiply_the_continuous_tree()
    {
        PointSet points = PointSet.Planar([1, 3 + 1e-6, 20], [1, 3, 20]);
        var problem = new CoveringProblem(Goal.Cover, points, [new(Shape.Rectangle(4, 0.3, 3)) { Count = 2 }], overlap: false);
        CoveringResult result =
            problem.Solve(new CoveringOptions { Method = Method.Continuous, Formulation = Formulation.Thesis });
        AssertOptimal(2, result);
        Assert.InRange(result.Statistics.Nodes, 1, 341);
    }

    [Fact]
    public void An_infeasible_chord_problem_proves_nothing()
    {
        var problem = CoveringProblem.Avoid(PointSet.Planar([1], [1]), Shape.Rectangle(4, 0.25, 4), Region.Box(0, 0, 2, 2));
        Assert.Equal(SolveStatus.Unknown, problem.Solve(new CoveringOptions { Method = Method.Approximate }).Status);
        AssertOptimal(1, problem.Solve(new CoveringOptions { Method = Method.Continuous, Formulation = Formulation.Thesis }));
    }

    // The points are 1e-7 too far apart: the engine's tolerance lets that pass, and the geometry's does not.
    [Theory]
    [InlineData(Method.Mip, Goal.Cover, 2 + 1e-7, 1)]
    [InlineData(Method.BranchAndCut, Goal.Cover, 2 + 1e-7, 1)]
    [InlineData(Method.Mip, Goal.Avoid, 2 - 1e-7, 1)]
    [InlineData(Method.Mip, Goal.Avoid, 2, 0)]
    public void A_near_tie_is_not_a_tie(Method method, Goal goal, double apart, int expected)
    {
        var problem =
            new CoveringProblem(goal, PointSet.Planar([1, 1 + apart], [1, 1]), [Shape.Rectangle(2, 2)], Region.Box(0, 0, 4, 2));
        foreach (Formulation formulation in Enum.GetValues<Formulation>())
            AssertOptimal(expected,
                problem.Solve(new CoveringOptions { Method = method, Formulation = formulation, Cuts = ThesisCuts.None }));
    }

    [Theory]
    [InlineData(Recipe.Penr, 2, Method.Continuous)]
    [InlineData(Recipe.Penr, 2, Method.Mip)]
    [InlineData(Recipe.Dpecs, 1, Method.Postponement)]
    public void Neither_threads_nor_an_observer_change_the_answer(Recipe recipe, int facilities, Method method)
    {
        CoveringProblem problem = ThesisProblems.Draw(recipe, 25, 3, facilities, periods: 3);
        CoveringResult one = problem.Solve(new CoveringOptions { Method = method, Threads = 1 }),
            many = Trace(problem, method, default).Result;
        Assert.Equal(one.Placements.SelectMany(placement => placement.Vertices),
            many.Placements.SelectMany(placement => placement.Vertices));
        Assert.Equal(one.Statistics, many.Statistics);
    }

    [Theory]
    [InlineData(Recipe.Specs, Method.Mip)]
    [InlineData(Recipe.Penr, Method.Continuous)]
    [InlineData(Recipe.Penr, Method.Approximate)]
    [InlineData(Recipe.Pmcs, Method.BranchAndCut)]
    [InlineData(Recipe.Dpecs, Method.DynamicProgramming)]
    public void With_no_time_a_method_gives_some_placement_and_a_true_bound(Recipe recipe, Method method)
    {
        CoveringProblem problem = ThesisProblems.Draw(recipe, 100);
        CoveringResult result = problem.Solve(new CoveringOptions { Method = method, TimeLimit = TimeSpan.Zero });
        Assert.Equal((SolveStatus.Feasible, StopReason.TimeLimit), (result.Status, result.StoppedBy));
        Assert.Equal(problem.Goal == Goal.Cover ? problem.Points.TotalWeight : problem.RelocationCosts?[0] ?? 0, result.Bound);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e15)]
    public void The_size_of_the_weights_does_not_matter(double unit)
    {
        CoveringProblem drawn = ThesisProblems.Draw(Recipe.Penra, 30, facilities: 2);
        PointSet points = PointSet.Of(
            Enumerable.Range(0, 30).Select(i => drawn.Points[i]), [.. drawn.Points.Weights.ToArray().Select(w => w * unit)]);
        CoveringResult result = new CoveringProblem(Goal.Avoid, points, drawn.Facilities, drawn.Region).Solve(
            new CoveringOptions { Method = Method.Mip });
        Assert.Equal(SolveStatus.Optimal, result.Status);
        Assert.Equal(drawn.Solve().Objective, result.Objective / unit, 9);
    }

    private static (CoveringResult Result, TreeNode[] Nodes) Trace(
        CoveringProblem problem, Method method, Formulation formulation)
    {
        var nodes = new List<TreeNode>();
        CoveringResult result =
            problem.Solve(new CoveringOptions { Method = method, Formulation = formulation, OnNode = nodes.Add });
        return (result, [.. nodes.OrderBy(node => node.Number)]);
    }

    private static void AssertOptimal(double objective, CoveringResult result) =>
        Assert.Equal((SolveStatus.Optimal, objective), (result.Status, result.Objective));
}

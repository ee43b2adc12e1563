using static PureCover.Study.Trial;

namespace PureCover.Study;

/// <summary>The thesis's five examples, on its own points.</summary>
internal static class Examples
{
    private static readonly string[] Columns =
        ["case", "thesis", "ours", "thesis nodes", "our nodes", "seconds", "points covered"];

    public static Experiment[] All =>
    [
        new("example1", "Example 1: one rectangle of free aspect avoids 50 points",
            "Our tree may be smaller, since each model's solution is also tried at the exact area.", Columns,
            [Row("continuous", ThesisProblems.Example1, Method.Continuous, "3", "7"),
                Row("mip", ThesisProblems.Example1, Method.Mip, "3")]),
        new("example2", "Example 2: two rectangles of free aspect avoid 50 points",
            "Each branching halves both intervals of aspects, which is the thesis's n = 4.", Columns,
            [Row("continuous", ThesisProblems.Example2, Method.Continuous, "4", "25"),
                Row("mip", ThesisProblems.Example2, Method.Mip, "4")]),
        new("example3", "Example 3 (Table 10): four polygons cover 50 points",
            "The thesis prints 9 for the rhombus, but it can hold 10.", Columns,
            new[] { ("triangle", "9"), ("rhombus", "9"), ("kite", "10"), ("hexagon", "10") }
                .Zip(ThesisProblems.Example3, (printed, problem) => Row(printed.Item1, problem, Method.Mip, printed.Item2))),
        new("example4", "Example 4 (Table 12): branch-and-cut for a hexagon on 10 points",
            "The tree depends on M, which the thesis does not give. Try the thesis formulation with a big M of 10000.", Columns,
            [Row("branch-and-cut", ThesisProblems.Example4, Method.BranchAndCut, "13", "25"),
                Row("mip", ThesisProblems.Example4, Method.Mip, "13")]),
        new("example5", "Example 5 (Table 21): a square avoids 50 points in each of five periods",
            "The cost of each stay, then the least total with the moves, by the dynamic programme.",
                ["periods", "thesis", "ours"],
            Stays().Append(
                trial => ["total", "128", Objective(trial.Trace(ThesisProblems.Example5, Method.DynamicProgramming).Result)])),
    ];

    private static Func<Trial,
        string[]> Row(string name, CoveringProblem problem, Method method, string printed, string printedNodes = "-") => trial =>
    {
        CoveringResult result = trial.Solve(problem, method);
        return [name, printed, Objective(result), printedNodes, Text(result.Statistics.Nodes), Seconds(result), Covered(result)];
    };

    private static IEnumerable<Func<Trial, string[]>> Stays()
    {
        int[][] printed = [[13, 51, 75, 108, 136], [18, 36, 62, 101], [4, 24, 63], [8, 34], [13]];
        return printed.SelectMany((costs, start) => costs.Select<int, Func<Trial, string[]>>((cost, length) => trial =>
        {
            (int first, int last) = (start + 1, start + 1 + length);
            TreeNode? node = trial.Trace(ThesisProblems.Example5, Method.DynamicProgramming).Nodes
                .Find(n => n.Placements.Count > 0 && n.Placements[0].Periods == (first, last));
            string ours = node is null ? "-*" : Text(node.Placements[0].Weight) + (node.Fate == NodeFate.Open ? "*" : "");
            return [$"{Text(first)} to {Text(last)}", Text(cost), ours];
        }));
    }
}

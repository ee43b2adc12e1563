using System.Globalization;
using PureCover.Mip;

namespace PureCover.Study;

/// <summary>One run of an experiment: its settings, and how its figures are written.</summary>
internal sealed class Trial(CoveringOptions options, int seed)
{
    private readonly Dictionary<Method, (CoveringResult, List<TreeNode>)> _traces = [];

    public CoveringOptions Options { get; } = options;

    public static string Text(double value, string format = "0.####") =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";

    public static string Objective(CoveringResult result) => Text(result.Objective) + Star(result);

    public static string Seconds(CoveringResult result) => Text(result.Elapsed.TotalSeconds, "0.00") + Star(result);

    public static string Star(CoveringResult result) => result.StoppedBy == StopReason.None ? "" : "*";

    public static string Covered(CoveringResult result) =>
        string.Join(
            " ", result.Placements.Select(placement => "{" + string.Join(",", placement.Covered.Select(i => Text(i + 1))) + "}"));

    /// <summary>Each size has a draw of its own.</summary>
    public CoveringProblem Draw(Recipe recipe, int points, int facilities = 1, int periods = 1) =>
        ThesisProblems.Draw(
            recipe, points, unchecked(seed * 100_000 + points * 100 + facilities * 20 + periods), facilities, periods);

    public CoveringResult Solve(CoveringProblem problem, Method method, int? parts = null) =>
        problem.Solve(Options with { Method = method, Parts = Options.Parts ?? parts });

    /// <summary>A solve with its nodes, which several rows of an experiment share.</summary>
    public (CoveringResult Result, List<TreeNode> Nodes) Trace(CoveringProblem problem, Method method)
    {
        if (_traces.TryGetValue(method, out (CoveringResult, List<TreeNode>) known))
            return known;
        var nodes = new List<TreeNode>();
        return _traces[method] = (problem.Solve(Options with { Method = method, OnNode = nodes.Add }), nodes);
    }
}

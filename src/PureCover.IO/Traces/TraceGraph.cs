using System.Globalization;
using static PureCover.IO.TreeTrace;

namespace PureCover.IO.Traces;

/// <summary>A trace in Graphviz's DOT language.</summary>
internal static class TraceGraph
{
    public static void Write(TreeTrace trace, TextWriter text)
    {
        TreeNode[] nodes = [.. trace.Nodes.Take(MaxDrawnNodes)];
        HashSet<long> drawn = [.. nodes.Select(node => node.Number)];
        text.WriteLine("digraph tree {");
        text.WriteLine("  node [shape=box, style=\"rounded,filled\", fontname=Helvetica, fontsize=11];");
        text.WriteLine("  edge [fontname=Helvetica, fontsize=10, arrowsize=0.6];");
        if (trace.Count > nodes.Length)
            text.WriteLine($"  label={Quoted([$"The first {Text(nodes.Length)} of {Text(trace.Count)} nodes"])};");
        foreach (TreeNode node in nodes)
        {
            bool hasParent = drawn.Contains(node.Parent);
            string[] lines =
            [
                $"({Text(node.Number)})",
                hasParent ? "" : node.Branch,
                Figure(trace.Symbols.Bound, node.Bound),
                Figure(trace.Symbols.Value, node.Value),
                node.Fate == NodeFate.Branched ? "" : Text(node.Fate),
            ];
            text.WriteLine($"  n{Text(node.Number)} [label={Quoted(lines)}, fillcolor=\"{Colour(node.Fate)}\"];");
            if (hasParent)
                text.WriteLine($"  n{Text(node.Parent)} -> n{Text(node.Number)} [label={Quoted([node.Branch])}];");
        }

        text.WriteLine("}");
    }

    public static string Colour(NodeFate fate) => fate switch
    {
        NodeFate.Branched => "#dbe9f6",
        NodeFate.PrunedByBound => "#e4e4e4",
        NodeFate.PrunedByOptimality or NodeFate.PrunedByIntegrality => "#bfe5c0",
        NodeFate.PrunedByInfeasibility => "#f6d5d0",
        _ => "#fbeeb8",
    };

    private static string Figure(string symbol, double? value) =>
        value is { } number ? $"{symbol} = {(number + 0.0).ToString("G7", CultureInfo.InvariantCulture)}" : "";

    private static string Quoted(string[] lines) => "\"" + string.Join("\\n", lines.Where(line => line.Length > 0).Select(line =>
        Spelling.Printable(line).Replace("\\", "\\\\", StringComparison.Ordinal).Replace(
            "\"", "\\\"", StringComparison.Ordinal))) + "\"";
}

using System.Globalization;
using PureCover.IO.Traces;

namespace PureCover.IO;

/// <summary>Collects the nodes of one solve, and writes them as a table, a tree or a page. For one solve at a time.</summary>
/// <remarks>It keeps the first 100,000 nodes, and draws the first 5,000. The geometric search reports none.</remarks>
/// <example><code>
/// var trace = new TreeTrace(problem);
/// problem.Solve(new CoveringOptions { Method = Method.BranchAndCut, OnNode = trace.Add });
/// trace.WriteCsv(Console.Out);
/// </code></example>
/// <param name="problem">The problem being solved.</param>
/// <param name="table">Gives the points their ids. Without it they are numbered from 1.</param>
public sealed class TreeTrace(CoveringProblem problem, PointTable? table = null)
{
    /// <summary>Nodes with a higher number are counted, and not kept.</summary>
    internal const int MaxNodes = 100_000;

    /// <summary>The most nodes in a tree or a page.</summary>
    internal const int MaxDrawnNodes = 5000;

    private readonly List<TreeNode> _nodes = [];

    /// <summary>How many nodes were reported, kept or not.</summary>
    public long Count { get; private set; }

    internal static string[] Extensions => [".csv", ".dot", ".html"];

    internal CoveringProblem Problem { get; } = problem ?? throw new ArgumentNullException(nameof(problem));

    /// <summary>In the order of their numbers, so that a parent comes before its children.</summary>
    internal IEnumerable<TreeNode> Nodes => _nodes.OrderBy(node => node.Number);

    /// <summary>The thesis's names for a node's bound, its value and the best value, which depend on the goal.</summary>
    internal (string Bound, string Value, string Best) Symbols =>
        Problem.Goal == Goal.Cover ? ("UB", "LB", "LB*") : ("LB", "UB", "UB*");

    /// <summary>Takes one node: pass it as <see cref="CoveringOptions.OnNode"/>.</summary>
    public void Add(TreeNode node)
    {
        ArgumentNullException.ThrowIfNull(node);
        Count++;
        if (node.Number <= MaxNodes)
            _nodes.Add(node);
    }

    /// <summary>Writes a file, whose name gives the kind. An existing file is replaced only by a whole one.</summary>
    /// <param name="path">A path that ends in .csv, .dot or .html.</param>
    /// <exception cref="ArgumentException">The path names no kind of trace.</exception>
    /// <exception cref="IOException">The file cannot be written.</exception>
    public void Write(string path)
    {
        var file = OutputFile.Required(path, Extensions);
        file.WriteText(file.Extension switch { ".csv" => WriteCsv, ".dot" => WriteDot, _ => WriteHtml });
    }

    /// <summary>
    /// Writes a row for each node, like the thesis's Tables 2, 12 and 21. Several facilities share a cell, parted by semicolons.
    /// </summary>
    public void WriteCsv(TextWriter text) => TraceTable.Write(this, text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Writes the tree for Graphviz, like the thesis's Figures 18, 31 and 39.</summary>
    public void WriteDot(TextWriter text) => TraceGraph.Write(this, text ?? throw new ArgumentNullException(nameof(text)));

    /// <summary>Writes a page, which needs no other file, that steps through the tree and draws each node's placement.</summary>
    public void WriteHtml(TextWriter text) => TracePage.Write(this, text ?? throw new ArgumentNullException(nameof(text)));

    internal static string Text(double? value) =>
        value is { } number ? (number + 0.0).ToString("G10", CultureInfo.InvariantCulture) : "";

    internal static string Text(NodeFate fate) => fate switch
    {
        NodeFate.Branched => "branched",
        NodeFate.PrunedByBound => "pruned by bound",
        NodeFate.PrunedByOptimality => "pruned by optimality",
        NodeFate.PrunedByIntegrality => "pruned by integrality",
        NodeFate.PrunedByInfeasibility => "pruned by infeasibility",
        _ => "left open",
    };

    internal string IdOf(int point) => Spelling.Printable(table?.IdOf(point) ?? Text(point + 1));
}

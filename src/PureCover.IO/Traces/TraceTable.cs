using static PureCover.IO.TreeTrace;

namespace PureCover.IO.Traces;

/// <summary>A trace as CSV.</summary>
internal static class TraceTable
{
    public static void Write(TreeTrace trace, TextWriter text)
    {
        static Func<TreeNode, string> Each(Func<Placement, string> cell) => node =>
            string.Join("; ", node.Placements.Select(cell));
        CoveringProblem problem = trace.Problem;
        List<(string Name, Func<TreeNode, string> Cell)> columns =
        [
            ("p", node => Text(node.Number)),
            ("parent", node => node.Parent == 0 ? "" : Text(node.Parent)),
            ("branch", node => Inert(node.Branch)),
            ("x1", Each(placement => Text(placement.Position.X))),
            ("x2", Each(placement => Text(placement.Position.Y))),
        ];
        if (problem.Points.Coordinates == CoordinateSystem.Spatial)
            columns.Add(("x3", Each(placement => Text(placement.Position.Z))));
        if (problem.Points.Coordinates == CoordinateSystem.Planar
            && problem.Facilities.Any(f => f.Shape.Kind == ShapeKind.FlexibleRectangle))
        {
            columns.Add(("w", Each(placement => Extent(placement, corner => corner.X))));
            columns.Add(("l", Each(placement => Extent(placement, corner => corner.Y))));
        }

        // The braces are the thesis's, and they also keep a spreadsheet from taking an id for a formula.
        columns.AddRange(
        [
            ("weight", Each(placement => Text(placement.Weight))),
            (trace.Symbols.Bound, node => Text(node.Bound)),
            (trace.Symbols.Value, node => Text(node.Value)),
            (trace.Symbols.Best, node => Text(node.Best)),
            ("fate", node => Text(node.Fate)),
            ("covered", Each(placement => $"{{{string.Join(", ", placement.Covered.Select(trace.IdOf))}}}")),
            ("note", node => Inert(node.Note)),
        ]);
        text.WriteLine(string.Join(',', columns.Select(column => column.Name)));
        foreach (TreeNode node in trace.Nodes)
            text.WriteLine(string.Join(',', columns.Select(column => Quoted(column.Cell(node)))));
    }

    private static string Extent(Placement placement, Func<Point, double> along) =>
        placement.Vertices.Count == 0
            ? Text(2 * placement.Radius)
            : Text(placement.Vertices.Max(along) - placement.Vertices.Min(along));

    // A caller may make nodes of their own.
    private static string Inert(string cell) => cell is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? "'" + cell : cell;

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(",;\"\r\n") ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}

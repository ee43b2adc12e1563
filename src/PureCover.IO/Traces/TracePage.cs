using System.Text.Json.Nodes;
using static PureCover.IO.TreeTrace;

namespace PureCover.IO.Traces;

/// <summary>A trace as one page: TracePage.html with the nodes and the points put in as JSON.</summary>
internal static class TracePage
{
    public static void Write(TreeTrace trace, TextWriter text)
    {
        using var template = new StreamReader(typeof(TracePage).Assembly.GetManifestResourceStream("TracePage.html")!);

        // The default encoder escapes <, > and &, so no id can end the script element.
        text.Write(template.ReadToEnd().Replace("/*DATA*/", Data(trace).ToJsonString(), StringComparison.Ordinal));
    }

    private static JsonObject Data(TreeTrace trace)
    {
        CoveringProblem problem = trace.Problem;
        PointSet points = problem.Points;
        bool hasPeriods = problem.RelocationCosts is not null;
        return new JsonObject
        {
            ["symbols"] = new JsonArray(trace.Symbols.Bound, trace.Symbols.Value, trace.Symbols.Best),
            ["total"] = trace.Count,
            ["geographic"] = points.Coordinates == CoordinateSystem.Geographic,
            ["solid"] = points.Coordinates == CoordinateSystem.Spatial,
            ["region"] = problem.Region is { Min: { } min, Max: { } max } ? new JsonArray(Pair(min), Pair(max)) : null,
            ["points"] = List(Enumerable.Range(0, points.Count), i =>
                new JsonArray(points[i].X, points[i].Y, points.Weights[i], hasPeriods ? points.Periods[i] : 0, trace.IdOf(i))),
            ["nodes"] = List(trace.Nodes.Take(MaxDrawnNodes), node => new JsonObject
            {
                ["p"] = node.Number,
                ["parent"] = node.Parent,
                ["branch"] = node.Branch,
                ["figures"] = new JsonArray(Text(node.Bound), Text(node.Value), Text(node.Best)),
                ["fate"] = Text(node.Fate),
                ["colour"] = TraceGraph.Colour(node.Fate),
                ["note"] = node.Note,
                ["shapes"] = List(node.Placements, placement => new JsonObject
                {
                    ["centre"] = Pair(placement.Position),
                    ["radius"] = placement.Radius,
                    ["vertices"] = List(placement.Vertices, Pair),
                    ["weight"] = Text(placement.Weight),
                    ["covered"] = List(placement.Covered, i => i),
                    ["periods"] = placement.Periods is var (first, last) ? new JsonArray(first, last) : null,
                }),
            }),
        };
    }

    private static JsonArray Pair(Point point) => new(point.X, point.Y);

    private static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) => new([.. items.Select(convert)]);
}

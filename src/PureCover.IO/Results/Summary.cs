using PureCover.IO.Points;
using PureCover.Mip;
using static PureCover.IO.Figures;

namespace PureCover.IO;

/// <summary>Results in a few lines, for people.</summary>
internal static class Summary
{
    private const int MostLines = 20;

    public static string Of(Answer answer)
    {
        CoveringProblem problem = answer.Problem;
        List<string> lines =
            [Headline(answer), .. Enumerable.Range(0, answer.Placements.Count).Take(MostLines).Select(k => Describe(answer, k))];
        if (answer.Placements.Count > MostLines)
            lines.Add($"  and {answer.Placements.Count - MostLines} more, which --json lists");
        if (answer.Table is { } table)
            lines.AddRange(Describe(table));
        lines.Add(problem.Points.Coordinates == CoordinateSystem.Geographic
            ? "Units:   longitude and latitude, with sizes in metres"
            : "Units:   planar, with sizes in the units of the coordinates");
        lines.Add($"Region:  {DescribeRegion(problem)}");
        long nodes = answer.Turns.Sum(turn => turn.Statistics.Nodes);
        lines.Add($"Method:  {Names.Of(answer.Turns[0].Method)}, {Count(nodes, "node")}, {Amount(answer.Seconds, 2)} s");
        return string.Join(Environment.NewLine, lines);
    }

    public static string Of(Model model, SolveResult result)
    {
        string goal = model.Sense == ObjectiveSense.Maximize ? "maximum" : "minimum";
        List<string> lines =
        [
            result.Status switch
            {
                SolveStatus.Optimal => $"Optimal: the {goal} is {Amount(result.Objective)}, proven.",
                SolveStatus.Feasible =>
                    $"Feasible: the objective is {Amount(result.Objective)}. {Unproven(result.StoppedBy, result.Bound)}",
                SolveStatus.Infeasible => "Infeasible: no point meets all the constraints.",
                SolveStatus.Unbounded => "Unbounded: the objective can be improved without end.",
                _ => $"Unknown: no solution was found. {Unproven(result.StoppedBy, result.Bound)}",
            },
        ];
        Variable[] used = result.Status is SolveStatus.Optimal or SolveStatus.Feasible
            ? [.. model.Variables.Where(v => result[v] != 0)]
            : [];
        lines.AddRange(used.Take(MostLines)
            .Select(variable => $"  {Spelling.Printable(variable.Name)} = {Amount(result[variable])}"));
        if (used.Length > MostLines)
            lines.Add($"  and {Amount(used.Length - MostLines)} more that are not zero, which --json lists");
        lines.Add($"Model:   {Count(model.Variables.Count, "variable")} ({Amount(model.IntegerCount)} integer), "
            + $"{Count(model.Constraints.Count, "constraint")}, {Count(model.NonzeroCount, "nonzero")}");
        lines.Add($"Work:    {Count(result.Statistics.Iterations, "iteration")}, {Count(result.Statistics.Nodes, "node")}, "
            + $"{Amount(result.Elapsed.TotalSeconds, 2)} s");
        return string.Join(Environment.NewLine, lines);
    }

    public static string Headline(Answer answer)
    {
        CoveringResult result = answer.Turns[0];
        if (!result.HasSolution)
        {
            return result.Status == SolveStatus.Infeasible
                ? "Infeasible: there is no room in the region for what was asked."
                : $"Unknown: no placement was found. {Unproven(result.StoppedBy, result.Bound)}";
        }

        double weight = answer.Placements.Sum(placement => placement.Weight), total = answer.Problem.Points.TotalWeight;
        string covers = $"covers {Amount(weight)} of {Amount(total)}{(total > 0 ? $" ({Percent(weight / total)})" : "")}";
        bool hasCosts = answer.Problem.RelocationCosts is not null, isCover = answer.Problem.Goal == Goal.Cover;
        if (hasCosts)
            covers += $", or {Amount(result.Objective)} {(isCover ? "less" : "with")} the costs of moving";
        if (answer.Turns.Count > 1)
        {
            string each = answer.Turns.All(turn => turn.Status == SolveStatus.Optimal)
                ? "Each is optimal"
                : "Each is the best found";
            return $"Top {answer.Turns.Count}: {covers}. {each} in its turn, which is not the joint optimum.";
        }

        if (answer.Problem.Facilities.All(facility => facility.Fixed is not null))
            return $"Fixed: {covers}. There was nothing to place.";
        return result.Status == SolveStatus.Optimal
            ? $"Optimal: {covers}. Proven: "
                + $"no {(hasCosts ? "plan is better" : isCover ? "placement covers more" : "placement covers less")}."
            : $"Feasible: {covers}. {Unproven(result.StoppedBy, result.Bound, result.Gap)}";
    }

    private static string Unproven(StopReason reason, double bound, double gap = double.NaN)
    {
        string why = reason switch
        {
            StopReason.TimeLimit => "the time ran out",
            StopReason.GapLimit => "the gap asked for was reached",
            StopReason.Cancelled => "it was stopped",
            StopReason.NumericalTrouble => "rounding errors prevented a proof",
            StopReason.None => "the method is approximate",
            _ => "a limit was reached",
        };
        return $"Not proven: {why}" + (double.IsFinite(bound) ? $"; nothing beats {Amount(bound)}" : "")
            + (double.IsFinite(gap) ? $" (gap {Percent(gap)})." : ".");
    }

    private static string Describe(Answer answer, int index)
    {
        Placement placement = answer.Placements[index];
        Facility facility = answer.Problem.Facilities[placement.FacilityIndex];
        CoordinateSystem coordinates = answer.Problem.Points.Coordinates;
        bool isMetres = coordinates == CoordinateSystem.Geographic;
        double slack = Math.Min(placement.Margin, facility.Shape.Diameter / 100);
        string form = placement.Angle is { } angle ? $", turned {Rounded(angle, slack / facility.Shape.Diameter)} degrees" : "";
        if (facility.Shape.Kind == ShapeKind.FlexibleRectangle && placement.Vertices is [var a, var b, var c, _])
        {
            (double width, double height) = isMetres
                ? (new Equidistant(a).DistanceTo(b), new Equidistant(b).DistanceTo(c))
                : (b.X - a.X, c.Y - b.Y);
            string unit = isMetres ? " m" : "";
            form = $", {Rounded(width, slack / 10)}{unit} wide and {Rounded(height, slack / 10)}{unit} high";
        }

        string margin = facility.Fixed is not null ? "fixed"
            : double.IsFinite(placement.Margin) ? $"margin {Length(placement.Margin, isMetres, 2)}"
            : "any margin";
        string turn = answer.Turns.Count > 1 && answer.Turns[index] is { Status: not SolveStatus.Optimal } open
            ? $", bound {Amount(open.Bound)}"
            : "";
        return $"  {answer.LabelOf(index)} at {Place(placement.Position, coordinates, slack)}{form}: "
            + $"weight {Amount(placement.Weight)} in {Count(placement.Covered.Count, "point")}, {margin}{turn}";
    }

    private static IEnumerable<string> Describe(PointTable table)
    {
        ColumnLayout layout = table.Source.Layout;
        yield return $"Points:  {Amount(table.Points.Count)} from {Spelling.Printable(table.Source.File.Name)}"
            + (layout.TitleRows > 0 ? $", below {Count(layout.TitleRows, "row")} of titles" : "")
            + (table.SkippedRows > 0 ? $", with {Count(table.SkippedRows, "invalid row")} skipped" : "");
        (string Role, int Column)[] roles = [("x", layout.X), ("y", layout.Y), ("z", layout.Z), ("weight", layout.Weight),
            ("id", layout.Id), ("period", layout.Period)];
        yield return "Columns: " + string.Join(", ",
            roles.Where(role => role.Column >= 0).Select(role => $"{role.Role} {layout.Describe(role.Column)}"))
            + (layout.Weight < 0 ? "; no weights, so each point counts 1" : "");
    }

    private static string DescribeRegion(CoveringProblem problem)
    {
        Region region = problem.Region;
        CoordinateSystem coordinates = problem.Points.Coordinates;
        string limits = region is { Min: { } min, Max: { } max }
            ? $"{(problem.RegionIsBoundingBox ? "the points' bounding box, " : "")}{Place(min, coordinates)} "
                + $"to {Place(max, coordinates)}"
            : region.Outlines.Count > 0
                ? $"a polygon of {Amount(region.Outlines.Sum(ring => ring.Count))} vertices "
                + $"in {Count(region.Outlines.Count, "ring")}"
            : "unbounded";
        return region.Excluded.Count > 0 ? $"{limits}, less {Count(region.Excluded.Count, "excluded zone")}" : limits;
    }
}

using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>Writes a problem that generate drew, as a problem file or as a table of its points.</summary>
internal static class DrawnProblem
{
    public static void WritePoints(PointSet points, TextWriter text)
    {
        text.WriteLine(string.Join(',', Fields(points, 0).Select(field => field.Name)));
        for (int i = 0; i < points.Count; i++)
            text.WriteLine(string.Join(',', Fields(points, i).Select(field => field.Value)));
    }

    public static void WriteProblem(CoveringProblem problem, TextWriter text)
    {
        (PointSet points, Facility facility) = (problem.Points, problem.Facilities[0]);
        text.WriteLine("{");
        text.WriteLine("  \"version\": 1,");
        text.WriteLine($"  \"goal\": \"{Names.Of(problem.Goal)}\",");
        text.WriteLine(problem.Region.IsSolid
            ? "  \"region\": { \"min\": [0, 0, 0], \"max\": [10, 10, 10] },"
            : "  \"region\": { \"min\": [0, 0], \"max\": [10, 10] },");
        text.WriteLine($"  \"facilities\": [ {{ {ShapeKeys(facility.Shape)}, \"count\": {facility.Count} }} ],");
        text.WriteLine("  \"overlap\": false,");
        if (problem.RelocationCosts is { } costs)
            text.WriteLine($"  \"relocationCosts\": [{string.Join(", ", costs)}],");
        text.WriteLine("  \"points\": [");
        for (int i = 0; i < points.Count; i++)
        {
            string members = string.Join(", ", Fields(points, i).Select(field => $"\"{field.Name}\": {field.Value}"));
            text.WriteLine($"    {{ {members} }}{(i + 1 < points.Count ? "," : "")}");
        }

        text.WriteLine("  ]");
        text.WriteLine("}");
    }

    // The keys of the facility that ThesisProblems.Draw makes.
    private static string ShapeKeys(Shape shape) => shape.Kind switch
    {
        ShapeKind.FlexibleRectangle =>
            FormattableString.Invariant(
                $"\"shape\": \"rectangle\", \"area\": {shape.Area}, \"aspect\": [{shape.MinAspect}, {shape.MaxAspect}]"),
        ShapeKind.Rectangle => "\"shape\": \"rectangle\", \"width\": 4, \"height\": 4",
        ShapeKind.Polygon => "\"shape\": \"regular\", \"sides\": 6, \"area\": 15",
        _ => "\"shape\": \"tetrahedron\", \"edge\": 9",
    };

    private static List<(string Name, string Value)> Fields(PointSet points, int i)
    {
        static string Text(double value) => value.ToString("0.######", System.Globalization.CultureInfo.InvariantCulture);
        List<(string, string)> fields = [("x", Text(points[i].X)), ("y", Text(points[i].Y))];
        if (points.Coordinates == CoordinateSystem.Spatial)
            fields.Add(("z", Text(points[i].Z)));
        fields.Add(("weight", Text(points.Weights[i])));
        if (!points.Periods.IsEmpty)
            fields.Add(("period", Text(points.Periods[i])));
        return fields;
    }
}

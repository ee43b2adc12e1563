namespace PureCover.FsCheck.Covering;

/// <summary>Writes the C# that builds a problem.</summary>
internal static class ProblemCode
{
    public static string Of(CoveringProblem problem)
    {
        var parts = new ProblemParts(problem);
        string periods = string.Join(", ", parts.Periods);
        string costs = parts.Costs is null ? "" : $", relocationCosts: [{Literal.Of(parts.Costs)}]";
        return $"""
            new CoveringProblem(Goal.{problem.Goal},
                PointSet.Of({Of(parts.Places)},
                    [{Literal.Of(parts.Weights)}], [{periods}], CoordinateSystem.{problem.Points.Coordinates}),
                [{string.Join(", ", problem.Facilities.Select(Of))}],
                {Of(problem.Region)}, overlap: {(problem.Overlap ? "true" : "false")}{costs})
            """;
    }

    private static string Of(Facility facility)
    {
        string?[] settings =
        [
            facility.Count == 1 ? null : $"Count = {facility.Count}",
            facility.Rotation is { } turn ? $"Rotation = new({Literal.Of([turn.From, turn.To])})" : null,
            facility.Fixed is { } place ? $"Fixed = {Of(place)}" : null,
        ];
        return string.Join(", ", settings.OfType<string>()) is { Length: > 0 } text
            ? $"new Facility({Of(facility.Shape)}) {{ {text} }}"
            : Of(facility.Shape);
    }

    private static string Of(Shape shape) => shape.Kind switch
    {
        ShapeKind.Circle => $"Shape.Circle({Literal.Of(shape.Radius)})",
        ShapeKind.Rectangle => $"Shape.Rectangle({Literal.Of([2 * shape.Vertices[2].X, 2 * shape.Vertices[2].Y])})",
        ShapeKind.FlexibleRectangle => $"Shape.Rectangle({Literal.Of([shape.Area, shape.MinAspect, shape.MaxAspect])})",
        _ => $"Shape.{shape.Kind}({Of(shape.Vertices)})",
    };

    private static string Of(Region region)
    {
        string Corner(Point p) => Literal.Of(region.IsSolid ? [p.X, p.Y, p.Z] : [p.X, p.Y]);
        string limits = region is { Min: { } min, Max: { } max }
            ? $"Region.Box({Corner(min)}, {Corner(max)})"
            : region.Outlines.Count > 0 ? $"Region.Polygons([{string.Join(", ", region.Outlines.Select(Of))}])"
            : "Region.Default";
        return limits + string.Concat(region.Excluded.Select(zone => $".Excluding({Of(zone)})"));
    }

    private static string Of(IReadOnlyList<Point> places) => $"[{string.Join(", ", places.Select(Of))}]";

    private static string Of(Point p) => $"new Point({Literal.Of(p.Z == 0 ? [p.X, p.Y] : [p.X, p.Y, p.Z])})";
}

namespace PureCover.IO;

/// <summary>A shape to draw, in the points' own coordinates.</summary>
internal sealed record Figure(string Label, Point Position, IReadOnlyList<Point> Vertices)
{
    public double? Radius { get; init; }

    public IReadOnlyList<int> Covered { get; init; } = [];

    /// <summary>The periods in which it stands; null for all.</summary>
    public (int First, int Last)? Periods { get; init; }

    public static Figure Of(Placement placement, string label) =>
        new(label, placement.Position, placement.Vertices)
        {
            Radius = placement.Radius,
            Covered = placement.Covered,
            Periods = placement.Periods
        };
}

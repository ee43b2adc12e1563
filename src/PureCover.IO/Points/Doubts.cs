namespace PureCover.IO.Points;

/// <summary>Notices a table that is valid, but probably not read as it was meant.</summary>
internal static class Doubts
{
    public static string? OfWeightColumn(ColumnLayout layout, PointFileOptions options)
    {
        IEnumerable<string> others =
            layout.Names.Where(name => !name.Trim().Equals("height", StringComparison.OrdinalIgnoreCase));
        return layout.Weight < 0 && Spelling.Nearest("weight", others) is { } near
            ? $"each point counts 1; if the column {Spelling.Quote(near)} holds the weights, "
                + $"name it with {options.Setting("weight")}."
            : null;
    }

    public static string? OfTotalRow(PointSet points)
    {
        static bool IsTotal(double last, double sum) => last != 0 && Math.Abs(sum - 2 * last) <= 1e-9 * Math.Abs(sum);
        (double x, double y) = (0, 0);
        for (int i = 0; i < points.Count; i++)
            (x, y) = (x + points[i].X, y + points[i].Y);
        return points.Count > 3
            && (IsTotal(points.Weights[^1], points.TotalWeight) || (IsTotal(points[^1].X, x) && IsTotal(points[^1].Y, y)))
            ? "the last row is the sum of the others, and was read as a point; if it is a total, remove it."
            : null;
    }

    public static string? OfCoordinates(TableSource source, PointSet points, PointFileOptions options)
    {
        if (options.ReadZ && source.Layout.NamesSayGeographic && options.Geographic is null)
            return "a solid is placed in plain x, y and z, so longitude and latitude were taken as lengths.";
        if (!source.IsGeographic || points.Count == 0)
            return null;
        int remote = 0;
        for (int i = 0; i < points.Count; i++)
            remote += LooksSwapped(points[i]) ? 1 : 0;
        string? why = source.Layout.NamesSaySwapped ? "x is a column of latitudes"
            : remote > 0.9 * points.Count ? "the points lie near a pole or in the open ocean"
            : null;
        return why is null ? null
            : $"longitude and latitude look swapped: {why}. {options.Setting("x")} names the longitude "
                + $"and {options.Setting("y")} the latitude.";
    }

    /// <summary>Whether every point could be a longitude and a latitude.</summary>
    public static bool CouldBeDegrees(PointSet points) =>
        Enumerable.Range(0, points.Count).All(i => Math.Abs(points[i].X) <= 180 && Math.Abs(points[i].Y) <= 90);

    // Swapping puts the eastern Americas in Antarctica, India in the Arctic, and north-western Europe in the Indian Ocean.
    private static bool LooksSwapped(Point place) => Math.Abs(place.X) <= 90 && (place.Y is < -60 or > 72
        || place is { X: > 51.5 and < 70, Y: > -3.5 and < 12 }
        || place is { X: > 47 and < 55, Y: > -9 and < 3.5 }
        || place is { X: > 50 and < 52, Y: > 0 and < 7.5 });
}

using PureCover.IO.Points;

namespace PureCover.IO.Problems;

/// <summary>Turns the keys of a problem into a problem. The tool's options go the same way, so the two cannot differ.</summary>
internal static class ProblemReader
{
    public static string[] Keys =>
        ["version", "goal", "points", "coordinates", "region", "facilities", "overlap", "relocationCosts", "periods", "$schema"];

    /// <param name="root">The problem's keys.</param>
    /// <param name="source">Opens the files that they name.</param>
    /// <param name="defaults">How to read the points, where the keys do not say.</param>
    public static ProblemFile Read(Setting root, ProblemSource source, PointFileOptions defaults)
    {
        root.RequireVersionOne();
        if (root["type"].IsText && !root["goal"].IsGiven)
            throw root.Error("this is GeoJSON, not a problem file; run purecover cover or purecover avoid on it.");
        root.AllowOnly(Keys);
        Goal goal = root["goal"].Word("cover", "avoid") == "cover" ? Goal.Cover : Goal.Avoid;
        List<Setting> entries = root["facilities"].Items("a list of facilities", CoveringProblem.MaxFacilities);
        List<double>? costs = root["relocationCosts"].IsGiven
            ? root["relocationCosts"].Items("a list with a cost for each period", Limits.Periods)
                .ConvertAll(cost => cost.Number())
            : null;

        PointFileOptions options = PointsReader.ReadOptions(root,
            defaults with { ReadZ = entries.Exists(FacilityReader.IsSolid), ReadPeriods = costs is not null });
        PointTable table = PointsReader.Read(root["points"], source, options);
        if (costs is not null && costs.Count != table.Periods.Count && (table.Points.Count > 0 || options.Periods is not null))
        {
            throw root["relocationCosts"].Error($"there are {costs.Count} costs, "
                + $"but {table.Periods.Count} periods ({Spelling.List(table.Periods)}). "
                + "Give one for each period, and list the periods if some have no points.");
        }

        var sizes = new Sizes();
        CoordinateSystem coordinates = table.Points.Coordinates;
        List<Facility> facilities =
            entries.ConvertAll(new FacilityReader(source, sizes, coordinates == CoordinateSystem.Geographic).Read);
        if (sizes.FirstWithUnit is { } size && coordinates != CoordinateSystem.Geographic)
            source.Warnings.Add(WarningOfUnit(size, table, options));
        Region? region = new RegionReader(source, table.Points).Read(root["region"]);
        CoveringProblem problem =
            root.Build(() => new CoveringProblem(goal, table.Points, facilities, region, root["overlap"].OptionalFlag(), costs));
        if (WarningOfEmptyRegion(problem) is { } warning)
            source.Warnings.Add($"{root.Source}: {warning}");
        return new ProblemFile(problem, table, source);
    }

    private static string WarningOfUnit(Setting size, PointTable table, PointFileOptions options) =>
        table.Source.SystemIsAssumed && !options.ReadZ && Doubts.CouldBeDegrees(table.Points)
            ? throw size.Error($"{Spelling.Quote(size.Text())} has a unit, but nothing says what the coordinates are. "
                + "If they are degrees, "
                + $"{options.SettingOfCoordinates("geographic")}; if metres, {options.SettingOfCoordinates("planar")}.")
            : $"{size.Place}: {Spelling.Quote(size.Text())} has a unit, so the coordinates were taken to be metres.";

    private static string? WarningOfEmptyRegion(CoveringProblem problem)
    {
        Region region = problem.Region;
        Point[] corners = region.Min is { } least ? [least, region.Max!.Value] : [.. region.Outlines.SelectMany(ring => ring)];
        if (corners.Length == 0 || problem.Points.Count == 0 || problem.Points.Coordinates != CoordinateSystem.Geographic
            || region.Min?.X > region.Max?.X)
            return null;
        (double west, double east) = (corners.Min(corner => corner.X), corners.Max(corner => corner.X));
        (double south, double north) = (corners.Min(corner => corner.Y), corners.Max(corner => corner.Y));
        bool Holds(double x, double y) => x >= west && x <= east && y >= south && y <= north;
        IEnumerable<Point> points = Enumerable.Range(0, problem.Points.Count).Select(i => problem.Points[i]);
        return !points.Any(point => Holds(point.X, point.Y)) && points.Any(point => Holds(point.Y, point.X))
            ? "longitude and latitude look swapped: the region holds no point, but would if they were. Longitude comes first."
            : null;
    }
}

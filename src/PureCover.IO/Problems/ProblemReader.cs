using System.Runtime.InteropServices;
using PureCover.IO.Points;

namespace PureCover.IO.Problems;

/// <summary>Turns the keys of a problem into a problem. The tool's options go the same way, so the two cannot differ.</summary>
internal static class ProblemReader
{
    public static string[] Keys =>
        ["version", "goal", "points", "coordinates", "region", "facilities", "overlap", "relocationCosts", "periods", "$schema"];

    public static string[] PointKeys =>
        ["file", "x", "y", "z", "weight", "id", "period", "skipInvalid", "separator", "decimal", "encoding", "sheet"];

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

        PointFileOptions options =
            ReadOptions(root, defaults with { ReadZ = entries.Exists(FacilityReader.IsSolid), ReadPeriods = costs is not null });
        Setting points = root["points"];
        PointTable table = PointFile.Read(points.IsList
            ? InputFile.From(JsonMarshal.GetRawUtf8Value(points.Value).ToArray(), $"{root.Source}: points")
            : source.Open(points["file"]), options);
        source.Warnings.AddRange(table.Warnings);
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

    private static PointFileOptions ReadOptions(Setting root, PointFileOptions defaults)
    {
        Setting points = root["points"], coordinates = root["coordinates"], periods = root["periods"];
        if (!points.IsList && !points.IsObject)
            throw points.Expected("{\"file\": \"points.csv\"}, or a list of objects with x and y");
        if (points.IsObject)
            points.AllowOnly(PointKeys);
        else
            CheckListedKeys(points);
        if (periods.IsGiven && !defaults.ReadPeriods)
            throw periods.Error("periods need relocationCosts, one for each.");
        bool? geographic = coordinates.IsGiven ? coordinates.Word("planar", "geographic") == "geographic" : null;
        if (geographic == true && defaults.ReadZ)
            throw coordinates.Error("a solid needs planar coordinates with z.");
        return defaults with
        {
            X = points["x"].OptionalText(),
            Y = points["y"].OptionalText(),
            Z = defaults.ReadZ ? points["z"].OptionalText() : null,
            Weight = points["weight"].OptionalText(),
            Id = points["id"].OptionalText(),
            Period = defaults.ReadPeriods ? points["period"].OptionalText() : null,
            Sheet = points["sheet"].OptionalText(),
            Geographic = geographic,
            AreListed = points.IsList,
            Periods = periods.IsGiven
                ? periods.Items("a list of numbers or dates", Limits.Periods).ConvertAll(period => period.Text())
                : null,
            SkipInvalid = defaults.SkipInvalid || points["skipInvalid"].OptionalFlag() == true,
            DecimalMark = points["decimal"].IsGiven ? points["decimal"].Word(".", ",")[0] : null,
            Separator = points["separator"].OptionalText() switch
            {
                null => null,
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var one and ('\t' or (>= ' ' and <= '~' and not '"' and not '#'))] => one,
                _ => throw points["separator"].Expected("one character such as ';', or tab or space"),
            },
            Encoding = points["encoding"].OptionalText() is { } name
                ? TextEncoding.Named(name) ?? throw points["encoding"].Expected("an encoding such as utf-8 or windows-1250")
                : null,
        };
    }

    // A misspelt "weight" would otherwise leave every point weighing 1.
    private static void CheckListedKeys(Setting points)
    {
        string[] known = ["x", "y", "z", "weight", "id", "period", "lon", "lng", "long", "longitude", "lat", "latitude", "cost"];
        foreach (Setting place in points.Each("a list of points"))
        {
            foreach (System.Text.Json.JsonProperty property in place.IsObject
                ? place.Value.EnumerateObject()
                : throw place.Expected("an object with x and y"))
            {
                if (Array.IndexOf(known, property.Key().ToLowerInvariant()) < 0)
                    throw place.Error($"the key {Spelling.Quote(property.Key())} is not known "
                        + $"here.{Spelling.SuggestOrList(property.Key(), known)}");
            }
        }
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

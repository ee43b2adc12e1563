using System.Runtime.InteropServices;
using System.Text.Json;

namespace PureCover.IO.Problems;

/// <summary>Reads "points", with the keys beside it that say what they are.</summary>
internal static class PointsReader
{
    public static string[] Keys =>
        ["file", "x", "y", "z", "weight", "id", "period", "skipInvalid", "separator", "decimal", "encoding", "sheet"];

    public static PointTable Read(Setting points, ProblemSource source, PointFileOptions options)
    {
        InputFile file = points.IsList
            ? InputFile.From(JsonMarshal.GetRawUtf8Value(points.Value).ToArray(), $"{points.Source}: points")
            : source.Open(points["file"]);
        PointTable table = PointFile.Read(file, options);
        source.Warnings.AddRange(table.Warnings);
        return table;
    }

    public static PointFileOptions ReadOptions(Setting root, PointFileOptions defaults)
    {
        Setting points = root["points"], coordinates = root["coordinates"], periods = root["periods"];
        if (!points.IsList && !points.IsObject)
            throw points.Expected("{\"file\": \"points.csv\"}, or a list of objects with x and y");
        if (points.IsObject)
            points.AllowOnly(Keys);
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
            foreach (JsonProperty property in place.IsObject
                ? place.Value.EnumerateObject()
                : throw place.Expected("an object with x and y"))
            {
                if (Array.IndexOf(known, property.Key().ToLowerInvariant()) < 0)
                    throw place.Error($"the key {Spelling.Quote(property.Key())} is not known "
                        + $"here.{Spelling.SuggestOrList(property.Key(), known)}");
            }
        }
    }
}

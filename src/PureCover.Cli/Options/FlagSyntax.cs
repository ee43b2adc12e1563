using System.Globalization;
using System.Text.Json;
using PureCover.IO;

namespace PureCover.Cli.Options;

/// <summary>Translates between the short forms of --shape and --region and the keys of a problem file.</summary>
internal static class FlagSyntax
{
    public static void WriteShape(Utf8JsonWriter json, string shape)
    {
        string[] parts = shape.Split(':', 2, StringSplitOptions.TrimEntries);
        json.WriteStartObject();
        json.WriteString("shape", parts[0]);
        foreach (string pair in parts.Length > 1 ? parts[1].Split(',', StringSplitOptions.RemoveEmptyEntries) : [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var key, var value])
                throw new InputException($"--shape: expected key=value, as in circle:radius=5, not {Spelling.Quote(pair)}. "
                    + "A list is 60/30, a range 0.4..4, and the decimal mark a point.");
            string[] items = key is "name" or "file" ? [value] : value.Split(["..", "/"], StringSplitOptions.TrimEntries);
            if (key == "vertices")
                WriteRing(json, key, items, parts[0].Equals("polyhedron", StringComparison.OrdinalIgnoreCase) ? 3 : 2);
            else if (items.Length > 1)
                json.WriteList(key, items, item => json.WriteStringValue(item));
            else
                json.WriteString(key, value);
        }

        json.WriteEndObject();
    }

    public static void WriteRegion(Utf8JsonWriter json, string? region, string[] zones)
    {
        json.WriteStartObject("region");
        if (NumbersIn(region, ',') is { } corners)
        {
            if (corners.Length is not (4 or 6))
                throw new InputException("--region: a box is xmin,ymin,xmax,ymax, or for a solid xmin,ymin,zmin,xmax,ymax,zmax.");
            json.WriteList("min", corners[..(corners.Length / 2)], axis => json.WriteStringValue(axis));
            json.WriteList("max", corners[(corners.Length / 2)..], axis => json.WriteStringValue(axis));
        }
        else if (NumbersIn(region, '/') is { } vertices)
        {
            WriteRing(json, "polygon", vertices, 2);
        }
        else
        {
            json.WriteString("file", FileIn("--region", region));
        }

        json.WriteList("exclude", zones, zone => WriteZone(json, zone));
        json.WriteEndObject();
    }

    /// <summary>The option that stands for a key of a problem file.</summary>
    public static string OptionOf(string path) => path.Split('.') switch
    {
        ["points", "file"] => "FILE",
        ["points", var key] => $"--{key}",
        ["region", ['e', ..], ..] => "--exclude",
        ["region", ..] => "--region",
        [var facility, .. var keys] when facility.StartsWith("facilities", StringComparison.Ordinal) =>
            "--shape" + (facility is "facilities" or "facilities[0]"
                ? ""
                : $" number {int.Parse(facility[11..^1], CultureInfo.InvariantCulture) + 1}")
            + (keys is [not "shape" and var key, ..] ? $": {key.Split('[')[0]}" : ""),
        _ => $"--{JsonNamingPolicy.KebabCaseLower.ConvertName(path.Split('[')[0])}",
    };

    private static void WriteZone(Utf8JsonWriter json, string zone)
    {
        string[]? vertices = NumbersIn(zone, ',') switch
        {
            null => NumbersIn(zone, '/'),
            [var west, var south, var east, var north] => [west, south, east, south, east, north, west, north],
            _ => throw new InputException("--exclude: a box is xmin,ymin,xmax,ymax."),
        };
        if (vertices is not null)
        {
            WriteRing(json, null, vertices, 2);
            return;
        }

        json.WriteStartObject();
        json.WriteString("file", FileIn("--exclude", zone));
        json.WriteEndObject();
    }

    // Numbers that are parted wrongly would otherwise be reported as a missing file.
    private static string? FileIn(string option, string? text) =>
        text is not null && text.Any(char.IsAsciiDigit) && !text.Any(char.IsLetter) && !File.Exists(text)
            ? throw new InputException(
                $"{option}: expected xmin,ymin,xmax,ymax, a polygon x/y/x/y/... or a file, not {Spelling.Quote(text)}.")
            : text;

    private static void WriteRing(Utf8JsonWriter json, string? key, string[] numbers, int dimensions) =>
        json.WriteList(key, numbers.Chunk(dimensions),
            vertex => json.WriteList(null, vertex, axis => json.WriteStringValue(axis)));

    private static string[]? NumbersIn(string? text, char separator) =>
        text?.Split(separator) is [_, _, ..] parts
            && parts.All(part => double.TryParse(part, NumberStyles.Float, CultureInfo.InvariantCulture, out _)) ? parts : null;
}

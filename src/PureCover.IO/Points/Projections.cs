using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>Tells what a file's coordinates are, from the text of a .prj or the name in a GeoJSON "crs".</summary>
internal static class Projections
{
    private const double MercatorRadius = 6378137;

    /// <summary>Whether a .prj, as well-known text or in ArcInfo's older form, has longitudes and latitudes.</summary>
    public static bool IsGeographic(string prj) => Has(prj, "[")
        ? Has(prj, "GEOGCS[", "GEOGCRS[", "ellipsoidal") && !Has(prj, "PROJCS[", "PROJCRS[")
        : Has(prj, "GEOGRAPHIC");

    /// <summary>Whether a "crs" has them. With none, RFC 7946 says so.</summary>
    public static bool NamesDegrees(string? crs) =>
        crs?.Split(':', '/')[^1] is null or "CRS84" or "CRS83" or "4326" or "4269" or "4258" or "4283" or "4979";

    /// <summary>The unit of a geographic .prj if it is not the degree; otherwise null.</summary>
    public static string? OtherAngleOf(string prj) =>
        UnitOf(prj) is { } unit && Has(unit, "grad", "gon", "radian", "second", "minute") && !Has(unit, "degree") ? unit : null;

    /// <summary>Says where a projected file's units are not ground metres, since sizes are taken in the file's units.</summary>
    /// <param name="system">The text of a .prj, or the name of a coordinate system.</param>
    /// <param name="y">A y in the middle of the data.</param>
    public static string? WarningFor(string system, double y)
    {
        if (Has(system, "Mercator_Auxiliary_Sphere", "Web_Mercator", "Pseudo-Mercator", "Pseudo_Mercator",
            "PROJECTION[\"Mercator", ":3857", "/3857", ":900913"))
        {
            return string.Create(CultureInfo.InvariantCulture,
                $"the coordinates are Web Mercator, whose units are not ground metres: "
                + $"one metre here is {Math.Cosh(y / MercatorRadius):0.000} map units, and sizes are taken in map units.");
        }

        return UnitOf(system) is { } unit and not "m" && !unit.StartsWith("met", StringComparison.OrdinalIgnoreCase)
            ? $"the map unit is {Spelling.Quote(unit)}, not the metre, and sizes are taken in map units."
            : null;
    }

    // The last unit before the vertical system is that of x and y.
    private static string? UnitOf(string system)
    {
        string level = system.Split(["VERTCS[", "VERT_CS[", "VERTCRS["], StringSplitOptions.None)[0];
        int unit = level.LastIndexOf("UNIT[\"", StringComparison.OrdinalIgnoreCase);
        return unit >= 0
            ? level[(unit + 6)..].Split('"')[0]
            : Array.Find(level.Split('\n'), line => line.StartsWith("Units ", StringComparison.Ordinal))?[6..].Trim();
    }

    private static bool Has(string text, params string[] parts) =>
        parts.Any(part => text.Contains(part, StringComparison.OrdinalIgnoreCase));
}

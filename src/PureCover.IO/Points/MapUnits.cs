using System.Globalization;

namespace PureCover.IO.Points;

/// <summary>
/// Warns where a projected file's units are not metres on the ground, since sizes are taken in the file's units.
/// </summary>
internal static class MapUnits
{
    private const double MercatorRadius = 6378137;
    private static readonly string[] MercatorNames =
        ["Mercator_Auxiliary_Sphere", "Web_Mercator", "Pseudo-Mercator", "Pseudo_Mercator", "PROJECTION[\"Mercator", ":3857",
            ":900913"];

    /// <param name="system">The well-known text of a .prj, or the name of a coordinate system.</param>
    /// <param name="y">A y in the middle of the data.</param>
    public static string? WarningFor(string system, double y)
    {
        if (MercatorNames.Any(name => system.Contains(name, StringComparison.OrdinalIgnoreCase)))
        {
            return string.Create(CultureInfo.InvariantCulture,
                $"the coordinates are Web Mercator, whose units are not ground metres: "
                + $"one metre here is {Math.Cosh(y / MercatorRadius):0.000} map units, and sizes are taken in map units.");
        }

        int unit = system.LastIndexOf("UNIT[\"", StringComparison.OrdinalIgnoreCase);
        string name = unit < 0 ? "metre" : system[(unit + 6)..].Split('"')[0];
        return name.StartsWith("met", StringComparison.OrdinalIgnoreCase) || name == "m"
            ? null
            : $"the map unit is {Spelling.Quote(name)}, not the metre, and sizes are taken in map units.";
    }
}

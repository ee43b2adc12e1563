using System.Globalization;

namespace PureCover.IO;

/// <summary>Numbers for people to read.</summary>
internal static class Figures
{
    /// <summary>With thousands parted, and without the noise that adding decimals leaves.</summary>
    public static string Amount(double value, int digits = 12)
    {
        double size = Math.Abs(value);
        if (size is not (0 or (>= 1e-6 and < 1e15)))
            return value.ToString($"G{digits}", CultureInfo.InvariantCulture);
        int decimals = size == 0 ? 0 : Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size)));
        return (value + 0.0).ToString("#,0." + new string('#', decimals), CultureInfo.InvariantCulture);
    }

    public static string Count(long count, string noun) => $"{Amount(count)} {noun}{(count == 1 ? "" : "s")}";

    public static string Percent(double share) => $"{Amount(share is > 0.999 and < 1 ? 99.9 : 100 * share, 3)}%";

    public static string Length(double length, bool isMetres, int digits = 3) =>
        !isMetres ? Amount(length, digits)
        : length >= 1000 ? $"{Amount(length / 1000, digits)} km"
        : $"{Amount(length, digits)} m";

    /// <summary>How far a solve has come, on one line.</summary>
    public static string Progress(TimeSpan elapsed, double objective, double bound, long nodes)
    {
        double gap = Math.Abs(objective - bound) / Math.Max(Math.Abs(objective), Math.Abs(bound));
        return $"{(long)elapsed.TotalSeconds} s: best {(double.IsFinite(objective) ? Amount(objective, 8) : "none")}"
            + (double.IsFinite(bound) ? $", bound {Amount(bound, 8)}" : "")
            + (double.IsFinite(gap) ? $", gap {Percent(gap)}" : "") + $", {Count(nodes, "node")}";
    }

    /// <summary>Rounded by less than a step; for a step of zero, in full.</summary>
    public static string Rounded(double value, double step)
    {
        double decimals = Math.Max(0, Math.Ceiling(-Math.Log10(step)));
        return ((decimals <= 15 ? Math.Round(value, (int)decimals) : value) + 0.0).ToString(CultureInfo.InvariantCulture);
    }

    /// <summary>A place, rounded by no more than a tenth of the slack, so that the rounded one still holds.</summary>
    public static string Place(Point place, CoordinateSystem coordinates, double slack = 0)
    {
        double step = slack / (coordinates == CoordinateSystem.Geographic ? 1.2e6 : 10);
        string Axis(double value) => Rounded(value, step);
        return coordinates == CoordinateSystem.Spatial
            ? $"({Axis(place.X)}, {Axis(place.Y)}, {Axis(place.Z)})"
            : $"({Axis(place.X)}, {Axis(place.Y)})";
    }
}

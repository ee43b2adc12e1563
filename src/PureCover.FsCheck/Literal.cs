using System.Globalization;

namespace PureCover.FsCheck;

/// <summary>Numbers as C# that reads back to the same bits.</summary>
internal static class Literal
{
    public static string Of(double value) =>
        double.IsInfinity(value) ? value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity"
        : value.ToString(Math.Abs(value) < 1e9 ? "R" : "0.################e0", CultureInfo.InvariantCulture) is var text
            && double.Parse(text, CultureInfo.InvariantCulture) == value ? text
        : value.ToString("E16", CultureInfo.InvariantCulture);

    public static string Of(IEnumerable<double> values) => string.Join(", ", values.Select(Of));
}

using System.Globalization;

namespace PureCover.IO.Problems;

/// <summary>Reads lengths and areas, which are numbers or texts with a unit, as metres and square metres.</summary>
internal sealed class Sizes
{
    private const double Foot = 0.3048, Yard = 3 * Foot, Mile = 5280 * Foot;

    /// <summary>The first size that had a unit.</summary>
    public Setting? FirstWithUnit { get; private set; }

    public double Length(Setting size) =>
        Read(size, "a length, such as 500 or 25km", "m, km, cm, mm, mi, nmi, yd, ft or in", LengthOf);

    public double Area(Setting size) => Read(size, "an area, such as 20 or 15ha", "m2, km2, ha, acres, mi2, yd2 or ft2", AreaOf);

    private static double? LengthOf(string unit) => unit switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => 1,
        "km" => 1000,
        "cm" => 0.01,
        "mm" => 0.001,
        "mi" or "mile" or "miles" => Mile,
        "nmi" => 1852,
        "yd" => Yard,
        "ft" or "feet" => Foot,
        "in" => Foot / 12,
        _ => null,
    };

    private static double? AreaOf(string unit) => unit switch
    {
        "ha" or "hectare" or "hectares" => 1e4,
        "ac" or "acre" or "acres" => 4840 * Yard * Yard,
        [.. var side, '2' or '²'] => LengthOf(side.TrimEnd('^')) * LengthOf(side.TrimEnd('^')),
        ['s', 'q', .. var side] => LengthOf(side.Trim()) * LengthOf(side.Trim()),
        _ => null,
    };

    private double Read(Setting size, string what, string units, Func<string, double?> factorOf)
    {
        if (!size.IsText)
            return size.Value.ValueKind == System.Text.Json.JsonValueKind.Number ? size.Number() : throw size.Expected(what);
        string text = size.Text().Trim();
        for (int length = Math.Min(text.Length, 40); length > 0; length--)
        {
            if (!double.TryParse(text.AsSpan(0, length), NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
                continue;
            if (length == text.Length)
                return number;
            FirstWithUnit ??= size;
            return number * factorOf(text[length..].Trim().ToLowerInvariant()) ?? throw size.Expected($"{what}, in {units}");
        }

        throw size.Expected(what);
    }
}

namespace PureCover.Mip.BranchAndBound;

/// <summary>The search's tolerances, and arithmetic on nearly whole numbers.</summary>
internal static class Numerics
{
    /// <summary>How far a solution may violate a row.</summary>
    public const double Feasibility = 1e-6;

    /// <summary>An LP value this near a whole number is tried as that number; if the trial fails, it is branched on.</summary>
    public const double Integrality = 1e-6;

    /// <summary>Differences below this are taken for rounding.</summary>
    public const double Epsilon = 1e-9;

    /// <summary>The rounding error of a sum, as a share of the sum of its terms' sizes.</summary>
    public const double SumError = 1e-14;

    /// <summary>Derived bounds beyond this are not worth their rounding errors.</summary>
    public const double HugeBound = 1e9;

    public static bool IsFractional(double value) => Math.Abs(value - Math.Round(value)) > Integrality;

    public static bool IsWhole(double value) => Math.Abs(value - Math.Round(value)) <= 1e-12 + 1e-15 * Math.Abs(value);

    /// <summary>How uncertain a term is by the last digits of its factors. Whole numbers are taken as exact.</summary>
    public static double ProductError(double a, double b) =>
        a == Math.Floor(a) && b == Math.Floor(b) && Math.Abs(a * b) < 9e15 ? 0 : 1e-15 * Math.Abs(a * b);

    /// <summary>A sum in which what is left of a cancellation counts as zero.</summary>
    public static double Sum(double a, double b) => Math.Abs(a + b) <= 1e-13 * Math.Abs(a) ? 0 : a + b;

    /// <summary>By how much an objective must differ from this one to count as different.</summary>
    public static double ObjectiveTolerance(double objective) => Epsilon * Math.Max(1, Math.Abs(objective));

    /// <summary>
    /// The greatest number of which all the values are whole multiples, or 0 if there is none of a useful size.
    /// </summary>
    public static double CommonDivisor(ReadOnlySpan<double> values)
    {
        const double LargestScale = 1e6;
        double scale = 1;
        foreach (double value in values)
        {
            if (!IsWhole(value * scale))
                scale *= Denominator(value * scale);
            if (scale is 0 or > LargestScale)
                return 0;
        }
        long divisor = 0;
        foreach (double value in values)
        {
            if (Math.Abs(value * scale) > 1e12 || !IsWhole(value * scale) || (value != 0 && Math.Abs(value * scale) < 0.5))
                return 0;
            for (long other = (long)Math.Round(Math.Abs(value * scale)); other != 0 && divisor != 1;)
                (divisor, other) = (other, divisor % other);
        }
        return divisor / scale;
    }

    /// <summary>The denominator of a fraction that equals the value, from its continued fraction; 0 if it is large.</summary>
    private static double Denominator(double value)
    {
        (double previous, double current) = (0, 1);
        for (double rest = value - Math.Floor(value); current <= 1e6 && rest > 0; rest -= Math.Floor(rest))
        {
            rest = 1 / rest;
            (previous, current) = (current, Math.Floor(rest) * current + previous);
            if (current <= 1e6 && IsWhole(value * current))
                return current;
        }
        return 0;
    }
}

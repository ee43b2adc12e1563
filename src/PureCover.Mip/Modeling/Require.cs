namespace PureCover.Mip;

/// <summary>The checks on callers' numbers, so that a bad one fails at the call that passes it.</summary>
internal static class Require
{
    /// <summary>Bounds of this size or more are infinite, as in model files.</summary>
    public const double InfiniteBound = 1e20;

    public static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw new ArgumentException("A coefficient or constant must be a finite number.", name);

    public static double LowerBound(double value, string name)
    {
        if (!(value < InfiniteBound))
            throw new ArgumentException("A lower bound must be a number below 1e20.", name);
        return value <= -InfiniteBound ? double.NegativeInfinity : value;
    }

    public static double UpperBound(double value, string name)
    {
        if (!(value > -InfiniteBound))
            throw new ArgumentException("An upper bound must be a number above -1e20.", name);
        return value >= InfiniteBound ? double.PositiveInfinity : value;
    }
}

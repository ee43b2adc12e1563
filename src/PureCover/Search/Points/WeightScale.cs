using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// Turns weights into whole numbers, so that sums are exact in any order and equal sums compare equal. The search always
/// maximises a
/// <em>gain</em>: the weight covered, or minus that to avoid. Gains are rounded up, so a bound on them is a bound on the
/// objective.
/// </summary>
internal readonly struct WeightScale
{
    /// <summary>Less than any gain, and safe to add to a few others.</summary>
    public const long Nothing = long.MinValue / 4;

    private const int Bits = 58;

    private readonly int _sign;

    // The scale is their product, a power of two that one double might not hold.
    private readonly double _coarse, _fine;

    /// <summary>A scale with room for the instance's weights, counted once for each piece.</summary>
    public WeightScale(Instance instance)
    {
        double total = 0;
        foreach (double weight in instance.Weights)
            total += weight;
        int exponent = total > 0 ? Bits - (int)Math.Ceiling(Math.Log(total, 2) + Math.Log(instance.Pieces.Length, 2)) : 0;
        (_sign, _coarse, _fine) = (instance.Sign, Math.Pow(2, exponent / 2), Math.Pow(2, exponent - exponent / 2));
    }

    public long Gain(double weight) =>
        Math.Max((long)Math.Ceiling(_sign * weight * _coarse * _fine), _sign > 0 && weight > 0 ? 1 : long.MinValue);

    /// <summary>
    /// What a cost takes from the gain, rounded down. One above all the weights is never paid, whatever its size.
    /// </summary>
    public long Cost(double cost) => (long)Math.Floor(Math.Min(cost * _coarse * _fine, 2L << Bits));

    public double Objective(long gain) => gain <= Nothing ? _sign * double.NegativeInfinity : _sign * gain / _coarse / _fine;

    public long[] Gains(double[] weights, SolveContext context)
    {
        (long[] gains, WeightScale scale) = (GC.AllocateUninitializedArray<long>(weights.Length), this);
        context.ForStretches(gains.Length, (start, end) =>
        {
            for (int i = start; i < end; i++)
                gains[i] = scale.Gain(weights[i]);
        });
        return gains;
    }
}

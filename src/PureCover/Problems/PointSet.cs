using PureCover.Geometry;

namespace PureCover;

/// <summary>What the coordinates of points mean.</summary>
public enum CoordinateSystem
{
    /// <summary>x and y in the plane.</summary>
    Planar,

    /// <summary>Longitude and latitude in degrees. Sizes are then metres.</summary>
    Geographic,

    /// <summary>x, y and z in space.</summary>
    Spatial,
}

/// <summary>
/// Weighted points. Immutable: the factories copy what they are given. Results name points by their index here.
/// </summary>
/// <remarks>
/// Weights are finite and not negative, and 1 each if none are given. Periods count from 1, and are used only by a problem that
/// has relocation costs. The factories throw <see cref="InvalidProblemException"/> for anything else.
/// </remarks>
public sealed class PointSet
{
    internal const double MaxCoordinate = 1e75;

    private PointSet(CoordinateSystem coordinates, double[] x, double[] y, double[] z, ReadOnlySpan<double> weights,
        ReadOnlySpan<int> periods)
    {
        if (y.Length != x.Length || (coordinates == CoordinateSystem.Spatial && z.Length != x.Length)
            || (!weights.IsEmpty && weights.Length != x.Length) || (!periods.IsEmpty && periods.Length != x.Length))
            throw new InvalidProblemException("The points' coordinates, weights and periods must be lists of one length.");
        (Coordinates, Xs, Ys, Zs, PeriodArray) = (coordinates, x, y, z, periods.ToArray());
        WeightArray = weights.IsEmpty ? new double[x.Length] : weights.ToArray();
        if (weights.IsEmpty)
            Array.Fill(WeightArray, 1);
        for (int i = 0; i < Count; i++)
            Check(i);
        TotalWeight = WeightArray.Sum();
        if (TotalWeight > 1e300)
            throw new InvalidProblemException("The weights add up to more than 1e300. Scale them down.");
        Extent = Count > 0 ? Box.Around(All) : default;
    }

    /// <summary>What the coordinates mean.</summary>
    public CoordinateSystem Coordinates { get; }

    /// <summary>How many points there are.</summary>
    public int Count => Xs.Length;

    /// <summary>Each point's weight.</summary>
    public ReadOnlySpan<double> Weights => WeightArray;

    /// <summary>Each point's period; empty if none were given.</summary>
    public ReadOnlySpan<int> Periods => PeriodArray;

    /// <summary>The sum of the weights.</summary>
    public double TotalWeight { get; }

    internal double[] Xs { get; }

    internal double[] Ys { get; }

    internal double[] Zs { get; }

    internal double[] WeightArray { get; }

    internal int[] PeriodArray { get; }

    internal Box Extent { get; }

    internal IEnumerable<Point> All => Enumerable.Range(0, Count).Select(i => this[i]);

    /// <summary>The point at an index.</summary>
    /// <exception cref="IndexOutOfRangeException">There is no such point.</exception>
    public Point this[int index] => new(Xs[index], Ys[index], Zs.Length > 0 ? Zs[index] : 0);

    /// <summary>Points in the plane, with coordinates up to 1e75 in size. There may be none.</summary>
    /// <exception cref="InvalidProblemException">The lists differ in length, or a number is out of range.</exception>
    public static PointSet Planar(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> weights = default,
        ReadOnlySpan<int> periods = default) => new(CoordinateSystem.Planar, x.ToArray(), y.ToArray(), [], weights, periods);

    /// <summary>Points on the globe, in degrees: longitudes from -360 to 360, and latitudes from -90 to 90.</summary>
    /// <exception cref="InvalidProblemException">The lists differ in length, or a number is out of range.</exception>
    public static PointSet Geographic(ReadOnlySpan<double> longitudes, ReadOnlySpan<double> latitudes,
        ReadOnlySpan<double> weights = default, ReadOnlySpan<int> periods = default) =>
        new(CoordinateSystem.Geographic, longitudes.ToArray(), latitudes.ToArray(), [], weights, periods);

    /// <summary>Points in space, with coordinates up to 1e75 in size.</summary>
    /// <exception cref="InvalidProblemException">The lists differ in length, or a number is out of range.</exception>
    public static PointSet Spatial(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        ReadOnlySpan<double> weights = default, ReadOnlySpan<int> periods = default) =>
        new(CoordinateSystem.Spatial, x.ToArray(), y.ToArray(), z.ToArray(), weights, periods);

    /// <summary>Points from a list. Their Z counts only in space.</summary>
    /// <exception cref="InvalidProblemException">The lists differ in length, or a number is out of range.</exception>
    public static PointSet Of(IEnumerable<Point> points, ReadOnlySpan<double> weights = default,
        ReadOnlySpan<int> periods = default, CoordinateSystem coordinates = CoordinateSystem.Planar)
    {
        ArgumentNullException.ThrowIfNull(points);
        Point[] all = [.. points];
        double[] z = coordinates == CoordinateSystem.Spatial ? Array.ConvertAll(all, point => point.Z) : [];
        return new PointSet(coordinates, Array.ConvertAll(all, point => point.X), Array.ConvertAll(all, point => point.Y), z,
            weights, periods);
    }

    internal static string? FaultOnGlobe(Point place) =>
        Math.Abs(place.Y) > 90 ? FormattableString.Invariant($"the latitude {place.Y}, which is not between -90 and 90")
        : Math.Abs(place.X) > 360 ? FormattableString.Invariant($"the longitude {place.X}, which is not between -360 and 360")
        : null;

    private void Check(int i)
    {
        if (!(this[i].LargestCoordinate <= MaxCoordinate))
            throw InvalidProblemException.Of($"The point at index {i} has a coordinate that is not a finite number up to 1e75.");
        if (Coordinates == CoordinateSystem.Geographic && FaultOnGlobe(this[i]) is { } fault)
            throw InvalidProblemException.Of($"The point at index {i} has {fault}.");
        if (!(WeightArray[i] >= 0 && double.IsFinite(WeightArray[i])))
            throw InvalidProblemException.Of(
                $"The point at index {i} has the weight {WeightArray[i]}. Weights are finite and not negative.");
        if (PeriodArray.Length > 0 && PeriodArray[i] < 1)
            throw InvalidProblemException.Of($"The point at index {i} has the period {PeriodArray[i]}. Periods count from 1.");
    }
}

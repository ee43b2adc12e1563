namespace PureCover.FsCheck.Covering;

/// <summary>
/// Turns counts of steps into lengths and places. On a true grid they are whole numbers of steps, so that they tie; a step of 0.7
/// makes ties that only decimal rounding breaks.
/// </summary>
internal sealed class Grid
{
    private const double MetresPerDegree = 6371008.8 * Math.PI / 180;

    private readonly Random _random;
    private readonly bool _isScattered;
    private readonly double _jitter;
    private readonly Point _origin;

    public Grid(Random random, CoveringFeatures features, bool isSolid)
    {
        _random = random;
        bool Has(CoveringFeatures feature, int oneIn) => features.HasFlag(feature) && random.Next(oneIn) == 0;
        bool allowsNearTies = features.HasFlag(CoveringFeatures.NearTies);
        Coordinates = isSolid ? CoordinateSystem.Spatial
            : Has(CoveringFeatures.Geographic, 5) ? CoordinateSystem.Geographic
            : CoordinateSystem.Planar;

        // The globe's curvature turns each tie into a near-tie.
        bool isGeographic = Coordinates == CoordinateSystem.Geographic;
        _isScattered = random.Next(4) == 0 || (isGeographic && !allowsNearTies);
        _jitter = !_isScattered && Has(CoveringFeatures.NearTies, 2) ? Math.Pow(10, -random.Next(6, 13)) : 0;
        Step = isGeographic ? random.Pick(1, 100, 1e4) : random.Pick(1, 1, 0.7);
        if (isGeographic)
        {
            _origin = new Point(random.Pick(0, 5.3, -120, 180 - 3 * Step / MetresPerDegree), random.Pick(0, 52, -33.9, 75));
            return;
        }

        Step *= Has(CoveringFeatures.ExtremeScales, 3) ? random.Pick(1e-40, 1e-9, 1e-3, 1e6, 7e15, 1e40) : 1;
        double far = Has(CoveringFeatures.FarCoordinates, 3) ? Step * Math.Pow(10, random.Next(2, allowsNearTies ? 11 : 7)) : 0;
        _origin = new Point(far * random.Pick(1, -0.4321), far * random.Pick(1, 0, -0.577), isSolid ? far : 0);
    }

    public CoordinateSystem Coordinates { get; }

    public double Step { get; }

    public double Steps(int least, int most) =>
        _isScattered ? least + (most - least) * _random.NextDouble() : _random.Next(least, most + 1);

    public double Length(int least, int most) => Step * Steps(least, most);

    /// <summary>The place that many steps from the origin, or a hair's breadth from it.</summary>
    public Point At(double x, double y, double z = 0)
    {
        double Offset(double steps) => Step * (steps + _jitter * _random.Next(-3, 4));
        return Coordinates == CoordinateSystem.Geographic
            ? new(Math.IEEERemainder(_origin.X + Offset(x) / MetresPerDegree / Math.Cos(_origin.Y * Math.PI / 180), 360),
                _origin.Y + Offset(y) / MetresPerDegree)
            : new(_origin.X + Offset(x), _origin.Y + Offset(y),
                Coordinates == CoordinateSystem.Spatial ? _origin.Z + Offset(z) : 0);
    }
}

namespace PureCover.Geometry;

/// <summary>The azimuthal equidistant projection of the unit sphere, with north up at its middle. Lengths are radians.</summary>
/// <remarks>Snyder, "Map projections: a working manual" (1987), chapter 25, in vector form.</remarks>
internal sealed class AzimuthalProjection
{
    /// <summary>At this distance c from the middle, the scale across, c / sin c, is 1.01.</summary>
    public const double OnePercentReach = 0.2441;

    private readonly Point _middle, _up, _east, _north;

    public AzimuthalProjection(Point middle)
    {
        _middle = middle;
        _up = Sphere.ToVector(middle);
        _east = new Point(-Math.Sin(middle.X * Sphere.Degree), Math.Cos(middle.X * Sphere.Degree));
        _north = _up.Cross(_east);
    }

    public Point Project(Point vector)
    {
        Point offset = vector - _up;
        var across = new Point(offset.Dot(_east), offset.Dot(_north));
        double sine = across.Length, angle = Math.Atan2(sine, vector.Dot(_up));
        return sine > 0 ? angle / sine * across : new Point(angle, 0);
    }

    public Point ToVector(Point flat)
    {
        double angle = flat.Length;
        return angle > 0 ? Math.Cos(angle) * _up + Math.Sin(angle) / angle * (flat.X * _east + flat.Y * _north) : _up;
    }

    /// <summary>
    /// The largest upright rectangle inside a box of longitudes and latitudes whose middle is the projection's.
    /// </summary>
    public Box LargestRectangle(Box limits)
    {
        // By symmetry it is centred on the middle meridian, and its area has one peak as its half-width grows.
        double nearestEquator = Math.Clamp(0, limits.Min.Y, limits.Max.Y);
        double widest =
            1.02 * Math.Min(limits.Half.X * Sphere.Degree * Math.Cos(nearestEquator * Sphere.Degree), OnePercentReach);
        double half = Peak(0, widest, 80, x => x * Math.Max(0, Heights(limits, x).Size.Y));
        return Heights(limits, half);
    }

    private Box Heights(Box limits, double half)
    {
        double south = -limits.Half.Y * Sphere.Degree, north = -south;
        Point At(double y) => Sphere.ToPlace(ToVector(new Point(half, y)));
        double Excess(double y)
        {
            Point place = At(y);
            double east = (Math.Abs(Sphere.Wrap(place.X - _middle.X)) - limits.Half.X) * Math.Cos(place.Y * Sphere.Degree);
            return Math.Max(east, Math.Abs(place.Y - _middle.Y) - limits.Half.Y);
        }

        double inside = Excess(0) <= 0 ? 0 : Peak(south, north, 40, y => -Excess(y));
        if (Excess(inside) > 0)
            return new Box(new Point(-half, 0), new Point(half, 0));
        return new Box(new Point(-half, LastInside(inside, south, Excess)), new Point(half, LastInside(inside, north, Excess)));
    }

    private static double LastInside(double inside, double limit, Func<double, double> excess)
    {
        if (excess(limit) <= 0)
            return limit;
        for (int step = 0; step < 48; step++)
        {
            double middle = (inside + limit) / 2;
            (inside, limit) = excess(middle) <= 0 ? (middle, limit) : (inside, middle);
        }

        return inside;
    }

    // Golden-section search; a tie goes to the lower side.
    private static double Peak(double low, double high, int steps, Func<double, double> function)
    {
        const double Golden = 0.6180339887498949;
        double left = high - Golden * (high - low), right = low + Golden * (high - low);
        double atLeft = function(left), atRight = function(right);
        for (int step = 0; step < steps; step++)
        {
            if (atLeft >= atRight)
            {
                (high, right, atRight) = (right, left, atLeft);
                atLeft = function(left = high - Golden * (high - low));
            }
            else
            {
                (low, left, atLeft) = (left, right, atRight);
                atRight = function(right = low + Golden * (high - low));
            }
        }

        return atLeft >= atRight ? left : right;
    }
}

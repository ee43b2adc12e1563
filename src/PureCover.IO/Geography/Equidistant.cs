using static PureCover.IO.Globe;

namespace PureCover.IO;

/// <summary>The azimuthal equidistant projection, in metres east and north of its middle.</summary>
/// <remarks>
/// Snyder, "Map projections: a working manual" (1987), chapter 25, arranged so that nothing cancels near the middle.
/// </remarks>
internal sealed class Equidistant(Point middle)
{
    private readonly double _sin = Sin(middle.Y), _cos = Cos(middle.Y);

    public Point Middle => middle;

    public Point Project(Point place)
    {
        double east = Near(place.X, middle.X) - middle.X, north = place.Y - middle.Y;
        double cos = Cos(place.Y), half = Sin(east / 2), drop = 2 * cos * half * half;
        double x = cos * Sin(east), y = Sin(north) + _sin * drop;
        double sine = double.Hypot(x, y), distance = Radius * Math.Atan2(sine, Cos(north) - _cos * drop);
        return sine > 0 ? new Point(distance * x / sine, distance * y / sine) : new Point(distance, 0);
    }

    /// <summary>The great-circle distance from the middle.</summary>
    public double DistanceTo(Point place)
    {
        Point flat = Project(place);
        return double.Hypot(flat.X, flat.Y);
    }

    /// <summary>The place, with a longitude within half a turn of the middle's.</summary>
    public Point Unproject(Point flat)
    {
        double distance = double.Hypot(flat.X, flat.Y);
        (double sin, double cos) = Math.SinCos(distance / Radius);
        double east = distance > 0 ? sin * flat.X / distance : 0, north = distance > 0 ? sin * flat.Y / distance : 0;
        double outward = cos * _cos - north * _sin, up = cos * _sin + north * _cos;
        return new Point(middle.X + 180 * double.Atan2Pi(east, outward), 180 * double.Atan2Pi(up, double.Hypot(east, outward)));
    }
}

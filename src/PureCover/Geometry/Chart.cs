namespace PureCover.Geometry;

/// <summary>
/// Takes the caller's coordinates to the working ones, and back. Working lengths are the caller's times <see cref="Scale"/>, a
/// power of two so that scaling is exact.
/// </summary>
internal abstract class Chart(double scale)
{
    public double Scale { get; } = scale;

    public abstract Point ToWorking(Point place);

    public abstract Point ToCaller(Point position);
}

internal sealed class FlatChart(Point origin, double scale) : Chart(scale)
{
    public Point Origin { get; } = origin;

    public override Point ToWorking(Point place) => Scale * (place - Origin);

    public override Point ToCaller(Point position) => position / Scale + Origin;
}

/// <summary>A chart of the globe.</summary>
internal abstract class GlobeChart(double scale) : Chart(scale)
{
    /// <summary>The radius of the globe in working lengths.</summary>
    public double Radius => Sphere.EarthRadius * Scale;

    public abstract Point ToVector(Point position);
}

/// <summary>The azimuthal equidistant projection: for polygons, and for any region that is small enough.</summary>
internal sealed class ProjectedChart(AzimuthalProjection projection, double scale) : GlobeChart(scale)
{
    public Point FromVector(Point vector) => Radius * projection.Project(vector);

    public override Point ToWorking(Point place) => FromVector(Sphere.ToVector(place));

    public override Point ToCaller(Point position) => Sphere.ToPlace(ToVector(position));

    public override Point ToVector(Point position) => projection.ToVector(position / Radius);
}

/// <summary>Longitude and latitude themselves, in degrees: for circles that may stand anywhere, or in a wide box.</summary>
internal sealed class DegreeChart(double scale) : GlobeChart(scale)
{
    public override Point ToWorking(Point place) => place;

    public override Point ToCaller(Point position) =>
        Math.Abs(position.Y) <= 90 ? position with { X = Sphere.Wrap(position.X) } : Sphere.ToPlace(ToVector(position));

    public override Point ToVector(Point position) => Sphere.ToVector(position);

    /// <summary>
    /// The distance to a box's limiting meridian (axis 0) or parallel (axis 1), which is the given degrees away.
    /// </summary>
    public double DistanceToLimit(Box box, int axis, double limit, double degrees, double latitude)
    {
        // A box that goes right round has no side, and no edge at a pole.
        if (box.Size.X >= 360 && (axis == 0 || Math.Abs(limit) == 90))
            return double.PositiveInfinity;
        return axis == 1
            ? Radius * degrees * Sphere.Degree
            : Radius * Math.Asin(Math.Sin(Math.Clamp(degrees, -90, 90) * Sphere.Degree) * Math.Cos(latitude * Sphere.Degree));
    }
}

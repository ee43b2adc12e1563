using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A circle on the globe. The points are unit vectors, so it is a ball about its pole. The axes are the chart's: longitude and
/// latitude, or a projection, which never shortens a distance.
/// </summary>
internal sealed class CapSpace(Instance instance, Piece piece, GlobeChart globe) : DiscSpace(instance, piece)
{
    private readonly double _degree = globe.Radius * Sphere.Degree;

    public override Point CentreAt(Point at) => globe.ToVector(at);

    public override double Span(double distance) => distance < Math.PI * globe.Radius ? Sphere.Chord(distance / globe.Radius) : 4;

    public override Point Sweep(Box box) => OnGround(box.Size, box);

    public override double Drift(Box box) => OnGround(box.Reach, box).Length;

    public override Box Clip(Box box, double allowance)
    {
        if (globe is not DegreeChart)
            return base.Clip(box, allowance);
        if (!Instance.HasWalls)
            return box;

        // A room that goes right round has no side, and no edge at a pole.
        (Point min, Point max) = Instance.Room;
        bool isRing = max.X - min.X >= 360;
        double degrees = (Radius - allowance) / _degree;
        double south = isRing && min.Y == -90 ? min.Y : min.Y + degrees, north = isRing && max.Y == 90 ? max.Y : max.Y - degrees;
        box = box.Intersection(new Box(min with { Y = south }, max with { Y = north }));
        if (isRing || box.IsEmpty)
            return box;
        double side = Math.Asin(Math.Min(1, Math.Sin(degrees * Sphere.Degree) / WidestParallel(box))) / Sphere.Degree;
        return box.Intersection(new Box(min with { X = min.X + side }, max with { X = max.X - side }));
    }

    private static double WidestParallel(Box box) => Math.Cos(box.Clamp(default).Y * Sphere.Degree);

    private Point OnGround(Point steps, Box box) =>
        globe is DegreeChart ? _degree * (steps with { X = steps.X * WidestParallel(box) }) : steps;
}

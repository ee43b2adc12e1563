namespace PureCover.IO.Checking;

/// <summary>The plane in which a problem's shapes are measured, with its region and its tolerances.</summary>
internal sealed class Ground
{
    private const int Samples = 1440;

    // Beyond this angle from its middle, the projection's lengths are off by over 1%.
    private const double NarrowReach = 0.2441 * Globe.Radius;
    private readonly Region _region;
    private readonly Equidistant? _projection;
    private readonly Point[][] _outlines, _zones;
    private readonly Point _min, _max;
    private readonly double _leastTolerance;

    public Ground(CoveringProblem problem)
    {
        _region = problem.Region;
        IEnumerable<Point> points = Enumerable.Range(0, problem.Points.Count).Select(i => problem.Points[i]);
        (_min, _max) = (_region.Min ?? default, _region.Max ?? default);
        if (problem.Points.Coordinates == CoordinateSystem.Geographic)
        {
            _max = _max.X < _min.X ? _max with { X = _max.X + 360 } : _max;
            _projection = new Equidistant(_region.Min is not null ? new Point((_min.X + _max.X) / 2, (_min.Y + _max.Y) / 2)
                : Globe.Middle([.. _region.Outlines.Count > 0 ? _region.Outlines.SelectMany(ring => ring)
                    : problem.Points.Count > 0 ? points
                    : problem.Facilities.Select(facility => facility.Fixed).OfType<Point>()
                        .Concat(_region.Excluded.SelectMany(ring => ring)).DefaultIfEmpty()]));
            IsWide = problem.Facilities.All(facility => facility.Shape.Kind == ShapeKind.Circle)
                && _region.Outlines.Count + _region.Excluded.Count == 0
                && (_region.Min is null || _max.X - _min.X >= 180
                    || new[] { _min, _max, _min with { X = _projection.Middle.X } }
                        .Any(corner => _projection.DistanceTo(corner) > NarrowReach));
            _leastTolerance = 16 * Globe.Radius * double.DegreesToRadians(Ulp(180));
        }
        else
        {
            _leastTolerance =
                16 * Ulp(points.Concat(_region.Outlines.Concat(_region.Excluded).SelectMany(ring => ring)).Concat([_min, _max])
                .Concat(problem.Facilities.Select(facility => facility.Fixed ?? default))
                .Max(p => Math.Max(Math.Max(Math.Abs(p.X), Math.Abs(p.Y)), Math.Abs(p.Z))));
        }

        _outlines = [.. _region.Outlines.Select(ring => ring.Select(Flatten).ToArray())];
        _zones = [.. _region.Excluded.Select(ring => ring.Select(Flatten).ToArray())];
    }

    public bool IsGlobe => _projection is not null;

    /// <summary>Whether the shapes are circles on the sphere itself, with no region or one too wide to project.</summary>
    public bool IsWide { get; }

    public double ToleranceOf(Shape shape) => Math.Max(1e-9 * shape.Diameter, _leastTolerance);

    public Point Flatten(Point place) => _projection?.Project(place) ?? place;

    public Point Unflatten(Point flat) => _projection?.Unproject(flat) ?? flat;

    /// <summary>How a body that stands at a position breaks the region's rules; null if it does not.</summary>
    public string? Trespass(ExactBody body, Point position, double tolerance)
    {
        bool Cuts(Point[] ring) => ring.Where((from, k) => body.IsCutBy(from, ring[(k + 1) % ring.Length], tolerance)).Any();
        bool isInBox = _region.Min is null || (!IsGlobe ? body.IsWithin(_min, _max, tolerance)
            : IsWide ? HoldsCap(position, body.Radius - tolerance)
            : Boundary(body).All(flat => HoldsCap(Unflatten(flat), -tolerance)));
        if (!isInBox || _outlines.Any(Cuts) || (_outlines.Length > 0 && _outlines.Count(body.IsSurroundedBy) % 2 == 0))
            return "leaves the region";
        int zone = Array.FindIndex(_zones, ring => Cuts(ring) || body.IsSurroundedBy(ring));
        return zone < 0 ? null : $"enters excluded zone {zone + 1}";
    }

    private static double Ulp(double value) => Math.BitIncrement(value) - value;

    private static IEnumerable<Point> Boundary(ExactBody body)
    {
        int count = body.Offsets.Count, steps = Samples / Math.Max(1, count) + 1;
        IEnumerable<Point> offsets = count == 0
            ? Enumerable.Range(0, Samples).Select(k =>
                new Point(body.Radius * Globe.Cos(360.0 * k / Samples), body.Radius * Globe.Sin(360.0 * k / Samples)))
            : body.Offsets.SelectMany((from, k) => Enumerable.Range(0, steps).Select(s =>
                new Point(double.Lerp(from.X, body.Offsets[(k + 1) % count].X, (double)s / steps),
                    double.Lerp(from.Y, body.Offsets[(k + 1) % count].Y, (double)s / steps))));
        return offsets.Select(offset => new Point(body.Centre.X + offset.X, body.Centre.Y + offset.Y));
    }

    // A box that goes right round has no side, and no edge at a pole.
    private bool HoldsCap(Point centre, double radius)
    {
        double degrees = double.RadiansToDegrees(radius / Globe.Radius), longitude = Globe.Near(centre.X, _projection!.Middle.X);
        bool isRound = _max.X - _min.X >= 360;
        double toSide = Math.Clamp(Math.Min(longitude - _min.X, _max.X - longitude), -90, 90);
        return (centre.Y + degrees <= _max.Y || (isRound && _max.Y == 90))
            && (centre.Y - degrees >= _min.Y || (isRound && _min.Y == -90))
            && (isRound || Globe.Sin(toSide) * Globe.Cos(centre.Y) >= Globe.Sin(Math.Min(degrees, 90)));
    }
}

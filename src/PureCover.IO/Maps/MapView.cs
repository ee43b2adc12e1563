using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Maps;

/// <summary>A way to lay coordinates on a page, with x to the right and y up.</summary>
internal abstract class MapView
{
    /// <summary>What the page's script calls it.</summary>
    public abstract string Kind { get; }

    public virtual string? Title => null;

    public virtual bool IsMetres => true;

    public static MapView[] For(PointSet points, IReadOnlyList<Figure> figures)
    {
        if (points.Coordinates == CoordinateSystem.Planar)
            return [new FlatView()];
        if (points.Coordinates == CoordinateSystem.Spatial)
            return [new SideView("x and y", p => new(p.X, p.Y)), new SideView("x and z", p => new(p.X, p.Z)),
                new SideView("y and z", p => new(p.Y, p.Z))];
        Point[] sample = [.. Enumerable.Range(0, points.Count).Where(i => i % (1 + points.Count / 5000) == 0)
            .Select(i => points[i]), .. figures.Select(f => f.Position)];
        (Point min, Point max) = sample.Length > 0 ? Globe.Extent(sample) : default;
        static double Reach(Figure figure) => 180 / Math.PI * (figure.Radius ?? 0) / Globe.Radius;
        if (figures.FirstOrDefault(f =>
            f.Vertices.Append(f.Position).Max(p => Math.Abs(p.Y)) + Reach(f) > MercatorView.LastLatitude) is { } polar)
            return [new PolarView(polar.Position)];
        Figure? astride = figures.FirstOrDefault(f =>
            Math.Abs(Globe.Near(f.Position.X, 0)) + Reach(f) / Globe.Cos(Math.Abs(f.Position.Y) + Reach(f)) > 179);
        return [new MercatorView(max.X - min.X < 270 ? Globe.Near((min.X + max.X) / 2, 0) : astride?.Position.X ?? 0)];
    }

    public abstract Point Project(Point place);

    /// <summary>The inverse, for any view but that of a solid.</summary>
    public virtual Point Unproject(Point position) => position;

    public virtual Point[] Project(Point[] ring) => Array.ConvertAll(ring, Project);

    /// <summary>The true length of one unit of the page, at a place on it.</summary>
    public virtual double ScaleAt(Point position) => 1;

    private sealed class FlatView : MapView
    {
        public override string Kind => "flat";

        public override bool IsMetres => false;

        public override Point Project(Point place) => place;
    }

    // A solid is drawn as its shadow.
    private sealed class SideView(string title, Func<Point, Point> flatten) : MapView
    {
        public override string Kind => "flat";

        public override string Title => title;

        public override bool IsMetres => false;

        public override Point Project(Point place) => flatten(place);

        public override Point[] Project(Point[] ring) => Array.ConvertAll(
            new NetTopologySuite.Algorithm.ConvexHull([.. ring.Select(flatten).Select(p => new Nts.Coordinate(p.X, p.Y))],
                Nts.GeometryFactory.Default)
                .GetConvexHull().Coordinates, corner => new Point(corner.X, corner.Y));
    }

    // Web Mercator keeps circles round, and base maps are drawn in it.
    private sealed class MercatorView(double middle) : MapView
    {
        public const double LastLatitude = 85;
        private const double Radius = 6378137;

        public override string Kind => "mercator";

        public override Point Project(Point place) => Project(place, Globe.Near(place.X, middle) - place.X);

        public override Point[] Project(Point[] ring)
        {
            double centre = (ring.Min(place => place.X) + ring.Max(place => place.X)) / 2;
            return Array.ConvertAll(ring, place => Project(place, Globe.Near(centre, middle) - centre));
        }

        public override Point Unproject(Point position) =>
            new(double.RadiansToDegrees(position.X / Radius), double.RadiansToDegrees(Math.Atan(Math.Sinh(position.Y / Radius))));

        public override double ScaleAt(Point position) => Globe.Radius / Radius / Math.Cosh(position.Y / Radius);

        private static Point Project(Point place, double shift) =>
            new(Radius * double.DegreesToRadians(place.X + shift),
                Radius * Math.Atanh(Globe.Sin(Math.Clamp(place.Y, -LastLatitude, LastLatitude))));
    }

    private sealed class PolarView(Point middle) : MapView
    {
        private readonly Equidistant _projection = new(middle);

        public override string Kind => "azimuthal";

        public override Point Project(Point place) => _projection.Project(place);

        public override Point Unproject(Point position) => _projection.Unproject(position);
    }
}

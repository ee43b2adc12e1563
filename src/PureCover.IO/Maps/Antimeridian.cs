using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Maps;

/// <summary>Cuts shapes on the globe into parts that stay within longitudes -180 to 180, as RFC 7946 (3.1.9) asks.</summary>
internal static class Antimeridian
{
    /// <summary>The area to the left of a ring whose longitudes run without a jump.</summary>
    public static Nts.Geometry Area(Point[] ring)
    {
        double end = Globe.Near(ring[0].X, ring[^1].X);
        if (Math.Abs(end - ring[0].X) > 180)
        {
            // It goes round a pole: eastwards round the north one. Cutting one sheet out of several turns leaves no seam.
            int way = Math.Sign(end - ring[0].X);
            Point[] turns = [.. Enumerable.Range(-3, 6)
                .SelectMany(turn => ring.Select(place => place with { X = place.X + 360 * way * turn }))];
            Nts.Polygon band = Polygon([.. turns, turns[^1] with { Y = 90 * way }, turns[0] with { Y = 90 * way }]);
            return OverlayNGRobust.Overlay(GeometryFixer.Fix(band), Sheet(0), SpatialFunction.Intersection);
        }

        Nts.Polygon polygon = Polygon(ring);
        Nts.Geometry enclosed = Cut(GeometryFixer.Fix(polygon));
        return polygon.Shell.IsCCW ? enclosed : OverlayNGRobust.Overlay(Sheet(0), enclosed, SpatialFunction.Difference);
    }

    public static Nts.Geometry Cut(Nts.Geometry shape)
    {
        Nts.Envelope extent = shape.EnvelopeInternal;
        if (extent.MinX >= -180 && extent.MaxX <= 180)
            return shape;
        return OverlayNGRobust.Union(Enumerable.Range(-2, 5)
            .Select(turns => AffineTransformation.TranslationInstance(-360 * turns, 0)
            .Transform(OverlayNGRobust.Overlay(shape, Sheet(turns), SpatialFunction.Intersection))).ToList());
    }

    public static Nts.Polygon Polygon(Point[] ring) =>
        new(new Nts.LinearRing([.. ring.Append(ring[0]).Select(p => new Nts.Coordinate(p.X, p.Y))]));

    private static Nts.Geometry Sheet(int turns) =>
        Nts.GeometryFactory.Default.ToGeometry(new Nts.Envelope(360 * turns - 180, 360 * turns + 180, -90, 90));
}

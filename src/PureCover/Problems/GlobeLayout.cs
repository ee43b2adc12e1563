using PureCover.Geometry;

namespace PureCover.Problems;

/// <summary>Chooses the chart for a problem on the globe, and finds its region's box in that chart.</summary>
internal static class GlobeLayout
{
    private const double Kilometres = Sphere.EarthRadius / 1000;

    public static (Chart Chart, Box? Walls) Choose(CoveringProblem problem, double scale)
    {
        Region region = problem.Region;
        bool onlyCircles = problem.Facilities.All(facility => facility.Shape.Kind == ShapeKind.Circle);
        bool hasPolygons = region.Outlines.Count + region.Excluded.Count > 0;
        if (onlyCircles && !hasPolygons && !region.HasLimits)
            return (new DegreeChart(scale), null);

        Box? box = region is { Min: { } min, Max: { } max }
            ? new Box(min, max with { X = max.X < min.X ? max.X + 360 : max.X })
            : null;
        Point[] outline = [.. region.Outlines.SelectMany(ring => ring)];
        IEnumerable<Point> searched = box is { } limits ? [.. limits.Corners(), limits.Min with { X = limits.Centre.X }]
            : outline.Length > 0 ? outline
            : problem.Points.Count > 0 ? problem.Points.All
            : problem.Facilities.Select(facility => facility.Fixed).OfType<Point>()
                .Concat(region.Excluded.SelectMany(ring => ring)).DefaultIfEmpty();
        Point middle = (box ?? Sphere.Extent(searched)).Centre, up = Sphere.ToVector(middle);
        double reach = searched.Max(place => Sphere.Angle(up, Sphere.ToVector(place)));
        if (!region.HasLimits)
            reach += problem.Facilities.Max(facility => facility.Shape.Reach) / Sphere.EarthRadius;

        if (onlyCircles && !hasPolygons && (reach > AzimuthalProjection.OnePercentReach || box?.Size.X >= 180))
            return (new DegreeChart(scale), box);
        if (reach > AzimuthalProjection.OnePercentReach)
        {
            throw InvalidProblemException.Of(
                $"The area to search reaches {reach * Kilometres:F0} km from its middle, too wide to project: beyond {AzimuthalProjection.OnePercentReach * Kilometres:F0} km, lengths are off by over 1%. Give a smaller region, or use circles with no region or a box.");
        }

        RefuseFarPolygons(problem, up);
        var projection = new AzimuthalProjection(middle);
        var chart = new ProjectedChart(projection, scale);
        if (box is null)
            return (chart, outline.Length > 0 ? Box.Around(outline.Select(chart.ToWorking)) : null);
        Box rectangle = projection.LargestRectangle(box.Value);
        return (chart, new Box(chart.Radius * rectangle.Min, chart.Radius * rectangle.Max));
    }

    // A fixed circle is a cap wherever it stands. Any other shape is laid out in the projection.
    private static void RefuseFarPolygons(CoveringProblem problem, Point up)
    {
        for (int i = 0; i < problem.Facilities.Count; i++)
        {
            if (problem.Facilities[i] is { Fixed: { } place, Shape.Kind: not ShapeKind.Circle }
                && Sphere.Angle(up, Sphere.ToVector(place)) is var angle and > AzimuthalProjection.OnePercentReach)
            {
                throw InvalidProblemException.Of(
                    $"Facility {i + 1} is fixed {angle * Kilometres:F0} km from the middle of the area to search, too far to project: beyond {AzimuthalProjection.OnePercentReach * Kilometres:F0} km, lengths are off by over 1%. Leave it out, or make it a circle.");
            }
        }
    }
}

using static PureCover.Tests.BruteForce;

namespace PureCover.Tests;

/// <summary>
/// Measures a result with a quarter of the tolerance. A bound holds for half of it, so no bound may fall short of this measure,
/// however the near-ties went. The result must have passed the exact check; the problem is not geographic.
/// </summary>
internal static class Witness
{
    /// <summary>Null if there is no placement, or if it needs more of the tolerance to fit.</summary>
    public static double? Objective(CoveringProblem problem, CoveringResult result)
    {
        if (!result.HasSolution)
            return null;
        (double objective, int sign) = (0, problem.Goal == Goal.Cover ? 1 : -1);
        foreach (IGrouping<(int First, int Last)?, Placement> stay in result.Placements.GroupBy(placement => placement.Periods))
        {
            Body[] bodies = [.. stay.Select(placement => Body.Of(problem, placement))];
            if (bodies.Any(body => !body.Stands && !Fits(problem, body, problem.Overlap ? [] : bodies)))
                return null;
            bool IsPresent(int i) =>
                stay.Key is not var (first, last) || (problem.Points.Periods[i] is var t && t >= first && t <= last);
            objective += Enumerable.Range(0, problem.Points.Count)
                .Where(i => IsPresent(i) && bodies.Any(body => body.Outside(problem.Points[i]) <= sign * body.Allowance))
                .Sum(i => problem.Points.Weights[i]);
            objective -= stay.Key is { } periods ? sign * problem.RelocationCosts[periods.First - 1] : 0;
        }

        return objective;
    }

    private static bool Fits(CoveringProblem problem, Body body, Body[] others)
    {
        Region region = problem.Region;
        Point[] axes = region.Min is null ? [] : [new(1, 0), new(0, 1), .. region.IsSolid ? new Point[] { new(0, 0, 1) } : []];
        IEnumerable<Body> edges = region.Outlines.Concat(region.Excluded).SelectMany(ring => ring.Select((from, k) =>
            new Body(from, [default, Mix(1, ring[(k + 1) % ring.Count], -1, from)], 0, body.Allowance, true, false)));
        return axes.All(axis => body.Reach(axis, region.Max.Value) <= body.Allowance
                && body.Reach(Mix(-1, axis, 0, axis), region.Min.Value) <= body.Allowance)
            && edges.Concat(others.Where(other => !ReferenceEquals(other, body)))
                .All(other => body.Gap(other) >= -Math.Min(body.Allowance, other.Allowance));
    }

    private sealed record Body(Point Centre, Point[] Corners, double Radius, double Allowance, bool Stands, bool IsSolid)
    {
        private (Point Normal, double Offset)[] Sides { get; } = Radius > 0 ? [] : Facets(Corners, IsSolid);

        public static Body Of(CoveringProblem problem, Placement placement)
        {
            Facility facility = problem.Facilities[placement.FacilityIndex];
            Shape shape = facility.Shape;
            (double sin, double cos) = Math.SinCos((placement.Angle ?? 0) * Math.PI / 180);
            IEnumerable<Point> corners = shape.Kind == ShapeKind.Circle ? [default]
                : shape.Kind == ShapeKind.FlexibleRectangle ? placement.Vertices.Select(v => Mix(1, v, -1, placement.Position))
                : shape.Vertices.Select(v => new Point(cos * v.X - sin * v.Y, sin * v.X + cos * v.Y, v.Z));
            return new Body(placement.Position, [.. corners], shape.Radius, Claims.Tolerance(problem, shape) / 4,
                facility.Fixed is not null, shape.Kind == ShapeKind.Polyhedron);
        }

        /// <summary>How far it reaches past a place, in a direction.</summary>
        public double Reach(Point direction, Point place) =>
            Dot(direction, Mix(1, Centre, -1, place)) + Corners.Max(corner => Dot(direction, corner)) + Radius;

        public double Outside(Point place) => Mix(1, place, -1, Centre) is var d && Radius > 0
            ? Math.Sqrt(Dot(d, d)) - Radius
            : Sides.Max(side => Dot(side.Normal, d) - side.Offset);

        /// <summary>Two convex shapes are parted along a side of one, or along a line from a disc's centre to a corner.</summary>
        public double Gap(Body other) => Directions(other).Concat(other.Directions(this).Select(d => Mix(-1, d, 0, d)))
            .Max(d => -Reach(d, Centre) - other.Reach(Mix(-1, d, 0, d), Centre));

        private IEnumerable<Point> Directions(Body other) => Radius > 0
            ? other.Corners.Select(corner => Unit(Mix(1, Mix(1, other.Centre, -1, Centre), 1, corner))).Append(new Point(1, 0))
            : Sides.Select(side => side.Normal);
    }
}

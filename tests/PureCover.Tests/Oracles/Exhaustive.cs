namespace PureCover.Tests;

/// <summary>
/// The optimum of a tiny problem in a box, by <see cref="BruteForce"/>: one facility, over periods or not, or several that may
/// overlap.
/// </summary>
internal static class Exhaustive
{
    /// <summary>
    /// The bound must be as good as half the tolerance allows, and the objective no better than the whole does.
    /// </summary>
    public static void AssertBrackets(CoveringProblem problem, CoveringResult result)
    {
        Claims.AssertNoWorse(problem, Claims.BoundOf(result), Optimum(problem, 0.5), "The bound beside brute force");
        Claims.AssertNoWorse(problem, Optimum(problem, 1), Claims.ObjectiveOf(result), "Brute force beside the objective");
    }

    /// <summary>The optimum with that share of the tolerance; null if nothing fits.</summary>
    public static double? Optimum(CoveringProblem problem, double share)
    {
        // Brute force wants numbers near one.
        Point origin = problem.Region.Min ?? (problem.Points.Count > 0 ? problem.Points[0] : default);
        double scale = Math.ScaleB(2, -Math.ILogB(problem.Facilities[0].Shape.Diameter));
        Point Near(Point p) => BruteForce.Mix(scale, BruteForce.Mix(1, p, -1, origin), 0, default);
        Point[] points = [.. Enumerable.Range(0, problem.Points.Count).Select(i => Near(problem.Points[i]))];
        Region region = problem.Region.Max is { } corner && Near(corner) is var max
            ? Region.Box(0, 0, 0, max.X, max.Y, max.Z)
            : Region.Default;
        BruteForce With(double allowance) => new(problem.Goal, points, [.. problem.Points.Weights], region, allowance);
        ulong[] Sets(Facility facility)
        {
            BruteForce brute = With(share * scale * Claims.Tolerance(problem, facility.Shape));
            Shape shape = Scaled(facility.Shape, scale);
            return facility.Fixed is { } place ? [brute.SetAt(shape, Near(place))]
                : [.. brute.Sets(shape).Concat(problem.Region.Min is null ? [0UL] : []).Distinct()];
        }

        ulong[] sets = problem.Facilities is [{ Count: 1 } only] ? Sets(only)
            : problem.Facilities.SelectMany(facility => Enumerable.Repeat(Maximal(Sets(facility)), facility.Count))
                .Aggregate((unions, next) => Maximal(unions.SelectMany(union => next.Select(set => union | set))));
        return problem.RelocationCosts is null
            ? With(0).Choose(sets.Select(With(0).Weight))
            : BestSchedule(problem, With(0), sets);
    }

    private static double? BestSchedule(CoveringProblem problem, BruteForce brute, ulong[] sets)
    {
        (int count, int sign, int[] periods) =
            (problem.RelocationCosts.Count, problem.Goal == Goal.Cover ? 1 : -1, [.. problem.Points.Periods]);
        double? Stay(int first, int last)
        {
            ulong present = periods.Select((t, i) => t >= first && t <= last ? 1UL << i : 0).Aggregate(0UL, (a, b) => a | b);
            return brute.Choose(sets.Select(set => set & present).Distinct().Select(brute.Weight))
                - sign * problem.RelocationCosts[first - 1];
        }

        IEnumerable<double> From(int first) => first > count ? [0] : Enumerable.Range(first, count - first + 1)
            .SelectMany(last => Stay(first, last) is { } stay ? From(last + 1).Select(rest => rest + stay) : []);
        return brute.Choose(From(1));
    }

    private static ulong[] Maximal(IEnumerable<ulong> all) =>
        all.Distinct().ToArray() is var sets ? [.. sets.Where(a => !Array.Exists(sets, b => b != a && (a & b) == a))] : null;

    private static Shape Scaled(Shape shape, double scale) => shape.Kind switch
    {
        ShapeKind.Circle => Shape.Circle(scale * shape.Radius),
        ShapeKind.FlexibleRectangle => Shape.Rectangle(scale * scale * shape.Area, shape.MinAspect, shape.MaxAspect),
        ShapeKind.Polyhedron => Shape.Polyhedron(shape.Vertices.Select(v => BruteForce.Mix(scale, v, 0, v))),
        _ => Shape.Polygon(shape.Vertices.Select(v => BruteForce.Mix(scale, v, 0, v))),
    };
}

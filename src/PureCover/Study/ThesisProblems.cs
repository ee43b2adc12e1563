namespace PureCover.Study;

/// <summary>
/// The thesis's ways of drawing a problem. Points are uniform in a square or cube of side 10, which is also the region.
/// </summary>
public enum Recipe
{
    /// <summary>Section 4.8.2: avoid unit weights with rectangles of area 15 and aspect 0.5 to 1.5.</summary>
    Penr,

    /// <summary>Appendix A: avoid whole weights from 0 to 10 with rectangles of area 20 and aspect 0.4 to 4.</summary>
    Penra,

    /// <summary>The points and rectangles of <see cref="Penr"/>, to cover without overlap.</summary>
    Pmnr,

    /// <summary>Section 5.6: cover whole weights from 0 to 10 with a hexagon of area 15.</summary>
    Pmcs,

    /// <summary>The points and hexagon of <see cref="Pmcs"/>, to avoid.</summary>
    Specs,

    /// <summary>
    /// Section 6.8: avoid whole weights from 1 to 10 with a square of area 16, over periods whose moves cost 10 to 20.
    /// </summary>
    Dpecs,

    /// <summary>
    /// Avoid whole weights from 0 to 10 with a tetrahedron of edge 9. The thesis draws none; this follows <see cref="Specs"/>.
    /// </summary>
    Tdecs,
}

/// <summary>The thesis's five examples, and new problems drawn by its recipes.</summary>
public static class ThesisProblems
{
    /// <summary>The most points that <see cref="Draw"/> gives, over all periods.</summary>
    public static int MaxPoints => 10_000_000;

    /// <summary>Example 1 (section 4.7.1): one rectangle of free aspect avoids the points of Table 1.</summary>
    public static CoveringProblem Example1 => CoveringProblem.Avoid(ThesisTables.Table1, Shape.Rectangle(20, 0.4, 4), Square);

    /// <summary>Example 2 (section 4.7.2): two of them.</summary>
    public static CoveringProblem Example2 =>
        new(Goal.Avoid, ThesisTables.Table1, [Shape.Rectangle(15, 0.5, 3), Shape.Rectangle(15, 0.6, 2.8)], Square);

    /// <summary>Example 3 (section 5.4): a triangle, a rhombus, a kite and a hexagon each cover the points of Table 1.</summary>
    public static IReadOnlyList<CoveringProblem> Example3 =>
    [
        .. new[] { Shape.Triangle(10, 60, 30), Shape.Kite(10, 90, 90), Shape.Kite(10, 80, 60), Shape.Regular(6, 10) }
            .Select(shape => CoveringProblem.Cover(ThesisTables.Table1, shape, Square)),
    ];

    /// <summary>Example 4 (section 5.6): a hexagon covers the points of Table 11.</summary>
    public static CoveringProblem Example4 => CoveringProblem.Cover(ThesisTables.Table11, Shape.Regular(6, 15), Square);

    /// <summary>Example 5 (section 6.8): a square avoids the points of Tables 16 to 20 over five periods.</summary>
    public static CoveringProblem Example5 =>
        new(Goal.Avoid, ThesisTables.Tables16To20, [Shape.Rectangle(4, 4)], Square, relocationCosts: [18, 13, 15, 14, 17]);

    private static Region Square => Region.Box(0, 0, 10, 10);

    /// <summary>Draws a problem. The same arguments give the same one on every platform.</summary>
    /// <param name="recipe">How to draw it.</param>
    /// <param name="points">How many points, in each period if there are periods.</param>
    /// <param name="seed">Seeds the draw.</param>
    /// <param name="facilities">How many copies of the facility, which may not overlap.</param>
    /// <param name="periods">How many periods; only <see cref="Recipe.Dpecs"/> has them.</param>
    /// <exception cref="InvalidProblemException">A count is out of range.</exception>
    /// <exception cref="ArgumentOutOfRangeException">There is no such recipe.</exception>
    public static CoveringProblem Draw(Recipe recipe, int points, int seed = 1, int facilities = 1, int periods = 5)
    {
        periods = recipe == Recipe.Dpecs ? periods : 1;
        if (points < 0 || periods < 1 || periods > CoveringProblem.MaxPeriods || (long)points * periods > MaxPoints)
            throw InvalidProblemException.Of(
                $"Draw from 0 to {MaxPoints:N0} points in all, in 1 to {CoveringProblem.MaxPeriods:N0} periods.");
        Shape shape = recipe switch
        {
            Recipe.Penr or Recipe.Pmnr => Shape.Rectangle(15, 0.5, 1.5),
            Recipe.Penra => Shape.Rectangle(20, 0.4, 4),
            Recipe.Pmcs or Recipe.Specs => Shape.Regular(6, 15),
            Recipe.Dpecs => Shape.Rectangle(4, 4),
            Recipe.Tdecs => Shape.Tetrahedron(9),
            _ => throw new ArgumentOutOfRangeException(nameof(recipe)),
        };

        // SplitMix64 (Steele, Lea and Flood 2014), since System.Random does not promise the same numbers everywhere.
        ulong state = unchecked((ulong)seed);
        double Uniform(double low, double high, int digits)
        {
            ulong z = state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return Math.Round(low + (high - low) * ((z ^ (z >> 31)) >> 11) / (1UL << 53), digits);
        }

        bool isSolid = recipe == Recipe.Tdecs;
        (var places, double[] weights) = (new Point[points * periods], new double[points * periods]);
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = new Point(Uniform(0, 10, 6), Uniform(0, 10, 6), isSolid ? Uniform(0, 10, 6) : 0);
            weights[i] = recipe is Recipe.Penr or Recipe.Pmnr ? 1 : Uniform(recipe == Recipe.Dpecs ? 1 : 0, 10, 0);
        }

        double[]? costs = recipe == Recipe.Dpecs ? [.. Enumerable.Range(0, periods).Select(_ => Uniform(10, 20, 0))] : null;
        int[] periodOf = costs is null ? [] : [.. places.Select((_, i) => i / points + 1)];
        return new CoveringProblem(
            recipe is Recipe.Pmnr or Recipe.Pmcs ? Goal.Cover : Goal.Avoid,
            PointSet.Of(places, weights, periodOf, isSolid ? CoordinateSystem.Spatial : CoordinateSystem.Planar),
            [new Facility(shape) { Count = facilities }],
            isSolid ? Region.Box(0, 0, 0, 10, 10, 10) : Square,
            overlap: false,
            costs);
    }
}

using FsCheck;
using PureCover.FsCheck;

namespace PureCover.Tests.Search;

/// <summary>The search beside brute force, with ties, near-ties, far coordinates, and extreme scales and weights.</summary>
public class BruteForceProperties
{
    private static readonly CoveringSettings Hard = new() { Features = Claims.HardNumbers };
    private static readonly ShapeKind[] Rigid = [ShapeKind.Rectangle, ShapeKind.Circle, ShapeKind.Polygon];

    [SeededProperty(MaxTest = 300)]
    public Property Rectangles() => Match(Hard with { Shapes = [ShapeKind.Rectangle], MaxPoints = 24 });

    [SeededProperty(MaxTest = 200)]
    public Property Polygons() => Match(Hard with { Shapes = [ShapeKind.Polygon], MaxPoints = 16 });

    [SeededProperty(MaxTest = 200)]
    public Property Circles() => Match(Hard with { Shapes = [ShapeKind.Circle], MaxPoints = 30 });

    [SeededProperty(MaxTest = 150)]
    public Property FlexibleRectangles() => Match(Hard with { Shapes = [ShapeKind.FlexibleRectangle], MaxPoints = 12 });

    [SeededProperty(MaxTest = 80)]
    public Property Solids() => Match(Hard with { Shapes = [ShapeKind.Polyhedron], MaxPoints = 12 });

    [SeededProperty(MaxTest = 150)]
    public Property ShapesThatMayOverlap() => Match(new CoveringSettings
    {
        Goal = Goal.Cover,
        Overlap = true,
        Shapes = Rigid,
        MaxFacilities = 4,
        Features = Claims.HardNumbers | CoveringFeatures.FixedFacilities,
    });

    [SeededProperty(MaxTest = 100)]
    public Property Periods() =>
        Arbitraries.CoveringProblems(
                new() { Shapes = Rigid, MaxPoints = 30, Features = Claims.HardNumbers | CoveringFeatures.Periods })
            .WithPeriods().ForAll(Check);

    private static Property Match(CoveringSettings settings) => Arbitraries.CoveringProblems(settings).ForAll(Check);

    private static void Check(CoveringCase drawn)
    {
        CoveringResult result = drawn.Problem.Solve(new CoveringOptions { Method = Method.Search, Threads = 1 });
        Claims.AssertProven(result);
        Claims.AssertHolds(drawn.Problem, result);
        Exhaustive.AssertBrackets(drawn.Problem, result);
    }
}

using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover;

/// <summary>What the facilities should do with the weight.</summary>
public enum Goal
{
    /// <summary>Cover the most. A point on the boundary is covered.</summary>
    Cover,

    /// <summary>Cover the least. A point on the boundary is not covered.</summary>
    Avoid,
}

/// <summary>
/// A question: where should these facilities stand among these points? Immutable, and safe to solve on several threads.
/// </summary>
/// <example><code>
/// Shape site = Shape.Rectangle(area: 20, minAspect: 0.4, maxAspect: 4);
/// var problem = CoveringProblem.Avoid(points, site, Region.Box(0, 0, 10, 10));
/// CoveringResult result = problem.Solve();
/// </code></example>
public sealed partial class CoveringProblem
{
    /// <summary>The most facilities, copies counted.</summary>
    public static int MaxFacilities => 1000;

    /// <summary>The most periods.</summary>
    public static int MaxPeriods => 10_000;

    /// <summary>States a problem in full.</summary>
    /// <param name="goal">Whether to cover the most weight or the least.</param>
    /// <param name="points">The weighted points.</param>
    /// <param name="facilities">One or more facilities.</param>
    /// <param name="region">Where they may stand. By default: anywhere to cover, and the points' bounding box to avoid.</param>
    /// <param name="overlap">Whether they may overlap. By default they may to cover; to avoid they never may.</param>
    /// <param name="relocationCosts">
    /// For a problem over periods, the cost of moving at the start of each. The first is always paid.
    /// </param>
    /// <exception cref="InvalidProblemException">The parts do not fit together.</exception>
    public CoveringProblem(Goal goal, PointSet points, IEnumerable<Facility> facilities, Region? region = null,
        bool? overlap = null, IEnumerable<double>? relocationCosts = null)
    {
        ArgumentNullException.ThrowIfNull(points);
        ArgumentNullException.ThrowIfNull(facilities);
        (Goal, Points, Overlap) = (goal, points, overlap ?? goal == Goal.Cover);
        Facilities = Array.AsReadOnly([.. facilities.Take(MaxFacilities + 1)]);
        RelocationCosts = relocationCosts is null ? null : Array.AsReadOnly([.. relocationCosts.Take(MaxPeriods + 1)]);
        Region = region ?? Region.Default;
        ProblemRules.Check(this);
        if (goal == Goal.Avoid && !Region.HasLimits)
        {
            Region = Region.Within(BoundingBox(points), points.Coordinates == CoordinateSystem.Spatial);
            RegionIsBoundingBox = true;
        }
    }

    /// <summary>Whether to cover the most weight or the least.</summary>
    public Goal Goal { get; }

    /// <summary>The weighted points.</summary>
    public PointSet Points { get; }

    /// <summary>The facilities, in the order given.</summary>
    public IReadOnlyList<Facility> Facilities { get; }

    /// <summary>The region in force. One with neither corners nor outlines is unbounded.</summary>
    public Region Region { get; }

    /// <summary>Whether no limits were given, so that the points' bounding box was taken.</summary>
    public bool RegionIsBoundingBox { get; }

    /// <summary>Whether facilities may overlap.</summary>
    public bool Overlap { get; }

    /// <summary>The cost of moving at the start of each period; null if the problem has no periods.</summary>
    public IReadOnlyList<double>? RelocationCosts { get; }

    /// <summary>The problem of covering the most weight, by default anywhere.</summary>
    /// <exception cref="InvalidProblemException">The parts do not fit together.</exception>
    public static CoveringProblem Cover(PointSet points, Facility facility, Region? region = null) =>
        new(Goal.Cover, points, [facility], region);

    /// <summary>The problem of covering the most weight with several facilities, which may overlap.</summary>
    /// <exception cref="InvalidProblemException">The parts do not fit together.</exception>
    public static CoveringProblem Cover(PointSet points, IEnumerable<Facility> facilities, Region? region = null) =>
        new(Goal.Cover, points, facilities, region);

    /// <summary>The problem of covering the least weight, by default within the points' bounding box.</summary>
    /// <exception cref="InvalidProblemException">The parts do not fit together.</exception>
    public static CoveringProblem Avoid(PointSet points, Facility facility, Region? region = null) =>
        new(Goal.Avoid, points, [facility], region);

    /// <summary>The problem of covering the least weight with several facilities, which may not overlap.</summary>
    /// <exception cref="InvalidProblemException">The parts do not fit together.</exception>
    public static CoveringProblem Avoid(PointSet points, IEnumerable<Facility> facilities, Region? region = null) =>
        new(Goal.Avoid, points, facilities, region);

    /// <summary>Finds the best placement and proves it, unless a limit in the options comes first.</summary>
    /// <remarks>A shape that does not fit, a limit and cancellation are results, not exceptions.</remarks>
    /// <exception cref="UnsupportedProblemException">The method cannot take this problem.</exception>
    /// <exception cref="InvalidProblemException">
    /// The coordinates are too coarse for the shape, or the area too wide to project.
    /// </exception>
    public CoveringResult Solve(CoveringOptions? options = null) => CoveringSolver.Solve(this, options ?? new CoveringOptions());

    /// <summary>
    /// For one facility: its best placement, then the best on the points that remain (to avoid: the best that overlaps no earlier
    /// one), and so on. Each is optimal in its turn, which is not the joint optimum. The list ends early when no weight or no
    /// room is left, or a limit is reached; it always has a first result. The time limit is for all the turns together.
    /// </summary>
    /// <exception cref="UnsupportedProblemException">The method cannot take this problem.</exception>
    /// <exception cref="InvalidProblemException">The count is not from 1 to <see cref="MaxFacilities"/>.</exception>
    public IReadOnlyList<CoveringResult> SolveTop(int count, CoveringOptions? options = null) =>
        CoveringSolver.SolveTop(this, count, options ?? new CoveringOptions());

    private static Box BoundingBox(PointSet points)
    {
        if (points.Count == 0)
            throw new InvalidProblemException("There are no points to take a region from. Give a region.");
        if (points.Coordinates != CoordinateSystem.Geographic)
            return points.Extent;
        Box extent = Sphere.Extent(points.All);
        return extent with { Max = extent.Max with { X = Sphere.Wrap(extent.Max.X) } };
    }
}

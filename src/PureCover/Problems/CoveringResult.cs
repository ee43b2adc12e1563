using PureCover.Geometry;
using PureCover.Mip;

namespace PureCover;

/// <summary>The outcome of a solve, recounted from the geometry. Immutable.</summary>
public sealed class CoveringResult
{
    internal CoveringResult()
    {
    }

    /// <summary>What was established. It is optimal only when the objective and the bound agree, to 1e-9 of their size.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>Why the solve ended short of a proof, if it did.</summary>
    public StopReason StoppedBy { get; internal init; }

    /// <summary>Whether there are placements.</summary>
    public bool HasSolution => Status is SolveStatus.Feasible or SolveStatus.Optimal;

    /// <summary>The weight covered, with relocation costs added (avoid) or subtracted (cover). NaN without a solution.</summary>
    public double Objective { get; internal init; } = double.NaN;

    /// <summary>No placement beats this, whatever the status. Infinite if the problem is infeasible.</summary>
    public double Bound { get; internal init; }

    /// <summary>|objective - bound| over the larger of their sizes. NaN without a solution.</summary>
    public double Gap => GapBetween(Objective, Bound);

    /// <summary>The method that ran; never <see cref="Method.Auto"/>.</summary>
    public Method Method { get; internal init; }

    /// <summary>How long the whole solve took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>
    /// One for each facility, copies counted, in order; with periods, that for each stay in turn. Empty without a solution.
    /// </summary>
    public IReadOnlyList<Placement> Placements { get; internal init; } = [];

    /// <summary>How much work it took.</summary>
    public CoveringStatistics Statistics { get; internal init; } = new();

    /// <summary>The status and any objective, for people, such as <c>Optimal 41</c>.</summary>
    public override string ToString() => HasSolution ? FormattableString.Invariant($"{Status} {Objective}") : $"{Status}";

    internal static double GapBetween(double objective, double bound) =>
        objective == bound ? 0 : Math.Abs(objective - bound) / Math.Max(Math.Abs(objective), Math.Abs(bound));
}

/// <summary>Where one facility stands, in the points' own coordinates. Immutable.</summary>
public sealed class Placement
{
    internal Placement()
    {
    }

    /// <summary>Its facility's index in <see cref="CoveringProblem.Facilities"/>; copies share it.</summary>
    public int FacilityIndex { get; internal init; }

    /// <summary>Its centroid.</summary>
    public Point Position { get; internal init; }

    /// <summary>Its corners, anticlockwise in the plane; empty for a circle.</summary>
    public IReadOnlyList<Point> Vertices { get; internal init; } = [];

    /// <summary>A circle's radius; otherwise null.</summary>
    public double? Radius { get; internal init; }

    /// <summary>Degrees anticlockwise, if the facility has a rotation; otherwise null.</summary>
    public double? Angle { get; internal init; }

    /// <summary>The weight of <see cref="Covered"/>.</summary>
    public double Weight { get; internal init; }

    /// <summary>The indices of the points that it covers and no earlier placement does, ascending.</summary>
    public IReadOnlyList<int> Covered { get; internal set; } = [];

    /// <summary>
    /// How far it may move in any direction, in the shape's units, and still cover the same points, stay in the region and keep
    /// clear of the others. Infinite if nothing limits it.
    /// </summary>
    public double Margin { get; internal init; }

    /// <summary>The first and last period of the stay, counted from 1; null if the problem has no periods.</summary>
    public (int First, int Last)? Periods { get; internal init; }

    internal Pose Pose { get; init; }

    /// <summary>A copy for a larger set of points, in which point i has the index indices[i].</summary>
    internal Placement Renumbered(int[] indices)
    {
        var copy = (Placement)MemberwiseClone();
        copy.Covered = Array.AsReadOnly([.. Covered.Select(i => indices[i])]);
        return copy;
    }
}

/// <summary>Counts of the work that a solve did. They are the same on every run that no time limit stops.</summary>
public sealed record CoveringStatistics
{
    internal CoveringStatistics()
    {
    }

    /// <summary>The nodes of the method's own tree.</summary>
    public long Nodes { get; internal init; }

    /// <summary>The static problems that a method over periods solved, or the models that another method did.</summary>
    public long Subproblems { get; internal init; }

    /// <summary>The simplex iterations of all its linear programmes.</summary>
    public long Iterations { get; internal init; }
}

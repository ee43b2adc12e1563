using PureCover.FsCheck.Covering;

namespace PureCover.FsCheck;

/// <summary>A covering problem that can shrink, and that prints as the C# which builds it. Immutable.</summary>
public sealed class CoveringCase
{
    /// <summary>Wraps a problem, to shrink or print one of your own.</summary>
    /// <exception cref="ArgumentNullException">The problem is null.</exception>
    public CoveringCase(CoveringProblem problem) => Problem = problem ?? throw new ArgumentNullException(nameof(problem));

    /// <summary>The problem.</summary>
    public CoveringProblem Problem { get; }

    /// <summary>
    /// Simpler problems, the boldest first: fewer points, facilities, zones and periods, no turning, unit weights, rounder
    /// coordinates. Shrinking again and again always comes to an end.
    /// </summary>
    public IEnumerable<CoveringCase> Shrink() => ProblemShrinker.Simpler(Problem).Select(problem => new CoveringCase(problem));

    /// <summary>A C# expression for the problem. The corners of a polygon or a solid may differ in their last digit.</summary>
    public override string ToString() => ProblemCode.Of(Problem);
}

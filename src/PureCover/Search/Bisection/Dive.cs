using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>A pose, as a point of its space, and what it gains.</summary>
internal readonly record struct Candidate(Point At, long Gain);

/// <summary>A box of poses that is still to be searched.</summary>
/// <param name="Box">The poses.</param>
/// <param name="Bound">None of them gains more.</param>
/// <param name="Stall">How bisection has fared on the way to it.</param>
internal readonly record struct OpenBox(Box Box, long Bound, Stall Stall);

/// <summary>
/// One task for a <see cref="Diver"/>, and what came of it. Nothing else goes in or out, so threads cannot change the answer.
/// </summary>
internal sealed class Dive
{
    public OpenBox Start { get; set; }

    /// <summary>A factor on the budget of work.</summary>
    public int Stamina { get; set; }

    /// <summary>How many boxes in hopeless ties may be split before such boxes are given up.</summary>
    public long Patience { get; set; }

    /// <summary>The best known at the start, and then the best found.</summary>
    public Candidate Best { get; set; }

    /// <summary>The boxes that the budget did not reach.</summary>
    public List<OpenBox> Open { get; } = [];

    /// <summary>The greatest bound of a box that was given up.</summary>
    public long Unsettled { get; set; }

    public long Nodes { get; set; }

    public long HopelessNodes { get; set; }
}

using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>What a search over gains found.</summary>
/// <param name="Poses">One for each piece that it placed; empty if nothing beat the floor.</param>
/// <param name="Gain">What they gain, or the floor.</param>
/// <param name="Bound">Nothing gains more.</param>
/// <param name="Nodes">How many boxes or nodes it examined.</param>
internal sealed record Finding(Pose[] Poses, long Gain, long Bound, long Nodes)
{
    /// <summary>The pose, of a search that places one piece.</summary>
    public Pose? Pose => Poses.Length > 0 ? Poses[0] : null;

    /// <summary>Whether it stopped because a proof would take too much memory.</summary>
    public bool IsCapped { get; init; }
}

/// <summary>Hears the best gain and the bound now and then, and says whether to stop.</summary>
internal delegate bool Watcher(long gain, long bound, long nodes);

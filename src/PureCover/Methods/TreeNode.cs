namespace PureCover;

/// <summary>What became of a node of a method's tree. The default value claims nothing.</summary>
public enum NodeFate
{
    /// <summary>The solve ended first.</summary>
    Open,

    /// <summary>It has children.</summary>
    Branched,

    /// <summary>It holds nothing better than a solution found elsewhere.</summary>
    PrunedByBound,

    /// <summary>Its bound and its value met.</summary>
    PrunedByOptimality,

    /// <summary>Its linear programme had a solution in whole numbers.</summary>
    PrunedByIntegrality,

    /// <summary>It holds no solution.</summary>
    PrunedByInfeasibility,
}

/// <summary>One node of a method's tree, as <see cref="CoveringOptions.OnNode"/> sees it. Immutable.</summary>
public sealed record TreeNode
{
    internal TreeNode()
    {
    }

    /// <summary>
    /// Its place in the order of creation, from 1. Nodes are reported once their fate is known, which may be another order.
    /// </summary>
    public long Number { get; internal init; }

    /// <summary>Its parent's number; 0 for a root.</summary>
    public long Parent { get; internal init; }

    /// <summary>What sets it apart, in the thesis's symbols: an interval of aspects, a fixed binary or a stay.</summary>
    public string Branch { get; internal init; } = "";

    /// <summary>No solution in it is better; null if it was not bounded.</summary>
    public double? Bound { get; internal init; }

    /// <summary>The objective that it is known to reach; null if it gave none.</summary>
    public double? Value { get; internal init; }

    /// <summary>The best objective of the whole solve just after it was examined; null if there was none.</summary>
    public double? Best { get; internal init; }

    /// <summary>What became of it.</summary>
    public NodeFate Fate { get; internal init; }

    /// <summary>Anything else that the method knows of it, for people.</summary>
    public string Note { get; internal init; } = "";

    /// <summary>Where its facilities stand, at their exact size and not centred; empty if it gave no placement.</summary>
    public IReadOnlyList<Placement> Placements { get; internal init; } = [];
}

public sealed partial record CoveringOptions
{
    /// <summary>
    /// Told of each node of a thesis method's tree, one at a time. It does not change the answer. The geometric search, which is
    /// the default method, keeps no tree and reports nothing.
    /// </summary>
    public Action<TreeNode>? OnNode { get; init; }

    /// <summary>
    /// For the continuous branch-and-bound: into how many parts an interval of aspects is split, from 2 to 64. The default, null,
    /// is 3 for one rectangle of free aspect and 2 for several, as in the thesis's examples.
    /// </summary>
    public int? Parts
    {
        get;
        init => field = value is < 2 or > 64 ? throw OutOfRange(nameof(Parts), "less than 2 or more than 64") : value;
    }
}

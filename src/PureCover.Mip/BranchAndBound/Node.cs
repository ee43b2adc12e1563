using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound;

/// <summary>A part of the search space, stored as its difference from its parent.</summary>
internal sealed class Node(Node? parent, BoundChange decision)
{
    public Node? Parent { get; } = parent;

    /// <summary>The bound that made this node; meaningless at the root.</summary>
    public BoundChange Decision { get; } = decision;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public long Number { get; set; }

    /// <summary>Whether it was taken for its bound, and not for being near the node before.</summary>
    public bool StartsPlunge { get; set; }

    /// <summary>Proven: no solution in the node that meets the cutoff is better.</summary>
    public double Bound { get; set; } = parent?.Bound ?? double.NegativeInfinity;

    /// <summary>A guess at the node's best solution, which breaks ties between bounds.</summary>
    public double Estimate { get; set; }

    /// <summary>The objective of the node's LP, once solved.</summary>
    public double LpObjective { get; set; } = double.NaN;

    /// <summary>How far the decision moves its column from the parent's LP solution; 0 if that says nothing.</summary>
    public double Distance { get; init; }

    /// <summary>Bounds found while solving the node that propagation would not find again.</summary>
    public BoundChange[] Fixings { get; set; } = [];

    /// <summary>The parent's basis, while the node waits.</summary>
    public StoredBasis? Basis { get; set; }

    /// <summary>An estimate of the memory that a waiting node holds on to, its share of its ancestors included.</summary>
    public long Bytes => 256 + (Basis?.Statuses.Length ?? 0) + 16L * (Parent?.Fixings.Length ?? 0);
}

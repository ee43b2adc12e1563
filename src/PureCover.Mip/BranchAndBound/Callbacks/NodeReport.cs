namespace PureCover.Mip;

/// <summary>What became of a node. The default value claims nothing.</summary>
public enum NodeOutcome
{
    /// <summary>A limit or numerical trouble left it open. Its bound still counts.</summary>
    Unresolved,

    /// <summary>It was split in two.</summary>
    Branched,

    /// <summary>It holds no solution better than the incumbent or the cut-off, and perhaps none at all.</summary>
    Pruned,

    /// <summary>Its best solution was found.</summary>
    Solved,
}

/// <summary>One node of the branch-and-bound tree, as <see cref="SolveOptions.OnNode"/> sees it. Immutable.</summary>
public sealed record NodeReport
{
    internal NodeReport()
    {
    }

    /// <summary>Its place in the order of solving, from 1.</summary>
    public long Number { get; internal init; }

    /// <summary>Its parent's number; 0 for a root, of which each restart makes a new one.</summary>
    public long Parent { get; internal init; }

    /// <summary>Its depth; 0 for a root.</summary>
    public int Depth { get; internal init; }

    /// <summary>The variable whose bound made it; null for a root, or a variable that presolve made.</summary>
    public Variable? Variable { get; internal init; }

    /// <summary>That variable's lower bound in this node; minus infinity if there is no such variable.</summary>
    public double Lower { get; internal init; }

    /// <summary>That variable's upper bound in this node; infinity if there is no such variable.</summary>
    public double Upper { get; internal init; }

    /// <summary>No solution in the node that beats the incumbent has a better objective.</summary>
    public double Bound { get; internal init; }

    /// <summary>What became of it.</summary>
    public NodeOutcome Outcome { get; internal init; }
}

namespace PureCover.Mip;

/// <summary>What became of a node.</summary>
public enum NodeOutcome
{
    /// <summary>It was split in two.</summary>
    Branched,

    /// <summary>It holds no solution better than the incumbent or the cut-off, and perhaps none at all.</summary>
    Pruned,

    /// <summary>Its best solution was found.</summary>
    Solved,

    /// <summary>A limit or numerical trouble left it open. Its bound still counts.</summary>
    Unresolved,
}

/// <summary>One node of the branch-and-bound tree.</summary>
/// <param name="Number">Its place in the order of solving, from 1.</param>
/// <param name="Parent">Its parent's number; 0 for a root, of which each restart makes a new one.</param>
/// <param name="Depth">Its depth; 0 for a root.</param>
/// <param name="Variable">The variable whose bound made it; null for a root, or a variable that presolve made.</param>
/// <param name="Lower">That variable's lower bound in this node.</param>
/// <param name="Upper">That variable's upper bound in this node.</param>
/// <param name="Bound">No solution in the node that beats the incumbent has a better objective.</param>
/// <param name="Outcome">What became of it.</param>
public readonly record struct NodeReport(
    long Number, long Parent, int Depth, Variable? Variable, double Lower, double Upper, double Bound, NodeOutcome Outcome);

/// <summary>The state of a branch-and-bound search.</summary>
/// <param name="Objective">The best solution's objective; NaN if there is none yet.</param>
/// <param name="Bound">No solution has a better objective.</param>
/// <param name="Nodes">The nodes solved.</param>
/// <param name="OpenNodes">The nodes waiting.</param>
/// <param name="Elapsed">The time since the solve began.</param>
public readonly record struct MipProgress(double Objective, double Bound, long Nodes, long OpenNodes, TimeSpan Elapsed);

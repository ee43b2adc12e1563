namespace PureCover.Mip.Simplex;

internal enum LpStatus
{
    Optimal,
    Infeasible,
    Unbounded,

    /// <summary>The dual objective has passed the cut-off.</summary>
    Cutoff,

    /// <summary>The call's iteration limit, or a limit of the budget, was reached.</summary>
    Limit,

    /// <summary>Rounding errors left no way forward.</summary>
    Failed,
}

namespace PureCover.Mip;

/// <summary>What a solve has established. The default value claims nothing.</summary>
public enum SolveStatus
{
    /// <summary>Nothing: it stopped before finding a solution or a proof.</summary>
    Unknown,

    /// <summary>There is a solution, not proven to be the best.</summary>
    Feasible,

    /// <summary>The solution is proven to be the best.</summary>
    Optimal,

    /// <summary>It is proven that there is no solution.</summary>
    Infeasible,

    /// <summary>It is proven that there are solutions with objectives better than any number.</summary>
    Unbounded,
}

/// <summary>Why a solve ended short of a proof.</summary>
public enum StopReason
{
    /// <summary>It did not: it ran to its end.</summary>
    None,

    /// <summary>The time limit was reached.</summary>
    TimeLimit,

    /// <summary>The iteration limit was reached.</summary>
    IterationLimit,

    /// <summary>The work limit was reached.</summary>
    WorkLimit,

    /// <summary>The node limit was reached.</summary>
    NodeLimit,

    /// <summary>The requested gap was reached.</summary>
    GapLimit,

    /// <summary>The bound shows that no solution beats the cut-off.</summary>
    Cutoff,

    /// <summary>The caller cancelled it.</summary>
    Cancelled,

    /// <summary>Rounding errors kept it from an answer that passes the checks.</summary>
    NumericalTrouble,
}

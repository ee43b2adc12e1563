namespace PureCover.Mip;

/// <summary>What a solve cost. Immutable, and the same on every run that no time limit or cancellation stops.</summary>
public sealed record SolveStatistics
{
    internal SolveStatistics()
    {
    }

    /// <summary>Simplex iterations.</summary>
    public long Iterations { get; internal init; }

    /// <summary>Branch-and-bound nodes; zero for an LP.</summary>
    public long Nodes { get; internal init; }

    /// <summary>Effort, in units of about one matrix entry touched.</summary>
    public long Work { get; internal init; }

    /// <summary>The rows left after presolve.</summary>
    public int PresolvedRows { get; internal init; }

    /// <summary>The columns left after presolve.</summary>
    public int PresolvedColumns { get; internal init; }

    /// <summary>The nonzeros left after presolve.</summary>
    public int PresolvedNonzeros { get; internal init; }
}

namespace PureCover.Mip;

/// <summary>What a solve cost. All but <see cref="Elapsed"/> are the same on every run that no time limit stops.</summary>
public sealed partial record SolveStatistics
{
    /// <summary>Simplex iterations.</summary>
    public long Iterations { get; init; }

    /// <summary>Branch-and-bound nodes; zero for an LP.</summary>
    public long Nodes { get; init; }

    /// <summary>Effort, in units of about one matrix entry touched.</summary>
    public long Work { get; init; }

    /// <summary>The rows left after presolve.</summary>
    public int PresolvedRows { get; init; }

    /// <summary>The columns left after presolve.</summary>
    public int PresolvedColumns { get; init; }

    /// <summary>The nonzeros left after presolve.</summary>
    public int PresolvedNonzeros { get; init; }

    /// <summary>Wall-clock time.</summary>
    public TimeSpan Elapsed { get; init; }
}

namespace PureCover.Mip.BranchAndBound;

/// <summary>How one problem is to be searched: the caller's, or a heuristic's sub-problem.</summary>
internal sealed record MipSettings
{
    public Technique Disabled { get; init; }

    public bool Presolve { get; init; } = true;

    public int Seed { get; init; }

    public double Gap { get; init; }

    public long NodeLimit { get; init; } = long.MaxValue;

    /// <summary>The most work of this search alone; the budget's own limit holds too.</summary>
    public long WorkLimit { get; init; } = long.MaxValue;

    public long MemoryLimit { get; init; } = long.MaxValue;

    /// <summary>How many heuristics' sub-problems this one lies within.</summary>
    public int Nesting { get; init; }

    /// <summary>The columns that rows not yet known may hold, and that no dual argument may therefore touch.</summary>
    public bool[]? Guarded { get; init; }

    public double[]? KnownSolution { get; init; }

    public CallbackHost? Host { get; init; }

    public bool Uses(Technique technique) => (Disabled & technique) != technique;
}

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>A row that holds in the whole tree, and was not part of the problem.</summary>
internal sealed class Cut(Inequality row)
{
    public Inequality Row { get; } = row;

    public double Norm { get; } = Math.Sqrt(row.Values.Sum(value => value * value));

    /// <summary>Whether it is a caller's lazy constraint, which never leaves the LP.</summary>
    public bool IsLazy { get; init; }

    public bool IsInLp { get; set; }

    /// <summary>For how many rounds it has been slack in the LP, or not violated in the pool.</summary>
    public int Age { get; set; }

    public ulong Hash { get; init; }
}

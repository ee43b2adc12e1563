namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>A family of cuts. <see cref="Separation"/> lists them all.</summary>
internal interface ISeparator
{
    Technique Technique { get; }

    /// <summary>Gives the pool cuts that the LP's solution violates. They must rest on global bounds alone.</summary>
    void Separate(List<int> fractional, long workLimit);
}

namespace PureCover.Search;

/// <summary>Tells a near-tie: halving a box leaves both halves open, and with nearly all its undecided points.</summary>
/// <param name="Undecided">How many points and obstacles were undecided when their number last fell.</param>
/// <param name="Forks">
/// How often both halves have stayed open since. About 2 to this power of boxes are in the same plight.
/// </param>
internal readonly record struct Stall(int Undecided, int Forks)
{
    public static Stall None => new(int.MaxValue, 0);

    /// <summary>Whether the tie may never be settled.</summary>
    public bool IsHopeless => Forks >= 10;

    public bool HoldsFor(int undecided) => undecided >= 0.75 * Undecided;
}

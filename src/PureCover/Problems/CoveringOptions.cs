namespace PureCover;

/// <summary>The ways to solve a covering problem.</summary>
public enum Method
{
    /// <summary>The fastest method that takes the problem.</summary>
    Auto,

    /// <summary>The geometric search, which branches on where the shape stands.</summary>
    Search,

    /// <summary>The thesis's model as one mixed-integer programme.</summary>
    Mip,

    /// <summary>The thesis's continuous branch-and-bound over a rectangle's aspect (section 4.6).</summary>
    Continuous,

    /// <summary>The thesis's chord approximation alone (section 4.3).</summary>
    Approximate,

    /// <summary>The thesis's branch-and-cut (section 5.5).</summary>
    BranchAndCut,

    /// <summary>The thesis's dynamic programme over periods (section 6.6).</summary>
    DynamicProgramming,

    /// <summary>The thesis's postponement method over periods (section 6.5).</summary>
    Postponement,

    /// <summary>The thesis's enumeration of all schedules of moves (section 6.5).</summary>
    Enumeration,
}

/// <summary>Settings for one solve. Immutable; the default proves the optimum, on all cores, however long that takes.</summary>
/// <remarks>
/// A value out of range throws <see cref="ArgumentOutOfRangeException"/> as it is set. An exception from a callback ends the
/// solve and reaches its caller.
/// </remarks>
public sealed partial record CoveringOptions
{
    /// <summary>The method to use; by default the fastest that takes the problem.</summary>
    public Method Method
    {
        get;
        init => field = value is >= Method.Auto and <= Method.Enumeration ? value : throw OutOfRange(nameof(Method), "unknown");
    }

    /// <summary>
    /// How long the solve may take; null for no limit. Indexing the points and recounting the answer are never cut short.
    /// </summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value < TimeSpan.Zero ? throw OutOfRange(nameof(TimeLimit), "negative") : value;
    }

    /// <summary>
    /// Stops once |objective - bound| is at most this share of the larger of their sizes. The default, 0, proves.
    /// </summary>
    public double Gap { get; init => field = value >= 0 ? value : throw OutOfRange(nameof(Gap), "negative"); }

    /// <summary>The most threads to use; null for one on each core. The answer does not depend on it.</summary>
    public int? Threads { get; init => field = value < 1 ? throw OutOfRange(nameof(Threads), "less than 1") : value; }

    /// <summary>
    /// Told how far the solve has come, up to some twenty times a second, on any of its threads but one at a time.
    /// </summary>
    public Action<CoveringProgress>? OnProgress { get; init; }

    /// <summary>Stops the solve, which then throws nothing and returns the best so far, with a true bound.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Turns the search's SIMD kernels off, to measure and test them against the plain loops.</summary>
    internal bool Scalar { get; init; }

    private static ArgumentOutOfRangeException OutOfRange(string name, string what) => new(name, $"{name} cannot be {what}.");
}

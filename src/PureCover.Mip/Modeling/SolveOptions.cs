namespace PureCover.Mip;

/// <summary>Limits and settings for one solve. The default has no limit, and proves its answer.</summary>
/// <remarks>
/// Immutable: collections are copied when they are set. A negative limit throws <see cref="ArgumentOutOfRangeException"/>.
/// Callbacks run on the solving thread and must not change the model; an exception from one ends the solve and reaches its
/// caller. An LP heeds the limits of time, iterations and work, the cut-off, cancellation, the log, presolve and the seed; the
/// rest is for branch-and-bound.
/// </remarks>
public sealed partial record SolveOptions
{
    /// <summary>How long the solve may take; null for no limit.</summary>
    public TimeSpan? TimeLimit
    {
        get;
        init => field = value < TimeSpan.Zero ? throw NegativeLimit(nameof(TimeLimit)) : value;
    }

    /// <summary>The most simplex iterations, over all the LPs of the solve; null for no limit.</summary>
    public long? IterationLimit { get; init => field = value < 0 ? throw NegativeLimit(nameof(IterationLimit)) : value; }

    /// <summary>The most <see cref="SolveStatistics.Work"/>: a limit that stops at the same place on every run.</summary>
    public long? WorkLimit { get; init => field = value < 0 ? throw NegativeLimit(nameof(WorkLimit)) : value; }

    /// <summary>Stops the solve, which then returns what it has, with <see cref="StopReason.Cancelled"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>Receives lines of progress, on the solving thread; null for silence.</summary>
    public Action<string>? Log { get; init; }

    /// <summary>Whether to simplify the model first. On by default.</summary>
    public bool Presolve { get; init; } = true;

    /// <summary>Seeds the perturbation and tie-breaking. The same model, options and seed give the same answer.</summary>
    public int Seed { get; init; }

    private static ArgumentOutOfRangeException NegativeLimit(string name) => new(name, "A limit cannot be negative.");
}

using System.Diagnostics;

namespace PureCover.Mip;

/// <summary>The limits of one solve and what has been spent against them, shared by all its LPs and sub-problems.</summary>
internal sealed class SolveBudget
{
    private long _started;
    private double _seconds;
    private long _iterationLimit;
    private long _workLimit;
    private CancellationToken _cancellation;

    public SolveBudget(SolveOptions? options = null) => Restart(options);

    /// <summary>Simplex iterations so far; each simplex adds its own.</summary>
    public long Iterations { get; set; }

    /// <summary>Work so far; each simplex adds its own, and anything else may.</summary>
    public long Work { get; set; }

    public TimeSpan Elapsed => TimeSpan.FromTicks((long)(Seconds * TimeSpan.TicksPerSecond));

    public long IterationsLeft => _iterationLimit - Iterations;

    private double Seconds => (Stopwatch.GetTimestamp() - _started) / (double)Stopwatch.Frequency;

    public void Restart(SolveOptions? options)
    {
        _started = Stopwatch.GetTimestamp();
        _seconds = options?.TimeLimit?.TotalSeconds ?? double.PositiveInfinity;
        _iterationLimit = options?.IterationLimit ?? long.MaxValue;
        _workLimit = options?.WorkLimit ?? long.MaxValue;
        _cancellation = options?.CancellationToken ?? default;
        (Iterations, Work) = (0, 0);
    }

    /// <summary>The limit that has been reached, or <see cref="StopReason.None"/>.</summary>
    public StopReason Check()
    {
        if (_cancellation.IsCancellationRequested)
            return StopReason.Cancelled;
        if (Iterations >= _iterationLimit)
            return StopReason.IterationLimit;
        if (Work >= _workLimit)
            return StopReason.WorkLimit;
        return double.IsFinite(_seconds) && Seconds >= _seconds ? StopReason.TimeLimit : StopReason.None;
    }
}

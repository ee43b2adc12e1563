using System.Diagnostics;
using System.Runtime.ExceptionServices;
using PureCover.Mip;

namespace PureCover.Problems;

/// <summary>The clock, limits, threads and progress of one solve. Safe to use from several threads.</summary>
internal sealed class SolveContext
{
    /// <summary>The relative gap that is put down to rounding.</summary>
    public const double RoundingGap = 1e-9;

    private const int Stretch = 1 << 14;

    private static readonly TimeSpan ReportInterval = TimeSpan.FromMilliseconds(50);

    private readonly Stopwatch _clock;
    private TimeSpan _nextReport;

    public SolveContext(CoveringOptions options)
        : this(options, Stopwatch.StartNew())
    {
    }

    private SolveContext(CoveringOptions options, Stopwatch clock) => (Options, _clock) = (options, clock);

    public CoveringOptions Options { get; }

    public int Threads => Math.Min(Options.Threads ?? int.MaxValue, Environment.ProcessorCount);

    public TimeSpan Elapsed => _clock.Elapsed;

    /// <summary>What is left of the time limit; null if there is none.</summary>
    public TimeSpan? Remaining => Options.TimeLimit - Elapsed is { } left ? left > TimeSpan.Zero ? left : TimeSpan.Zero : null;

    /// <summary>Why the solve must stop now, or none.</summary>
    public StopReason Interruption =>
        Options.CancellationToken.IsCancellationRequested ? StopReason.Cancelled
        : Options.TimeLimit is { } limit && Elapsed >= limit ? StopReason.TimeLimit
        : StopReason.None;

    public bool IsInterrupted => Interruption != StopReason.None;

    /// <summary>For a subproblem: the same clock and cancellation, with no gap and no progress.</summary>
    public SolveContext Inner(int threads) => new(Options with { Gap = 0, OnProgress = null, Threads = threads }, _clock);

    /// <summary>The same solve, with each report of progress edited on its way to the caller.</summary>
    public SolveContext Editing(Func<CoveringProgress, CoveringProgress> edit) =>
        Options.OnProgress is { } progress ? new(Options with { OnProgress = report => progress(edit(report)) }, _clock) : this;

    /// <summary>Whether the caller asked for a gap, and these two are within it.</summary>
    public bool GapReached(double objective, double bound) =>
        Options.Gap > 0 && CoveringResult.GapBetween(objective, bound) <= Options.Gap;

    public void Report(double? objective, double bound, long nodes)
    {
        if (Options.OnProgress is not { } progress)
            return;
        lock (_clock)
        {
            if (Elapsed < _nextReport)
                return;
            _nextReport = Elapsed + ReportInterval;
            progress(new CoveringProgress(objective ?? double.NaN, bound, nodes, Elapsed));
        }
    }

    /// <summary>Runs the body for 0 to count - 1, in any order.</summary>
    public void For(int count, Action<int> body) => For(count, (index, _) => body(index));

    /// <summary>Runs the body for stretches, each from a start up to an end, that together make up 0 to count - 1.</summary>
    public void ForStretches(int count, Action<int, int> body) =>
        For((count + Stretch - 1) / Stretch, k => body(k * Stretch, Math.Min(count, (k + 1) * Stretch)));

    /// <summary>
    /// Like <see cref="For(int, Action{int})"/>, and tells the body which thread, from 0 to <see cref="Threads"/> - 1, it is on.
    /// </summary>
    public void For(int count, Action<int, int> body)
    {
        int next = -1, threads = Math.Min(Threads, count);
        void Work(int thread)
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
                body(index, thread);
        }

        if (threads <= 1)
        {
            Work(0);
            return;
        }

        try
        {
            Parallel.For(0, threads, Work);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Capture(failures.InnerExceptions[0]).Throw();
        }
    }
}

namespace PureCover.Mip.Simplex;

/// <summary>Charges a simplex's iterations and work to the budget, and says when a call must stop.</summary>
internal sealed class IterationMeter(Tableau tableau, SolveBudget budget)
{
    /// <summary>The clock and the cancellation token are read about this often, in units of work.</summary>
    private const long CheckInterval = 100_000;

    private long _charged, _nextCheck, _patience;

    public long IterationsLeft { get; private set; }

    /// <summary>Called now and then while the simplex runs.</summary>
    public Action? Progress { get; set; }

    public void Start(long iterationLimit)
    {
        IterationsLeft = Math.Min(iterationLimit, budget.IterationsLeft);
        _nextCheck = 0;

        // Far more attempts than any solve needs that is not going round in circles.
        _patience = 20_000 + 100L * tableau.Lp.VariableCount;
    }

    public void CountIteration()
    {
        IterationsLeft--;
        budget.Iterations++;
    }

    /// <summary>The reason to stop before another attempt at an iteration, if there is one.</summary>
    [MethodImpl(Kernel.Hot)]
    public LpStatus? Check()
    {
        if (IterationsLeft <= 0)
            return LpStatus.Limit;
        if (--_patience < 0)
            return LpStatus.Failed;
        if (tableau.Work < _nextCheck)
            return null;
        Charge();
        _nextCheck = _charged + CheckInterval;
        Progress?.Invoke();
        return budget.Check() == StopReason.None ? null : LpStatus.Limit;
    }

    public void Charge()
    {
        long work = tableau.Work;
        budget.Work += work - _charged;
        _charged = work;
    }
}

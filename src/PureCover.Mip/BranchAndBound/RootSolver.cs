using PureCover.Mip.BranchAndBound.Cuts;
using PureCover.Mip.BranchAndBound.Heuristics;
using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound;

/// <summary>The work before the first branching: the LP, rounds of cuts while they lift its bound, and the heuristics.</summary>
internal sealed class RootSolver(SearchState state, Separation separation, HeuristicSchedule heuristics)
{
    private const double RestartShare = 0.05;
    private const double EarlyRestartShare = 0.2;
    private const int StalledRounds = 3;

    private readonly Relaxation _lp = state.Lp;
    private readonly List<int> _fractional = [];
    private readonly List<BoundChange> _fixings = [];
    private bool _isSolved;

    /// <summary>How the search ends, if it ends here; null if the tree is needed.</summary>
    public SearchEnd? Solve()
    {
        heuristics.BeforeLp();
        long workBefore = state.Work;
        if (Resolve() is { } end)
            return end;
        long firstLpWork = state.Work - workBefore;
        if (_isSolved && _fractional.Count > 0)
            heuristics.AfterFirstLp(_fractional);
        if ((Resolve() ?? RestartAt(EarlyRestartShare) ?? Cut(firstLpWork)) is { } afterCuts)
            return afterCuts;
        for (int stage = 0; _isSolved && _fractional.Count > 0 && heuristics.AtRoot(stage, _fractional); stage++)
        {
            if ((Resolve() ?? RestartAt(EarlyRestartShare)) is { } afterHeuristic)
                return afterHeuristic;
        }
        state.Run.Log($"root: bound {state.Run.Shown(state.Run.Bound)}, {_lp.Cuts.Count} cuts, {_fractional.Count} fractional");
        return RestartAt(RestartShare);
    }

    private SearchEnd? RestartAt(double share) =>
        _fractional.Count > 0 && state.Run.MayRestart(state) && state.FixedShare() >= share ? SearchEnd.Restart : null;

    private SearchEnd? Cut(long firstLpWork)
    {
        int rounds = state.Thresholds is not null ? 0 : state.Settings.Nesting > 0 ? 3 : 100;
        (double first, double mark, int stalled) = (_lp.Simplex.Objective, _lp.Simplex.Objective, 0);
        long workLimit = state.Work + 5 * firstLpWork + (state.Settings.Nesting > 0 ? 10_000_000 : 300_000_000);
        for (int round = 0; round < rounds && stalled < StalledRounds && state.Work < workLimit; round++)
        {
            if (!_isSolved || _fractional.Count == 0 || !separation.AtRoot(_fractional))
                break;
            if ((Resolve() ?? RestartAt(EarlyRestartShare)) is { } end)
                return end;
            if (!_isSolved)
                break;

            // Progress is measured against all that the cuts have gained so far.
            double objective = _lp.Simplex.Objective;
            bool gained = objective - mark > 0.01 * (objective - first) + 100 * Numerics.ObjectiveTolerance(objective);
            (mark, stalled) = gained ? (objective, 0) : (mark, stalled + 1);
            _lp.AgeCuts();
            _lp.RemoveCuts(age: 3);
            if (Resolve() is { } afterRemoval)
                return afterRemoval;
        }
        if (_isSolved)
            _lp.RemoveCuts(age: 0);
        return Resolve();
    }

    /// <summary>Propagates, solves the LP and draws what follows, until no bound changes.</summary>
    private SearchEnd? Resolve()
    {
        int seen;
        do
        {
            separation.AddLazyRows();
            state.Domain.ApplyDeferred();
            LpOutcome outcome = state.Propagate() ? _lp.Solve() : LpOutcome.Pruned;
            state.Known?.CheckNode(outcome == LpOutcome.Pruned, outcome == LpOutcome.Optimal ? _lp.Proof.Bound : state.Run.Bound);
            _isSolved = outcome == LpOutcome.Optimal;
            if (outcome is LpOutcome.Pruned or LpOutcome.Unbounded)
                return outcome == LpOutcome.Pruned ? SearchEnd.Finished : SearchEnd.Unbounded;
            if (!_isSolved)
                return state.ShouldStop ? SearchEnd.Stopped : null;
            state.Run.RaiseBound(state.RoundUp(_lp.Proof.Bound));
            seen = state.Domain.TrailLength;
            _fixings.Clear();
            state.ReducedCosts.Apply(_lp.Proof, _fixings);
        }
        while (state.Domain.TrailLength > seen);
        state.ListFractional(_lp.Point, _fractional);
        state.Run.ReportProgress(1);
        return state.ShouldStop ? SearchEnd.Stopped : null;
    }
}

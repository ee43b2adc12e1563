using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>
/// Branches by pseudocosts, and first tries both children of a column whose pseudocosts rest on too few samples.
/// Achterberg, Koch and Martin, "Branching rules revisited" (2005).
/// </summary>
internal sealed class ReliabilityBranching(SearchState state)
{
    private const int Reliable = 4;
    private const int Lookahead = 8;
    private const int MostTrials = 100;

    private readonly Pseudocosts _pseudocosts = state.Pseudocosts;
    private readonly List<(double Rank, int Column)> _unreliable = [];
    private readonly List<int> _fractional = [];
    private long _nodeIterations;
    private long _nodeLps;
    private long _trialIterations;

    private int Threshold
    {
        get
        {
            if (!state.Uses(Technique.StrongBranching))
                return 0;

            // Trials get half as many iterations as the nodes, and a grant to start with.
            double allowance = 0.5 * _nodeIterations + (state.Settings.Nesting > 0 ? 500 : 5000);
            if (_trialIterations > 2 * allowance)
                return 0;
            return _trialIterations > allowance || state.Settings.Nesting > 0 ? 1 : Reliable;
        }
    }

    public void RecordNodeLp(long iterations) => (_nodeIterations, _nodeLps) = (_nodeIterations + iterations, _nodeLps + 1);

    public Split Choose(List<int> candidates, double objective)
    {
        double[] point = state.Lp.Point;
        (int best, double bestScore, int threshold) = (candidates[0], -1, candidates.Count > 1 ? Threshold : 0);
        _unreliable.Clear();
        foreach (int column in candidates)
        {
            double score = _pseudocosts.Score(column, point[column]);
            if (_pseudocosts.Samples(column) < threshold)
                _unreliable.Add((-score - 1e-9 * (0.5 - Math.Abs(point[column] - Math.Floor(point[column]) - 0.5)), column));
            else if (score > bestScore)
                (best, bestScore) = (column, score);
        }
        state.Budget.Work += 10 * candidates.Count;
        Split split = Split.Integer(best, Math.Floor(point[best]));
        if (_unreliable.Count > 0)
            split = TryUnreliable(split, bestScore < 0, objective);
        return split with { UpFirst = PrefersUp(split.Down.Column) };
    }

    private Split TryUnreliable(Split best, bool isFirst, double objective)
    {
        double[] point = state.Lp.Point;
        _unreliable.Sort();
        int leader = best.Down.Column;
        double fraction = point[leader] - best.Down.Value;
        (double downGain, double upGain) =
            (fraction * _pseudocosts.Gain(best.Down.Slot), (1 - fraction) * _pseudocosts.Gain(best.Up.Slot));
        state.Lp.Save();
        int trials = Math.Min(_unreliable.Count, MostTrials);
        for (int k = 0, failures = 0; k < trials && failures < Lookahead && !state.ShouldStop; k++)
        {
            int column = _unreliable[k].Column;
            Split split = Split.Integer(column, Math.Floor(point[column]));
            (double up, double upBound) = Try(split.Up, objective);
            (double down, double downBound) = double.IsPositiveInfinity(upBound)
                ? (0, double.NegativeInfinity)
                : Try(split.Down, objective);
            split = split with { DownBound = downBound, UpBound = upBound };
            if (double.IsPositiveInfinity(Math.Max(downBound, upBound)))
                return split;

            // Scores are relative to means that the trials move, so the leader's is worked out anew.
            if (isFirst || _pseudocosts.Score(column, down, up) > _pseudocosts.Score(leader, downGain, upGain))
                (best, leader, downGain, upGain, failures, isFirst) = (split, column, down, up, 0, false);
            else
                failures++;
        }
        return best;
    }

    /// <summary>
    /// Solves one child for a few iterations: its estimated gain, and its proven bound, infinite if it is pruned.
    /// </summary>
    private (double Gain, double Bound) Try(BoundChange decision, double objective)
    {
        Relaxation lp = state.Lp;
        (long iterations, int trail) = (state.Budget.Iterations, state.Domain.TrailLength);
        long limit = Math.Min(200, Math.Max(20, 2 * _nodeIterations / Math.Max(1, _nodeLps)));
        bool isFeasible = state.Decide(decision);
        _pseudocosts.RecordInferences(decision, state.Domain.TrailLength - trail - 1);
        LpOutcome outcome = isFeasible ? lp.Estimate(limit) : LpOutcome.Pruned;
        _trialIterations += state.Budget.Iterations - iterations + 1;
        _pseudocosts.RecordOutcome(decision, outcome == LpOutcome.Pruned);
        (double gain, double bound) = (0, outcome == LpOutcome.Pruned ? double.PositiveInfinity : double.NegativeInfinity);
        double distance = Math.Abs(decision.Value - lp.Point[decision.Column]);
        if (outcome is LpOutcome.Optimal or LpOutcome.Limit)
        {
            gain = Math.Max(0, lp.Simplex.Objective - objective);
            _pseudocosts.RecordGain(decision, distance, gain);
        }
        else if (outcome == LpOutcome.Pruned && isFeasible && double.IsFinite(state.Cutoff))
        {
            _pseudocosts.RecordGain(decision, distance, state.Cutoff - objective);
        }
        if (outcome == LpOutcome.Optimal)
        {
            state.ListFractional(lp.Simplex.ColumnValues, _fractional);
            if (_fractional.Count == 0)
                state.TryImprove(lp.Simplex.ColumnValues);
        }
        state.Domain.Pop();
        lp.Restore();
        return (gain, bound);
    }

    /// <summary>Rounding up tends to settle more of a model, so it goes first unless the value is well below the half.</summary>
    private bool PrefersUp(int column)
    {
        double value = state.Lp.Point[column];
        return value - Math.Floor(value) > 0.3 || state.Incumbent.Values is null;
    }
}

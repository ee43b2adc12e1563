using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Heuristics;

internal enum DiveRule { Pseudocost, Fractional, VectorLength, Locks, Guided }

/// <summary>
/// Rounds one column at a time and solves the LP again, trying the other way once when a step fails.
/// Achterberg, "Constraint integer programming" (2007), section 9.2.
/// </summary>
internal sealed class Diving(SearchState state, Rounding rounding)
{
    private readonly MipProblem _problem = state.Problem;
    private readonly List<int> _fractional = [];

    public bool Run(DiveRule rule, long workLimit)
    {
        (Relaxation lp, int level, int before) = (state.Lp, state.Domain.Level, state.Incumbent.Improvements);
        double[]? guide = rule == DiveRule.Guided ? state.IncumbentPoint : null;
        long end = state.Work + workLimit;
        lp.Save();
        ReadOnlySpan<double> point = lp.Point;
        while (state.Work < end && !state.ShouldStop)
        {
            state.ListFractional(point, _fractional);
            rounding.ByLocks(point, _fractional);
            if (_fractional.Count == 0)
                break;
            BoundChange step = Choose(rule, point, guide);
            if (!Step(step) && !Step(step.Opposite(isInteger: true)))
                break;
            point = lp.Simplex.ColumnValues;
        }
        state.Domain.PopTo(level);
        lp.Restore();
        return state.Incumbent.Improvements > before;
    }

    private bool Step(BoundChange change)
    {
        if (state.Decide(change) && state.Lp.Estimate(1000 + _problem.RowCount) == LpOutcome.Optimal)
            return true;
        state.Domain.Pop();
        return false;
    }

    private BoundChange Choose(DiveRule rule, ReadOnlySpan<double> point, double[]? guide)
    {
        (BoundChange best, double least) = (default, double.PositiveInfinity);
        foreach (int j in _fractional)
        {
            (bool up, double penalty) = Judge(rule, j, point[j], guide);
            penalty *= 1 + 0.05 * state.Random.NextDouble();

            // A column that can always be rounded can wait.
            penalty += _problem.UpLocks[j] == 0 && _problem.DownLocks[j] == 0 ? 1e9 : 0;
            BoundChange step = up ? BoundChange.AtLeast(j, Math.Ceiling(point[j])) : BoundChange.AtMost(j, Math.Floor(point[j]));
            if (penalty < least || double.IsInfinity(least))
                (best, least) = (step, penalty);
        }
        state.Budget.Work += 10 * _fractional.Count;
        return best;
    }

    private (bool Up, double Penalty) Judge(DiveRule rule, int j, double value, double[]? guide)
    {
        double below = value - Math.Floor(value), above = 1 - below;
        (int upLocks, int downLocks, double cost) = (_problem.UpLocks[j], _problem.DownLocks[j], _problem.Flat.Cost[j]);
        switch (rule)
        {
            case DiveRule.Pseudocost:
                double upGain = above * (state.Pseudocosts.Gain(2 * j) + Numerics.Feasibility);
                double downGain = below * (state.Pseudocosts.Gain(2 * j + 1) + Numerics.Feasibility);
                bool isUp = below > 0.7 || (below > 0.3 && upGain <= downGain);
                return (isUp, isUp ? upGain / downGain : 10 * downGain / upGain);
            case DiveRule.VectorLength:
                double costPerRow = (Math.Abs(cost) + Numerics.Feasibility) / (_problem.Flat.Columns.Length(j) + 1);
                return cost >= 0 ? (true, above * costPerRow) : (false, below * costPerRow);
            case DiveRule.Locks when upLocks != downLocks:
                return upLocks < downLocks ? (true, upLocks + above) : (false, downLocks + below);
            case DiveRule.Guided when guide is not null:
                return guide[j] > value ? (true, above) : (false, below);
            default:
                return (true, above);
        }
    }
}

using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>Rounds an LP solution. Berthold, "Primal heuristics for mixed integer programs" (2006).</summary>
internal sealed class Rounding(SearchState state)
{
    private readonly MipProblem _problem = state.Problem;
    private readonly double[] _point = new double[state.Problem.ColumnCount];

    /// <summary>Rounds each fractional column the way that no row locks, if all have such a way.</summary>
    public bool ByLocks(ReadOnlySpan<double> point, List<int> fractional)
    {
        foreach (int j in fractional)
        {
            if (_problem.UpLocks[j] > 0 && _problem.DownLocks[j] > 0)
                return false;
        }
        point.CopyTo(_point);
        foreach (int j in fractional)
        {
            bool up = _problem.UpLocks[j] == 0 && (_problem.DownLocks[j] > 0 || _problem.Flat.Cost[j] < 0);
            _point[j] = up ? Math.Ceiling(point[j]) : Math.Floor(point[j]);
        }
        state.Budget.Work += _point.Length;
        return state.TryImprove(_point);
    }

    /// <summary>
    /// Keeps the continuous columns, and sets the binaries of their thresholds to suit, if no others are fractional.
    /// </summary>
    public bool ByThresholds(double[] point, List<int> fractional)
    {
        if (state.Thresholds is not { } thresholds || !fractional.TrueForAll(thresholds.IsSwitch))
            return false;
        point.CopyTo(_point, 0);
        thresholds.SetSwitches(_point);
        state.Budget.Work += _problem.Rows.EntryCount;
        for (int i = 0; i < _problem.RowCount; i++)
        {
            double activity = _problem.Rows.Dot(i, _point);
            if (activity > _problem.Flat.RowUpper[i] + Numerics.Feasibility
                || activity < _problem.Flat.RowLower[i] - Numerics.Feasibility)
            {
                return false;
            }
        }
        return state.TryImprove(_point);
    }

    /// <summary>
    /// Fixes the integers one by one, the largest first, each at its nearest whole value and propagated; a value that fails
    /// gives way to its neighbour. An LP then sets the continuous columns.
    /// </summary>
    public bool ByPropagation(double[] point)
    {
        Domain domain = state.Domain;
        int level = domain.Level;
        state.Lp.Save();
        bool isFeasible = true;
        long workLimit = state.Work + 100L * _problem.Rows.EntryCount + 100_000;
        foreach (int j in _problem.Integers.OrderBy(j => -Math.Abs(point[j])).ThenBy(j => j))
        {
            if (domain.IsFixed(j))
                continue;
            double value = Math.Clamp(Math.Floor(point[j] + 0.5), domain.Lower[j], domain.Upper[j]);
            double other = value == domain.Upper[j] || (value > point[j] && value > domain.Lower[j]) ? value - 1 : value + 1;
            isFeasible = state.Work < workLimit && (Fix(j, value) || Fix(j, other));
            if (!isFeasible)
                break;
        }
        bool improved = isFeasible && (_problem.Integers.Length == _point.Length
            ? state.TryImprove(domain.Lower)
            : state.Lp.Estimate(1000 + _problem.RowCount) == LpOutcome.Optimal
                && state.TryImprove(state.Lp.Simplex.ColumnValues));
        domain.PopTo(level);
        state.Lp.Restore();
        return improved;
    }

    private bool Fix(int column, double value)
    {
        state.Domain.Push();
        state.Domain.Fix(column, value);
        if (state.Propagate())
            return true;
        state.Domain.Pop();
        return false;
    }
}

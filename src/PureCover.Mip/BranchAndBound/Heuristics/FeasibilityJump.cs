using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>
/// A local search that needs no LP. One column at a time jumps to the value at which the rows' weighted violation is least; when
/// no jump helps, the violated rows grow heavier. Luteberget and Sartor, "Feasibility Jump" (2023).
/// </summary>
internal sealed class FeasibilityJump(SearchState state)
{
    private const int Samples = 25;

    private readonly FlatProblem _flat = state.Problem.Flat;
    private readonly double[] _point = new double[state.Problem.ColumnCount];
    private readonly double[] _activities = new double[state.Problem.RowCount];
    private readonly double[] _weights = new double[state.Problem.RowCount];
    private readonly int[] _placeOf = new int[state.Problem.RowCount];
    private readonly List<int> _violated = [];
    private readonly List<(double At, double Rise)> _breakpoints = [];

    /// <summary>Starts from the point of the domain nearest to zero, and stops at the first solution.</summary>
    public bool Run(long workLimit)
    {
        SparseMatrix rows = state.Problem.Rows;
        (double[] lower, double[] upper) = (state.Domain.Lower, state.Domain.Upper);
        for (int j = 0; j < _point.Length; j++)
            _point[j] = Math.Clamp(0, lower[j], upper[j]);
        for (int i = 0; i < _activities.Length; i++)
        {
            _weights[i] = 1;
            SetActivity(i, rows.Dot(i, _point));
        }
        for (long end = state.Work + workLimit, step = 1; _violated.Count > 0; step++)
        {
            if (state.Work > end || (step % 256 == 0 && state.ShouldStop))
                return false;
            Step(rows);
        }
        return state.TryImprove(_point);
    }

    private void Step(SparseMatrix rows)
    {
        (int best, double bestValue, double bestGain) = (-1, 0, Numerics.Epsilon);
        for (int sample = 0; sample < Samples; sample++)
        {
            int row = _violated[state.Random.Next(_violated.Count)];
            if (rows.Length(row) == 0)
                continue;
            int column = rows.Index[rows.Start[row] + state.Random.Next(rows.Length(row))];
            double value = JumpValue(column);
            if (Gain(column, value - _point[column]) is var gain && gain > bestGain)
                (best, bestValue, bestGain) = (column, value, gain);
        }
        state.Budget.Work += 10 * Samples;
        if (best < 0)
        {
            foreach (int row in _violated)
                _weights[row]++;
            state.Budget.Work += _violated.Count;
            return;
        }
        SparseMatrix columns = _flat.Columns;
        for (int k = columns.Start[best]; k < columns.Start[best + 1]; k++)
            SetActivity(columns.Index[k], _activities[columns.Index[k]] + columns.Value[k] * (bestValue - _point[best]));
        _point[best] = bestValue;
    }

    /// <summary>The weighted violation is convex in one column: its least lies where the slope turns positive.</summary>
    private double JumpValue(int column)
    {
        (double lower, double upper, double now) = (state.Domain.Lower[column], state.Domain.Upper[column], _point[column]);
        if (_flat.IsInteger[column] && upper - lower <= 1)
            return lower + upper - now;
        SparseMatrix columns = _flat.Columns;
        double slope = 0;
        _breakpoints.Clear();
        for (int k = columns.Start[column]; k < columns.Start[column + 1]; k++)
        {
            (int row, double value) = (columns.Index[k], columns.Value[k]);
            double from = now + ((value > 0 ? _flat.RowLower : _flat.RowUpper)[row] - _activities[row]) / value;
            double to = now + ((value > 0 ? _flat.RowUpper : _flat.RowLower)[row] - _activities[row]) / value;
            if (_flat.IsInteger[column])
                (from, to) = (Math.Ceiling(from - Numerics.Epsilon), Math.Floor(to + Numerics.Epsilon));
            if (double.IsFinite(from))
            {
                slope -= _weights[row];
                _breakpoints.Add((from, _weights[row]));
            }
            if (double.IsFinite(to))
                _breakpoints.Add((to, _weights[row]));
        }
        state.Budget.Work += 20 * _breakpoints.Count;
        _breakpoints.Sort();
        foreach ((double at, double rise) in _breakpoints)
        {
            if ((slope += rise) >= 0)
                return Math.Clamp(at, lower, upper);
        }
        return now;
    }

    /// <summary>A violated row counts its weight, and a small share more for each unit, so that partial progress shows.</summary>
    private double Gain(int column, double step)
    {
        SparseMatrix columns = _flat.Columns;
        double gain = 0;
        for (int k = columns.Start[column]; k < columns.Start[column + 1]; k++)
        {
            int row = columns.Index[k];
            (double before, double after) =
                (Violation(row, _activities[row]), Violation(row, _activities[row] + columns.Value[k] * step));
            if (before != after)
                gain += _weights[row] * (before == 0 ? -1 : after == 0 ? 1 : 0.5 * (before - after) / Math.Max(before, after));
        }
        state.Budget.Work += 5 * columns.Length(column);
        return gain;
    }

    private double Violation(int row, double activity) =>
        Math.Max(_flat.RowLower[row] - activity, activity - _flat.RowUpper[row]) is var excess && excess > Numerics.Epsilon
            ? excess
            : 0;

    private void SetActivity(int row, double activity)
    {
        _activities[row] = activity;
        bool isViolated = Violation(row, activity) > 0;
        if (isViolated && _placeOf[row] == 0)
        {
            _violated.Add(row);
            _placeOf[row] = _violated.Count;
        }
        else if (!isViolated && _placeOf[row] > 0)
        {
            int last = _violated[_placeOf[row] - 1] = _violated[_violated.Count - 1];
            (_placeOf[last], _placeOf[row]) = (_placeOf[row], 0);
            _violated.RemoveAt(_violated.Count - 1);
        }
    }
}

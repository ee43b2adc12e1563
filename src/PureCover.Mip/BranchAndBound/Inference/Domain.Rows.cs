using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Inference;

// Propagation of rows by their least activities: Savelsbergh, "Preprocessing and probing techniques" (1994).
// The running activities only say which rows to look at. A row is summed afresh before anything is deduced from it,
// so their drift can cost a deduction but never make a false one.
internal sealed partial class Domain
{
    private const int ObjectiveRow = 0;

    // A continuous or wide bound must move by this share of its range, or chains of rows would creep on for ever.
    private const double LeastShrink = 0.05;
    private const double NarrowIntegerRange = 1000;

    private readonly Occurrence[][] _occurrences;
    private readonly int[] _occurrenceCounts;
    private readonly Queue<int> _queue = new();
    private RowState[] _states = [];
    private Inequality[] _rows = [];
    private int _rowCount;

    public void AddRow(Inequality row)
    {
        int index = _rowCount++;
        Arrays.Grow(ref _states, _rowCount);
        Arrays.Grow(ref _rows, _rowCount);
        _rows[index] = row;
        ref RowState state = ref _states[index];
        for (int k = 0; k < row.Length; k++)
        {
            (int column, double value) = (row.Columns[k], row.Values[k]);
            int slot = 2 * column + (value > 0 ? 0 : 1);
            Arrays.Grow(ref _occurrences[slot], Math.Max(2, _occurrenceCounts[slot] + 1));
            _occurrences[slot][_occurrenceCounts[slot]++] = new Occurrence(index, value);
            state.Reach = Math.Max(state.Reach, Math.Abs(value) * (GlobalUpper[column] - GlobalLower[column]));
        }
        state.Reach -= Numerics.Feasibility;
        Recompute(index);
        Enqueue(index);
    }

    /// <summary>Makes the objective a row, which holds solutions to the cutoff or better.</summary>
    public void SetCutoff(double cutoff)
    {
        double side = cutoff - _problem.Flat.Offset;
        if (side < _rows[ObjectiveRow].Side)
        {
            _rows[ObjectiveRow] = _rows[ObjectiveRow] with { Side = side };
            Recompute(ObjectiveRow);
        }
        if (_states[ObjectiveRow].MayPropagate)
            Enqueue(ObjectiveRow);
    }

    /// <summary>The least objective that the bounds alone allow.</summary>
    public double ObjectiveBound()
    {
        (double activity, double error) = Recompute(ObjectiveRow);
        return _states[ObjectiveRow].Infinite > 0 ? double.NegativeInfinity : activity - error + _problem.Flat.Offset;
    }

    /// <summary>Tightens bounds until nothing more follows. False if they are infeasible.</summary>
    public bool Propagate()
    {
        PropagateFreshConflicts();
        while (!IsInfeasible)
        {
            if (_queue.Count > 0)
            {
                int row = _queue.Dequeue();
                _states[row].IsQueued = false;
                PropagateRow(row);
            }
            else if (_watched < TrailLength && _conflictCount > 0)
            {
                VisitWatchers(_trail[_watched++].Change.Slot);
            }
            else
            {
                _watched = TrailLength;
                break;
            }
        }
        ClearQueue();
        return !IsInfeasible;
    }

    private void MoveActivities(int slot, double from, double to, bool enqueue)
    {
        ReadOnlySpan<Occurrence> occurrences = _occurrences[slot].AsSpan(0, _occurrenceCounts[slot]);
        RowState[] states = _states;
        int infinite = (double.IsInfinity(to) ? 1 : 0) - (double.IsInfinity(from) ? 1 : 0);
        double step = infinite == 0 ? to - from : infinite > 0 ? -from : to;
        foreach (Occurrence occurrence in occurrences)
        {
            ref RowState state = ref states[occurrence.Row];
            state.Slack -= occurrence.Value * step;
            state.Infinite += infinite;
            if (enqueue && state.MayPropagate && !state.IsQueued)
                Enqueue(occurrence.Row);
        }
        _budget.Work += occurrences.Length + 4;
    }

    private (double Activity, double Error) Recompute(int index)
    {
        Inequality row = _rows[index];
        (int[] columns, double[] values, double[] lower, double[] upper) = (row.Columns, row.Values, Lower, Upper);
        (double activity, double size, int infinite) = (0, 0, 0);
        for (int k = 0; k < columns.Length; k++)
        {
            double term = values[k] * (values[k] > 0 ? lower : upper)[columns[k]];
            if (double.IsInfinity(term))
            {
                infinite++;
                continue;
            }
            activity += term;
            size += Math.Abs(term);
        }
        (_states[index].Slack, _states[index].Infinite) = (row.Side - activity, infinite);
        _budget.Work += columns.Length + 4;
        return (activity, size * Numerics.SumError);
    }

    private void PropagateRow(int index)
    {
        double error = Recompute(index).Error;
        RowState state = _states[index];
        if (!state.MayPropagate)
            return;
        Inequality row = _rows[index];
        double slack = state.Slack + error;
        if (state.Infinite == 0 && slack < -Numerics.Feasibility)
        {
            Fail(row);
            return;
        }
        (int[] columns, double[] values, double[] lower, double[] upper) = (row.Columns, row.Values, Lower, Upper);
        for (int k = 0; k < columns.Length; k++)
        {
            (int column, double value) = (columns[k], values[k]);
            if (Math.Abs(value) * (upper[column] - lower[column]) <= Math.Max(slack, 0) && state.Infinite == 0)
                continue;
            double start = value > 0 ? lower[column] : upper[column];
            if (state.Infinite == 0)
                Deduce(column, value, start, Math.Max(slack, 0), row);
            else if (double.IsInfinity(start))
                Deduce(column, value, 0, slack, row);
        }
        _budget.Work += columns.Length;
    }

    /// <summary>The column can move from <paramref name="start"/> only until it has used up the row's slack.</summary>
    private void Deduce(int column, double value, double start, double slack, Inequality row)
    {
        bool isUpper = value > 0;
        double old = isUpper ? Upper[column] : Lower[column];
        double range = Upper[column] - Lower[column];
        double bound = start + slack / value;
        if (_isInteger[column])
        {
            bound += Numerics.Feasibility / value;
            bound = isUpper ? Math.Floor(bound + Numerics.Epsilon) : Math.Ceiling(bound - Numerics.Epsilon);
        }
        double gain = isUpper ? old - bound : bound - old;
        double needed = _isInteger[column] && range <= NarrowIntegerRange
            ? 0
            : Math.Max(LeastShrink * Math.Min(range, Math.Max(1, Math.Abs(bound))), 100 * Numerics.Feasibility);
        if (gain > needed && Math.Abs(bound) < Numerics.HugeBound)
            Tighten(new BoundChange(column, isUpper, bound), row);
    }

    private void Enqueue(int row)
    {
        if (_states[row].IsQueued)
            return;
        _states[row].IsQueued = true;
        _queue.Enqueue(row);
    }

    private void ClearQueue()
    {
        while (_queue.Count > 0)
            _states[_queue.Dequeue()].IsQueued = false;
    }

    private readonly record struct Occurrence(int Row, double Value);

    private struct RowState
    {
        /// <summary>The side less the finite terms of the least activity.</summary>
        public double Slack;

        /// <summary>The most that any one column can add to the activity.</summary>
        public double Reach;
        public int Infinite;
        public bool IsQueued;

        public readonly bool MayPropagate => Slack < Reach && Infinite <= 1;
    }
}

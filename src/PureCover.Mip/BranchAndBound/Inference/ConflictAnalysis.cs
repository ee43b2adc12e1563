using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>
/// Learns from an infeasible node which few of its bounds were to blame, by tracing reasons back along the trail to the first
/// unique implication point. Achterberg, "Conflict analysis in mixed integer programming" (2007).
/// </summary>
internal sealed class ConflictAnalysis(SearchState state)
{
    private const int LongestTrace = 200;

    private readonly Domain _domain = state.Domain;
    private readonly int _longest = Math.Min(60, 10 + state.Problem.Integers.Length / 10);
    private readonly List<int> _blamed = [];
    private readonly List<BoundChange> _bounds = [];
    private readonly List<(double Share, int Position)> _shares = [];
    private bool[] _isBlamed = [];
    private long _work;

    // Splits of continuous columns seldom come again, so conflicts among them are not worth keeping.
    private bool IsAffordable =>
        state.Uses(Technique.Conflicts) && state.Thresholds is null && _domain.Level > 0 && _work < 0.1 * state.Work + 1e5;

    /// <summary>Learns from bounds that propagation has found infeasible.</summary>
    public void LearnFromPropagation()
    {
        if (_domain.Failure is Inequality row)
            LearnFromRow(row.Columns, row.Values, row.Side + Numerics.Feasibility);
        else if (_domain.Failure is Conflict conflict && Begin())
            Finish(BlameConflict(conflict, _domain.TrailLength, -1));
    }

    /// <summary>Learns from a valid inequality whose least activity is above its side.</summary>
    public void LearnFromRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double side)
    {
        if (Begin())
            Finish(BlameRow(columns, values, side, _domain.TrailLength, -1));
    }

    private bool Begin()
    {
        Arrays.Grow(ref _isBlamed, _domain.TrailLength);
        return IsAffordable;
    }

    private void Finish(bool explained)
    {
        if (explained && Resolve())
            Store();
        foreach (int position in _blamed)
            _isBlamed[position] = false;
        _blamed.Clear();
    }

    /// <summary>Replaces deduced bounds by their reasons: continuous ones, and the last level's until one is left.</summary>
    private bool Resolve()
    {
        _bounds.Clear();
        ReadOnlySpan<TrailEntry> trail = _domain.Trail;
        int levelStart = _domain.LevelStart;
        while (_blamed.Count > 0)
        {
            if (_blamed.Count > LongestTrace || _bounds.Count > _longest)
                return false;
            int position = _blamed[_blamed.Count - 1];
            _blamed.RemoveAt(_blamed.Count - 1);
            _isBlamed[position] = false;
            (BoundChange change, object? reason) = (trail[position].Change, trail[position].Reason);
            bool isInteger = state.Problem.IsInteger[change.Column];
            bool sharesLevel = position >= levelStart && _blamed.Count > 0 && _blamed[_blamed.Count - 1] >= levelStart;
            if (reason is null || (isInteger && !sharesLevel))
                Keep(change);
            else if (!BlameReason(reason, change, position, isInteger))
                return false;
        }
        return _bounds.Count > 0;
    }

    private void Keep(BoundChange change)
    {
        // Bounds come latest first, so an earlier change of the same one is implied.
        foreach (BoundChange kept in _bounds)
        {
            if (kept.Slot == change.Slot)
                return;
        }
        _bounds.Add(change);
    }

    private bool BlameReason(object reason, BoundChange change, int position, bool isInteger)
    {
        if (reason is not Inequality row)
            return BlameConflict((Conflict)reason, position, change.Slot ^ 1);
        double value = row.Values[Array.IndexOf(row.Columns, change.Column)];
        double side = row.Side - value * change.Opposite(isInteger).Value;
        side += isInteger ? Numerics.Feasibility : -Numerics.Epsilon;
        return BlameRow(row.Columns, row.Values, side, position, change.Column);
    }

    private bool BlameConflict(Conflict conflict, int before, int skippedSlot)
    {
        foreach (BoundChange bound in conflict.Bounds)
        {
            if (bound.Slot != skippedSlot)
                Blame(_domain.LatestBefore(bound.Slot, before));
        }
        return true;
    }

    /// <summary>Blames the largest local bounds, as they were before a position, that lift the activity above the side.</summary>
    private bool BlameRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double side, int before, int skippedColumn)
    {
        _shares.Clear();
        ReadOnlySpan<TrailEntry> trail = _domain.Trail;
        int localStart = _domain.LocalStart;
        double surplus = -side;
        for (int k = 0; k < columns.Length; k++)
        {
            (int column, double value) = (columns[k], values[k]);
            if (column == skippedColumn)
                continue;
            double global = value > 0 ? _domain.GlobalLower[column] : _domain.GlobalUpper[column];
            int position = _domain.LatestBefore(2 * column + (value > 0 ? 0 : 1), before);
            double local = position >= localStart ? trail[position].Change.Value : global;
            surplus += value * local;
            if (position >= localStart)
                _shares.Add((value * (local - global), -position));
        }
        long work = 2 * columns.Length + 20 * _shares.Count;
        _work += work;
        state.Budget.Work += work;
        if (!(surplus > 0))
            return false;
        _shares.Sort();
        foreach ((double share, int position) in _shares)
        {
            if (share < surplus)
                surplus -= share;
            else
                Blame(-position);
            if (_blamed.Count > LongestTrace)
                return false;
        }
        return true;
    }

    private void Blame(int position)
    {
        if (position < _domain.LocalStart || _isBlamed[position])
            return;
        _isBlamed[position] = true;
        _blamed.Insert(~_blamed.BinarySearch(position), position);
    }

    private void Store()
    {
        state.Known?.CheckConflict(_bounds);
        foreach (BoundChange bound in _bounds)
            state.Pseudocosts.RecordConflict(bound);
        if (_bounds.Count == 1)
            _domain.TightenGlobally(_bounds[0].Opposite(state.Problem.IsInteger[_bounds[0].Column]));
        else
            _domain.AddConflict(new Conflict([.. _bounds]));
    }
}

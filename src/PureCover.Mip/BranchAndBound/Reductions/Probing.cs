using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Sets each binary both ways and propagates: a failure fixes it, a bound that both ways give holds for good, a column that
/// both ways fix is a function of it, and a row that one way leaves slack gets a smaller coefficient.
/// Savelsbergh, "Preprocessing and probing techniques for mixed integer programming problems" (1994).
/// </summary>
internal sealed class Probing(SearchState state)
{
    private const int LongestLiftedRow = 200;

    private readonly Domain _domain = state.Domain;
    private readonly MipProblem _problem = state.Problem;
    private readonly List<AffineColumn> _equations = [];
    private readonly Dictionary<int, Inequality> _lifted = [];
    private readonly List<BoundChange> _common = [];
    private readonly bool[] _isTied = new bool[state.Problem.ColumnCount];
    private readonly (int Probe, double Lower, double Upper)[] _atOne = new (int, double, double)[state.Problem.ColumnCount];

    /// <summary>Whether enough has been found to pay for another presolve.</summary>
    public bool IsWorthPresolving =>
        state.FixedShare() + (double)_equations.Count / Math.Max(1, _problem.Integers.Length) > 0.01
            || _lifted.Count > 0.01 * _problem.RowCount;

    /// <summary>False if the problem is infeasible.</summary>
    public bool Run()
    {
        if (!state.Uses(Technique.Probing) || !state.Settings.Presolve || state.Thresholds is not null)
            return true;
        int[] binaries = [.. _problem.Integers.Where(_domain.IsBinary).OrderByDescending(_problem.Flat.Columns.Length)];
        long grant = Math.Min(20L * _problem.Rows.EntryCount + 100_000, 3_000_000) / (state.Settings.Nesting > 0 ? 4 : 1);
        (long limit, long ceiling) = (state.Work + grant, state.Work + 30 * grant);
        foreach (int column in binaries)
        {
            if (state.Work > Math.Min(limit, ceiling) || state.ShouldStop)
                break;
            if (_domain.IsFixed(column) || _isTied[column])
                continue;
            (long work, int found) = (state.Work, _domain.TrailLength + _equations.Count + _lifted.Count);
            if (!Probe(column))
                return false;

            // Success earns more tries.
            if (_domain.TrailLength + _equations.Count + _lifted.Count > found)
                limit += 10 * (state.Work - work);
        }
        return true;
    }

    /// <summary>The problem with all that holds for good by now, ready for another presolve.</summary>
    public WorkingProblem Strengthened()
    {
        FlatProblem flat = _problem.Flat;
        var working = new WorkingProblem(flat, state.Postsolve.Guarded, state.Postsolve);
        for (int j = 0; j < flat.ColumnCount; j++)
        {
            (double lower, double upper) = (_domain.GlobalLower[j], _domain.GlobalUpper[j]);
            if (flat.IsInteger[j] || lower == upper)
                working.Tighten(working.Columns[j], lower, upper);
        }
        foreach (KeyValuePair<int, Inequality> lifted in _lifted.OrderBy(pair => pair.Key))
        {
            working.Remove(working.Rows[lifted.Key]);
            AddRow(working, lifted.Value.Columns, lifted.Value.Values, double.NegativeInfinity, lifted.Value.Side);
        }
        foreach (AffineColumn tie in _equations)
            AddRow(working, [tie.Column, tie.Columns[0]], [1, -tie.Values[0]], tie.Constant, tie.Constant);
        return working;
    }

    private static void AddRow(WorkingProblem working, int[] columns, double[] values, double lower, double upper)
    {
        WorkingRow row = working.AddRow(lower, upper);
        for (int k = 0; k < columns.Length; k++)
        {
            if (values[k] != 0)
                working.Insert(row, working.Columns[columns[k]], values[k]);
        }
    }

    private bool Probe(int column)
    {
        int start = _domain.TrailLength;
        _common.Clear();
        for (int value = 1; value >= 0; value--)
        {
            BoundChange decision = value == 1 ? BoundChange.AtLeast(column, 1) : BoundChange.AtMost(column, 0);
            if (!_domain.Decide(decision))
            {
                _domain.Pop();
                _domain.Tighten(decision.Opposite(isInteger: true));
                return state.Propagate();
            }
            state.Pseudocosts.RecordInferences(decision, _domain.TrailLength - start - 1);
            foreach (TrailEntry entry in _domain.Trail.Slice(start + 1))
            {
                int other = entry.Change.Column;
                if (value == 1)
                    _atOne[other] = (column + 1, _domain.Lower[other], _domain.Upper[other]);
                else if (_atOne[other].Probe == column + 1)
                    Compare(column, other);
            }
            if (_domain.TrailLength > start + 1 && state.Uses(Technique.CoefficientTightening))
                Lift(column, value);
            _domain.Pop();
        }
        foreach (BoundChange change in _common)
            _domain.Tighten(change);
        return _common.Count == 0 || state.Propagate();
    }

    /// <summary>Compares a column's bounds with the probed binary at zero, as the domain has it, and at one.</summary>
    private void Compare(int probed, int column)
    {
        (_, double lower, double upper) = _atOne[column];
        _atOne[column].Probe = 0;
        _common.Add(BoundChange.AtLeast(column, Math.Min(lower, _domain.Lower[column])));
        _common.Add(BoundChange.AtMost(column, Math.Max(upper, _domain.Upper[column])));
        double step = lower - _domain.Lower[column];
        if (lower == upper && _domain.IsFixed(column) && Math.Abs(step) is > 1e-3 and < 1e4 && !_isTied[column]
            && state.Uses(Technique.Substitution))
        {
            _isTied[column] = true;
            _equations.Add(new AffineColumn(column, _domain.Lower[column], [probed], [step]));
        }
    }

    /// <summary>
    /// Takes up the slack of each row that the probed value relaxes, leaving the row as it is for the other value.
    /// </summary>
    private void Lift(int column, int value)
    {
        FlatProblem flat = _problem.Flat;
        for (int at = flat.Columns.Start[column]; at < flat.Columns.Start[column + 1]; at++)
        {
            int i = flat.Columns.Index[at];
            double sign = double.IsFinite(flat.RowUpper[i]) ? 1 : -1;
            if (double.IsFinite(flat.RowLower[i]) == double.IsFinite(flat.RowUpper[i])
                || _problem.Rows.Length(i) > LongestLiftedRow
                || sign * flat.Columns.Value[at] > 0 == (value == 1))
            {
                continue;
            }
            Inequality row = _lifted.TryGetValue(i, out Inequality? earlier) ? earlier : _problem.Side(i, sign);
            (double slack, double size) = (row.Side, Math.Abs(row.Side));
            for (int k = 0; k < row.Length; k++)
            {
                double bound = (row.Values[k] > 0 ? _domain.Upper : _domain.Lower)[row.Columns[k]];
                double term = row.Values[k] == 0 ? 0 : row.Values[k] * bound;
                (slack, size) = (slack - term, size + Math.Abs(term));
            }
            state.Budget.Work += 2 * row.Length;
            int place = Array.IndexOf(row.Columns, column);
            if (!(slack > 1e-3 * Math.Max(1, Math.Abs(row.Values[place]))) || size > 1e7)
                continue;
            double[] values = [.. row.Values];
            values[place] = Numerics.Sum(values[place], value == 1 ? slack : -slack);
            _lifted[i] = new Inequality(row.Columns, values, value == 1 ? row.Side : row.Side - slack);
            state.Known?.CheckRow(_lifted[i], "a lifted row");
        }
    }
}

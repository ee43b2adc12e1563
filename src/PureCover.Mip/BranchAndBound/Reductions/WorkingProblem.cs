using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// A problem under presolve. Each nonzero knows its place in its row and in its column, so it is removed in constant time.
/// A change marks the rows and columns that are worth another look.
/// </summary>
internal sealed class WorkingProblem
{
    private readonly Postsolve? _earlier;
    private readonly int _givenColumns;
    private readonly List<AffineColumn> _eliminated = [];
    private readonly List<AffineColumn> _defined = [];
    private double _offset;

    /// <param name="problem">The problem to copy.</param>
    /// <param name="guarded">The columns that no dual argument may touch; null for none.</param>
    /// <param name="earlier">The way back from <paramref name="problem"/>, if that is itself a presolved problem.</param>
    public WorkingProblem(FlatProblem problem, bool[]? guarded, Postsolve? earlier)
    {
        (_earlier, _givenColumns, _offset) = (earlier, problem.ColumnCount, problem.Offset);
        for (int i = 0; i < problem.RowCount; i++)
            AddRow(problem.RowLower[i], problem.RowUpper[i]);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            WorkingColumn column = AddColumn();
            (column.Cost, column.IsInteger, column.IsGuarded) = (problem.Cost[j], problem.IsInteger[j], guarded?[j] == true);
            Tighten(column, problem.Lower[j], problem.Upper[j]);
            column.Entries.Capacity = problem.Columns.Length(j);
            for (int k = problem.Columns.Start[j]; k < problem.Columns.Start[j + 1]; k++)
                Insert(Rows[problem.Columns.Index[k]], column, problem.Columns.Value[k]);
        }
    }

    public List<WorkingRow> Rows { get; } = [];

    public List<WorkingColumn> Columns { get; } = [];

    public bool IsInfeasible { get; set; }

    /// <summary>Rises with each reduction.</summary>
    public long Changes { get; private set; }

    public long Work { get; set; }

    public WorkingRow AddRow(double lower, double upper)
    {
        Rows.Add(new WorkingRow(Rows.Count) { Lower = lower, Upper = upper });
        return Rows[Rows.Count - 1];
    }

    /// <summary>Adds a free column, and the equation that makes it the given sum.</summary>
    public WorkingColumn Define(WorkingColumn[] columns, double[] values)
    {
        (WorkingColumn column, WorkingRow row) = (AddColumn(), AddRow(0, 0));
        _defined.Add(new AffineColumn(column.Index, 0, Array.ConvertAll(columns, term => term.Index), values));
        column.IsKept = true;
        Insert(row, column, -1);
        for (int k = 0; k < columns.Length; k++)
            Insert(row, columns[k], values[k]);
        return column;
    }

    public void Insert(WorkingRow row, WorkingColumn column, double value)
    {
        var entry = new Entry(row, column)
        {
            Value = value,
            PlaceInRow = row.Entries.Count,
            PlaceInColumn = column.Entries.Count,
        };
        row.Entries.Add(entry);
        column.Entries.Add(entry);
        Touch(entry);
    }

    /// <summary>Changes a coefficient; zero removes it.</summary>
    public void Set(Entry entry, double value)
    {
        entry.Value = value;
        Touch(entry);
        if (value != 0)
            return;
        (List<Entry> row, List<Entry> column) = (entry.Row.Entries, entry.Column.Entries);
        (row[entry.PlaceInRow] = row[row.Count - 1]).PlaceInRow = entry.PlaceInRow;
        row.RemoveAt(row.Count - 1);
        (column[entry.PlaceInColumn] = column[column.Count - 1]).PlaceInColumn = entry.PlaceInColumn;
        column.RemoveAt(column.Count - 1);
    }

    public Entry? Find(WorkingRow row, WorkingColumn column)
    {
        List<Entry> shorter = row.Entries.Count < column.Entries.Count ? row.Entries : column.Entries;
        Work += shorter.Count;
        foreach (Entry entry in shorter)
        {
            if (entry.Row == row && entry.Column == column)
                return entry;
        }
        return null;
    }

    public void SetSides(WorkingRow row, double lower, double upper)
    {
        IsInfeasible |= lower > upper + Numerics.Feasibility;
        (row.Lower, row.Upper, row.IsDirty) = (Math.Min(lower, upper), upper, true);
        foreach (Entry entry in row.Entries)
            entry.Column.IsDirty = true;
        (Changes, Work) = (Changes + 1, Work + row.Entries.Count);
    }

    public void Remove(WorkingRow row)
    {
        while (row.Entries.Count > 0)
            Set(row.Entries[row.Entries.Count - 1], 0);
        row.IsRemoved = true;
        Changes++;
    }

    /// <summary>
    /// Notes that rounding may have loosened a row by this much. If that could exceed the tolerance, a dual argument might trade
    /// the true solutions for one that only the looser row allows. So none may touch the row's columns.
    /// </summary>
    public static void Blur(WorkingRow row, double error)
    {
        for (int k = 0; k < row.Entries.Count && error > 0.1 * Numerics.Feasibility; k++)
            row.Entries[k].Column.IsGuarded = true;
    }

    /// <summary>Applies whichever of the bounds are tighter, rounded inwards for an integer column.</summary>
    public void Tighten(WorkingColumn column, double lower, double upper)
    {
        if (column.IsInteger)
            (lower, upper) = (Math.Ceiling(lower - Numerics.Integrality), Math.Floor(upper + Numerics.Integrality));
        if (lower <= column.Lower && upper >= column.Upper)
            return;
        (lower, upper) = (Math.Max(lower, column.Lower), Math.Min(upper, column.Upper));
        if (lower > upper)
        {
            IsInfeasible |= lower > upper + Numerics.Feasibility;
            lower = upper = Math.Min(column.Upper, Math.Max(column.Lower, upper));
        }
        (column.Lower, column.Upper, column.IsDirty) = (lower, upper, true);
        foreach (Entry entry in column.Entries)
            Touch(entry);
    }

    public void Fix(WorkingColumn column, double value) => Replace(column, value, [], []);

    /// <summary>Puts constant + values x columns in a column's place everywhere. Its bounds are the caller's concern.</summary>
    public void Replace(WorkingColumn column, double constant, WorkingColumn[] columns, double[] values)
    {
        while (column.Entries.Count > 0)
        {
            Entry entry = column.Entries[column.Entries.Count - 1];
            (WorkingRow row, double factor) = (entry.Row, entry.Value);
            Set(entry, 0);

            // What is left of a side after a huge term has gone is uncertain by that term's last digits.
            double term = factor * constant, error = Math.Abs(term) > 1e7 ? Numerics.ProductError(factor, constant) : 0;
            double below = error + Lost(row.Lower, -term), above = error + Lost(row.Upper, -term);
            (row.Lower, row.Upper) = (row.Lower - term - below, row.Upper - term + above);
            for (int k = 0; k < columns.Length; k++)
            {
                if (Find(row, columns[k]) is { } other)
                    AddTo(other, factor * values[k]);
                else
                    Insert(row, columns[k], factor * values[k]);
            }
            Blur(row, Math.Max(below, above));
        }
        _offset += column.Cost * constant;
        for (int k = 0; k < columns.Length; k++)
        {
            columns[k].Cost = Numerics.Sum(columns[k].Cost, column.Cost * values[k]);
            columns[k].IsGuarded |= column.IsGuarded;
            columns[k].IsDirty = true;
        }
        column.IsRemoved = true;
        _eliminated.Add(new AffineColumn(column.Index, constant, Array.ConvertAll(columns, term => term.Index), values));
        Changes++;
    }

    public (FlatProblem Problem, Postsolve Postsolve) Finish()
    {
        List<WorkingColumn> columns = Columns.FindAll(column => !column.IsRemoved);
        List<WorkingRow> rows = Rows.FindAll(row => !row.IsRemoved);
        var places = new int[Columns.Count];
        for (int j = 0; j < columns.Count; j++)
            places[columns[j].Index] = j;
        var matrix = new SparseMatrix(columns.Count, rows.Count);
        (int[] indices, double[] values) = (new int[columns.Count], new double[columns.Count]);
        foreach (WorkingRow row in rows)
        {
            for (int k = 0; k < row.Entries.Count; k++)
                (indices[k], values[k]) = (places[row.Entries[k].Column.Index], row.Entries[k].Value);
            matrix.Append(indices.AsSpan(0, row.Entries.Count), values.AsSpan(0, row.Entries.Count));
        }
        var problem = new FlatProblem
        {
            Columns = matrix.Transpose(),
            Cost = [.. columns.Select(column => column.Cost)],
            Lower = [.. columns.Select(column => column.Lower)],
            Upper = [.. columns.Select(column => column.Upper)],
            RowLower = [.. rows.Select(row => row.Lower)],
            RowUpper = [.. rows.Select(row => row.Upper)],
            IsInteger = [.. columns.Select(column => column.IsInteger)],
            Offset = _offset,
        };
        int[] kept = [.. columns.Select(column => column.Index)];
        bool[] guarded = [.. columns.Select(column => column.IsGuarded)];
        return (problem, new Postsolve(_earlier, _givenColumns, kept, _eliminated, _defined) { Guarded = guarded });
    }

    /// <summary>
    /// Adds to a coefficient. What a near cancellation leaves is mostly rounding, and would pass for a bound once it stood alone.
    /// So if it can hardly move the row, it goes into the sides, which only relaxes them.
    /// </summary>
    private void AddTo(Entry entry, double term)
    {
        Set(entry, Numerics.Sum(entry.Value, term));
        if (entry.Value == 0 || Math.Abs(entry.Value) > 1e-6 * Math.Abs(term)
            || !(entry.Most - entry.Least <= 0.1 * Numerics.Feasibility))
        {
            return;
        }
        (entry.Row.Lower, entry.Row.Upper) = (entry.Row.Lower - entry.Most, entry.Row.Upper - entry.Least);
        Set(entry, 0);
    }

    /// <summary>At least a last digit of a huge sum if adding rounds it, and otherwise zero.</summary>
    private static double Lost(double side, double term) => side + term is var sum && double.IsFinite(sum) && Math.Abs(sum) > 1e7
        && (sum - side != term || sum - term != side) ? 2.3e-16 * Math.Abs(sum) : 0;

    private WorkingColumn AddColumn()
    {
        Columns.Add(new WorkingColumn(Columns.Count));
        return Columns[Columns.Count - 1];
    }

    private void Touch(Entry entry)
    {
        entry.Row.IsDirty = entry.Row.IsStale = entry.Column.IsDirty = true;
        (Changes, Work) = (Changes + 1, Work + 4);
    }
}

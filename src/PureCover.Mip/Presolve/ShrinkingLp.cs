using PureCover.Mip.Algebra;

namespace PureCover.Mip.Presolve;

/// <summary>
/// The LP that the rules work on, under its original numbering. Every edit keeps the rows' activities up, and notes the rows
/// and columns that deserve another look.
/// </summary>
internal sealed class ShrinkingLp
{
    public readonly double[] Cost, Lower, Upper, RowLower, RowUpper;
    public readonly Activity[] Activities;
    public readonly bool[] IsRowGone, IsColumnGone, HasRowChanged, HasColumnChanged;

    /// <summary>A difference this small against the numbers that it came from is zero.</summary>
    private const double Cancellation = 1e-12;

    public ShrinkingLp(FlatProblem problem)
    {
        (int n, int m) = (problem.ColumnCount, problem.RowCount);
        (Matrix, Offset) = (new LinkedMatrix(problem.Columns), problem.Offset);
        (Cost, Lower, Upper) = ([.. problem.Cost], [.. problem.Lower], [.. problem.Upper]);
        (RowLower, RowUpper, Activities) = ([.. problem.RowLower], [.. problem.RowUpper], new Activity[m]);
        (IsRowGone, IsColumnGone, HasRowChanged, HasColumnChanged) = (new bool[m], new bool[n], new bool[m], new bool[n]);
        HasRowChanged.AsSpan().Fill(true);
        HasColumnChanged.AsSpan().Fill(true);
    }

    public LinkedMatrix Matrix { get; }

    public double Offset { get; set; }

    public int RowCount => RowLower.Length;

    public int ColumnCount => Cost.Length;

    /// <summary>What has been done, in order.</summary>
    public List<Reduction> Reductions { get; } = [];

    /// <summary>Rows that have come down to one entry or none.</summary>
    public Stack<int> ShortRows { get; } = new();

    /// <summary>How many rows and columns have gone.</summary>
    public int Removed { get; private set; }

    /// <summary>Whether a rule has found that there is no optimum. The simplex is left to say why, with a certificate.</summary>
    public bool HasNoOptimum { get; set; }

    public long Work { get; set; }

    /// <summary>The work after which the rules stop. Some are quadratic on long lines, and no presolve is worth that.</summary>
    public long WorkLimit { get; init; }

    public bool GoesOn => !HasNoOptimum && Work < WorkLimit;

    [MethodImpl(Kernel.Inline)]
    public static double Difference(double a, double b) => Math.Abs(a - b) < Cancellation * Math.Abs(a) ? 0 : a - b;

    public bool IsEquation(int row) => RowLower[row] == RowUpper[row];

    /// <summary>Sums a row's activity afresh, which sheds the rounding errors of the edits, and notes its columns.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Measure(int row)
    {
        Activity activity = default;
        foreach (ref Entry entry in Matrix.Row(row))
        {
            activity.Add(entry.Value, Lower[entry.Column], Upper[entry.Column]);
            HasColumnChanged[entry.Column] = true;
        }
        (Activities[row], HasRowChanged[row]) = (activity, false);
        Work += 10 + 5 * Matrix.RowLength[row];
    }

    [MethodImpl(Kernel.Hot)]
    public void SetBounds(int column, double lower, double upper)
    {
        foreach (ref Entry entry in Matrix.Column(column))
        {
            Activities[entry.Row].Add(entry.Value, Lower[column], Upper[column], -1);
            Activities[entry.Row].Add(entry.Value, lower, upper);
            HasRowChanged[entry.Row] = true;
        }
        (Lower[column], Upper[column], HasColumnChanged[column]) = (lower, upper, true);
        Work += 10 * Matrix.ColumnLength[column];
    }

    /// <summary>Narrows a column's bounds to a range, and tells which of them the range now gives.</summary>
    [MethodImpl(Kernel.Hot)]
    public Sides Tighten(int column, double lower, double upper)
    {
        Sides sides = Intersect(Lower[column], Upper[column], ref lower, ref upper);
        if (sides != Sides.None)
            SetBounds(column, lower, upper);
        return sides;
    }

    /// <summary>Narrows a row's sides to a range, and tells which of them the range now gives.</summary>
    public Sides TightenRow(int row, double lower, double upper)
    {
        Sides sides = Intersect(RowLower[row], RowUpper[row], ref lower, ref upper);
        SetSides(row, lower, upper);
        return sides;
    }

    public void SetSides(int row, double lower, double upper) =>
        (RowLower[row], RowUpper[row], HasRowChanged[row]) = (lower, upper, true);

    /// <summary>Moves a constant term of a row to its sides.</summary>
    [MethodImpl(Kernel.Inline)]
    public void MoveToSides(int row, double term) =>
        SetSides(row, Difference(RowLower[row], term), Difference(RowUpper[row], term));

    /// <summary>Subtracts from a coefficient, which need not be there yet.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Subtract(int row, int column, double amount)
    {
        (int place, double value) = (Matrix.Find(row, column), -amount);
        if (place >= 0)
        {
            value = Difference(Matrix[place].Value, amount);
            Remove(Matrix[place]);
        }
        Work += 20 + Math.Min(Matrix.RowLength[row], Matrix.ColumnLength[column]);
        if (value == 0)
            return;
        Matrix.Add(row, column, value);
        Activities[row].Add(value, Lower[column], Upper[column]);
        HasRowChanged[row] = HasColumnChanged[column] = true;
    }

    /// <summary>Subtracts a multiple of an equation from the objective.</summary>
    [MethodImpl(Kernel.Hot)]
    public void PriceOut(Element[] equation, double side, double multiple)
    {
        foreach ((int column, double value) in equation)
            (Cost[column], HasColumnChanged[column]) = (Difference(Cost[column], multiple * value), true);
        Offset += multiple * side;
    }

    [MethodImpl(Kernel.Hot)]
    public void RemoveRow(int row)
    {
        Work += 10 * Matrix.RowLength[row];
        foreach (ref Entry entry in Matrix.Row(row))
        {
            HasColumnChanged[entry.Column] = true;
            Matrix.Remove(entry);
        }
        IsRowGone[row] = true;
        Removed++;
    }

    [MethodImpl(Kernel.Hot)]
    public void RemoveColumn(int column)
    {
        Work += 15 * Matrix.ColumnLength[column];
        foreach (ref Entry entry in Matrix.Column(column))
            Remove(entry);
        IsColumnGone[column] = true;
        Removed++;
    }

    /// <summary>What is left, with the original number of each of its columns and rows.</summary>
    [MethodImpl(Kernel.Hot)]
    public (FlatProblem Problem, int[] Columns, int[] Rows) Pack()
    {
        (int[] columns, int[] rows, int[] placeOfRow) = (Kept(IsColumnGone), Kept(IsRowGone), new int[RowCount]);
        int entries = 0;
        for (int i = 0; i < rows.Length; i++)
            (placeOfRow[rows[i]], entries) = (i, entries + Matrix.RowLength[rows[i]]);
        var matrix = new SparseMatrix(rows.Length, columns.Length, entries);
        (int[] indices, double[] values) = (new int[rows.Length], new double[rows.Length]);
        foreach (int column in columns)
        {
            int count = 0;
            foreach (ref Entry entry in Matrix.Column(column))
                (indices[count], values[count++]) = (placeOfRow[entry.Row], entry.Value);
            matrix.Append(indices.AsSpan(0, count), values.AsSpan(0, count));
        }
        var problem = new FlatProblem
        {
            Columns = matrix,
            Cost = Gather(Cost, columns),
            Lower = Gather(Lower, columns),
            Upper = Gather(Upper, columns),
            RowLower = Gather(RowLower, rows),
            RowUpper = Gather(RowUpper, rows),
            IsInteger = new bool[columns.Length],
            Offset = Offset,
        };
        return (problem, columns, rows);
    }

    [MethodImpl(Kernel.Inline)]
    private void Remove(in Entry entry)
    {
        Activities[entry.Row].Add(entry.Value, Lower[entry.Column], Upper[entry.Column], -1);
        HasRowChanged[entry.Row] = HasColumnChanged[entry.Column] = true;
        Matrix.Remove(entry);
        if (Matrix.RowLength[entry.Row] <= 1)
            ShortRows.Push(entry.Row);
    }

    [MethodImpl(Kernel.Inline)]
    private Sides Intersect(double oldLower, double oldUpper, ref double lower, ref double upper)
    {
        Sides sides = (Difference(lower, oldLower) > 0 ? Sides.Lower : 0) | (Difference(upper, oldUpper) < 0 ? Sides.Upper : 0);
        (lower, upper) = ((sides & Sides.Lower) != 0 ? lower : oldLower, (sides & Sides.Upper) != 0 ? upper : oldUpper);
        if (Difference(upper, lower) == 0)
            lower = upper = sides == Sides.Lower ? upper : lower;
        HasNoOptimum |= !(lower <= upper);
        return sides;
    }

    [MethodImpl(Kernel.Hot)]
    private static int[] Kept(bool[] isGone)
    {
        (int[] kept, int count) = (new int[isGone.Length], 0);
        for (int k = 0; k < isGone.Length; k++)
        {
            if (!isGone[k])
                kept[count++] = k;
        }
        return kept.AsSpan(0, count).ToArray();
    }

    [MethodImpl(Kernel.Hot)]
    private static double[] Gather(double[] values, int[] places)
    {
        double[] result = new double[places.Length];
        for (int k = 0; k < places.Length; k++)
            result[k] = values[places[k]];
        return result;
    }
}

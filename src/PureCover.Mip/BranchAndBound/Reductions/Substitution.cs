namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Solves an equation for one of its columns and puts the result in that column's place. The column's bounds stay behind as
/// the row's sides, so this is done only where they are implied, become another column's bounds, or make a slack disappear.
/// </summary>
internal static class Substitution
{
    private const double LeastPivotShare = 0.01;
    private const int MostFill = 4;

    public static void Apply(WorkingProblem problem)
    {
        foreach (WorkingRow row in problem.Rows)
        {
            if (row.IsRemoved || !row.IsEquation || row.Entries.Count < 2 || problem.IsInfeasible)
                continue;
            problem.Work += 4 * row.Entries.Count;
            if (ChoosePivot(problem, row, out bool isFree) is { } pivot)
                Eliminate(problem, pivot, isFree);
        }
    }

    private static Entry? ChoosePivot(WorkingProblem problem, WorkingRow row, out bool isFree)
    {
        (double largest, double smallest, bool isAllInteger) = (0, double.PositiveInfinity, true);
        foreach (Entry entry in row.Entries)
        {
            (largest, smallest) = (Math.Max(largest, Math.Abs(entry.Value)), Math.Min(smallest, Math.Abs(entry.Value)));
            isAllInteger &= entry.Column.IsInteger;
        }
        bool keepsIntegers = isAllInteger && Numerics.IsWhole(row.Upper / smallest)
            && row.Entries.TrueForAll(entry => Numerics.IsWhole(entry.Value / smallest));
        Entry? best = null;
        isFree = false;
        foreach (Entry entry in row.Entries)
        {
            (WorkingColumn column, double size) = (entry.Column, Math.Abs(entry.Value));
            (long length, long height) = (row.Entries.Count, column.Entries.Count);
            if (column.IsKept || (column.IsInteger && !(keepsIntegers && size == smallest))
                || size < (height == 1 || length == 2 ? 1e-4 : LeastPivotShare) * largest || size > 1e6 * smallest
                || (length - 1) * (height - 1) - length - height + 1 > MostFill
                || (isFree && height >= best!.Column.Entries.Count))
            {
                continue;
            }
            if (IsImpliedFree(problem, column))
                (best, isFree) = (entry, true);
            else if (!isFree && (length == 2 || (height == 1 && (column.Cost == 0 || !column.IsInteger)))
                && (best is null || height < best.Column.Entries.Count))
            {
                best = entry;
            }
        }
        return best;
    }

    private static bool IsImpliedFree(WorkingProblem problem, WorkingColumn column)
    {
        (double lower, double upper) = (double.NegativeInfinity, double.PositiveInfinity);
        foreach (Entry entry in column.Entries)
        {
            problem.Work += entry.Row.Refresh();
            (double low, double high) = entry.Row.Implied(entry, entry.Row.Error);
            (lower, upper) = (Math.Max(lower, low), Math.Min(upper, high));
        }
        return lower >= column.Lower - Numerics.Epsilon && upper <= column.Upper + Numerics.Epsilon;
    }

    private static void Eliminate(WorkingProblem problem, Entry pivot, bool isFree)
    {
        (WorkingRow row, WorkingColumn column, double side) = (pivot.Row, pivot.Column, pivot.Row.Upper);
        (double value, double least, double most) = (pivot.Value, pivot.Least, pivot.Most);
        problem.Set(pivot, 0);
        WorkingColumn[] columns = [.. row.Entries.Select(entry => entry.Column)];
        double[] values = [.. row.Entries.Select(entry => -entry.Value / value)];
        if (isFree)
            problem.Remove(row);
        else
            problem.SetSides(row, side - most, side - least);
        problem.Replace(column, side / value, columns, values);
    }
}

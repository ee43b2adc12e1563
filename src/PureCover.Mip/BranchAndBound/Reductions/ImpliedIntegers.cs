namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Marks as integer a continuous column that an equation makes whole in every solution, or that has a whole value in some
/// optimal solution because each of its bounds and rows would stop it at one. Cuts and the objective's step gain from this.
/// </summary>
internal static class ImpliedIntegers
{
    private const int LongestRow = 2000;

    public static void Apply(WorkingProblem problem)
    {
        var continuous = new int[problem.Rows.Count];
        foreach (WorkingColumn column in problem.Columns)
        {
            for (int k = 0; k < column.Entries.Count && !column.IsInteger; k++)
                continuous[column.Entries[k].Row.Index]++;
        }

        bool StopsAtWholeValues(Entry entry)
        {
            WorkingRow row = entry.Row;
            if (continuous[row.Index] > 1 || row.Entries.Count > LongestRow)
                return false;
            problem.Work += row.Entries.Count;
            return IsWholeOrInfinite(row.Lower / entry.Value) && IsWholeOrInfinite(row.Upper / entry.Value)
                && row.Entries.TrueForAll(other => IsModestWhole(other.Value / entry.Value));
        }

        foreach (WorkingColumn column in problem.Columns)
        {
            if (column.IsInteger || column.IsRemoved || column.IsKept || !IsWholeOrInfinite(column.Lower)
                || !IsWholeOrInfinite(column.Upper))
            {
                continue;
            }
            if (!column.Entries.Exists(entry => entry.Row.IsEquation && StopsAtWholeValues(entry))
                && (column.IsGuarded || !column.Entries.TrueForAll(StopsAtWholeValues)))
            {
                continue;
            }
            (column.IsInteger, column.Lower, column.Upper) = (true, Math.Round(column.Lower), Math.Round(column.Upper));
            foreach (Entry entry in column.Entries)
            {
                continuous[entry.Row.Index]--;
                problem.Set(entry, entry.Value);
            }
        }
    }

    private static bool IsModestWhole(double value) => Numerics.IsWhole(value) && Math.Abs(value) is > 0.5 and < 1e6;

    private static bool IsWholeOrInfinite(double value) => double.IsInfinity(value) || Numerics.IsWhole(value);
}

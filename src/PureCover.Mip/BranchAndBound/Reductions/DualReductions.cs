namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>Moves a column the way that its cost prefers, as far as the rows that lock that way allow.</summary>
internal static class DualReductions
{
    private const int LongestSwitchRow = 50;

    public static void Apply(WorkingProblem problem, MipSettings settings)
    {
        foreach (WorkingColumn column in problem.Columns)
        {
            if (!column.IsDirty || column.IsRemoved || problem.IsInfeasible)
                continue;
            column.IsDirty = false;
            problem.Work += 4 * column.Entries.Count + 4;
            if (column.Lower == column.Upper)
                problem.Fix(column, column.Lower);
            else if (column.IsGuarded || !settings.Uses(Technique.DualFixing))
                continue;
            else if (column.Entries.Count == 0 && column.Cost == 0)
                problem.Fix(column, Math.Clamp(0, column.Lower, column.Upper));
            else if (!Push(problem, column, -1, settings))
                Push(problem, column, 1, settings);
        }
    }

    /// <summary>True if the column is gone.</summary>
    private static bool Push(WorkingProblem problem, WorkingColumn column, double direction, MipSettings settings)
    {
        if (column.Cost * direction > 0)
            return false;
        (Entry? only, int locks) = (null, 0);
        foreach (Entry entry in column.Entries)
        {
            if (entry.Locks(direction) && ++locks == 1)
                only = entry;
        }
        double bound = direction > 0 ? column.Upper : column.Lower;
        if (locks == 0 && Math.Abs(bound) < Numerics.HugeBound)
            problem.Fix(column, bound);
        else if (locks == 1 && settings.Uses(Technique.Substitution))
            FollowLock(problem, only!, direction);
        if (locks > 0 && !column.IsRemoved)
            StopAtRedundancy(problem, column, direction);
        return column.IsRemoved;
    }

    /// <summary>With one row in its way, the column may follow a binary that switches that row, or else makes it tight.</summary>
    private static void FollowLock(WorkingProblem problem, Entry entry, double direction)
    {
        (WorkingRow row, WorkingColumn column) = (entry.Row, entry.Column);
        if (double.IsFinite(row.Lower) == double.IsFinite(row.Upper) || row.Entries.Count > LongestSwitchRow || column.IsKept)
            return;
        problem.Work += row.Refresh() + row.Entries.Count;
        bool hasUpper = double.IsFinite(row.Upper);
        (double wanted, double other) = direction > 0 ? (column.Upper, column.Lower) : (column.Lower, column.Upper);
        (double excess, double slack) = hasUpper
            ? (row.Most - row.Upper, row.Upper - row.Least)
            : (row.Lower - row.Least, row.Most - row.Lower);
        foreach (Entry candidate in row.Entries)
        {
            // One value of the binary makes the row redundant; the other leaves the column no room to move.
            double size = Math.Abs(candidate.Value);
            double room = column.IsInteger ? Math.Abs(entry.Value) - 2 * Numerics.Feasibility : 0;
            if (candidate == entry || !candidate.Column.IsBinary || size < excess || slack - size > room
                || row.Error > Numerics.Epsilon)
            {
                continue;
            }
            bool isFreeAtZero = candidate.Value > 0 == hasUpper;
            (double atZero, double atOne) = isFreeAtZero ? (wanted, other) : (other, wanted);
            problem.Replace(column, atZero, [candidate.Column], [atOne - atZero]);
            return;
        }
        double side = hasUpper ? row.Upper : row.Lower;
        double furthest = (side - (hasUpper ? row.LeastWithout(entry) : row.MostWithout(entry))) / entry.Value;
        if (!column.IsInteger && column.Entries.Count == 1 && column.Cost != 0
            && (double.IsInfinity(wanted) || direction * (furthest - wanted) <= 0))
        {
            problem.SetSides(row, side, side);
        }
    }

    /// <summary>
    /// Going against its cost, a column need go no further than where all the rows that it helps are redundant.
    /// </summary>
    private static void StopAtRedundancy(WorkingProblem problem, WorkingColumn column, double direction)
    {
        if (column.IsBinary)
            return;
        double needed = direction > 0 ? column.Upper : column.Lower;
        foreach (Entry entry in column.Entries)
        {
            if (!entry.Locks(direction))
                continue;
            WorkingRow row = entry.Row;
            if (row.IsStale || row.Error > Numerics.Epsilon)
                return;
            double room = entry.Value * direction > 0 ? row.Upper - row.MostWithout(entry) : row.Lower - row.LeastWithout(entry);
            double at = room / entry.Value;
            needed = direction > 0 ? Math.Min(needed, at) : Math.Max(needed, at);
        }
        if (!(Math.Abs(needed) < 1e6))
            return;
        if (column.IsInteger)
            needed = direction > 0 ? Math.Floor(needed + 1e-12) : Math.Ceiling(needed - 1e-12);
        if (direction > 0 && needed > column.Lower + 1e-3)
            problem.Tighten(column, needed, column.Upper);
        else if (direction < 0 && needed < column.Upper - 1e-3)
            problem.Tighten(column, column.Lower, needed);
    }
}

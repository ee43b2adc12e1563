namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// One binary dominates another if it costs no more and is no worse in any row, so that it can take the other's place. The
/// other is then fixed at zero if they are never both needed: they exclude each other, or the first leaves it nothing to do.
/// Gamrath, Koch, Martin, Miltenberger and Weninger, "Progress in presolving for mixed integer programming" (2015).
/// </summary>
internal static class DominatedColumns
{
    public static void Apply(WorkingProblem problem)
    {
        // A bit for each row that a column helps, and for each that it harms, rules out most pairs at once.
        var helps = new ulong[problem.Columns.Count];
        var harms = new ulong[problem.Columns.Count];
        long limit = problem.Work + 100_000;
        foreach (WorkingColumn column in problem.Columns)
        {
            limit += 40 * column.Entries.Count;
            foreach (Entry entry in column.Entries)
            {
                helps[column.Index] |= entry.Locks(-1) ? 1UL << (entry.Row.Index & 63) : 0;
                harms[column.Index] |= entry.Locks(1) ? 1UL << (entry.Row.Index & 63) : 0;
            }
        }
        var dense = new double[problem.Rows.Count];
        foreach (WorkingColumn loser in problem.Columns)
        {
            if (!loser.IsBinary || loser.IsGuarded || loser.IsRemoved || problem.Work > limit
                || ShortestHelped(loser) is not { } row)
            {
                continue;
            }
            (ulong helped, ulong harmed) = (helps[loser.Index], harms[loser.Index]);
            problem.Work += row.Entries.Count;
            foreach (Entry entry in row.Entries)
            {
                WorkingColumn winner = entry.Column;
                if ((helped & ~helps[winner.Index]) != 0 || (harms[winner.Index] & ~harmed) != 0 || winner == loser
                    || winner.Cost > loser.Cost || !winner.IsBinary || winner.IsGuarded
                    || !Replaces(problem, winner, loser, dense))
                {
                    continue;
                }
                problem.Tighten(loser, 0, 0);
                break;
            }
        }
    }

    /// <summary>The shortest row that the column helps; failing that, its shortest row.</summary>
    private static WorkingRow? ShortestHelped(WorkingColumn column)
    {
        Entry? best = null;
        foreach (Entry entry in column.Entries)
        {
            if (best is null
                || (entry.Locks(-1) == best.Locks(-1) ? entry.Row.Entries.Count < best.Row.Entries.Count : entry.Locks(-1)))
            {
                best = entry;
            }
        }
        return best?.Row;
    }

    private static bool Replaces(WorkingProblem problem, WorkingColumn winner, WorkingColumn loser, double[] dense)
    {
        problem.Work += 2 * (winner.Entries.Count + loser.Entries.Count);
        foreach (Entry entry in winner.Entries)
            dense[entry.Row.Index] = entry.Value;
        (bool dominates, bool excludes, bool isIdle) = (true, false, loser.Cost >= 0);
        foreach (Entry entry in loser.Entries)
        {
            (WorkingRow row, double own, double other) = (entry.Row, entry.Value, dense[entry.Row.Index]);
            dense[row.Index] = 0;
            dominates &= (other <= own || double.IsInfinity(row.Upper)) && (other >= own || double.IsInfinity(row.Lower));
            if (!dominates)
                continue;
            problem.Work += row.Refresh();
            double least = row.Least - Math.Min(own, 0) + Math.Max(other, 0);
            double most = row.Most - Math.Max(own, 0) + Math.Min(other, 0);
            excludes |= least + own > row.Upper + Numerics.Feasibility + row.Error
                || most + own < row.Lower - Numerics.Feasibility - row.Error;
            isIdle &= own > 0 ? least >= row.Lower : most <= row.Upper;
        }
        foreach (Entry entry in winner.Entries)
        {
            dominates &= dense[entry.Row.Index] == 0 || !entry.Locks(1);
            dense[entry.Row.Index] = 0;
        }
        return dominates && (excludes || isIdle);
    }
}

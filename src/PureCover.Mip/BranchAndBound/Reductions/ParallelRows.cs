using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>Merges rows that are multiples of each other.</summary>
internal static class ParallelRows
{
    public static void Apply(WorkingProblem problem)
    {
        var seen = new Dictionary<ulong, WorkingRow>();
        var dense = new double[problem.Columns.Count];
        foreach (WorkingRow row in problem.Rows)
        {
            if (row.Entries.Count < 2)
                continue;
            problem.Work += 4 * row.Entries.Count + 20;
            ulong hash = Hash(row.Entries);
            if (!seen.TryGetValue(hash, out WorkingRow? first))
            {
                seen.Add(hash, row);
                continue;
            }
            double ratio = Ratio(first.Entries, row.Entries, dense);
            if (!(Math.Abs(ratio) is >= 1e-3 and <= 1e3))
                continue;
            (double lower, double upper) = ratio > 0
                ? (row.Lower * ratio, row.Upper * ratio)
                : (row.Upper * ratio, row.Lower * ratio);
            (lower, upper) = (Math.Max(lower, first.Lower), Math.Min(upper, first.Upper));

            // A ranged row would escape coefficient tightening and the dual reductions.
            if (double.IsFinite(lower) && double.IsFinite(upper) && upper > lower + Numerics.Epsilon
                && double.IsInfinity(first.Upper - first.Lower))
            {
                continue;
            }
            problem.SetSides(first, upper - lower <= Numerics.Epsilon ? Math.Max(lower, upper) : lower, upper);
            problem.Remove(row);
        }
    }

    /// <summary>The same for entries that are multiples of each other, in any order, unless rounding parts them.</summary>
    public static ulong Hash(List<Entry> entries)
    {
        Entry leader = entries[0];
        foreach (Entry entry in entries)
            leader = entry.Column.Index < leader.Column.Index ? entry : leader;
        ulong hash = 0;
        foreach (Entry entry in entries)
        {
            ulong bits = (ulong)BitConverter.DoubleToInt64Bits((float)(entry.Value / leader.Value));
            hash += SeededRandom.Mix(bits + (ulong)entry.Column.Index);
        }
        return hash;
    }

    /// <summary>
    /// The number that the second entries are multiplied by to give the first, or NaN. Leaves the scratch array zero.
    /// </summary>
    public static double Ratio(List<Entry> first, List<Entry> second, double[] dense)
    {
        foreach (Entry entry in first)
            dense[entry.Column.Index] = entry.Value;
        double ratio = first.Count == second.Count ? dense[second[0].Column.Index] / second[0].Value : double.NaN;
        foreach (Entry entry in second)
        {
            if (!(Math.Abs(dense[entry.Column.Index] - ratio * entry.Value) < 1e-14 * Math.Abs(ratio * entry.Value)))
                ratio = double.NaN;
        }
        foreach (Entry entry in first)
            dense[entry.Column.Index] = 0;
        return ratio;
    }
}

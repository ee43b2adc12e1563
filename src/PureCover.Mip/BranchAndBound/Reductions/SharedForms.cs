using PureCover.Mip.BranchAndBound.Branching;

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Where many big-M rows, each with one binary, hold the same sum of continuous columns, gives that sum a column of its own.
/// The rows become thresholds on that column, which propagation and <see cref="ThresholdBranching"/> can then use.
/// </summary>
internal static class SharedForms
{
    private const int LongestForm = 8;

    /// <summary>Whether the problem has such forms.</summary>
    public static bool Apply(WorkingProblem problem)
    {
        var dense = new double[problem.Columns.Count];
        var byHash = new Dictionary<ulong, List<(List<Entry> Form, double Ratio)>>();
        var groups = new List<List<(List<Entry> Form, double Ratio)>>();
        foreach (WorkingRow row in problem.Rows)
        {
            if (row.Entries.Count is < 2 or > LongestForm + 1 || row.IsEquation)
                continue;
            List<Entry> form = row.Entries.FindAll(entry => !entry.Column.IsBinary);
            if (form.Count != row.Entries.Count - 1 || form.Exists(entry => entry.Column.IsInteger))
                continue;
            ulong hash = ParallelRows.Hash(form);
            if (!byHash.TryGetValue(hash, out List<(List<Entry> Form, double Ratio)>? group))
                groups.Add(byHash[hash] = group = []);
            double ratio = group.Count == 0 ? 1 : ParallelRows.Ratio(form, group[0].Form, dense);
            if (!double.IsNaN(ratio))
                group.Add((form, ratio));
        }
        groups.RemoveAll(group => group.Count < Thresholds.LeastCount);
        if (!Thresholds.Suit(groups.Count, groups.Sum(group => group.Count),
            problem.Columns.Count(column => column.IsInteger && !column.IsRemoved)))
        {
            return false;
        }
        foreach (List<(List<Entry> Form, double Ratio)> group in groups)
            Name(problem, group);
        return true;
    }

    private static void Name(WorkingProblem problem, List<(List<Entry> Form, double Ratio)> group)
    {
        List<Entry> first = group[0].Form;
        if (first.Count == 1)
        {
            first[0].Column.IsKept = true;
            return;
        }
        double scale = first.Max(entry => Math.Abs(entry.Value));
        WorkingColumn sum =
            problem.Define([.. first.Select(entry => entry.Column)], [.. first.Select(entry => entry.Value / scale)]);
        problem.Tighten(sum, first.Sum(entry => entry.Least) / scale, first.Sum(entry => entry.Most) / scale);
        foreach ((List<Entry> form, double ratio) in group)
        {
            problem.Insert(form[0].Row, sum, ratio * scale);
            foreach (Entry entry in form)
                problem.Set(entry, 0);
        }
    }
}

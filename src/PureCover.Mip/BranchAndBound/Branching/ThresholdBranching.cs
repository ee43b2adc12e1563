using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>
/// Branches on continuous columns that many binaries bound, each by a row "y = v implies t &lt;= threshold" or its mirror.
/// Splitting t at its middle threshold settles half of those rows in either child, where a binary would settle one. Such big-M
/// rows give the LP nearly no bound, so these nodes are bounded by propagation, and the LP is solved only while it pays.
/// </summary>
internal sealed class ThresholdBranching
{
    /// <summary>A column counts once it has this many distinct thresholds.</summary>
    public const int LeastThresholds = 6;

    private const double LeastShareOfIntegers = 0.25;

    private readonly SearchState _state;
    private readonly Domain _domain;
    private readonly Threshold[][] _thresholds;
    private double _lpCredit;

    private ThresholdBranching(SearchState state, int[] columns, Threshold[][] thresholds) =>
        (_state, _domain, Columns, _thresholds) = (state, state.Domain, columns, thresholds);

    public int[] Columns { get; }

    /// <summary>Whether the LP has earned, by its prunings or by waiting, another try at a node with open thresholds.</summary>
    public bool IsLpDue => _lpCredit + 0.03 * _state.Work > 0;

    /// <summary>Whether thresholds are a large enough part of a problem to steer its search.</summary>
    public static bool Suits(int columns, int binaries, int integers) =>
        columns > 0 && binaries >= LeastShareOfIntegers * integers && binaries >= 3 * columns;

    public static ThresholdBranching? TryCreate(SearchState state)
    {
        (MipProblem problem, Domain domain) = (state.Problem, state.Domain);
        var found = new SortedDictionary<int, List<Threshold>>();
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.Rows.Length(i) != 2)
                continue;
            int at = problem.Rows.Start[i];
            (int t, int y) = domain.IsBinary(problem.Rows.Index[at]) ? (at + 1, at) : (at, at + 1);
            (int column, int binary) = (problem.Rows.Index[t], problem.Rows.Index[y]);
            if (problem.IsInteger[column] || !domain.IsBinary(binary))
                continue;
            foreach ((double side, double sign) in new[] { (problem.Flat.RowUpper[i], 1), (problem.Flat.RowLower[i], -1.0) })
            {
                (double a, double m) = (sign * problem.Rows.Value[t], sign * problem.Rows.Value[y]);

                // The split lies just past the threshold, so that propagation, within its tolerance, fixes the binary beyond it.
                double value = (sign * side - Math.Max(m, 0) + 4 * Numerics.Feasibility + 4 * Numerics.Epsilon * Math.Abs(m)) / a;
                if (!double.IsFinite(side) || Math.Min(value - domain.Lower[column], domain.Upper[column] - value) < 1e-4 / Math.Abs(a))
                    continue;
                if (!found.TryGetValue(column, out List<Threshold>? list))
                    found.Add(column, list = []);
                list.Add(new Threshold(value, binary));
            }
        }
        int[] columns = [.. found.Keys.Where(column => found[column].Select(t => t.Value).Distinct().Count() >= LeastThresholds)];
        int binaries = columns.SelectMany(column => found[column]).Select(threshold => threshold.Binary).Distinct().Count();
        if (!Suits(columns.Length, binaries, problem.Integers.Length))
            return null;
        foreach (Inequality row in ImpliedRelations.Among(columns, problem))
        {
            state.Known?.CheckRow(row, "an implied relation");
            domain.AddRow(row);
        }
        return new ThresholdBranching(state, columns, [.. columns.Select(column => found[column].OrderBy(t => t.Value).ToArray())]);
    }

    public void RecordLp(long work, bool pruned) => _lpCredit += pruned ? work : -work;

    /// <summary>Splits the column with the most open thresholds, with both children propagated. Null if none is open.</summary>
    public Split? Choose()
    {
        (int best, int most) = (-1, 0);
        for (int c = 0; c < Columns.Length; c++)
        {
            int count = CountOpen(c, int.MaxValue, out _);
            if (count > most)
                (best, most) = (c, count);
        }
        if (best < 0)
            return null;
        CountOpen(best, (most + 1) / 2, out double value);
        var split = new Split(BoundChange.AtMost(Columns[best], value), BoundChange.AtLeast(Columns[best], value));
        (double down, double up) = (Try(split.Down), Try(split.Up));
        return split with { DownBound = down, UpBound = up, UpFirst = up < down };
    }

    /// <summary>Counts the thresholds inside the column's range whose binaries are free, stopping at a given count.</summary>
    private int CountOpen(int c, int stop, out double last)
    {
        Threshold[] thresholds = _thresholds[c];
        (double lower, double upper) = (_domain.Lower[Columns[c]], _domain.Upper[Columns[c]]);
        (int first, int end) = (0, thresholds.Length);
        while (first < end)
        {
            int middle = (first + end) / 2;
            (first, end) = thresholds[middle].Value <= lower ? (middle + 1, end) : (first, middle);
        }
        (int count, int k) = (0, first);
        for (last = 0; k < thresholds.Length && thresholds[k].Value < upper && count < stop; k++)
        {
            if (!_domain.IsFixed(thresholds[k].Binary))
                (count, last) = (count + 1, thresholds[k].Value);
        }
        _state.Budget.Work += k - first + 8;
        return count;
    }

    private double Try(BoundChange decision)
    {
        double bound = _domain.Decide(decision) ? _domain.ObjectiveBound() : double.PositiveInfinity;
        _domain.Pop();
        return bound;
    }

    private readonly record struct Threshold(double Value, int Binary);
}

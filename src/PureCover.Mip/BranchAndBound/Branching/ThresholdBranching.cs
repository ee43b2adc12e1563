using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>
/// Branches on continuous columns that many binaries bound, each by a row "y = v implies t &lt;= threshold" or its mirror.
/// Splitting t at its middle threshold settles half of those rows in either child, where a binary would settle one. Such big-M
/// rows give the LP nearly no bound, so these nodes are bounded by propagation, and the LP is solved only while it pays.
/// </summary>
internal sealed class ThresholdBranching
{
    private const double LpShare = 0.02;

    private readonly SearchState _state;
    private readonly Domain _domain;
    private readonly Threshold[][] _thresholds;

    // For each binary, a bound within which its row holds unreleased.
    private readonly BoundChange?[] _limits;
    private List<(double Value, double Weight)> _open = [];
    private List<(double Value, double Weight)> _best = [];
    private double _lpCredit;

    private ThresholdBranching(SearchState state, int[] columns, Threshold[][] thresholds)
    {
        (_state, _domain, Columns, _thresholds) = (state, state.Domain, columns, thresholds);
        _limits = new BoundChange?[state.Problem.ColumnCount];
        for (int c = 0; c < columns.Length; c++)
        {
            foreach (Threshold threshold in thresholds[c])
                _limits[threshold.Release.Column] = new BoundChange(columns[c], threshold.Slope > 0, threshold.Value);
        }
    }

    public int[] Columns { get; }

    /// <summary>Whether the LP has earned, by its prunings or by waiting, another try at a node with open thresholds.</summary>
    public bool IsLpDue => _lpCredit + LpShare * _state.Work > 0;

    public static ThresholdBranching? TryCreate(SearchState state)
    {
        (int Column, Threshold[] Thresholds)[] found = Thresholds.Of(state.Problem, state.Domain);
        int binaries = found.SelectMany(column => column.Thresholds).Select(threshold => threshold.Release.Column).Distinct()
            .Count();
        if (!Thresholds.Suit(found.Length, binaries, state.Problem.Integers.Length))
            return null;
        int[] columns = Array.ConvertAll(found, column => column.Column);
        foreach (Inequality row in ImpliedRelations.Among(columns, state.Problem))
        {
            state.Known?.CheckRow(row, "an implied relation");
            state.Domain.AddRow(row);
        }
        return new ThresholdBranching(state, columns, Array.ConvertAll(found, column => column.Thresholds));
    }

    public void RecordLp(long work, bool pruned) => _lpCredit += pruned ? work : -work;

    /// <summary>
    /// The same once the LP is solved. If it leaves other columns fractional, they go before the idle thresholds.
    /// </summary>
    public Split? Choose(List<int> fractional)
    {
        if (Choose() is { } split)
            return split;
        if (fractional.TrueForAll(IsSwitch))
            return Choose(countsIdle: true);
        fractional.RemoveAll(IsSwitch);
        return null;
    }

    /// <summary>
    /// Halves the column whose open thresholds weigh most, with both children propagated. Null if none matters.
    /// </summary>
    public Split? Choose(bool countsIdle = false)
    {
        (int best, double most) = (-1, 0);
        for (int c = 0; c < Columns.Length; c++)
        {
            double total = ListOpen(c, countsIdle);
            if (total > most)
                (best, most, _best, _open) = (c, total, _open, _best);
        }
        if (best < 0)
            return null;
        int middle = 0;
        for (double passed = _best[0].Weight; 2 * passed < most; passed += _best[middle].Weight)
            middle++;
        var split = new Split(BoundChange.AtMost(Columns[best], _best[middle].Value),
            BoundChange.AtLeast(Columns[best], _best[middle].Value));
        (double down, double up) = (Try(split.Down), Try(split.Up));
        return split with { DownBound = down, UpBound = up, UpFirst = up < down };
    }

    public bool IsSwitch(int column) => _limits[column] is not null;

    /// <summary>
    /// Gives each binary of a point the value that its continuous columns call for: its rows hold wherever they can.
    /// </summary>
    public void SetSwitches(double[] point)
    {
        for (int c = 0; c < Columns.Length; c++)
            Array.ForEach(_thresholds[c], threshold => point[threshold.Release.Column] = 1 - threshold.Release.Value);
        for (int c = 0; c < Columns.Length; c++)
        {
            foreach (Threshold threshold in _thresholds[c])
            {
                if (threshold.Excess(point[Columns[c]]) > Numerics.Epsilon)
                    point[threshold.Release.Column] = threshold.Release.Value;
            }
        }
    }

    /// <summary>Lists the thresholds inside a column's range that still matter, and returns their weight.</summary>
    private double ListOpen(int c, bool countsIdle)
    {
        Threshold[] thresholds = _thresholds[c];
        (double lower, double upper) = (_domain.Lower[Columns[c]], _domain.Upper[Columns[c]]);
        (int first, int end) = (0, thresholds.Length);
        while (first < end)
        {
            int middle = (first + end) / 2;
            (first, end) = thresholds[middle].Value <= lower ? (middle + 1, end) : (first, middle);
        }
        _open.Clear();
        (double total, int k) = (0, first);
        for (; k < thresholds.Length && thresholds[k].Value < upper; k++)
        {
            if (_domain.IsFixed(thresholds[k].Release.Column)
                || (countsIdle ? 1 : Weight(thresholds[k])) is not (> 0 and var weight))
            {
                continue;
            }
            _open.Add((thresholds[k].Value, weight));
            total += weight;
        }
        _state.Budget.Work += 8 * (k - first) + 8;
        return total;
    }

    /// <summary>
    /// Zero if the rows in the way of the release can no longer be violated; more, the nearer one is to deciding.
    /// </summary>
    private double Weight(in Threshold threshold)
    {
        if (threshold.Obstacles is null)
            return 1;
        (double[] lower, double[] upper, double weight) = (_domain.Lower, _domain.Upper, 0);
        foreach (Inequality row in threshold.Obstacles)
        {
            (double excess, double nearness) = (-row.Side, 1);
            for (int k = 0; k < row.Length; k++)
            {
                (int j, double value) = (row.Columns[k], row.Values[k]);
                bool isOpen = lower[j] < upper[j];
                bool isSpared = isOpen && _limits[j] is { } limit && _domain.Holds(limit);
                excess += value * (value > 0 != isSpared ? upper[j] : lower[j]);
                nearness *= isOpen ? 0.5 : 1;
            }
            weight += excess > Numerics.Epsilon ? nearness : 0;
        }
        return weight;
    }

    private double Try(BoundChange decision)
    {
        double bound = _domain.Decide(decision) ? _domain.ObjectiveBound() : double.PositiveInfinity;
        _domain.Pop();
        return bound;
    }
}

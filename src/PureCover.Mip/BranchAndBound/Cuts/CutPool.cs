using PureCover.Mip.Algebra;
using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Keeps the cuts found, and moves into the LP those that cut deepest and point in different directions.
/// Wesselmann and Suhl, "Implementing cutting plane management and selection techniques" (2012).
/// </summary>
internal sealed class CutPool(SearchState state)
{
    public const double LeastEfficacy = 1e-4;

    // Smaller coefficients, against the largest, are moved into the side: they would make the LP ill-conditioned.
    private const double LeastCoefficientShare = 1e-6;
    private const double MostParallel = 0.5;
    private const int OldestAge = 30;

    private readonly List<Cut> _cuts = [];
    private readonly Dictionary<ulong, Cut> _byHash = [];
    private readonly List<(double Rank, int Index)> _violated = [];
    private readonly List<Cut> _chosen = [];
    private readonly double[] _dense = new double[state.Problem.ColumnCount];

    /// <summary>Takes a valid inequality, unless the pool has it already.</summary>
    public void Add(Inequality row, string source)
    {
        state.Known?.CheckRow(row, source);
        state.Budget.Work += 10 * row.Length;
        if (Tidy(row) is not { } tidy)
            return;
        double largest = tidy.Values.Max(Math.Abs);
        ulong hash = 0;
        for (int k = 0; k < tidy.Length; k++)
            hash += SeededRandom.Mix((ulong)BitConverter.DoubleToInt64Bits((float)(tidy.Values[k] / largest))
                + (ulong)tidy.Columns[k]);
        var cut = new Cut(tidy) { Hash = hash };
        if (_byHash.TryGetValue(hash, out Cut? twin) && twin.Row.Side / twin.Norm <= tidy.Side / cut.Norm + Numerics.Feasibility)
            return;
        _byHash[hash] = cut;
        _cuts.Add(cut);
    }

    /// <summary>Adds violated cuts to the LP, and returns how many.</summary>
    public int MoveToLp(int most, double leastEfficacy = LeastEfficacy)
    {
        RankViolated(leastEfficacy);
        _chosen.Clear();
        long entriesLeft = state.Problem.Rows.EntryCount / 2 + 2L * state.Problem.ColumnCount + 1000;
        foreach ((_, int index) in _violated)
        {
            if (_chosen.Count == most || entriesLeft < 0)
                break;
            if (IsParallelToChosen(_cuts[index]))
                continue;
            _chosen.Add(_cuts[index]);
            entriesLeft -= _cuts[index].Row.Length;
        }
        foreach (Cut cut in _chosen)
            state.Lp.Add(cut);
        _cuts.RemoveAll(Expires);
        return _chosen.Count;
    }

    private bool Expires(Cut cut)
    {
        if (cut.IsInLp || cut.Age <= (_cuts.Count > 3000 ? OldestAge / 6 : OldestAge))
            return false;
        _byHash.Remove(cut.Hash);
        return true;
    }

    /// <summary>Ranks by the distance cut off within the face of the bounds that the point lies on, short cuts first.</summary>
    private void RankViolated(double leastEfficacy)
    {
        (double[] point, Domain domain) = (state.Lp.Point, state.Domain);
        _violated.Clear();
        for (int index = 0; index < _cuts.Count; index++)
        {
            Cut cut = _cuts[index];
            if (cut.IsInLp)
                continue;
            Inequality row = cut.Row;
            double violation = row.Violation(point);
            state.Budget.Work += row.Length;
            cut.Age++;
            if (violation < leastEfficacy * cut.Norm || violation < 10 * Numerics.Feasibility)
                continue;
            (double squares, int movable) = (1e-12, 1);
            for (int k = 0; k < row.Length; k++)
            {
                (int j, double value) = (row.Columns[k], row.Values[k]);
                if ((value > 0 ? point[j] - domain.Lower[j] : domain.Upper[j] - point[j]) > Numerics.Feasibility)
                    (squares, movable) = (squares + value * value, movable + 1);
            }
            _violated.Add((-violation / Math.Sqrt(squares * movable), index));
        }
        _violated.Sort();
    }

    private bool IsParallelToChosen(Cut cut)
    {
        Inequality row = cut.Row;
        for (int k = 0; k < row.Length; k++)
            _dense[row.Columns[k]] = row.Values[k];
        bool isParallel = false;
        for (int c = 0; c < _chosen.Count && !isParallel; c++)
        {
            Inequality other = _chosen[c].Row;
            isParallel = other.Violation(_dense) + other.Side > MostParallel * cut.Norm * _chosen[c].Norm;
            state.Budget.Work += other.Length;
        }
        foreach (int column in row.Columns)
            _dense[column] = 0;
        return isParallel;
    }

    /// <summary>Drops fixed columns and tiny coefficients, clips large integer ones, and scales by a power of two.</summary>
    private Inequality? Tidy(Inequality row)
    {
        (double[] lower, double[] upper) = (state.Domain.GlobalLower, state.Domain.GlobalUpper);
        (double excess, double size) = (-row.Side, 0);
        for (int k = 0; k < row.Length; k++)
        {
            double term = row.Values[k] * (row.Values[k] > 0 ? upper : lower)[row.Columns[k]];
            (excess, size) = (excess + term, size + Math.Abs(term));
        }
        if (!(excess > Numerics.Feasibility))
            return null;
        excess += size * Numerics.SumError;
        (int[] columns, double[] values, double side, double largest) = ([.. row.Columns], [.. row.Values], row.Side, 0);
        for (int k = 0; k < columns.Length; k++)
        {
            int j = columns[k];
            if (state.Problem.IsInteger[j] && Math.Abs(values[k]) > excess + Numerics.Feasibility && size < 1e6 * excess)
            {
                double clipped = values[k] > 0 ? excess : -excess;
                side -= (values[k] - clipped) * (clipped > 0 ? upper[j] : lower[j]);
                values[k] = clipped;
            }
            largest = lower[j] < upper[j] ? Math.Max(largest, Math.Abs(values[k])) : largest;
        }
        double scale = Math.Pow(2, -Math.Round(Math.Log(Math.Max(largest, 1e-30), 2)));
        int count = 0;
        for (int k = 0; k < columns.Length; k++)
        {
            int j = columns[k];
            if (lower[j] < upper[j] && Math.Abs(values[k]) >= LeastCoefficientShare * largest)
                (columns[count], values[count], count) = (j, values[k] * scale, count + 1);
            else if (values[k] != 0)
                side -= values[k] * (values[k] > 0 ? lower[j] : upper[j]);
        }
        Array.Resize(ref columns, count);
        Array.Resize(ref values, count);
        return count > 0 && Math.Abs(side * scale) < Numerics.HugeBound ? new Inequality(columns, values, side * scale) : null;
    }
}

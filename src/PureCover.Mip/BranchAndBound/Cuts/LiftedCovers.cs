namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Finds binaries that together overfill a knapsack, and lifts the others into the cover's inequality all at once, by a
/// superadditive function. With continuous items measured from variable bounds, these are flow covers.
/// </summary>
internal sealed class LiftedCovers(Knapsack knapsack, SolveBudget budget)
{
    private readonly List<(double Rank, int Item)> _cover = [];
    private readonly List<double> _sums = [];

    /// <summary>False if there is no cover. Complements the items of negative weight.</summary>
    public bool TryCut(KnapsackCut cut)
    {
        Span<Item> items = knapsack.Integers;
        foreach (ref readonly Item item in items)
        {
            if (item.Range != 1)
                return false;
        }
        _cover.Clear();
        for (int k = 0; k < items.Length; k++)
        {
            if (items[k].Weight < 0)
                knapsack.Complement(ref items[k]);
            bool isAtOne = items[k].Value > 1 - Numerics.Feasibility;
            if (items[k].Value > Numerics.Feasibility)
                _cover.Add((isAtOne ? double.NegativeInfinity : -items[k].Value * items[k].Weight, k));
        }
        budget.Work += 6 * items.Length + 10 * _cover.Count;
        double tolerance = 10 * Numerics.Feasibility * Math.Max(1, knapsack.Capacity), excess = -knapsack.Capacity;
        if (knapsack.Capacity <= tolerance)
            return false;
        _cover.Sort();
        int size = 0;
        for (; size < _cover.Count && excess <= tolerance; size++)
        {
            excess += items[_cover[size].Item].Weight;
            _cover[size] = (-items[_cover[size].Item].Weight, _cover[size].Item);
        }
        if (excess <= tolerance)
            return false;
        _cover.RemoveRange(size, _cover.Count - size);
        _cover.Sort();
        _sums.Clear();
        return knapsack.Continuous.IsEmpty ? LiftPure(cut, tolerance) : LiftMixed(cut, excess);
    }

    /// <summary>
    /// Letchford and Souli, "On lifted cover inequalities: a new lifting procedure with unusual properties" (2019).
    /// </summary>
    private bool LiftPure(KnapsackCut cut, double tolerance)
    {
        // The cover's heaviest items are levelled down to the weight at which it just fills the knapsack.
        ReadOnlySpan<Item> items = knapsack.Integers;
        (double rest, int levelled) = (knapsack.Capacity, _cover.Count);
        while (levelled > 1 && items[_cover[levelled - 1].Item].Weight * levelled < rest)
            rest -= items[_cover[--levelled].Item].Weight;
        double level = rest / levelled, sum = 0;
        foreach ((_, int k) in _cover)
            _sums.Add(sum += Math.Min(level, items[k].Weight));
        for (int k = 0; k < items.Length; k++)
            cut.Coefficients[k] = CountBelow(items[k].Weight - tolerance);
        foreach ((_, int k) in _cover)
            cut.Coefficients[k] = Math.Max(1, cut.Coefficients[k]);
        (cut.Side, cut.ContinuousFactor) = (_cover.Count - 1, 0);
        return true;
    }

    /// <summary>Marchand and Wolsey, "The 0-1 knapsack problem with a single continuous variable" (1999).</summary>
    private bool LiftMixed(KnapsackCut cut, double excess)
    {
        ReadOnlySpan<Item> items = knapsack.Integers;
        double sum = 0;
        foreach ((_, int k) in _cover)
        {
            if (items[k].Weight > excess)
                _sums.Add(sum += items[k].Weight);
        }
        if (_sums.Count == 0)
            return false;
        for (int k = 0; k < items.Length; k++)
        {
            int steps = Math.Min(CountBelow(items[k].Weight), _sums.Count - 1);
            cut.Coefficients[k] = steps * excess + Math.Max(0, items[k].Weight - _sums[steps] + excess);
        }
        (cut.Side, cut.ContinuousFactor) = (-excess, 1);
        foreach ((_, int k) in _cover)
            cut.Side += cut.Coefficients[k] = Math.Min(items[k].Weight, excess);
        return true;
    }

    private int CountBelow(double weight) => _sums.BinarySearch(weight) is var at && at < 0 ? ~at : at;
}

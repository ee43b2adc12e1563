namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Divides a knapsack row by a well-chosen number and rounds it.
/// Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs" (2001).
/// </summary>
internal sealed class MixedIntegerRounding(Knapsack knapsack, SolveBudget budget)
{
    // A fraction nearer to a whole number than this makes a cut of rounding errors.
    private const double LeastFraction = 0.01;
    private const int MostDivisors = 10;
    private const int MostComplemented = 20;

    private readonly List<double> _divisors = [];

    /// <summary>False if no divisor gives a violated cut. May complement items.</summary>
    public bool TryCut(KnapsackCut cut)
    {
        Span<Item> items = knapsack.Integers;
        ListDivisors(items);
        (double divisor, double best) = (0, Numerics.Feasibility);
        foreach (double candidate in _divisors)
        {
            if (Efficacy(candidate) is var efficacy && efficacy > best)
                (divisor, best) = (candidate, efficacy);
        }
        if (divisor == 0)
            return false;
        for (double candidate = divisor / 2, last = divisor / 8; candidate >= last; candidate /= 2)
        {
            if (Efficacy(candidate) is var efficacy && efficacy > best * 1.001)
                (divisor, best) = (candidate, efficacy);
        }
        for (int k = 0, tried = 0; k < items.Length && tried < MostComplemented; k++)
        {
            if (items[k].Value <= Numerics.Feasibility || items[k].Range > 1e4)
                continue;
            tried++;
            knapsack.Complement(ref items[k]);
            if (Efficacy(divisor) is var efficacy && efficacy > best * 1.001)
                best = efficacy;
            else
                knapsack.Complement(ref items[k]);
        }
        double side = knapsack.Capacity / divisor, fraction = side - Math.Floor(side);
        for (int k = 0; k < items.Length; k++)
            cut.Coefficients[k] = Round(items[k].Weight / divisor, fraction);
        (cut.Side, cut.ContinuousFactor) = (Math.Floor(side), 1 / (divisor * (1 - fraction)));
        return true;
    }

    private static double Round(double weight, double fraction)
    {
        double whole = Math.Floor(weight + 1e-11);
        return weight - whole > fraction ? whole + (weight - whole - fraction) / (1 - fraction) : whole;
    }

    private void ListDivisors(ReadOnlySpan<Item> items)
    {
        _divisors.Clear();
        _divisors.Add(1);
        double largest = 0;
        foreach (ref readonly Item item in items)
        {
            double size = Math.Abs(item.Weight);
            if (item.Value <= Numerics.Feasibility || size < 1e-4)
                continue;
            largest = Math.Max(largest, size);
            if (_divisors.Count < MostDivisors && !_divisors.Contains(size))
                _divisors.Add(size);
        }
        _divisors.Add(largest + 1);
    }

    private double Efficacy(double divisor)
    {
        double scale = 1 / divisor, side = knapsack.Capacity * scale, fraction = side - Math.Floor(side);
        if (fraction is < LeastFraction or > 1 - LeastFraction || Math.Abs(side) > 1e7)
            return 0;
        double factor = scale / (1 - fraction);
        (double violation, double squares) =
            (-Math.Floor(side) - factor * knapsack.Overflow, factor * factor * knapsack.ContinuousSquares);
        foreach (ref readonly Item item in knapsack.Integers)
        {
            if (item.Value == 0 && item.Weight >= 0)
                continue;
            double coefficient = Round(item.Weight * scale, fraction);
            violation += coefficient * item.Value;
            squares += Knapsack.Counts(coefficient, item) ? coefficient * coefficient : 0;
        }
        budget.Work += 2 * knapsack.Integers.Length;
        return violation / Math.Sqrt(squares + 1e-12);
    }
}

using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>A variable measured from one of its bounds, so that it lies in [0, Range].</summary>
internal struct Item
{
    public int Variable;
    public double Weight;
    public double Value;
    public double Range;
    public bool IsFromUpper;
    public bool UsesVariableBound;
}

/// <summary>
/// A mixed knapsack row: the integer items' weighted sum is at most the capacity plus the continuous items' weighted sum, whose
/// weights are positive. Rounding and cover cuts are derived from this form.
/// </summary>
internal sealed class Knapsack
{
    private Item[] _integers = [];
    private Item[] _continuous = [];
    private int _integerCount;
    private int _continuousCount;

    public Span<Item> Integers => _integers.AsSpan(0, _integerCount);

    public ReadOnlySpan<Item> Continuous => _continuous.AsSpan(0, _continuousCount);

    public double Capacity { get; private set; }

    /// <summary>The sum of the sizes of all that went into the capacity and the weights, which bounds their rounding.</summary>
    public double Size { get; private set; }

    /// <summary>The continuous items' weighted sum at the LP's solution.</summary>
    public double Overflow { get; private set; }

    /// <summary>The squared weights of the continuous items that are off their bounds.</summary>
    public double ContinuousSquares { get; private set; }

    public void Clear() => (_integerCount, _continuousCount, Capacity, Size, Overflow, ContinuousSquares) = (0, 0, 0, 0, 0, 0);

    /// <summary>Moves a constant term of the left side into the capacity.</summary>
    public void AddConstant(double term) => (Capacity, Size) = (Capacity - term, Size + Math.Abs(term));

    public void AddInteger(Item item)
    {
        Arrays.Grow(ref _integers, _integerCount + 1);
        _integers[_integerCount++] = item;
        Size += Math.Abs(item.Weight);
    }

    /// <summary>Takes a term of the left side. One that only fills the knapsack is left out.</summary>
    public void AddContinuous(Item item)
    {
        if (item.Weight >= 0)
            return;
        Arrays.Grow(ref _continuous, _continuousCount + 1);
        _continuous[_continuousCount++] = item with { Weight = -item.Weight };
        Overflow -= item.Weight * item.Value;
        ContinuousSquares += item.Value > Numerics.Feasibility ? item.Weight * item.Weight : 0;
    }

    /// <summary>Measures an integer item from its other bound.</summary>
    public void Complement(ref Item item)
    {
        AddConstant(item.Weight * item.Range);
        (item.Weight, item.Value, item.IsFromUpper) = (-item.Weight, item.Range - item.Value, !item.IsFromUpper);
    }

    /// <summary>How far a cut lies from the LP's solution, in the items that are off their bounds.</summary>
    public double Efficacy(KnapsackCut cut)
    {
        double violation = -cut.Side - cut.ContinuousFactor * Overflow;
        double squares = cut.ContinuousFactor * cut.ContinuousFactor * ContinuousSquares;
        for (int k = 0; k < _integerCount; k++)
        {
            violation += cut.Coefficients[k] * _integers[k].Value;
            squares += Counts(cut.Coefficients[k], _integers[k]) ? cut.Coefficients[k] * cut.Coefficients[k] : 0;
        }
        return violation / Math.Sqrt(squares + 1e-12);
    }

    /// <summary>Whether moving the item within its range could lessen a cut's violation.</summary>
    public static bool Counts(double coefficient, in Item item) =>
        coefficient > 0 ? item.Value > Numerics.Feasibility : item.Value < item.Range - Numerics.Feasibility;
}

/// <summary>Coefficients x integer items is at most Side + ContinuousFactor x the continuous items' weighted sum.</summary>
internal sealed class KnapsackCut
{
    public double[] Coefficients { get; private set; } = [];

    public double Side { get; set; }

    public double ContinuousFactor { get; set; }

    public void Reserve(int items) => Coefficients = Arrays.Grown(Coefficients, items);
}

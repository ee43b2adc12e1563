using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Turns a combination of rows into a cut: measures each variable from its nearest bound to get a <see cref="Knapsack"/>, takes
/// the better of its cover cut and its rounding cut, and writes that in the columns again.
/// </summary>
internal sealed class CutGenerator
{
    private readonly SearchState _state;
    private readonly LpSnapshot _lp;
    private readonly Knapsack _knapsack = new();
    private readonly KnapsackCut _cut = new();
    private readonly Combination _integers = new();
    private readonly Combination _result = new();
    private readonly MixedIntegerRounding _rounding;
    private readonly LiftedCovers _covers;
    private readonly int _longestCut;

    public CutGenerator(SearchState state, LpSnapshot lp)
    {
        (_state, _lp) = (state, lp);
        (_rounding, _covers) = (new MixedIntegerRounding(_knapsack, state.Budget), new LiftedCovers(_knapsack, state.Budget));
        _longestCut = 100 + (int)(0.15 * lp.ColumnCount);
    }

    /// <summary>Works on "sign x equation is at most 0". True if the pool was given a cut.</summary>
    public bool Generate(Combination equation, double sign, string source, bool rounds = true)
    {
        _state.Budget.Work += 10 * equation.Variables.Length;
        if (!BuildKnapsack(equation, sign))
            return false;
        _cut.Reserve(_knapsack.Integers.Length);
        (Inequality? best, double efficacy) = (null, Numerics.Feasibility);
        if (rounds && _rounding.TryCut(_cut))
            (best, efficacy) = (InColumns(), _knapsack.Efficacy(_cut));
        if (_state.Uses(Technique.CoverCuts) && _covers.TryCut(_cut) && _knapsack.Efficacy(_cut) > efficacy * 0.999)
            best = InColumns() ?? best;
        if (best is not null)
            _state.Pool.Add(best, source);
        return best is not null;
    }

    private bool BuildKnapsack(Combination equation, double sign)
    {
        _knapsack.Clear();
        _integers.Reset(_lp.VariableCount);
        foreach (int j in equation.Variables)
        {
            ref readonly LpVariable variable = ref _lp[j];
            double weight = sign * equation[j];
            if (weight == 0)
                continue;
            if (variable.Lower == variable.Upper)
                _knapsack.AddConstant(weight * variable.Lower);
            else if (variable.IsInteger && !LiesOnVariableBound(variable))
                _integers.Add(j, weight);
            else if (!AddContinuous(j, weight))
                return false;
        }
        bool hasFractional = false;
        foreach (int j in _integers.Variables)
        {
            ref readonly LpVariable variable = ref _lp[j];
            (double weight, bool fromUpper) = (_integers[j], variable.Upper - variable.Value < variable.Value - variable.Lower);
            double bound = fromUpper ? variable.Upper : variable.Lower;
            if (weight == 0)
                continue;
            if (Math.Abs(bound) > Numerics.HugeBound)
                return false;
            _knapsack.AddConstant(weight * bound);
            _knapsack.AddInteger(new Item
            {
                Variable = j,
                Weight = fromUpper ? -weight : weight,
                Value = Math.Max(0, fromUpper ? bound - variable.Value : variable.Value - bound),
                Range = variable.Upper - variable.Lower,
                IsFromUpper = fromUpper,
            });
            hasFractional |= Numerics.IsFractional(variable.Value);
        }
        return hasFractional;
    }

    private static bool LiesOnVariableBound(in LpVariable variable) => variable.Distance <= Numerics.Feasibility
        && Math.Min(variable.Value - variable.Lower, variable.Upper - variable.Value) > Numerics.Feasibility;

    private bool AddContinuous(int j, double weight)
    {
        ref readonly LpVariable variable = ref _lp[j];
        if (variable.Distance > Numerics.HugeBound)
            return false;

        // With both bounds as near, the one that lets the term be dropped is the better.
        bool fromUpper = Math.Abs(variable.Above - variable.Below) <= Numerics.Feasibility
            ? weight < 0
            : variable.Above < variable.Below;
        double simple = fromUpper ? variable.Upper : variable.Lower;
        VariableBound? bound = fromUpper ? variable.VariableUpper : variable.VariableLower;
        if (fromUpper == weight > 0 && Math.Abs(simple - variable.Value) <= variable.Distance + Numerics.Feasibility)
            bound = null;
        _knapsack.AddConstant(weight * (bound?.AtZero ?? simple));
        if (bound is { } used)
            _integers.Add(used.Binary, weight * (used.AtOne - used.AtZero));
        _knapsack.AddContinuous(new Item
        {
            Variable = j,
            Weight = fromUpper ? -weight : weight,
            Value = fromUpper ? variable.Above : variable.Below,
            IsFromUpper = fromUpper,
            UsesVariableBound = bound is not null,
        });
        return true;
    }

    private Inequality? InColumns()
    {
        _result.Reset(_lp.ColumnCount);
        (double side, double size) = (_cut.Side, Math.Abs(_cut.Side));
        ReadOnlySpan<Item> integers = _knapsack.Integers;
        for (int k = 0; k < integers.Length; k++)
            AddTerm(integers[k], _cut.Coefficients[k], ref side, ref size);
        foreach (ref readonly Item item in _knapsack.Continuous)
            AddTerm(item, -_cut.ContinuousFactor * item.Weight, ref side, ref size);
        _state.Budget.Work += 4 * _result.Variables.Length;

        // A small cut from a huge knapsack has that knapsack's rounding errors, in the scale of the continuous items.
        double inherited = 1e-15 * _knapsack.Size * _cut.ContinuousFactor;
        Inequality row = _result.AtMost(side + size * Numerics.SumError + (inherited > 1e-10 ? inherited : 0));
        return row.Length <= _longestCut && row.Violation(_state.Lp.Point) > 10 * Numerics.Feasibility ? row : null;
    }

    private void AddTerm(in Item item, double coefficient, ref double side, ref double size)
    {
        if (coefficient == 0)
            return;
        ref readonly LpVariable variable = ref _lp[item.Variable];
        double value = item.IsFromUpper ? -coefficient : coefficient;
        double origin = item.IsFromUpper ? variable.Upper : variable.Lower;
        if (item.UsesVariableBound && (item.IsFromUpper ? variable.VariableUpper : variable.VariableLower) is { } bound)
        {
            origin = bound.AtZero;
            _result.Add(bound.Binary, -value * (bound.AtOne - bound.AtZero));
        }
        (side, size) = (side + value * origin, size + Math.Abs(value * origin));
        if (item.Variable < _lp.ColumnCount)
        {
            _result.Add(item.Variable, value);
            return;
        }
        _result.Add(_state.Lp.Rows, item.Variable - _lp.ColumnCount, value);
        _state.Budget.Work += 3 * _state.Lp.Rows.Length(item.Variable - _lp.ColumnCount);
    }
}

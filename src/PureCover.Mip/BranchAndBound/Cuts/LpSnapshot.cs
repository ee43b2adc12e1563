using PureCover.Mip.Algebra;
using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// One variable of the LP at its solution, with its global bounds and the variable bounds nearest to its value.
/// </summary>
internal struct LpVariable
{
    public double Value;
    public double Lower;
    public double Upper;
    public bool IsInteger;
    public VariableBound? VariableLower;
    public VariableBound? VariableUpper;

    /// <summary>The distance down to the nearest bound of either kind.</summary>
    public double Below;
    public double Above;

    public readonly double Distance => Math.Min(Below, Above);
}

/// <summary>
/// The LP as the separators see it. Its variables are the columns and then the rows' activities, so that each row is the equation
/// "sum - activity = 0", and any combination of rows is an equation too.
/// </summary>
internal sealed class LpSnapshot(SearchState state)
{
    private LpVariable[] _variables = [];

    public int ColumnCount { get; } = state.Problem.ColumnCount;

    public int VariableCount => ColumnCount + state.Lp.RowCount;

    public ref readonly LpVariable this[int variable] => ref _variables[variable];

    public void AddRow(Combination sum, int row, double factor)
    {
        sum.Add(state.Lp.Rows, row, factor);
        sum.Add(ColumnCount + row, -factor);
        state.Budget.Work += 3 * state.Lp.Rows.Length(row);
    }

    public void Take()
    {
        (Relaxation lp, Domain domain) = (state.Lp, state.Domain);
        Arrays.Grow(ref _variables, VariableCount);
        for (int j = 0; j < ColumnCount; j++)
        {
            ref LpVariable variable = ref _variables[j];
            variable = Describe(lp.Point[j], domain.GlobalLower[j], domain.GlobalUpper[j], state.Problem.IsInteger[j]);
            if (variable.Upper - variable.Lower <= (variable.IsInteger ? 1 : 0))
                continue;
            variable.VariableLower = Nearest(j, isUpper: false, ref variable.Below);
            variable.VariableUpper = Nearest(j, isUpper: true, ref variable.Above);
        }
        for (int i = 0; i < lp.RowCount; i++)
        {
            bool isWhole = true;
            for (int k = lp.Rows.Start[i]; k < lp.Rows.Start[i + 1] && isWhole; k++)
                isWhole = state.Problem.IsInteger[lp.Rows.Index[k]] && lp.Rows.Value[k] == Math.Round(lp.Rows.Value[k]);
            (double lower, double upper) = isWhole
                ? (Math.Ceiling(lp.RowLower[i] - Numerics.Feasibility), Math.Floor(lp.RowUpper[i] + Numerics.Feasibility))
                : (lp.RowLower[i], lp.RowUpper[i]);
            _variables[ColumnCount + i] = Describe(lp.Rows.Dot(i, lp.Point), lower, upper, isWhole);
        }
        state.Budget.Work += 2L * lp.Rows.EntryCount + 10L * VariableCount;
    }

    private static LpVariable Describe(double value, double lower, double upper, bool isInteger) => new()
    {
        Value = value,
        Lower = lower,
        Upper = upper,
        IsInteger = isInteger,
        Below = Math.Max(0, value - lower),
        Above = Math.Max(0, upper - value),
    };

    /// <summary>
    /// The variable bound that is at least as near as the simple one; among equals, that with a fractional binary.
    /// </summary>
    private VariableBound? Nearest(int column, bool isUpper, ref double distance)
    {
        if (state.Implications.BoundsOf(column, isUpper) is not { } bounds)
            return null;
        double[] point = state.Lp.Point;
        (VariableBound? best, double bestRank) = (null, distance + Numerics.Feasibility);
        foreach (VariableBound bound in bounds)
        {
            double gap = Math.Max(0, isUpper ? bound.At(point) - point[column] : point[column] - bound.At(point));
            double rank = gap - (Numerics.IsFractional(point[bound.Binary]) ? Numerics.Feasibility : 0);
            if (rank < bestRank && state.Domain.IsBinary(bound.Binary))
                (best, bestRank, distance) = (bound, rank, gap);
        }
        state.Budget.Work += 4 * bounds.Count;
        return best;
    }
}

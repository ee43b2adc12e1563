using PureCover.Mip.Algebra;

namespace PureCover.Mip;

/// <summary>
/// The form that presolve, the simplex and branch-and-bound share: minimise Cost x + Offset subject to
/// RowLower &lt;= A x &lt;= RowUpper and Lower &lt;= x &lt;= Upper. Missing bounds are true infinities.
/// No reader changes the arrays.
/// </summary>
internal sealed record FlatProblem
{
    /// <summary>A by columns: no zero and no repeated entry.</summary>
    public required SparseMatrix Columns { get; init; }

    public required double[] Cost { get; init; }

    public required double[] Lower { get; init; }

    public required double[] Upper { get; init; }

    public required double[] RowLower { get; init; }

    public required double[] RowUpper { get; init; }

    public required bool[] IsInteger { get; init; }

    public double Offset { get; init; }

    public int RowCount => RowLower.Length;

    public int ColumnCount => Cost.Length;

    /// <summary>Copies a model. Costs and offset are multiplied by its <see cref="Model.SenseSign"/>.</summary>
    public static FlatProblem From(Model model)
    {
        int n = model.Variables.Count;
        int m = model.Constraints.Count;
        var problem = new FlatProblem
        {
            Columns = ColumnsOf(model),
            Cost = new double[n],
            Lower = new double[n],
            Upper = new double[n],
            RowLower = new double[m],
            RowUpper = new double[m],
            IsInteger = new bool[n],
        };
        return problem.Refilled(model);
    }

    /// <summary>Overwrites the bounds and costs with those of a model that has the same matrix.</summary>
    [MethodImpl(Kernel.Hot)]
    public FlatProblem Refilled(Model model)
    {
        double sign = model.SenseSign;
        for (int j = 0; j < Cost.Length; j++)
        {
            ref readonly Model.ColumnData column = ref model.Column(j);
            (Cost[j], Lower[j], Upper[j], IsInteger[j]) = (sign * column.Cost, column.Lower, column.Upper, column.IsInteger);
        }
        for (int i = 0; i < RowLower.Length; i++)
            (RowLower[i], RowUpper[i]) = (model.Row(i).Lower, model.Row(i).Upper);
        return this with { Offset = sign * model.ObjectiveConstant };
    }

    public bool HasCrossedBounds() => AnyAbove(Lower, Upper) || AnyAbove(RowLower, RowUpper);

    public double ObjectiveAt(ReadOnlySpan<double> values)
    {
        double sum = Offset;
        for (int j = 0; j < Cost.Length; j++)
            sum += Cost[j] * values[j];
        return sum;
    }

    private static bool AnyAbove(double[] lower, double[] upper)
    {
        for (int k = 0; k < lower.Length; k++)
        {
            if (lower[k] > upper[k])
                return true;
        }
        return false;
    }

    private static SparseMatrix ColumnsOf(Model model)
    {
        var rows = new SparseMatrix(model.Variables.Count, model.Constraints.Count, model.NonzeroCount);
        foreach (Constraint constraint in model.Constraints)
            rows.Append(constraint.Columns, constraint.Coefficients);
        return rows.Transpose();
    }
}

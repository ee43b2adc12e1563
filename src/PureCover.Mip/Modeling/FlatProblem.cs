using PureCover.Mip.Algebra;

namespace PureCover.Mip;

/// <summary>
/// The form that presolve, the simplex and branch-and-bound share: minimise Cost x + Offset subject to
/// RowLower &lt;= A x &lt;= RowUpper and Lower &lt;= x &lt;= Upper. Missing bounds are true infinities. No reader changes the arrays.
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
            Offset = model.SenseSign * model.ObjectiveConstant,
        };
        for (int j = 0; j < n; j++)
        {
            ref readonly Model.ColumnData column = ref model.Column(j);
            problem.Cost[j] = model.SenseSign * column.Cost;
            (problem.Lower[j], problem.Upper[j], problem.IsInteger[j]) = (column.Lower, column.Upper, column.IsInteger);
        }
        for (int i = 0; i < m; i++)
            (problem.RowLower[i], problem.RowUpper[i]) = (model.Constraints[i].Lower, model.Constraints[i].Upper);
        return problem;
    }

    public double ObjectiveAt(ReadOnlySpan<double> values)
    {
        double sum = Offset;
        for (int j = 0; j < Cost.Length; j++)
            sum += Cost[j] * values[j];
        return sum;
    }

    private static SparseMatrix ColumnsOf(Model model)
    {
        var rows = new SparseMatrix(model.Variables.Count, model.Constraints.Count, model.NonzeroCount);
        foreach (Constraint constraint in model.Constraints)
            rows.Append(constraint.Columns, constraint.Coefficients);
        return rows.Transpose();
    }
}

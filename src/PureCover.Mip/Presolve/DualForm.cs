// The dual of an LP. A basis has a slot for each row, so an LP with many more rows than columns is cheaper to solve through
// its dual, where columns of one entry even turn into bounds, which the long-step ratio test passes many at a time.
//
// Each column is measured from a bound of its own, and becomes a row. Each finite side of a row becomes a column, and so does
// the far bound of each boxed column.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Presolve;

internal sealed class DualForm
{
    private readonly FlatProblem _primal;
    private readonly double[] _origin;

    /// <summary>For each column of the dual: the primal's column, or column count plus row, and which bound it prices.</summary>
    private readonly List<(int Variable, BasisStatus Side)> _priced = [];

    [MethodImpl(Kernel.Hot)]
    public DualForm(FlatProblem primal)
    {
        (_primal, int n, SparseMatrix rows) = (primal, primal.ColumnCount, primal.Columns.Transpose());
        (_origin, double[] rowLower, double[] rowUpper) = (new double[n], new double[n], new double[n]);
        var columns = new SparseMatrix(n, primal.RowCount + n, rows.EntryCount + n);
        (List<double> cost, List<double> lower, List<double> upper) = ([], [], []);
        for (int j = 0; j < n; j++)
        {
            (bool hasLower, bool hasUpper) = (double.IsFinite(primal.Lower[j]), double.IsFinite(primal.Upper[j]));
            _origin[j] = hasLower ? primal.Lower[j] : hasUpper ? primal.Upper[j] : 0;
            rowLower[j] = hasLower ? double.NegativeInfinity : primal.Cost[j];
            rowUpper[j] = hasUpper && !hasLower ? double.PositiveInfinity : primal.Cost[j];
            if (hasLower && hasUpper)
                Add(j, BasisStatus.AtUpper, primal.Upper[j] - primal.Lower[j], [j], [1]);
        }
        for (int i = 0; i < primal.RowCount; i++)
        {
            (double low, double high, double shift) = (primal.RowLower[i], primal.RowUpper[i], rows.Dot(i, _origin));
            if (double.IsFinite(low))
                Add(n + i, low == high ? BasisStatus.Free : BasisStatus.AtLower, low - shift, rows.Indices(i), rows.Values(i));
            if (double.IsFinite(high) && low != high)
                Add(n + i, BasisStatus.AtUpper, high - shift, rows.Indices(i), rows.Values(i));
        }
        Dual = new FlatProblem
        {
            Columns = columns,
            Cost = [.. cost],
            Lower = [.. lower],
            Upper = [.. upper],
            RowLower = rowLower,
            RowUpper = rowUpper,
            IsInteger = new bool[cost.Count],
            Offset = -primal.ObjectiveAt(_origin),
        };

        void Add(int variable, BasisStatus side, double bound, ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
        {
            _priced.Add((variable, side));
            columns.Append(indices, values);
            cost.Add(-bound);
            lower.Add(side == BasisStatus.AtLower ? 0 : double.NegativeInfinity);
            upper.Add(side == BasisStatus.AtUpper ? 0 : double.PositiveInfinity);
        }
    }

    /// <summary>The dual, which minimises minus the primal's bound.</summary>
    public FlatProblem Dual { get; }

    /// <summary>
    /// Whether the dual promises to be much easier. A tall LP whose costs all press against a bound, as in set covering, is
    /// left alone: the dual simplex starts well on it, and brings in only the rows that it needs.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static bool Pays(FlatProblem problem)
    {
        (int longColumns, int unblocked, int m) = (0, 0, problem.RowCount);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            double cheaperBound = problem.Cost[j] > 0 ? problem.Lower[j] : problem.Upper[j];
            longColumns += problem.Columns.Length(j) > 1 ? 1 : 0;
            unblocked += problem.Cost[j] != 0 && double.IsInfinity(cheaperBound) ? 1 : 0;
        }

        // A ranged row is an equation with a boxed column of its own.
        int singletons = problem.ColumnCount - longColumns;
        for (int i = 0; i < m; i++)
            singletons += problem.RowUpper[i] - problem.RowLower[i] is > 0 and < double.PositiveInfinity ? 1 : 0;
        return m >= 100 && m > 3L * longColumns && (2L * singletons > m || 4L * unblocked > longColumns);
    }

    /// <summary>The primal's basic solution that is complementary to one of the dual.</summary>
    [MethodImpl(Kernel.Hot)]
    public LpAnswer ToPrimal(LpAnswer dual)
    {
        (int n, int m) = (_primal.ColumnCount, _primal.RowCount);
        (double[] values, double[] reducedCosts, double[] duals) = (new double[n], new double[n], new double[m]);
        var basis = new BasisStatus[n + m];
        basis.AsSpan().Fill(BasisStatus.Basic);
        for (int k = 0; k < _priced.Count; k++)
        {
            (int variable, BasisStatus side) = _priced[k];
            if (dual.Basis[k] == BasisStatus.Basic)
                basis[variable] = side == BasisStatus.Free ? Reduction.Facing(dual.Values[k]) : side;
            if (variable >= n)
                duals[variable - n] += dual.Values[k];
        }
        for (int j = 0; j < n; j++)
        {
            values[j] = basis[j] == BasisStatus.AtUpper ? _primal.Upper[j] : _origin[j] - dual.Duals[j];
            if (dual.Basis[_priced.Count + j] == BasisStatus.Basic)
            {
                basis[j] = _origin[j] == _primal.Lower[j] ? BasisStatus.AtLower
                    : _origin[j] == _primal.Upper[j] ? BasisStatus.AtUpper
                    : BasisStatus.Free;
            }
            reducedCosts[j] = basis[j] == BasisStatus.Basic ? 0 : _primal.Cost[j] - _primal.Columns.Dot(j, duals);
        }
        return dual with { Values = values, Duals = duals, ReducedCosts = reducedCosts, Basis = basis };
    }
}

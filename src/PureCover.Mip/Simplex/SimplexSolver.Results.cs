// What the last solve found, unscaled on first use. The spans are overwritten by later solves.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed partial class SimplexSolver
{
    private double[] _values = [], _duals = [], _ray = [];
    private Results _known;

    [Flags]
    private enum Results
    {
        None = 0,
        ColumnValues = 1,
        RowActivities = 2,
        ReducedCosts = 4,
        RowDuals = 8,
    }

    /// <summary>
    /// The objective of the basic solution. Short of the optimum it estimates the dual bound, and proves nothing.
    /// </summary>
    public double Objective => _vertex.Objective / _lp.CostFactor + _lp.Offset;

    public ReadOnlySpan<double> ColumnValues => Values(Results.ColumnValues, 0, ColumnCount, 1);

    public ReadOnlySpan<double> RowActivities => Values(Results.RowActivities, ColumnCount, RowCount, -1);

    public ReadOnlySpan<double> ReducedCosts => Duals(Results.ReducedCosts, 0, ColumnCount, 1);

    public ReadOnlySpan<double> RowDuals => Duals(Results.RowDuals, ColumnCount, RowCount, -1);

    /// <summary>
    /// After an infeasible solve: a multiplier for each row, positive for its lower side. Zero if bounds cross.
    /// </summary>
    public ReadOnlySpan<double> FarkasRay
    {
        get
        {
            Span<double> ray = EmptyRay(RowCount);
            if (_vertex.CrossedCount > 0)
                return ray;
            foreach (int i in _tableau.Rho.Indices)
            {
                // A multiplier that faces an infinite side is rounding noise.
                (int j, double y) = (ColumnCount + i, _dual.Ray.Sign * _tableau.Rho.Value[i]);
                ray[i] = double.IsInfinity(y > 0 ? _vertex.Upper[j] : _vertex.Lower[j]) ? 0 : y / _lp.Scale[j];
            }
            return ray;
        }
    }

    /// <summary>After an unbounded solve: a direction for the columns.</summary>
    public ReadOnlySpan<double> UnboundedRay
    {
        get
        {
            Span<double> ray = EmptyRay(ColumnCount);
            (int entering, double direction) = _primal.Ray;
            if (entering < ColumnCount)
                ray[entering] = direction * _lp.Scale[entering];
            foreach (int slot in _tableau.Column.Indices)
            {
                (int j, double rate) = (_vertex.Basic[slot], -direction * _tableau.Column.Value[slot]);
                if (j < ColumnCount && double.IsInfinity(rate > 0 ? _vertex.Upper[j] : _vertex.Lower[j]))
                    ray[j] = rate * _lp.Scale[j];
            }
            return ray;
        }
    }

    /// <summary>Gains the last digits of the ray of a solve that has just ended with this status.</summary>
    public void RefineRay(LpStatus status)
    {
        if (status == LpStatus.Unbounded)
            _tableau.RefineColumn(_primal.Ray.Variable);
        else if (status == LpStatus.Infeasible && _vertex.CrossedCount == 0)
            _tableau.RefineRho(_dual.Ray.Slot);
    }

    /// <summary>The column in a slot of the basis, or <see cref="ColumnCount"/> plus the row.</summary>
    public int BasicVariable(int slot) => _vertex.Basic[slot];

    /// <summary>About the squared norm of a slot's row of the scaled basis inverse.</summary>
    public double EdgeWeight(int slot) => _vertex.Weight[slot];

    /// <summary>
    /// Lists the multipliers y for which y' (A x - activities) = 0 is a slot's tableau row, with coefficient one on its basic
    /// column or activity. Returns their number.
    /// </summary>
    public int InverseRow(int slot, Span<int> rows, Span<double> multipliers)
    {
        Refresh();
        _tableau.ComputeRho(slot);
        (SparseVector rho, int basic) = (_tableau.Rho, _vertex.Basic[slot]);
        double factor = basic < ColumnCount ? _lp.Scale[basic] : -_lp.Scale[basic];
        for (int k = 0; k < rho.Count; k++)
        {
            int i = rows[k] = rho.Index[k];
            multipliers[k] = factor * rho.Value[i] / _lp.Scale[ColumnCount + i];
        }
        _meter.Charge();
        return rho.Count;
    }

    private Span<double> EmptyRay(int length)
    {
        Arrays.Grow(ref _ray, length);
        Span<double> ray = _ray.AsSpan(0, length);
        ray.Clear();
        return ray;
    }

    [MethodImpl(Kernel.Hot)]
    private ReadOnlySpan<double> Values(Results part, int first, int count, double sign)
    {
        if ((_known & part) == 0)
        {
            Arrays.Grow(ref _values, _lp.VariableCount);
            Unchecked<double> result = _values, value = _vertex.Value, scale = _lp.Scale;
            for (int j = first; j < first + count; j++)
                result[j] = sign * value[j] * scale[j];
            for (int slot = 0, m = RowCount; slot < m; slot++)
            {
                int j = _vertex.Basic[slot];
                if ((uint)(j - first) < (uint)count)
                    result[j] = sign * _vertex.BasicValue[slot] * scale[j];
            }
            _known |= part;
        }
        return _values.AsSpan(first, count);
    }

    [MethodImpl(Kernel.Hot)]
    private ReadOnlySpan<double> Duals(Results part, int first, int count, double sign)
    {
        if ((_known & part) == 0)
        {
            Arrays.Grow(ref _duals, _lp.VariableCount);
            Unchecked<double> result = _duals, dual = _vertex.Dual, scale = _lp.Scale;
            double factor = sign / _lp.CostFactor;
            for (int j = first; j < first + count; j++)
                result[j] = factor * dual[j] / scale[j];
            _known |= part;
        }
        return _duals.AsSpan(first, count);
    }
}

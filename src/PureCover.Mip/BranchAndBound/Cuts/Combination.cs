using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// A sparse sum of variables, held densely so that adding to it is cheap. A listed variable may have cancelled.
/// </summary>
internal sealed class Combination
{
    private double[] _values = [];
    private bool[] _isListed = [];
    private int[] _listed = [];
    private int _count;

    public ReadOnlySpan<int> Variables => _listed.AsSpan(0, _count);

    public double this[int variable] => _values[variable];

    /// <summary>Empties the sum, and makes room for this many variables.</summary>
    public void Reset(int size)
    {
        foreach (int variable in Variables)
            (_values[variable], _isListed[variable]) = (0, false);
        _count = 0;
        Arrays.Grow(ref _values, size);
        Arrays.Grow(ref _isListed, size);
        Arrays.Grow(ref _listed, size);
    }

    public void Add(int variable, double value)
    {
        _values[variable] = Numerics.Sum(_values[variable], value);
        if (_isListed[variable])
            return;
        _isListed[variable] = true;
        _listed[_count++] = variable;
    }

    public void Add(SparseMatrix rows, int row, double factor)
    {
        (int[] index, double[] value) = (rows.Index, rows.Value);
        for (int k = rows.Start[row], end = rows.Start[row + 1]; k < end; k++)
            Add(index[k], factor * value[k]);
    }

    public Inequality AtMost(double side)
    {
        int count = 0;
        foreach (int variable in Variables)
            count += _values[variable] != 0 ? 1 : 0;
        (int[] columns, double[] values) = (new int[count], new double[count]);
        foreach (int variable in Variables)
        {
            if (_values[variable] != 0)
                (columns[--count], values[count]) = (variable, _values[variable]);
        }
        return new Inequality(columns, values, side);
    }
}

// The leaving slot's row of the tableau, rho' [A I], over the nonbasic variables. It is summed from the rows where rho is
// nonzero, unless those hold so much of the matrix that a product with each nonbasic column is cheaper.
using System.Numerics;
using System.Runtime.InteropServices;
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed class PivotRow(ScaledLp lp, Vertex vertex)
{
    /// <summary>The nonzero entries, packed.</summary>
    public int[] Variables = [];
    public double[] Entries = [];
    public int Count;

    private readonly DenseRows _dense = new(lp.ColumnCount);

    /// <summary>By column; all zero between calls.</summary>
    private double[] _sums = [];

    public long Work { get; private set; }

    /// <summary>Follows a change of the LP's rows.</summary>
    public void Resize()
    {
        _dense.Load(lp.Rows);
        Arrays.Grow(ref _sums, _dense.PaddedWidth);
        Arrays.Grow(ref Variables, lp.VariableCount + 1);
        Arrays.Grow(ref Entries, lp.VariableCount + 1);
    }

    [MethodImpl(Kernel.Hot)]
    public void Compute(SparseVector rho)
    {
        Unchecked<int> work = _dense.Work;
        int entries = 0, n = lp.ColumnCount;
        foreach (int i in rho.Indices)
            entries += work[i];

        int count;
        if (entries + 4 * rho.Count > lp.Rows.EntryCount + 2 * n)
            count = ByColumns(rho);
        else
            count = entries >= n / DenseRows.Spacing ? ByRows(rho) : BySparseRows(rho);

        Unchecked<int> variables = Variables;
        Unchecked<double> packed = Entries, multiplier = rho.Value;
        Unchecked<BasisStatus> status = vertex.Status;
        foreach (int i in rho.Indices)
        {
            variables[count] = n + i;
            packed[count] = multiplier[i];
            count += status[n + i] != BasisStatus.Basic ? 1 : 0;
        }
        Count = count;
        Work += entries + Math.Min(n, 2 * entries) + 6 * rho.Count + 3 * count;
    }

    [MethodImpl(Kernel.Hot)]
    private int ByColumns(SparseVector rho)
    {
        Unchecked<int> start = lp.Columns.Start, index = lp.Columns.Index, variables = Variables;
        Unchecked<double> value = lp.Columns.Value, multiplier = rho.Value, packed = Entries;
        Unchecked<BasisStatus> status = vertex.Status;
        int count = 0;
        for (int j = 0, n = lp.ColumnCount; j < n; j++)
        {
            if (status[j] == BasisStatus.Basic)
                continue;
            double sum = 0;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
                sum += value[k] * multiplier[index[k]];
            variables[count] = j;
            packed[count] = sum;
            count += Math.Abs(sum) > SparseVector.Zero ? 1 : 0;
        }
        return count;
    }

    [MethodImpl(Kernel.Hot)]
    private int ByRows(SparseVector rho)
    {
        Unchecked<int> start = lp.Rows.Start, index = lp.Rows.Index;
        Unchecked<double> value = lp.Rows.Value, multipliers = rho.Value, sums = _sums;
        Span<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(_sums.AsSpan());
        foreach (int i in rho.Indices)
        {
            double multiplier = multipliers[i];
            if (_dense.TryAdd(i, multiplier, vectors))
                continue;
            for (int k = start[i], end = start[i + 1]; k < end; k++)
                sums[index[k]] += multiplier * value[k];
        }
        return PackSums();
    }

    [MethodImpl(Kernel.Hot)]
    private int PackSums()
    {
        Unchecked<double> sums = _sums;
        Unchecked<int> variables = Variables;
        Unchecked<double> packed = Entries;
        Unchecked<BasisStatus> status = vertex.Status;
        int count = 0;
        for (int first = 0; first < _sums.Length; first += 64)
        {
            Span<double> block = _sums.AsSpan(first, Math.Min(64, _sums.Length - first));
            for (ulong word = Kernel.Exceeding(block, SparseVector.Zero); word != 0; word &= word - 1)
            {
                int j = variables[count] = first + Kernel.LowestBit(word);
                packed[count] = sums[j];
                count += status[j] != BasisStatus.Basic ? 1 : 0;
            }
            foreach (ref Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(block))
                vector = default;
        }
        return count;
    }

    [MethodImpl(Kernel.Hot)]
    private int BySparseRows(SparseVector rho)
    {
        Unchecked<int> start = lp.Rows.Start, index = lp.Rows.Index, variables = Variables;
        Unchecked<double> value = lp.Rows.Value, multipliers = rho.Value, sums = _sums;
        int listed = 0;
        foreach (int i in rho.Indices)
        {
            double multiplier = multipliers[i];
            for (int k = start[i], end = start[i + 1]; k < end; k++)
            {
                int j = variables[listed++] = index[k];
                sums[j] += multiplier * value[k];
            }
        }

        // A column listed twice is zero by the second time.
        Unchecked<double> packed = Entries;
        Unchecked<BasisStatus> status = vertex.Status;
        int count = 0;
        for (int k = 0; k < listed; k++)
        {
            int j = variables[count] = variables[k];
            double sum = packed[count] = sums[j];
            sums[j] = 0;
            count += (Math.Abs(sum) > SparseVector.Zero ? 1 : 0) & (status[j] != BasisStatus.Basic ? 1 : 0);
        }
        return count;
    }
}

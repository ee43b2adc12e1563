using System.Numerics;
using System.Runtime.InteropServices;

namespace PureCover.Mip.Algebra;

/// <summary>Full copies of a matrix's fuller rows, which SIMD adds faster than their entries can be scattered.</summary>
internal sealed class DenseRows(int width)
{
    /// <summary>A row gets a copy if it has an entry for every so many columns, which also bounds the memory.</summary>
    public const int Spacing = 5;

    private readonly int _stride = ((width + 7) & ~7) / Vector<double>.Count;
    private Vector<double>[] _entries = [];

    /// <summary>Where each row's copy starts, or -1.</summary>
    private int[] _start = [];

    /// <summary>The length of a copy, padded with zeros to a multiple of eight, whatever the SIMD width.</summary>
    public int PaddedWidth => _stride * Vector<double>.Count;

    /// <summary>What adding each row costs, in entries scattered.</summary>
    public int[] Work { get; private set; } = [];

    [MethodImpl(Kernel.Hot)]
    public void Load(SparseMatrix rows)
    {
        Arrays.Grow(ref _start, rows.LineCount);
        Work = Arrays.Grown(Work, rows.LineCount);
        int used = 0;
        for (int i = 0; i < rows.LineCount; i++)
        {
            bool isFull = rows.Length(i) > 4 + width / Spacing;
            (_start[i], Work[i]) = isFull ? (used, width / Spacing) : (-1, rows.Length(i));
            used += isFull ? _stride : 0;
        }
        Arrays.Grow(ref _entries, used);
        _entries.AsSpan(0, used).Clear();
        for (int i = 0; i < rows.LineCount; i++)
        {
            if (_start[i] < 0)
                continue;
            Span<double> copy = MemoryMarshal.Cast<Vector<double>, double>(_entries.AsSpan(_start[i], _stride));
            for (int k = rows.Start[i]; k < rows.Start[i + 1]; k++)
                copy[rows.Index[k]] = rows.Value[k];
        }
    }

    /// <summary>Adds a multiple of a row to padded sums, if that row has a copy.</summary>
    [MethodImpl(Kernel.Inline)]
    public bool TryAdd(int row, double multiple, Span<Vector<double>> sums)
    {
        int start = _start[row];
        if (start < 0)
            return false;
        Unchecked<Vector<double>> entries = _entries;
        var factor = new Vector<double>(multiple);
        for (int k = 0; k < sums.Length; k++)
            sums[k] += factor * entries[start + k];
        return true;
    }
}

using System.Numerics;
using System.Runtime.InteropServices;

namespace PureCover.Mip.Algebra;

/// <summary>Elimination with partial pivoting, for the last rows of a nucleus, which fill-in has made nearly dense.</summary>
internal sealed class DenseBlock
{
    private double[] _entries = [];
    private int[] _placeOfRow = [], _lengths = [];

    [MethodImpl(Kernel.Hot)]
    public void Eliminate(LinePool columns, Span<int> rows, Span<int> slots, Elimination result)
    {
        int size = rows.Length;
        Load(columns, rows, slots);
        result.Lower.Reserve(size * size / 2);
        result.Upper.Reserve(size * size / 2);

        // The rows still open are the first of each column; a pivot's row changes places with the last of them.
        for (int c = 0, open = size; c < size; c++)
        {
            Span<double> column = _entries.AsSpan(c * size, open);
            int best = 0;
            for (int r = 1; r < column.Length; r++)
                best = Math.Abs(column[r]) > Math.Abs(column[best]) ? r : best;
            (double pivot, int row) = (column[best], rows[best]);
            if (!(Math.Abs(pivot) >= Elimination.SmallestPivot))
                continue;
            result.RecordPivot(row, slots[c], pivot);
            open--;
            (rows[best], column[best]) = (rows[open], column[open]);
            column = column.Slice(0, open);
            for (int r = 0; r < column.Length; r++)
            {
                column[r] = Math.Abs(column[r]) > SparseVector.Zero ? column[r] / pivot : 0;
                if (column[r] != 0)
                    result.Lower.Add(rows[r], slots[c], column[r]);
            }
            for (int later = c + 1; later < size; later++)
            {
                Span<double> other = _entries.AsSpan(later * size, open + 1);
                double entry = other[best];
                other[best] = other[open];
                if (Math.Abs(entry) <= SparseVector.Zero)
                    continue;
                result.Upper.Add(row, slots[later], entry);
                Subtract(other, entry, column);
                result.Work += 8 + open / 4;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void Load(LinePool columns, Span<int> rows, Span<int> slots)
    {
        int size = rows.Length;
        Arrays.Grow(ref _entries, size * size);
        Arrays.Grow(ref _placeOfRow, rows[size - 1] + 1);
        Arrays.Grow(ref _lengths, size);
        _entries.AsSpan(0, size * size).Clear();
        for (int k = 0; k < size; k++)
        {
            _placeOfRow[rows[k]] = k;

            // Short columns go first, to keep what sparsity is left.
            (int slot, int length, int place) = (slots[k], columns.Length(slots[k]), k);
            for (; place > 0 && _lengths[place - 1] > length; place--)
                (slots[place], _lengths[place]) = (slots[place - 1], _lengths[place - 1]);
            (slots[place], _lengths[place]) = (slot, length);
        }
        for (int c = 0; c < size; c++)
        {
            for (int k = columns.Start[slots[c]]; k < columns.End[slots[c]]; k++)
                _entries[c * size + _placeOfRow[columns.Index[k]]] = columns.Value[k];
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static void Subtract(Span<double> target, double factor, Span<double> source)
    {
        Span<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(source);
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(target).Slice(0, from.Length);
        var factors = new Vector<double>(factor);
        for (int k = 0; k < from.Length; k++)
            to[k] -= factors * from[k];
        for (int k = from.Length * Vector<double>.Count; k < source.Length; k++)
            target[k] -= factor * source[k];
    }
}

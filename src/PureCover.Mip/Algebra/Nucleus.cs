// Sparse elimination with the pivot rule of Markowitz (1957): among the entries that are large enough for their column,
// take one whose row and column are short, as that bounds the fill-in. Values are held by column, and rows are patterns.
namespace PureCover.Mip.Algebra;

internal sealed class Nucleus
{
    /// <summary>The search ends after this many lines that offer a pivot (Zlatev 1980).</summary>
    private const int SearchLimit = 4;

    /// <summary>What remains is eliminated as a dense matrix once it is this full.</summary>
    private const double DenseFraction = 0.35;

    private readonly LinePool _columns = new(), _rows = new();
    private readonly CountBuckets _columnsByCount = new(), _rowsByCount = new();
    private readonly DenseBlock _dense = new();
    private int[] _slotList = [], _rowList = [], _seenAt = [];
    private double[] _largest = [], _multiplier = [];
    private bool[] _isRowDone = [], _isSlotDone = [];
    private int _slotCount, _rowCount, _entries, _visit;

    public void Reset(int size)
    {
        _columns.Reset(size, 0);
        _rows.Reset(size, 0);
        _columnsByCount.Reset(size);
        _rowsByCount.Reset(size);
        Arrays.Grow(ref _slotList, size);
        Arrays.Grow(ref _rowList, size);
        Arrays.Grow(ref _seenAt, size);
        Arrays.Grow(ref _largest, size);
        Arrays.Grow(ref _multiplier, size);
        Arrays.Grow(ref _isRowDone, size);
        Arrays.Grow(ref _isSlotDone, size);
        (_slotCount, _rowCount, _entries, _visit) = (0, 0, 0, 0);
    }

    [MethodImpl(Kernel.Inline)]
    public void OpenRow(int row, int length)
    {
        _rows.Open(row, 2 * length + 2);
        _rowsByCount.Add(row, length);
        (_rowList[_rowCount++], _seenAt[row], _isRowDone[row]) = (row, 0, false);
    }

    [MethodImpl(Kernel.Inline)]
    public void OpenColumn(int slot, int length)
    {
        _columns.Open(slot, 2 * length + 2);
        _columnsByCount.Add(slot, length);
        (_slotList[_slotCount++], _largest[slot], _isSlotDone[slot]) = (slot, -1, false);
        _entries += length;
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(int row, int slot, double value)
    {
        _columns.Append(slot, row, value);
        _rows.Index[_rows.End[row]++] = slot;
    }

    /// <summary>Pivots until no row or no acceptable entry is left.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Eliminate(Elimination result, double threshold)
    {
        for (int left = _rowCount; left > 0; left--)
        {
            if (left > 8 && _entries > DenseFraction * left * left)
            {
                _dense.Eliminate(_columns, Remaining(_rowList, _isRowDone), Remaining(_slotList, _isSlotDone), result);
                return;
            }
            (int row, int slot) = FindPivot(left, threshold);
            if (row < 0)
                return;
            Pivot(row, slot, result);
        }
    }

    private Span<int> Remaining(int[] list, bool[] isDone)
    {
        int count = 0;
        foreach (int item in list.AsSpan(0, _rowCount))
        {
            if (!isDone[item])
                list[count++] = item;
        }
        return list.AsSpan(0, count);
    }

    [MethodImpl(Kernel.Hot)]
    private (int Row, int Slot) FindPivot(int left, double threshold)
    {
        Unchecked<int> start = _columns.Start, end = _columns.End, index = _columns.Index;
        Unchecked<int> rowStart = _rows.Start, rowEnd = _rows.End, rowIndex = _rows.Index;
        Unchecked<double> value = _columns.Value;
        (int bestRow, int bestSlot, long bestFill, int searched) = (-1, -1, long.MaxValue, 0);
        for (int count = 1, none = _columnsByCount.End; count <= left; count++)
        {
            long unbeatable = (long)(count - 1) * (count - 1);
            for (int slot = _columnsByCount.First(count); slot != none; slot = _columnsByCount.Next(slot))
            {
                (double least, double size) = (LeastPivot(slot, threshold), double.PositiveInfinity);
                for (int k = start[slot]; k < end[slot]; k++)
                {
                    int row = index[k];
                    long fill = (long)(count - 1) * (rowEnd[row] - rowStart[row] - 1);
                    double entry = Math.Abs(value[k]);
                    if (entry >= least && (fill < bestFill || (fill == bestFill && entry > size)))
                        (bestRow, bestSlot, bestFill, size) = (row, slot, fill, entry);
                }
                if (bestRow >= 0 && (++searched >= SearchLimit || bestFill <= unbeatable))
                    return (bestRow, bestSlot);
            }
            for (int row = _rowsByCount.First(count); row != none; row = _rowsByCount.Next(row))
            {
                for (int k = rowStart[row]; k < rowEnd[row]; k++)
                {
                    int slot = rowIndex[k];
                    long fill = (long)(count - 1) * (end[slot] - start[slot] - 1);
                    if (fill < bestFill && Math.Abs(value[_columns.Find(slot, row)]) >= LeastPivot(slot, threshold))
                        (bestRow, bestSlot, bestFill) = (row, slot, fill);
                }
                if (bestRow >= 0 && (++searched >= SearchLimit || bestFill <= unbeatable + count - 1))
                    return (bestRow, bestSlot);
            }
        }
        return (bestRow, bestSlot);
    }

    [MethodImpl(Kernel.Inline)]
    private double LeastPivot(int slot, double threshold)
    {
        double largest = _largest[slot];
        if (largest < 0)
        {
            foreach (double entry in _columns.Values(slot))
                largest = Kernel.Max(largest, Math.Abs(entry));
            _largest[slot] = largest;
        }
        return Kernel.Max(threshold * largest, Elimination.SmallestPivot);
    }

    [MethodImpl(Kernel.Hot)]
    private void Pivot(int row, int slot, Elimination result)
    {
        double pivot = Take(row, slot);
        result.RecordPivot(row, slot, pivot);
        _isRowDone[row] = _isSlotDone[slot] = true;
        _columnsByCount.Remove(slot);
        _rowsByCount.Remove(row);

        Triplets lower = result.Lower;
        Span<int> below = _columns.Indices(slot);
        Span<double> entries = _columns.Values(slot);
        lower.Reserve(below.Length);
        int first = lower.Count;
        for (int k = 0; k < below.Length; k++)
        {
            int i = below[k];
            _rows.Index[_rows.Find(i, slot)] = _rows.Index[--_rows.End[i]];
            if (Math.Abs(entries[k]) > SparseVector.Zero)
                lower.Add(i, slot, _multiplier[i] = entries[k] / pivot);
        }
        ReadOnlySpan<int> targets = lower.Row.AsSpan(first, lower.Count - first);

        int length = _rows.Length(row);
        _entries -= length + below.Length;
        result.Upper.Reserve(length);
        long work = 100 + 20 * (length + below.Length);
        for (int k = 0; k < length; k++)
        {
            int other = _rows.Index[_rows.Start[row] + k];
            if (other == slot)
                continue;
            double entry = Take(row, other);
            if (Math.Abs(entry) > SparseVector.Zero)
            {
                result.Upper.Add(row, other, entry);
                if (targets.Length > 0)
                    work += Subtract(other, entry, targets);
            }
            _largest[other] = -1;
            _columnsByCount.Remove(other);
            _columnsByCount.Add(other, _columns.Length(other));
        }
        foreach (int i in below)
        {
            _multiplier[i] = 0;
            _rowsByCount.Remove(i);
            _rowsByCount.Add(i, _rows.Length(i));
        }
        result.Work += work;
    }

    [MethodImpl(Kernel.Inline)]
    private double Take(int row, int slot)
    {
        int place = _columns.Find(slot, row);
        double entry = _columns.Value[place];
        _columns.RemoveAt(slot, place);
        return entry;
    }

    /// <summary>Subtracts a multiple of the pivot column, whose rows are the targets, and returns the work.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Subtract(int slot, double factor, ReadOnlySpan<int> targets)
    {
        Unchecked<int> index = _columns.Index, seenAt = _seenAt;
        Unchecked<double> value = _columns.Value, multiplier = _multiplier;
        int visit = ++_visit;
        for (int k = _columns.Start[slot], end = _columns.End[slot]; k < end; k++)
        {
            int i = index[k];
            value[k] -= factor * multiplier[i];
            seenAt[i] = visit;
        }
        foreach (int i in targets)
        {
            if (seenAt[i] == visit)
                continue;
            _columns.Append(slot, i, -factor * multiplier[i]);
            _rows.Append(i, slot, 0);
            _entries++;
        }
        return 2 * (_columns.Length(slot) + targets.Length);
    }
}

// Gaussian elimination of a basis. Unit columns, column singletons and row singletons need no arithmetic and go first;
// what is left, usually a small part, is the nucleus.
// Suhl and Suhl, "Computing sparse LU factorizations for large-scale linear programming bases" (1990).
namespace PureCover.Mip.Algebra;

internal sealed class Elimination
{
    /// <summary>A column with no entry above this is dependent on the others.</summary>
    public const double SmallestPivot = 1e-10;

    public int[] RowAt = [], SlotAt = [], PositionOfRow = [];
    public double[] Pivots = [];

    private readonly Nucleus _nucleus = new();
    private int[] _positionOfSlot = [], _columnCount = [], _rowCount = [], _rowStart = [], _rowSlots = [], _stack = [];
    private int _size, _rank;

    /// <summary>The entries off the diagonal: by row and slot while it runs, and by position once it has succeeded.</summary>
    public Triplets Lower { get; } = new();

    public Triplets Upper { get; } = new();

    public long Work { get; set; }

    /// <summary>Returns false if the basis is singular.</summary>
    public bool Run(SparseMatrix columns, ReadOnlySpan<int> basis, double threshold)
    {
        Reset(basis.Length);
        TakeUnitColumns(columns, basis);
        TakeColumnSingletons(columns, basis);
        if (_rank < _size)
            TakeRowSingletons(columns, basis);
        if (_rank < _size)
        {
            LoadNucleus(columns, basis);
            _nucleus.Eliminate(this, threshold);
        }
        if (_rank < _size)
            return false;
        Renumber(Lower);
        Renumber(Upper);
        return true;
    }

    /// <summary>After a failure, gives each slot without a pivot the unit column of a row without one.</summary>
    public void Repair(int columnCount, Span<int> basis)
    {
        for (int slot = 0, row = 0; slot < _size; slot++)
        {
            if (_positionOfSlot[slot] >= 0)
                continue;
            while (PositionOfRow[row] >= 0)
                row++;
            basis[slot] = columnCount + row++;
        }
    }

    [MethodImpl(Kernel.Inline)]
    public void RecordPivot(int row, int slot, double pivot)
    {
        int position = _rank++;
        (RowAt[position], SlotAt[position], Pivots[position]) = (row, slot, pivot);
        PositionOfRow[row] = _positionOfSlot[slot] = position;
    }

    private void Reset(int size)
    {
        if (size >= RowAt.Length)
        {
            int room = Math.Max(size + 1, RowAt.Length * 3 / 2);
            (RowAt, SlotAt, PositionOfRow, _positionOfSlot) = (new int[room], new int[room], new int[room], new int[room]);
            (_columnCount, _rowCount, _rowStart, _stack) = (new int[room], new int[room], new int[room], new int[room]);
            Pivots = new double[room];
        }
        (_size, _rank, Lower.Count, Upper.Count, Work) = (size, 0, 0, 0, 0);
        PositionOfRow.AsSpan(0, size).Fill(-1);
        _positionOfSlot.AsSpan(0, size).Fill(-1);
        _rowCount.AsSpan(0, size).Clear();
    }

    /// <summary>Pivots on the unit columns, then counts and lists by row the entries that lie outside their rows.</summary>
    [MethodImpl(Kernel.Hot)]
    private void TakeUnitColumns(SparseMatrix columns, ReadOnlySpan<int> basis)
    {
        int n = columns.LineCount;
        for (int slot = 0; slot < basis.Length; slot++)
        {
            if (basis[slot] >= n)
                RecordPivot(basis[slot] - n, slot, 1);
        }

        Unchecked<int> start = columns.Start, index = columns.Index, position = PositionOfRow;
        Unchecked<int> rowCount = _rowCount, rowStart = _rowStart;
        int entries = 0;
        for (int slot = 0; slot < basis.Length; slot++)
        {
            int j = basis[slot], count = 0;
            if (j >= n)
                continue;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
            {
                int open = position[index[k]] >>> 31;
                rowCount[index[k]] += open;
                count += open;
            }
            _columnCount[slot] = count;
            entries += start[j + 1] - start[j];
        }
        Upper.Reserve(entries);
        Lower.Reserve(entries);
        Arrays.Grow(ref _rowSlots, entries + 1);
        Work += 8L * entries;

        int total = 0;
        for (int row = 0; row < basis.Length; row++)
            rowStart[row] = total += rowCount[row];
        rowStart[basis.Length] = total;
        Unchecked<int> rowSlots = _rowSlots;
        for (int slot = 0; slot < basis.Length; slot++)
        {
            int j = basis[slot];
            if (j >= n)
                continue;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
            {
                if (position[index[k]] < 0)
                    rowSlots[--rowStart[index[k]]] = slot;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void TakeColumnSingletons(SparseMatrix columns, ReadOnlySpan<int> basis)
    {
        Unchecked<int> start = columns.Start, index = columns.Index, position = PositionOfRow;
        Unchecked<int> count = _columnCount, queue = _stack, rowStart = _rowStart, rowSlots = _rowSlots;
        Unchecked<double> value = columns.Value;
        int queued = 0;
        for (int slot = 0; slot < basis.Length; slot++)
        {
            if (_positionOfSlot[slot] < 0 && count[slot] == 1)
                queue[queued++] = slot;
        }
        for (int next = 0; next < queued; next++)
        {
            int slot = queue[next], j = basis[slot], place = -1, before = Upper.Count;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
            {
                if (position[index[k]] < 0)
                    place = k;
                else
                    Upper.Add(index[k], slot, value[k]);
            }
            if (place < 0 || Math.Abs(value[place]) < SmallestPivot)
            {
                Upper.Count = before;
                continue;
            }
            int row = index[place];
            RecordPivot(row, slot, value[place]);
            for (int k = rowStart[row], end = rowStart[row + 1]; k < end; k++)
            {
                queue[queued] = rowSlots[k];
                queued += --count[rowSlots[k]] == 1 ? 1 : 0;
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void TakeRowSingletons(SparseMatrix columns, ReadOnlySpan<int> basis)
    {
        Unchecked<int> start = columns.Start, index = columns.Index, position = PositionOfRow;
        Unchecked<int> count = _rowCount, queue = _stack, rowSlots = _rowSlots, positionOfSlot = _positionOfSlot;
        Unchecked<double> value = columns.Value;
        int queued = 0;
        for (int row = 0; row < basis.Length; row++)
        {
            if (position[row] < 0 && count[row] == 1)
                queue[queued++] = row;
        }
        for (int next = 0; next < queued; next++)
        {
            int row = queue[next];
            if (count[row] != 1)
                continue;
            int at = _rowStart[row];
            while (positionOfSlot[rowSlots[at]] >= 0)
                at++;
            int slot = rowSlots[at], j = basis[slot], place = start[j];
            while (index[place] != row)
                place++;
            double pivot = value[place];
            if (Math.Abs(pivot) < SmallestPivot)
                continue;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
            {
                int i = index[k];
                if (position[i] >= 0)
                {
                    Upper.Add(i, slot, value[k]);
                }
                else if (i != row)
                {
                    Lower.Add(i, slot, value[k] / pivot);
                    if (--count[i] == 1)
                        queue[queued++] = i;
                }
            }
            RecordPivot(row, slot, pivot);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void LoadNucleus(SparseMatrix columns, ReadOnlySpan<int> basis)
    {
        Unchecked<int> start = columns.Start, index = columns.Index, position = PositionOfRow;
        Unchecked<double> value = columns.Value;
        _nucleus.Reset(_size);
        for (int row = 0; row < basis.Length; row++)
        {
            if (position[row] < 0)
                _nucleus.OpenRow(row, _rowCount[row]);
        }
        for (int slot = 0; slot < basis.Length; slot++)
        {
            if (_positionOfSlot[slot] >= 0)
                continue;
            int j = basis[slot];
            _nucleus.OpenColumn(slot, _columnCount[slot]);
            for (int k = start[j], end = start[j + 1]; k < end; k++)
            {
                if (position[index[k]] >= 0)
                    Upper.Add(index[k], slot, value[k]);
                else
                    _nucleus.Add(index[k], slot, value[k]);
            }
        }
    }

    [MethodImpl(Kernel.Hot)]
    private void Renumber(Triplets entries)
    {
        Unchecked<int> row = entries.Row, column = entries.Column, ofRow = PositionOfRow, ofSlot = _positionOfSlot;
        for (int k = 0, count = entries.Count; k < count; k++)
        {
            row[k] = ofRow[row[k]];
            column[k] = ofSlot[column[k]];
        }
    }
}

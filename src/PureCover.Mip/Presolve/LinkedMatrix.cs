using PureCover.Mip.Algebra;

namespace PureCover.Mip.Presolve;

/// <summary>An entry of a row or a column, copied out of the matrix.</summary>
internal readonly record struct Element(int Index, double Value);

/// <summary>
/// A sparse matrix whose entries are linked both along their row and along their column, so any can go at once.
/// </summary>
internal sealed class LinkedMatrix
{
    private const int None = -1;

    private readonly int[] _firstInRow, _firstInColumn;
    private Entry[] _entries;
    private int _used;

    [MethodImpl(Kernel.Hot)]
    public LinkedMatrix(SparseMatrix columns)
    {
        (int n, int m) = (columns.LineCount, columns.Width);
        (_firstInRow, _firstInColumn, RowLength, ColumnLength) = (new int[m], new int[n], new int[m], new int[n]);
        _firstInRow.AsSpan().Fill(None);
        _firstInColumn.AsSpan().Fill(None);
        _entries = new Entry[columns.EntryCount + columns.EntryCount / 8 + 16];
        for (int j = n - 1; j >= 0; j--)
        {
            for (int k = columns.Start[j + 1] - 1; k >= columns.Start[j]; k--)
                Add(columns.Index[k], j, columns.Value[k]);
        }
    }

    public int[] RowLength { get; }

    public int[] ColumnLength { get; }

    public ref Entry this[int place] => ref _entries[place];

    /// <summary>The entries of a row. The one at hand may be removed on the way.</summary>
    [MethodImpl(Kernel.Inline)]
    public RowWalk Row(int row) => new(_entries, _firstInRow[row]);

    /// <summary>The entries of a column. The one at hand may be removed on the way.</summary>
    [MethodImpl(Kernel.Inline)]
    public ColumnWalk Column(int column) => new(_entries, _firstInColumn[column]);

    public Entry FirstInRow(int row) => _entries[_firstInRow[row]];

    public Entry FirstInColumn(int column) => _entries[_firstInColumn[column]];

    [MethodImpl(Kernel.Hot)]
    public Element[] CopyRow(int row)
    {
        (var copy, int count) = (new Element[RowLength[row]], 0);
        foreach (ref Entry entry in Row(row))
            copy[count++] = new Element(entry.Column, entry.Value);
        return copy;
    }

    [MethodImpl(Kernel.Hot)]
    public Element[] CopyColumn(int column)
    {
        (var copy, int count) = (new Element[ColumnLength[column]], 0);
        foreach (ref Entry entry in Column(column))
            copy[count++] = new Element(entry.Row, entry.Value);
        return copy;
    }

    /// <summary>The place of an entry, or -1, found along the shorter of its two lines.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Find(int row, int column)
    {
        Entry[] entries = _entries;
        int place;
        if (RowLength[row] < ColumnLength[column])
        {
            for (place = _firstInRow[row]; place != None && entries[place].Column != column;)
                place = entries[place].NextInRow;
        }
        else
        {
            for (place = _firstInColumn[column]; place != None && entries[place].Row != row;)
                place = entries[place].NextInColumn;
        }
        return place;
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(int row, int column, double value)
    {
        int place = _used++;
        if (place == _entries.Length)
            Arrays.Grow(ref _entries, _used);
        ref Entry entry = ref _entries[place];
        (entry.Row, entry.Column, entry.Value, entry.PreviousInRow, entry.PreviousInColumn) = (row, column, value, None, None);
        if ((entry.NextInRow = _firstInRow[row]) != None)
            _entries[entry.NextInRow].PreviousInRow = place;
        if ((entry.NextInColumn = _firstInColumn[column]) != None)
            _entries[entry.NextInColumn].PreviousInColumn = place;
        _firstInRow[row] = _firstInColumn[column] = place;
        RowLength[row]++;
        ColumnLength[column]++;
    }

    [MethodImpl(Kernel.Hot)]
    public void Remove(in Entry entry)
    {
        Entry[] entries = _entries;
        (entry.PreviousInRow == None ? ref _firstInRow[entry.Row] : ref entries[entry.PreviousInRow].NextInRow) = entry.NextInRow;
        (entry.PreviousInColumn == None ? ref _firstInColumn[entry.Column] : ref entries[entry.PreviousInColumn].NextInColumn) =
            entry.NextInColumn;
        if (entry.NextInRow != None)
            entries[entry.NextInRow].PreviousInRow = entry.PreviousInRow;
        if (entry.NextInColumn != None)
            entries[entry.NextInColumn].PreviousInColumn = entry.PreviousInColumn;
        RowLength[entry.Row]--;
        ColumnLength[entry.Column]--;
    }

    internal struct RowWalk(Entry[] entries, int first)
    {
        private int _place, _next = first;

        public readonly ref Entry Current => ref entries[_place];

        public readonly RowWalk GetEnumerator() => this;

        [MethodImpl(Kernel.Inline)]
        public bool MoveNext()
        {
            if ((_place = _next) == None)
                return false;
            _next = entries[_place].NextInRow;
            return true;
        }
    }

    internal struct ColumnWalk(Entry[] entries, int first)
    {
        private int _place, _next = first;

        public readonly ref Entry Current => ref entries[_place];

        public readonly ColumnWalk GetEnumerator() => this;

        [MethodImpl(Kernel.Inline)]
        public bool MoveNext()
        {
            if ((_place = _next) == None)
                return false;
            _next = entries[_place].NextInColumn;
            return true;
        }
    }
}

internal struct Entry
{
    public double Value;
    public int Row, Column, NextInRow, NextInColumn, PreviousInRow, PreviousInColumn;
}

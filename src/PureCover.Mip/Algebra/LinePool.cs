namespace PureCover.Mip.Algebra;

/// <summary>Sparse lines that can grow: they share two arrays, and a line that outgrows its room moves to their end.</summary>
internal sealed class LinePool
{
    /// <summary>Line k holds the entries from Start[k] up to End[k].</summary>
    public int[] Start = [];
    public int[] End = [];
    public int[] Index = [];
    public double[] Value = [];
    private int[] _limit = [];
    private int _used;

    [MethodImpl(Kernel.Inline)]
    public int Length(int line) => End[line] - Start[line];

    [MethodImpl(Kernel.Inline)]
    public Span<int> Indices(int line) => new(Index, Start[line], Length(line));

    [MethodImpl(Kernel.Inline)]
    public Span<double> Values(int line) => new(Value, Start[line], Length(line));

    /// <summary>Forgets everything. Each line must be opened before it is used.</summary>
    public void Reset(int lines, int entries)
    {
        Arrays.Grow(ref Start, lines);
        Arrays.Grow(ref End, lines);
        Arrays.Grow(ref _limit, lines);
        GrowEntries(entries);
        _used = 0;
    }

    /// <summary>Starts an empty line with room for that many entries.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Open(int line, int room)
    {
        int used = _used;
        Start[line] = End[line] = used;
        _limit[line] = _used = used += room;
        if (used > Index.Length)
            GrowEntries(used);
    }

    /// <summary>Makes room in a line. This, like <see cref="Append"/>, may replace the arrays of entries.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Reserve(int line, int more)
    {
        if (End[line] + more > _limit[line])
            Move(line, more);
    }

    [MethodImpl(Kernel.Inline)]
    public void Append(int line, int index, double value)
    {
        Reserve(line, 1);
        int place = End[line]++;
        Index[place] = index;
        Value[place] = value;
    }

    /// <summary>The place of an entry that the line is known to hold.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Find(int line, int index)
    {
        int[] indices = Index;
        int place = Start[line];
        if (End[line] - place > 12)
            return place + Indices(line).IndexOf(index);
        while (indices[place] != index)
            place++;
        return place;
    }

    /// <summary>Removes an entry by moving the line's last into its place.</summary>
    [MethodImpl(Kernel.Inline)]
    public void RemoveAt(int line, int place)
    {
        int last = --End[line];
        Index[place] = Index[last];
        Value[place] = Value[last];
    }

    [MethodImpl(Kernel.Hot)]
    private void Move(int line, int more)
    {
        (int from, int length) = (Start[line], Length(line));
        Open(line, length + more + (length >> 1) + 6);
        int to = Start[line];
        End[line] = to + length;
        Unchecked<int> index = Index;
        Unchecked<double> value = Value;
        for (int k = 0; k < length; k++)
        {
            index[to + k] = index[from + k];
            value[to + k] = value[from + k];
        }
    }

    private void GrowEntries(int length)
    {
        Arrays.Grow(ref Index, length);
        Arrays.Grow(ref Value, length);
    }
}

namespace PureCover.Mip.Algebra;

/// <summary>
/// The vector that a triangular solve works on, indexed by pivot position, and all zero between solves. It holds pairs, as a
/// second right-hand side that rides along costs next to nothing. In a sparse solve a bit marks each position that may be
/// nonzero, so that the solve skips the others 64 or more at a time.
/// </summary>
internal sealed class SolveSpace
{
    public Pair[] Value = [];
    public ulong[] Marks = [];

    /// <summary>The number of positions in use.</summary>
    public int Size;

    /// <summary>Whether the marks are kept up. If not, they are all clear.</summary>
    public bool IsSparse;

    public int WordCount => (Size + 63) >> 6;

    public void Reserve(int capacity)
    {
        Arrays.Grow(ref Value, capacity);
        Arrays.Grow(ref Marks, (capacity >> 6) + 1);
    }

    /// <summary>The first word of marks at or after this one that has a bit set, or -1.</summary>
    [MethodImpl(Kernel.Inline)]
    public int NextWord(int word)
    {
        int count = WordCount;
        for (int near = Math.Min(count, word + 4); word < near; word++)
        {
            if (Marks[word] != 0)
                return word;
        }
        int skipped = word < count ? Kernel.FirstNonzero(new ReadOnlySpan<ulong>(Marks, word, count - word)) : -1;
        return skipped < 0 ? -1 : word + skipped;
    }

    /// <summary>The last word of marks at or before this one that has a bit set, or -1.</summary>
    [MethodImpl(Kernel.Inline)]
    public int PreviousWord(int word)
    {
        for (int near = Math.Max(-1, word - 4); word > near; word--)
        {
            if (Marks[word] != 0)
                return word;
        }
        return word < 0 ? -1 : Kernel.LastNonzero(new ReadOnlySpan<ulong>(Marks, 0, word + 1));
    }

    /// <summary>Adds a vector into the half of the pairs in which <paramref name="unit"/> has its one.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Load(SparseVector source, int[] positionOf, Pair unit)
    {
        Unchecked<Pair> value = Value;
        Unchecked<double> from = source.Value;
        Unchecked<ulong> marks = Marks;
        Unchecked<int> position = positionOf;
        if (IsSparse)
        {
            foreach (int i in source.Indices)
            {
                int p = position[i];
                value[p] += unit * from[i];
                marks[p >> 6] |= 1UL << p;
            }
        }
        else
        {
            foreach (int i in source.Indices)
                value[position[i]] += unit * from[i];
        }
    }

    /// <summary>Lists the first vector's nonzeros, in ascending order, and leaves them in place.</summary>
    [MethodImpl(Kernel.Inline)]
    public int Copy(int[] positions, double[] values) => IsSparse ? CopyMarked(positions, values) : CopyAll(positions, values);

    /// <summary>
    /// Replaces a vector by the first one's nonzeros before position <paramref name="end"/>, and clears the space. The second
    /// one is written out at least where the first is nonzero. Returns how many positions the solve has reached, at the least.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public int Unload(SparseVector target, double[] second, int[] indexOf, int end)
    {
        if (IsSparse)
        {
            target.Clear();
            return UnloadMarked(target, second, indexOf, end);
        }
        return UnloadAll(target, second, indexOf, end);
    }

    [MethodImpl(Kernel.Hot)]
    private int CopyAll(Unchecked<int> index, Unchecked<double> copy)
    {
        Unchecked<Pair> value = Value;
        int count = 0;
        for (int p = 0, size = Size; p < size; p++)
        {
            double x = value[p].First;
            index[count] = p;
            copy[count] = x;
            count += Math.Abs(x) > SparseVector.Zero ? 1 : 0;
        }
        return count;
    }

    [MethodImpl(Kernel.Hot)]
    private int CopyMarked(Unchecked<int> index, Unchecked<double> copy)
    {
        Unchecked<Pair> value = Value;
        int count = 0;
        for (int w = NextWord(0); w >= 0; w = NextWord(w + 1))
        {
            for (ulong word = Marks[w]; word != 0; word &= word - 1)
            {
                int p = (w << 6) + Kernel.LowestBit(word);
                double x = value[p].First;
                index[count] = p;
                copy[count] = x;
                count += Math.Abs(x) > SparseVector.Zero ? 1 : 0;
            }
        }
        return count;
    }

    /// <summary>Writes every entry. A retired position holds zero, and comes before the one that took its place.</summary>
    [MethodImpl(Kernel.Hot)]
    private int UnloadAll(SparseVector target, Unchecked<double> second, Unchecked<int> map, int end)
    {
        Unchecked<Pair> value = Value;
        Unchecked<double> first = target.Value;
        Unchecked<int> index = target.Index;
        int count = 0;
        for (int p = 0; p < end; p++)
        {
            Pair x = value[p].Above(SparseVector.Zero);
            value[p] = default;
            int i = index[count] = map[p];
            first[i] = x.First;
            second[i] = x.Second;
            count += Math.Abs(x.First) > 0 ? 1 : 0;
        }
        for (int p = end, size = Size; p < size; p++)
            value[p] = default;
        return target.Count = count;
    }

    [MethodImpl(Kernel.Hot)]
    private int UnloadMarked(SparseVector target, Unchecked<double> second, Unchecked<int> map, int end)
    {
        Unchecked<Pair> value = Value;
        Unchecked<double> first = target.Value;
        Unchecked<int> index = target.Index;
        (int count, int reached) = (0, 0);
        for (int w = NextWord(0); w >= 0; w = NextWord(w + 1))
        {
            for (ulong word = Marks[w]; word != 0; word &= word - 1)
            {
                int p = (w << 6) + Kernel.LowestBit(word);
                Pair x = value[p].Above(SparseVector.Zero);
                value[p] = default;
                if (p >= end)
                    continue;
                int i = index[count] = map[p];
                first[i] = x.First;
                second[i] = x.Second;
                count += Math.Abs(x.First) > 0 ? 1 : 0;
                reached++;
            }
            Marks[w] = 0;
        }
        target.Count = count;
        return reached;
    }
}

namespace PureCover.Mip.Algebra;

/// <summary>
/// The vector that a triangular solve works on, indexed by pivot position, and all zero between solves. In a sparse solve a
/// bit marks each position that may be nonzero, so that the solve skips the others 64 or more at a time.
/// </summary>
internal sealed class SolveSpace
{
    public double[] Value = [];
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

    /// <summary>The first word of marks at or after this one that has a bit set, or <paramref name="count"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public static int NextWord(ulong[] marks, int word, int count)
    {
        if (word >= count || marks[word] != 0)
            return word;
        int skipped = Kernel.FirstNonzero(new ReadOnlySpan<ulong>(marks, word, count - word));
        return skipped < 0 ? count : word + skipped;
    }

    [MethodImpl(Kernel.Hot)]
    public void Load(SparseVector source, int[] positionOf)
    {
        Unchecked<double> value = Value, from = source.Value;
        Unchecked<ulong> marks = Marks;
        Unchecked<int> position = positionOf;
        if (IsSparse)
        {
            foreach (int i in source.Indices)
            {
                int p = position[i];
                value[p] = from[i];
                marks[p >> 6] |= 1UL << p;
            }
        }
        else
        {
            foreach (int i in source.Indices)
                value[position[i]] = from[i];
        }
    }

    /// <summary>Lists the nonzeros, in ascending order, and leaves them in place.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Copy(int[] positions, double[] values)
    {
        Unchecked<double> value = Value, copy = values;
        Unchecked<int> index = positions;
        int count = 0;
        if (!IsSparse)
        {
            for (int p = 0, size = Size; p < size; p++)
            {
                double x = value[p];
                index[count] = p;
                copy[count] = x;
                count += Math.Abs(x) > SparseVector.Zero ? 1 : 0;
            }
            return count;
        }
        ulong[] marks = Marks;
        int words = WordCount;
        for (int w = NextWord(marks, 0, words); w < words; w = NextWord(marks, w + 1, words))
        {
            for (ulong word = marks[w]; word != 0; word &= word - 1)
            {
                int p = (w << 6) + Kernel.LowestBit(word);
                double x = value[p];
                index[count] = p;
                copy[count] = x;
                count += Math.Abs(x) > SparseVector.Zero ? 1 : 0;
            }
        }
        return count;
    }

    /// <summary>Moves the nonzeros before position <paramref name="end"/> into an empty vector, and drops the rest.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Unload(SparseVector target, int[] indexOf, int end)
    {
        Unchecked<double> value = Value, to = target.Value;
        Unchecked<int> index = target.Index, map = indexOf;
        int count = 0;
        if (IsSparse)
        {
            ulong[] marks = Marks;
            int words = WordCount;
            for (int w = NextWord(marks, 0, words); w < words; w = NextWord(marks, w + 1, words))
            {
                for (ulong word = marks[w]; word != 0; word &= word - 1)
                {
                    int p = (w << 6) + Kernel.LowestBit(word);
                    double x = value[p];
                    value[p] = 0;
                    if (Math.Abs(x) > SparseVector.Zero && p < end)
                        to[index[count++] = map[p]] = x;
                }
                marks[w] = 0;
            }
        }
        else
        {
            for (int p = 0; p < end; p++)
            {
                index[count] = p;
                count += Math.Abs(value[p]) > SparseVector.Zero ? 1 : 0;
            }
            for (int k = 0; k < count; k++)
            {
                int p = index[k];
                to[index[k] = map[p]] = value[p];
            }
            Value.AsSpan(0, Size).Clear();
        }
        target.Count = count;
    }
}

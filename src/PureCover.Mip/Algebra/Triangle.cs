// A triangular matrix in pivot order, solved by scattering: once a position's value is final, its line is subtracted from
// the positions still to come. Lines whose value is zero are skipped, which is what makes sparse right-hand sides cheap.
// Hall and McKinnon, "Hyper-sparsity in the revised simplex method and how to exploit it" (2005).
namespace PureCover.Mip.Algebra;

internal sealed class Triangle
{
    /// <summary>What visiting a line costs beyond its entries, in units of work.</summary>
    private const int LineWork = 6;

    private readonly LinePool _lines = new();

    /// <summary>A bit for each position that does anything: it has entries, or a pivot other than one.</summary>
    private ulong[] _active = [];

    /// <summary>Takes the entries off the diagonal, each with its line, and the reciprocals of the pivots.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Load(int size, int capacity, int[] lineOf, int[] indexOf, Triplets entries, double[] reciprocals)
    {
        int count = entries.Count;
        _lines.Reset(capacity, count);
        Arrays.Grow(ref _active, (capacity >> 6) + 1);
        _active.AsSpan().Clear();
        _lines.End.AsSpan(0, size).Clear();
        Unchecked<int> end = _lines.End, line = lineOf, from = indexOf, index = _lines.Index;
        Unchecked<double> value = _lines.Value, source = entries.Value, reciprocal = reciprocals;
        Unchecked<ulong> active = _active;
        for (int k = 0; k < count; k++)
            end[line[k]]++;
        for (int p = 0; p < size; p++)
        {
            int length = end[p];
            active[p >> 6] |= (length > 0 | reciprocal[p] != 1 ? 1UL : 0) << p;
            _lines.Open(p, length);
        }
        for (int k = 0; k < count; k++)
        {
            int place = end[line[k]]++;
            index[place] = from[k];
            value[place] = source[k];
        }
    }

    public void Activate(int position) => _active[position >> 6] |= 1UL << position;

    /// <summary>Gives a new last position its line, and enters the same entries in the transposed copy.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Extend(int position, ReadOnlySpan<int> indices, ReadOnlySpan<double> values, Triangle transposed)
    {
        _lines.Open(position, indices.Length);
        _lines.End[position] += indices.Length;
        indices.CopyTo(_lines.Indices(position));
        values.CopyTo(_lines.Values(position));
        LinePool other = transposed._lines;
        Unchecked<ulong> active = transposed._active;
        other.Open(position, 0);
        for (int k = 0; k < indices.Length; k++)
        {
            int p = indices[k];
            other.Append(p, position, values[k]);
            active[p >> 6] |= 1UL << p;
        }
        Activate(position);
        transposed.Activate(position);
    }

    /// <summary>Undoes the latest <see cref="Extend"/>.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Retract(int position, Triangle transposed)
    {
        int[] end = transposed._lines.End;
        foreach (int p in _lines.Indices(position))
            end[p]--;
        _active[position >> 6] &= ~(1UL << position);
        transposed._active[position >> 6] &= ~(1UL << position);
    }

    /// <summary>
    /// Applies the lines from a position on as rows: each takes its product with what comes before. For a full vector these few
    /// long loops beat the many short ones of the transposed copy.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public int Gather(SolveSpace space, int first)
    {
        Unchecked<Pair> x = space.Value;
        Unchecked<int> start = _lines.Start, ends = _lines.End, index = _lines.Index;
        Unchecked<double> value = _lines.Value;
        int work = 0;
        for (int p = first, size = space.Size; p < size; p++)
        {
            (int k, int end, Pair even, Pair odd) = (start[p], ends[p], default, default);
            work += (end - k) / 2 + LineWork;
            for (; k + 1 < end; k += 2)
            {
                even += x[index[k]] * value[k];
                odd += x[index[k + 1]] * value[k + 1];
            }
            if (k < end)
                even += x[index[k]] * value[k];
            x[p] -= even + odd;
        }
        return work;
    }

    /// <summary>Solves from the first position to the last, and returns the work.</summary>
    public int SolveForward(SolveSpace space, double[] reciprocals) =>
        space.IsSparse ? SparseForward(space, reciprocals) : DenseForward(space, reciprocals);

    /// <summary>Solves from the last position to the first, and returns the work.</summary>
    public int SolveBackward(SolveSpace space, double[] reciprocals) =>
        space.IsSparse ? SparseBackward(space, reciprocals) : DenseBackward(space, reciprocals);

    [MethodImpl(Kernel.Hot)]
    private int DenseForward(SolveSpace space, Unchecked<double> reciprocal)
    {
        Unchecked<Pair> x = space.Value;
        Unchecked<int> start = _lines.Start, end = _lines.End, index = _lines.Index;
        Unchecked<double> value = _lines.Value;
        int work = 0;
        for (int w = 0, words = space.WordCount; w < words; w++)
        {
            for (ulong word = _active[w]; word != 0; word &= word - 1)
            {
                int p = (w << 6) + Kernel.LowestBit(word);
                Pair pivot = x[p] *= reciprocal[p];
                if (pivot.EitherExceeds(SparseVector.Zero))
                    work += Scatter(start[p], end[p], index, value, pivot, x);
            }
        }
        return work;
    }

    [MethodImpl(Kernel.Hot)]
    private int DenseBackward(SolveSpace space, Unchecked<double> reciprocal)
    {
        Unchecked<Pair> x = space.Value;
        Unchecked<int> start = _lines.Start, end = _lines.End, index = _lines.Index;
        Unchecked<double> value = _lines.Value;
        int work = 0;
        for (int w = space.WordCount - 1; w >= 0; w--)
        {
            // The highest bit is slow to find and clear, and each line would wait for it.
            for (ulong word = Kernel.Reversed(_active[w]); word != 0; word &= word - 1)
            {
                int p = (w << 6) + 63 - Kernel.LowestBit(word);
                Pair pivot = x[p] *= reciprocal[p];
                if (pivot.EitherExceeds(SparseVector.Zero))
                    work += Scatter(start[p], end[p], index, value, pivot, x);
            }
        }
        return work;
    }

    [MethodImpl(Kernel.Hot)]
    private int SparseForward(SolveSpace space, Unchecked<double> reciprocal)
    {
        Unchecked<Pair> x = space.Value;
        Unchecked<ulong> marks = space.Marks;
        int work = 0;
        for (int w = space.NextWord(0); w >= 0; w = space.NextWord(w + 1))
        {
            ulong ahead = _active[w];
            for (ulong word; (word = marks[w] & ahead) != 0;)
            {
                int bit = Kernel.LowestBit(word);
                int p = (w << 6) + bit;
                ahead &= ~1UL << bit;
                Pair pivot = x[p] *= reciprocal[p];
                if (pivot.EitherExceeds(SparseVector.Zero))
                    work += ScatterAndMark(p, pivot, x, marks);
            }
        }
        return work;
    }

    [MethodImpl(Kernel.Hot)]
    private int SparseBackward(SolveSpace space, Unchecked<double> reciprocal)
    {
        Unchecked<Pair> x = space.Value;
        Unchecked<ulong> marks = space.Marks;
        int work = 0;
        for (int w = space.PreviousWord(space.WordCount - 1); w >= 0; w = space.PreviousWord(w - 1))
        {
            ulong ahead = _active[w];
            for (ulong word; (word = marks[w] & ahead) != 0;)
            {
                int bit = Kernel.HighestBit(word);
                int p = (w << 6) + bit;
                ahead &= (1UL << bit) - 1;
                Pair pivot = x[p] *= reciprocal[p];
                if (pivot.EitherExceeds(SparseVector.Zero))
                    work += ScatterAndMark(p, pivot, x, marks);
            }
        }
        return work;
    }

    [MethodImpl(Kernel.Inline)]
    private static int Scatter(int first, int end, Unchecked<int> index, Unchecked<double> value, Pair pivot, Unchecked<Pair> x)
    {
        for (int k = first; k < end; k++)
            x[index[k]] -= pivot * value[k];
        return end - first + LineWork;
    }

    [MethodImpl(Kernel.Inline)]
    private int ScatterAndMark(int line, Pair pivot, Unchecked<Pair> x, Unchecked<ulong> marks)
    {
        LinePool lines = _lines;
        Unchecked<int> start = lines.Start, ends = lines.End, index = lines.Index;
        Unchecked<double> value = lines.Value;
        (int first, int end) = (start[line], ends[line]);
        for (int k = first; k < end; k++)
        {
            int p = index[k];
            x[p] -= pivot * value[k];
            marks[p >> 6] |= 1UL << p;
        }
        return end - first + LineWork;
    }
}

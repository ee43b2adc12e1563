namespace PureCover.Mip.Algebra;

/// <summary>A packed sparse matrix held line by line, where a line is a column or a row as its owner chooses.</summary>
internal sealed class SparseMatrix
{
    /// <summary>A matrix with no lines yet, whose entries will have indices below <paramref name="width"/>.</summary>
    public SparseMatrix(int width, int lineCapacity = 0, int entryCapacity = 0)
    {
        Width = width;
        Start = new int[lineCapacity + 1];
        Index = new int[entryCapacity];
        Value = new double[entryCapacity];
    }

    /// <summary>Line k holds the entries from Start[k] up to Start[k + 1]. All three arrays may have spare room.</summary>
    public int[] Start { get; private set; }

    public int[] Index { get; private set; }

    public double[] Value { get; private set; }

    public int LineCount { get; private set; }

    public int Width { get; set; }

    public int EntryCount => Start[LineCount];

    public int Length(int line) => Start[line + 1] - Start[line];

    public ReadOnlySpan<int> Indices(int line) => new(Index, Start[line], Length(line));

    public ReadOnlySpan<double> Values(int line) => new(Value, Start[line], Length(line));

    public void Append(ReadOnlySpan<int> indices, ReadOnlySpan<double> values)
    {
        int first = EntryCount;
        Reserve(LineCount + 1, first + indices.Length);
        indices.CopyTo(Index.AsSpan(first));
        values.CopyTo(Value.AsSpan(first));
        Start[++LineCount] = first + indices.Length;
    }

    /// <summary>Drops the flagged lines; the rest keep their order.</summary>
    public void RemoveLines(ReadOnlySpan<bool> remove)
    {
        int kept = 0;
        int end = 0;
        for (int line = 0; line < LineCount; line++)
        {
            if (remove[line])
                continue;
            (int first, int length) = (Start[line], Length(line));
            Array.Copy(Index, first, Index, end, length);
            Array.Copy(Value, first, Value, end, length);
            Start[kept++] = end;
            end += length;
        }
        Start[kept] = end;
        LineCount = kept;
    }

    public double Dot(int line, ReadOnlySpan<double> dense)
    {
        ReadOnlySpan<int> indices = Indices(line);
        ReadOnlySpan<double> values = Values(line);
        double sum = 0;
        for (int k = 0; k < indices.Length; k++)
            sum += values[k] * dense[indices[k]];
        return sum;
    }

    /// <summary>A copy with each entry multiplied by a factor for its line and one for its index.</summary>
    [MethodImpl(Kernel.Hot)]
    public SparseMatrix Scaled(double[] lineFactors, double[] indexFactors)
    {
        var copy = new SparseMatrix(Width, LineCount, EntryCount) { LineCount = LineCount };
        Array.Copy(Start, copy.Start, LineCount + 1);
        Array.Copy(Index, copy.Index, EntryCount);
        (int[] index, double[] from, double[] to) = (Index, Value, copy.Value);
        for (int line = 0; line < LineCount; line++)
        {
            for (int k = Start[line], end = Start[line + 1]; k < end; k++)
                to[k] = from[k] * lineFactors[line] * indexFactors[index[k]];
        }
        return copy;
    }

    /// <summary>The same matrix held the other way, with each line's indices ascending.</summary>
    public SparseMatrix Transpose()
    {
        var result = new SparseMatrix(LineCount, Width, EntryCount);
        TransposeInto(result);
        return result;
    }

    [MethodImpl(Kernel.Hot)]
    public void TransposeInto(SparseMatrix target)
    {
        target.Reserve(Width, EntryCount);
        (target.LineCount, target.Width) = (Width, LineCount);
        (int[] start, int[] index, double[] value) = (target.Start, target.Index, target.Value);
        Array.Clear(start, 0, Width + 1);
        foreach (int other in Index.AsSpan(0, EntryCount))
            start[other]++;
        for (int other = 0; other < Width; other++)
            start[other + 1] += start[other];

        // Each start now marks its line's end, and walks back to its place as the line fills.
        for (int line = LineCount - 1; line >= 0; line--)
        {
            ReadOnlySpan<int> indices = Indices(line);
            ReadOnlySpan<double> values = Values(line);
            for (int k = 0; k < indices.Length; k++)
            {
                int place = --start[indices[k]];
                index[place] = line;
                value[place] = values[k];
            }
        }
    }

    private void Reserve(int lines, int entries)
    {
        if (lines >= Start.Length)
            Start = Arrays.Grown(Start, lines + 1);
        if (entries > Index.Length)
            (Index, Value) = (Arrays.Grown(Index, entries), Arrays.Grown(Value, entries));
    }
}

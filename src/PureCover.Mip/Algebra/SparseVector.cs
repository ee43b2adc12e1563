namespace PureCover.Mip.Algebra;

/// <summary>
/// A dense array with a list of its nonzeros. Invariant: every unlisted entry is zero, and none is listed twice.
/// </summary>
internal sealed class SparseVector
{
    /// <summary>Entries no larger than this are rounding noise.</summary>
    public const double Zero = 1e-14;

    /// <summary>Stands for a listed entry that has cancelled, so that it is not listed again.</summary>
    public const double Cancelled = 1e-100;

    public double[] Value = [];
    public int[] Index = [];
    public int Count;

    /// <summary>A running mean of how full the solves into this vector have been, which picks the next one's method.</summary>
    public double ExpectedDensity;

    public ReadOnlySpan<int> Indices => new(Index, 0, Count);

    /// <summary>Makes room. There is one spare place, for loops that write an index before deciding to keep it.</summary>
    public void Reserve(int length)
    {
        Arrays.Grow(ref Value, length + 1);
        Arrays.Grow(ref Index, length + 1);
    }

    [MethodImpl(Kernel.Hot)]
    public void Clear()
    {
        Unchecked<double> value = Value;
        if (Count > 100 + Value.Length / 8)
        {
            Value.AsSpan().Clear();
        }
        else
        {
            foreach (int i in Indices)
                value[i] = 0;
        }
        Count = 0;
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(int i, double amount)
    {
        double old = Value[i];
        Index[Count] = i;
        Count += old == 0 ? 1 : 0;
        double sum = old + amount;
        Value[i] = sum == 0 ? Cancelled : sum;
    }

    [MethodImpl(Kernel.Hot)]
    public double SquaredNorm()
    {
        Unchecked<double> value = Value;
        double sum = 0;
        foreach (int i in Indices)
            sum += value[i] * value[i];
        return sum;
    }
}

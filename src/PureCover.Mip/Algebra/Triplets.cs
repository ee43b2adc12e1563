namespace PureCover.Mip.Algebra;

/// <summary>A growing list of matrix entries, in no order.</summary>
internal sealed class Triplets
{
    public int[] Row = [];
    public int[] Column = [];
    public double[] Value = [];
    public int Count;

    /// <summary>Makes room for that many more calls of <see cref="Add"/>.</summary>
    [MethodImpl(Kernel.Inline)]
    public void Reserve(int more)
    {
        if (Count + more > Row.Length)
            Grow(Count + more);
    }

    [MethodImpl(Kernel.Inline)]
    public void Add(int row, int column, double value)
    {
        int k = Count++;
        Row[k] = row;
        Column[k] = column;
        Value[k] = value;
    }

    private void Grow(int length)
    {
        Arrays.Grow(ref Row, length);
        Arrays.Grow(ref Column, length);
        Arrays.Grow(ref Value, length);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>Points and their gains as a structure of arrays, used as a stack. Z is empty in the plane.</summary>
internal sealed class PointList(bool isSolid, int capacity = 0)
{
    public bool IsSolid { get; } = isSolid;

    public double[] X { get; private set; } = GC.AllocateUninitializedArray<double>(capacity);

    public double[] Y { get; private set; } = GC.AllocateUninitializedArray<double>(capacity);

    public double[] Z { get; private set; } = GC.AllocateUninitializedArray<double>(isSolid ? capacity : 0);

    public long[] Gains { get; private set; } = GC.AllocateUninitializedArray<long>(capacity);

    public int Count { get; set; }

    public Point this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(X[index], Y[index], IsSolid ? Z[index] : 0);
    }

    /// <summary>Makes room for so many more, and for the vector that a kernel may write past them.</summary>
    public void Reserve(int more)
    {
        int needed = Count + more + Vector<double>.Count;
        if (needed <= X.Length)
            return;
        int size = Math.Max(needed, 2 * X.Length);
        (X, Y, Z, Gains) = (Grown(X, size), Grown(Y, size), IsSolid ? Grown(Z, size) : Z, Grown(Gains, size));
    }

    public void Set(int index, Point point, long gain)
    {
        (X[index], Y[index], Gains[index]) = (point.X, point.Y, gain);
        if (IsSolid)
            Z[index] = point.Z;
    }

    private T[] Grown<T>(T[] values, int size)
    {
        T[] grown = GC.AllocateUninitializedArray<T>(size);
        Array.Copy(values, grown, Count);
        return grown;
    }
}

/// <summary>A stretch of a list.</summary>
internal readonly record struct PointRun(PointList List, int Start, int Count)
{
    public int End => Start + Count;
}

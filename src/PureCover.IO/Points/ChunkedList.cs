namespace PureCover.IO.Points;

/// <summary>A list that grows without copying itself, and so needs a third of the memory that doubling an array does.</summary>
internal sealed class ChunkedList<T>
{
    private const int Shift = 13, Mask = (1 << Shift) - 1;
    private readonly List<T[]> _chunks = [];
    private T[] _last = [];

    public int Count { get; private set; }

    public T this[int index] =>
        (uint)index < Count ? _chunks[index >> Shift][index & Mask] : throw new ArgumentOutOfRangeException(nameof(index));

    public void Add(T item)
    {
        if ((Count & Mask) == 0)
            _chunks.Add(_last = new T[Mask + 1]);
        _last[Count++ & Mask] = item;
    }

    public T[] ToArray()
    {
        var all = new T[Count];
        for (int start = 0; start < Count; start += Mask + 1)
            Array.Copy(_chunks[start >> Shift], 0, all, start, Math.Min(Mask + 1, Count - start));
        return all;
    }
}

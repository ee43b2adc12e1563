namespace PureCover.Mip.Algebra;

/// <summary>Items kept in doubly linked lists, one for each count, so that those of least count are found at once.</summary>
internal sealed class CountBuckets
{
    // Links below _size are items; link _size + c heads the list of count c. A list ends at the last link, which is a dummy.
    private int[] _next = [], _previous = [];
    private int _size;

    /// <summary>What follows the last item of a list.</summary>
    public int End { get; private set; }

    public void Reset(int size)
    {
        (_size, End) = (size, 2 * size + 1);
        Arrays.Grow(ref _next, End + 1);
        Arrays.Grow(ref _previous, End + 1);
        _next.AsSpan(size, size + 1).Fill(End);
    }

    [MethodImpl(Kernel.Inline)]
    public int First(int count) => _next[_size + count];

    [MethodImpl(Kernel.Inline)]
    public int Next(int item) => _next[item];

    [MethodImpl(Kernel.Inline)]
    public void Add(int item, int count)
    {
        Unchecked<int> next = _next, previous = _previous;
        int head = _size + count;
        previous[next[item] = next[head]] = item;
        next[previous[item] = head] = item;
    }

    [MethodImpl(Kernel.Inline)]
    public void Remove(int item)
    {
        Unchecked<int> next = _next, previous = _previous;
        next[previous[item]] = next[item];
        previous[next[item]] = previous[item];
    }
}

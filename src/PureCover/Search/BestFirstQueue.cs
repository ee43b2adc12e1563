namespace PureCover.Search;

/// <summary>
/// A binary heap that gives the greatest bound first, and of equal bounds the newest, so that ties are searched depth first.
/// </summary>
internal sealed class BestFirstQueue<T>
{
    private (long Bound, long Ticket, T Item)[] _heap = new (long, long, T)[16];
    private long _tickets;

    public int Count { get; private set; }

    public long Bound => Count > 0 ? _heap[0].Bound : WeightScale.Nothing;

    public void Clear() => Count = 0;

    public void Push(long bound, T item)
    {
        if (Count == _heap.Length)
            Array.Resize(ref _heap, 2 * Count);
        int at = Count++;
        for (; at > 0 && _heap[(at - 1) / 2].Bound <= bound; at = (at - 1) / 2)
            _heap[at] = _heap[(at - 1) / 2];
        _heap[at] = (bound, _tickets++, item);
    }

    public T Pop()
    {
        T top = _heap[0].Item;
        int at = 0, last = --Count;
        for (int child = 1; child < last; at = child, child = 2 * at + 1)
        {
            if (child + 1 < last && Precedes(child + 1, child))
                child++;
            if (!Precedes(child, last))
                break;
            _heap[at] = _heap[child];
        }

        _heap[at] = _heap[last];
        _heap[last] = default;
        return top;
    }

    private bool Precedes(int a, int b) =>
        _heap[a].Bound > _heap[b].Bound || (_heap[a].Bound == _heap[b].Bound && _heap[a].Ticket > _heap[b].Ticket);
}

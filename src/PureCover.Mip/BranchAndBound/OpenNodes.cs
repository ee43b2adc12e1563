namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// The waiting nodes, and the choice among them. A plunge goes depth first, which keeps the LP warm, while its nodes' bounds
/// are near the best; then it starts again from the best bound. Past the memory limit a plunge runs to its end.
/// </summary>
/// <param name="memoryLimit">In bytes.</param>
/// <param name="plungeShare">A plunge leaves a node whose bound has used up this share of the gap.</param>
internal sealed class OpenNodes(long memoryLimit, double plungeShare)
{
    private const int ShortestDescent = 8;
    private const int LongestPlunge = 200;

    // Integers without bounds allow a descent that never ends.
    private const int LongestDescent = 5000;

    private readonly List<Node> _heap = [];
    private readonly List<Node> _plunge = [];
    private long _heapBytes;
    private int _plungeLength;

    public int Count => _heap.Count + _plunge.Count;

    public double LeastBound
    {
        get
        {
            double least = _heap.Count > 0 ? _heap[0].Bound : double.PositiveInfinity;
            foreach (Node node in _plunge)
                least = Math.Min(least, node.Bound);
            return least;
        }
    }

    /// <summary>Adds a node to the plunge. The last one added is the first to be taken.</summary>
    public void Add(Node node) => _plunge.Add(node);

    /// <summary>The next node that the cutoff does not prune, or null.</summary>
    public Node? Take(double cutoff, Node? last)
    {
        double least = LeastBound;
        double limit = double.IsFinite(cutoff - least) ? least + plungeShare * (cutoff - least) : double.PositiveInfinity;
        while (_plunge.Count > 0)
        {
            Node node = _plunge[_plunge.Count - 1];
            _plunge.RemoveAt(_plunge.Count - 1);
            if (node.Bound > cutoff)
                continue;
            int longest = node.Parent != last ? LongestPlunge : LongestDescent;
            bool goesOn = node.Bound <= limit ? _plungeLength < longest : node.Parent == last && _plungeLength < ShortestDescent;
            if (goesOn || _heapBytes >= memoryLimit)
            {
                _plungeLength++;
                return node;
            }
            Push(node);
        }
        _plungeLength = 0;
        if (_heap.Count > 0 && _heap[0].Bound <= cutoff)
            return PopBest();
        _heap.Clear();
        _heapBytes = 0;
        return null;
    }

    private static bool Precedes(Node a, Node b) =>
        a.Bound != b.Bound ? a.Bound < b.Bound : a.Estimate != b.Estimate ? a.Estimate < b.Estimate : a.Depth < b.Depth;

    private void Push(Node node)
    {
        _heapBytes += node.Bytes;
        int at = _heap.Count;
        _heap.Add(node);
        for (; at > 0 && Precedes(node, _heap[(at - 1) / 2]); at = (at - 1) / 2)
            _heap[at] = _heap[(at - 1) / 2];
        _heap[at] = node;
    }

    private Node PopBest()
    {
        (Node best, Node moved) = (_heap[0], _heap[_heap.Count - 1]);
        (_heapBytes, best.StartsPlunge) = (_heapBytes - best.Bytes, true);
        _heap.RemoveAt(_heap.Count - 1);
        int at = 0;
        for (int child = 1; child < _heap.Count; child = 2 * at + 1)
        {
            if (child + 1 < _heap.Count && Precedes(_heap[child + 1], _heap[child]))
                child++;
            if (!Precedes(_heap[child], moved))
                break;
            _heap[at] = _heap[child];
            at = child;
        }
        if (at < _heap.Count)
            _heap[at] = moved;
        return best;
    }
}

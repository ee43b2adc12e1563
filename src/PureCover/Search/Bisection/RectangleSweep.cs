using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// The best position in a box for an upright rectangle, in O(n log n). Each point is covered over a rectangle of positions; a
/// line sweeps those from left to right, and a segment tree keeps the best gain along it. Imai and Asano, "Finding the connected
/// components and a maximum clique of an intersection graph of rectangles in the plane" (1983).
/// </summary>
internal sealed class RectangleSweep
{
    private readonly Axis _x = new(), _y = new();

    // For each node of the tree: the sum of the changes in gain at its rows, and the greatest sum of the first few.
    private long[] _sum = [], _peak = [];
    private int[] _rows = [];
    private int _leaves;

    /// <summary>The offset from the box's centre that gains most from the points, and that gain.</summary>
    public (Point Offset, long Gain) Best(PointRun run, Box box, Point halfSize)
    {
        Point centre = box.Centre, min = box.Min - centre, max = box.Max - centre;
        _x.Sort(run.List.X, run, centre.X, halfSize.X, min.X, max.X);
        _y.Sort(run.List.Y, run, centre.Y, halfSize.Y, min.Y, max.Y);
        PrepareRows(run.Count);
        for (int i = 0; i < run.Count; i++)
        {
            if (_x.Covers[i])
                Change(i, run.List.Gains[run.Start + i], climb: false);
        }

        for (int node = _leaves - 1; node > 0; node--)
            Join(node);
        (int column, int row, long gain) = (0, BestRow(), _peak[1]);
        for (int k = 0; k < _x.Count; k++)
        {
            int crossing = _x.Crossings[k], i = crossing / 2;
            Change(i, (crossing % 2 == 0 ? 1 : -1) * run.List.Gains[run.Start + i], climb: true);
            if (_peak[1] > gain)
                (column, row, gain) = (k + 1, BestRow(), _peak[1]);
        }

        return (new Point(_x.Middle(column), _y.Middle(row)), gain);
    }

    // Row k lies past k of the y crossings. A point counts from its first row up to, but not in, its second.
    private void PrepareRows(int count)
    {
        for (_leaves = 1; _leaves <= _y.Count;)
            _leaves *= 2;
        if (_sum.Length < 2 * _leaves)
            (_sum, _peak) = (new long[2 * _leaves], new long[2 * _leaves]);
        if (_rows.Length < 2 * count)
            _rows = new int[4 * count];
        Array.Clear(_sum, _leaves, _leaves);
        Array.Clear(_peak, _leaves, _leaves);
        for (int i = 0; i < count; i++)
            (_rows[2 * i], _rows[2 * i + 1]) = (_y.Covers[i] ? 0 : -1, -1);
        for (int k = 0; k < _y.Count; k++)
            _rows[_y.Crossings[k]] = k + 1;
    }

    private void Change(int point, long gain, bool climb)
    {
        for (int end = 2 * point; end <= 2 * point + 1 && _rows[end] >= 0; end++, gain = -gain)
        {
            int node = _leaves + _rows[end];
            _peak[node] = _sum[node] += gain;
            for (node /= 2; climb && node > 0; node /= 2)
                Join(node);
        }
    }

    private void Join(int node)
    {
        long low = _sum[2 * node], first = _peak[2 * node], second = low + _peak[2 * node + 1], less = first - second;
        (_sum[node], _peak[node]) = (low + _sum[2 * node + 1], first - (less & (less >> 63)));
    }

    private int BestRow()
    {
        int node = 1;
        while (node < _leaves)
            node = _peak[2 * node] == _peak[node] ? 2 * node : 2 * node + 1;
        return node - _leaves;
    }

    /// <summary>
    /// The places along one axis where a point comes under the rectangle (crossing 2i) or leaves it (2i + 1), in order.
    /// </summary>
    private sealed class Axis
    {
        private double[] _places = [];
        private double _min, _max;

        public int[] Crossings { get; private set; } = [];

        /// <summary>Whether each point is under the rectangle at the start.</summary>
        public bool[] Covers { get; private set; } = [];

        public int Count { get; private set; }

        public void Sort(double[] coordinates, PointRun run, double centre, double half, double min, double max)
        {
            if (Covers.Length < run.Count)
                (_places, Crossings, Covers) = (new double[4 * run.Count], new int[4 * run.Count], new bool[2 * run.Count]);
            (_min, _max, Count) = (min, max, 0);
            for (int i = 0; i < run.Count; i++)
            {
                double offset = coordinates[run.Start + i] - centre, enters = offset - half, leaves = offset + half;
                Covers[i] = enters <= min && leaves > min;
                if (enters > min && enters < max)
                    (_places[Count], Crossings[Count++]) = (enters, 2 * i);
                if (leaves > min && leaves < max)
                    (_places[Count], Crossings[Count++]) = (leaves, 2 * i + 1);
            }

            Array.Sort(_places, Crossings, 0, Count);
        }

        public double Middle(int gap) => ((gap == 0 ? _min : _places[gap - 1]) + (gap == Count ? _max : _places[gap])) / 2;
    }
}

using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// The gain within any upright rectangle, in nearly constant time. The distinct coordinates cut each axis into gaps, and a
/// rectangle is named by the gaps that its edges lie in. A summed-area table (Crow, 1984) over blocks of ranks gives most of the
/// gain, and the points in the four strips that it misses are counted one by one.
/// </summary>
internal sealed class RankGrid
{
    private readonly long[] _table;
    private readonly int _shift, _side;
    private readonly Ranks _x, _y;

    public RankGrid(PointColumns points, long[] gains)
    {
        int[] weighty = [.. Enumerable.Range(0, gains.Length).Where(i => gains[i] != 0)];
        (_x, _y) = (new Ranks(points.X, gains, weighty), new Ranks(points.Y, gains, weighty));
        _x.Link(_y);
        _y.Link(_x);
        while (weighty.Length >> _shift > Math.Clamp(8 * Math.Sqrt(weighty.Length), 256, 2048))
            _shift++;
        _side = (weighty.Length >> _shift) + 2;
        _table = new long[_side * _side];
        for (int rank = 0; rank < weighty.Length; rank++)
            _table[((rank >> _shift) + 1) * _side + (_x.OtherRank[rank] >> _shift) + 1] += _x.Gains[rank];
        for (int column = 1; column < _side; column++)
        {
            long sum = 0;
            for (int at = column * _side; at < (column + 1) * _side; at++)
                _table[at] = (sum += _table[at]) + _table[at - _side];
        }
    }

    /// <summary>Gap k of an axis runs from Limits[k] to Limits[k + 1]. The first and last are infinite.</summary>
    public double[] Limits(int axis) => (axis == 0 ? _x : _y).Limits;

    public long Gain(int left, int right, int bottom, int top)
    {
        if (left >= right || bottom >= top)
            return 0;
        int x0 = _x.Before[left], x1 = _x.Before[right], y0 = _y.Before[bottom], y1 = _y.Before[top];
        int c0 = x0 >> _shift, c1 = x1 >> _shift, r0 = y0 >> _shift, r1 = y1 >> _shift;
        long gain = _table[c1 * _side + r1] - _table[c0 * _side + r1] - _table[c1 * _side + r0] + _table[c0 * _side + r0];
        if (_shift == 0)
            return gain;
        return gain + _x.Strip(c1 << _shift, x1, y0, y1) - _x.Strip(c0 << _shift, x0, y0, y1)
            + _y.Strip(r1 << _shift, y1, c0 << _shift, c1 << _shift) - _y.Strip(r0 << _shift, y0, c0 << _shift, c1 << _shift);
    }

    /// <summary>The places within a rectangle that have a gain, each by the gaps to its left and below it.</summary>
    public IEnumerable<(int X, int Y)> Places(int left, int right, int bottom, int top) =>
        from x in Enumerable.Range(left, bottom < top ? Math.Max(right - left, 0) : 0)
        from rank in Enumerable.Range(_x.Before[x], _x.Before[x + 1] - _x.Before[x])
        where _x.OtherRank[rank] >= _y.Before[bottom] && _x.OtherRank[rank] < _y.Before[top]
        select (x, Array.BinarySearch(_y.Before, _x.OtherRank[rank]) is var y && y < 0 ? ~y - 1 : y);

    private sealed class Ranks
    {
        private readonly int[] _order;

        public Ranks(double[] coordinates, long[] gains, int[] points)
        {
            double[] sorted = Array.ConvertAll(points, i => coordinates[i]);
            _order = [.. Enumerable.Range(0, points.Length)];
            Array.Sort(sorted, _order);
            int[] firsts = [.. Enumerable.Range(0, sorted.Length).Where(rank => rank == 0 || sorted[rank] > sorted[rank - 1])];
            Before = [.. firsts, sorted.Length];
            Limits = [double.NegativeInfinity, .. firsts.Select(rank => sorted[rank]), double.PositiveInfinity];
            (Gains, OtherRank) = (Array.ConvertAll(_order, k => gains[points[k]]), new int[points.Length]);
        }

        public double[] Limits { get; }

        /// <summary>How many points come before each gap.</summary>
        public int[] Before { get; }

        public long[] Gains { get; }

        /// <summary>By rank on this axis, the rank on the other.</summary>
        public int[] OtherRank { get; }

        public void Link(Ranks other)
        {
            int[] rankOf = new int[_order.Length];
            for (int rank = 0; rank < _order.Length; rank++)
                rankOf[other._order[rank]] = rank;
            for (int rank = 0; rank < _order.Length; rank++)
                OtherRank[rank] = rankOf[_order[rank]];
        }

        public long Strip(int from, int to, int otherFrom, int otherTo)
        {
            long gain = 0;
            (int[] others, long[] gains) = (OtherRank, Gains);
            for (int rank = from; rank < to; rank++)
                gain += gains[rank] & (((long)(uint)(others[rank] - otherFrom) - (otherTo - otherFrom)) >> 63);
            return gain;
        }
    }
}

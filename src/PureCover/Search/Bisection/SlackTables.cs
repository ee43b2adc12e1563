using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// A tighter bound for the parts of a box, at the cost of one pass over its undecided points. In a small box most of them depend on one
/// facet only: each is covered where slope · t passes its own threshold. A histogram of thresholds for each slope, summed up, then
/// bounds any cell of the box with one look-up a table, so the box is bisected many levels deep without touching a point.
/// </summary>
internal sealed class SlackTables(PoseSpace space)
{
    private const int MostLevels = 15;

    private readonly int _sign = space.Instance.Sign;
    private readonly int[] _axes = new int[MostLevels];
    private readonly Point[] _halves = new Point[MostLevels + 1];
    private readonly Survivors[] _survivors = new Survivors[2];
    private long[] _sums = [];
    private Point[] _slopes = [];

    // By level and table: the slot of the current cell's best corner, and how that moves on going down to each half.
    private double[] _corners = [], _steps = [];
    private Box _box;
    private int _tables, _stride, _levels;

    /// <summary>The gain that every pose of the box is credited with.</summary>
    public long Base { get; set; }

    /// <summary>A table has this many bins on each side of its middle.</summary>
    public double HalfBins { get; private set; }

    /// <summary>Added to each table's range, so that rounding takes no pose off its end.</summary>
    public double Padding { get; private set; }

    /// <summary>Empties the tables, and sizes them to the work that the points would cost. False if they would not pay.</summary>
    public bool Begin(Box box, int tables, int points)
    {
        double size = box.Size.LargestCoordinate;
        _levels = 0;
        while (_levels < MostLevels && ((long)tables << _levels) < Tuning.Lookups * points)
            _levels++;
        if (_levels < Tuning.LeastLevels || size < 64 * space.BoundAllowance)
            return false;
        int halfBins = Tuning.Bins << (_levels / space.Axes);
        (_box, _tables, _stride, HalfBins, Padding, Base) = (box, tables, 2 * halfBins + 3, halfBins, 1e-6 * size, 0);
        if (_sums.Length < tables * _stride)
            _sums = new long[2 * tables * _stride];
        if (_slopes.Length < tables)
            (_slopes, _corners, _steps) = (new Point[tables], new double[(MostLevels + 1) * tables], new double[2 * MostLevels * tables]);
        Array.Clear(_sums, 0, tables * _stride);
        return true;
    }

    /// <summary>Sets a table's slope, and returns how many of its bins make a unit of length.</summary>
    public double SetSlope(int table, Point slope)
    {
        double scale = HalfBins / (slope.Abs().Dot(_box.Reach) + Padding);
        _slopes[table] = scale * slope;
        return scale;
    }

    /// <summary>Enters a gain that counts where slope · t passes the threshold, given in bins from the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int table, double threshold, long gain) =>
        _sums[Lanes.Truncate(table * (double)_stride + (HalfBins + 1.5) + Lanes.Min(Lanes.Max(threshold, -HalfBins), HalfBins))] += gain;

    /// <summary>Where <see cref="Add(int, double, long)"/> would enter thresholds that are within range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Slots(Vector<double> tables, Vector<double> thresholds) =>
        tables * new Vector<double>(_stride) + new Vector<double>(HalfBins + 1.5) + thresholds;

    /// <summary>Enters gains[offset + k] at slots[k], for k from one index up to another. Returns the k of a negative slot, where it stops.</summary>
    public int Add(double[] slots, long[] gains, int offset, int from, int to)
    {
        long[] sums = _sums;
        for (int k = from; k < to; k++)
        {
            int slot = Lanes.Truncate(slots[k]);
            if ((uint)slot >= (uint)sums.Length)
                return k;
            sums[slot] += gains[offset + k];
        }

        return to;
    }

    /// <summary>Sums the histograms, and plans the bisection.</summary>
    public void Finish(long sure)
    {
        Base += sure;
        for (int table = 0; table < _tables; table++)
        {
            long sum = 0;
            foreach (ref long bin in _sums.AsSpan(table * _stride, _stride))
                bin = sum += bin;

            // To cover, a cell counts up to the bin of its highest corner; to avoid, only the bins below its lowest.
            _corners[table] = table * (double)_stride + HalfBins + (_sign > 0 ? 1.5 : 0.5) + _sign * _slopes[table].Abs().Dot(_box.Reach);
        }

        Point sweep = space.Sweep(_box);
        _halves[0] = _box.Reach;
        for (int level = 0; level < _levels; level++)
        {
            int axis = _axes[level] = sweep.LongestAxis;
            double length = _halves[level].At(axis);
            (sweep, _halves[level + 1]) = (sweep.With(axis, sweep.At(axis) / 2), _halves[level].With(axis, length / 2));
            for (int table = 0; table < _tables; table++)
            {
                double rise = _slopes[table].At(axis) * length;
                bool lowIsWorse = _sign * rise > 0;
                (_steps[2 * level * _tables + table], _steps[(2 * level + 1) * _tables + table]) = lowIsWorse ? (-rise, 0.0) : (0.0, rise);
            }
        }
    }

    /// <summary>The centre and bound of the cell that is reached by always taking the better half.</summary>
    public (Point At, long Bound) Promising()
    {
        Point offset = default;
        long bound = 0;
        for (int level = 0; level < _levels; level++)
        {
            long low = Descend(level, 0);
            int half = (bound = Descend(level, 1)) > low ? 1 : 0;
            if (half == 0)
                bound = Descend(level, 0);
            offset = CentreOf(offset, level, half);
        }

        return (_box.Clamp(_box.Centre + offset), bound);
    }

    /// <summary>What is left of one half of the box once the cells that cannot beat the gain are gone, and its bound.</summary>
    public (Box Box, long Bound) Surviving(int half, long gain)
    {
        _survivors[half] = new Survivors(Box.Empty, WeightScale.Nothing);
        Visit(0, half, default, gain, ref _survivors[half]);
        (Box offsets, long bound) = _survivors[half];
        return (bound > gain ? _box.Intersection(new Box(_box.Centre + offsets.Min, _box.Centre + offsets.Max)) : Box.Empty, bound);
    }

    private void Visit(int level, int half, Point parent, long gain, ref Survivors survivors)
    {
        long bound = Descend(level, half);
        if (bound <= gain)
            return;
        Point centre = CentreOf(parent, level, half);
        var cell = new Box(centre - _halves[level + 1], centre + _halves[level + 1]);
        bool isFirst = survivors.Bound == WeightScale.Nothing;
        if (level + 1 == _levels || (!isFirst && bound <= survivors.Bound && survivors.Offsets.Contains(cell)))
        {
            survivors = new Survivors(isFirst ? cell : survivors.Offsets.Union(cell), Math.Max(survivors.Bound, bound));
            return;
        }

        Visit(level + 1, 0, centre, gain, ref survivors);
        Visit(level + 1, 1, centre, gain, ref survivors);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Point CentreOf(Point parent, int level, int half) => parent + (2 * half - 1) * (_halves[level] - _halves[level + 1]);

    private long Descend(int level, int half)
    {
        int tables = _tables;
        ReadOnlySpan<double> above = _corners.AsSpan(level * tables, tables), steps = _steps.AsSpan((2 * level + half) * tables, tables);
        Span<double> below = _corners.AsSpan((level + 1) * tables, tables);
        long[] sums = _sums;
        long bound = Base;
        for (int table = 0; table < tables; table++)
            bound += sums[Lanes.Truncate(below[table] = above[table] + steps[table])];
        return bound;
    }

    private readonly record struct Survivors(Box Offsets, long Bound);
}

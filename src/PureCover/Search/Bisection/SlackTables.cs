using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// A tighter bound for the parts of a box, at the cost of one pass over its undecided points. In a small box most of them depend
/// on one facet only: each is covered where slope · t passes its own threshold. A histogram of thresholds for each slope, summed
/// up, then bounds any cell of the box with one look-up a table, so the box is bisected many levels deep without touching a
/// point.
/// </summary>
internal sealed class SlackTables(PoseSpace space)
{
    // The depth is chosen as if every cell were visited, but most are ruled out high up.
    private const int LookupsPerPoint = 16;
    private const int LeastLevels = 8, MostLevels = 15, Ticks = 1 << MostLevels;
    private const int FractionBits = 8;

    private readonly int _sign = space.Instance.Sign;
    private readonly Place[] _sizes = new Place[MostLevels + 1];
    private long[] _sums = [];
    private Point[] _slopes = [];

    // By level and table, in fixed point: the slot of the current cell's best corner, and how that moves on going down to each
    // half.
    private int[] _corners = [], _steps = [];
    private Box _box;
    private Point _half;
    private long _sure;
    private int _tables, _stride, _levels;

    // The cells that beat the floor lie from the least place to the most, and this is their greatest bound.
    private long _floor, _greatest;
    private Place _least, _most;

    /// <summary>A table has this many bins on each side of its middle.</summary>
    public double HalfBins { get; private set; }

    /// <summary>Added to each table's range, so that rounding takes no pose off its end.</summary>
    public double Padding { get; private set; }

    /// <summary>Empties the tables, and sizes them to the work that the points would cost. False if they would not pay.</summary>
    public bool Begin(Box box, int tables, int points)
    {
        double size = box.Size.LargestCoordinate;
        _levels = 0;
        while (_levels < MostLevels && ((long)tables << _levels) < (long)LookupsPerPoint * points)
            _levels++;
        if (_levels < LeastLevels || size < 64 * space.BoundAllowance)
            return false;

        // Summing up many tables costs more than finer bins would save.
        int halfBins = (tables > 12 ? 2 : 4) << (_levels / space.Axes);
        (_box, _half, _tables, _stride, HalfBins, Padding) = (box, box.Reach, tables, 2 * halfBins + 3, halfBins, 1e-6 * size);
        if (_sums.Length < tables * _stride)
            _sums = new long[2 * tables * _stride];
        if (_slopes.Length < tables)
            (_slopes, _corners, _steps) =
                (new Point[tables], new int[(MostLevels + 1) * tables], new int[2 * MostLevels * tables]);
        Array.Clear(_sums, 0, tables * _stride);
        return true;
    }

    /// <summary>Sets a table's slope, and returns how many of its bins make a unit of length.</summary>
    public double SetSlope(int table, Point slope)
    {
        double scale = HalfBins / (slope.Abs().Dot(_half) + Padding);
        _slopes[table] = scale * slope;
        return scale;
    }

    /// <summary>Enters a gain that counts where slope · t passes the threshold, given in bins from the middle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int table, double threshold, long gain) =>
        _sums[Lanes.Truncate(
            table * (double)_stride + (HalfBins + 1.5) + Lanes.Min(Lanes.Max(threshold, -HalfBins), HalfBins))] += gain;

    /// <summary>Where <see cref="Add(int, double, long)"/> would enter thresholds that are within range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Slots(Vector<double> tables, Vector<double> thresholds) =>
        tables * new Vector<double>(_stride) + new Vector<double>(HalfBins + 1.5) + thresholds;

    /// <summary>Enters each gain at its slot.</summary>
    public void Add(ReadOnlySpan<double> slots, ReadOnlySpan<long> gains)
    {
        long[] sums = _sums;
        slots = slots.Slice(0, gains.Length);
        for (int k = 0; k < gains.Length; k++)
            sums[Lanes.Truncate(slots[k])] += gains[k];
    }

    /// <summary>Sums the histograms, and plans the bisection.</summary>
    public void Finish(long sure)
    {
        _sure = sure;
        for (int table = 0; table < _tables; table++)
        {
            long sum = 0;
            foreach (ref long bin in _sums.AsSpan(table * _stride, _stride))
                bin = sum += bin;

            // To cover, a cell counts up to the bin of its highest corner; to avoid, only the bins below its lowest.
            double corner =
                table * (double)_stride + HalfBins + (_sign > 0 ? 1.5 : 0.5) + _sign * _slopes[table].Abs().Dot(_half);
            _corners[table] = Lanes.Truncate(corner * (1 << FractionBits)) + _sign;
        }

        Point sweep = space.Sweep(_box), length = _half;
        _sizes[0] = new Place(Ticks, Ticks, Ticks);
        for (int level = 0; level < _levels; level++)
        {
            int axis = sweep.LongestAxis;
            double stride = length.At(axis) * (1 << FractionBits);
            (sweep, length) = (sweep.With(axis, sweep.At(axis) / 2), length.With(axis, length.At(axis) / 2));
            (int x, int y, int z) = _sizes[level];
            _sizes[level + 1] = new Place(axis == 0 ? x / 2 : x, axis == 1 ? y / 2 : y, axis == 2 ? z / 2 : z);
            for (int table = 0; table < _tables; table++)
            {
                // The half that lacks the best corner falls short by this, rounded towards zero.
                int rise = Lanes.Truncate(_slopes[table].At(axis) * stride), isLow = -_sign * rise >> 31;
                (_steps[2 * level * _tables + table], _steps[(2 * level + 1) * _tables + table]) = (-rise & isLow, rise & ~isLow);
            }
        }
    }

    /// <summary>The centre and bound of the cell that is reached by always taking the better half.</summary>
    public (Point At, long Bound) Promising()
    {
        (Place place, long bound) = (default, 0);
        for (int level = 0; level < _levels; level++)
        {
            long low = Descend(level, 0);
            if ((bound = Descend(level, 1)) > low)
                place = Beside(place, level);
            else
                bound = Descend(level, 0);
        }

        return (0.5 * (At(place) + At(place + _sizes[_levels])), bound);
    }

    /// <summary>What is left of one half of the box once the cells that cannot beat the gain are gone, and its bound.</summary>
    public (Box Box, long Bound) Surviving(int half, long gain)
    {
        (_floor, _greatest, _least, _most) = (gain, WeightScale.Nothing, _sizes[0], default);
        (int x, int y, int z) = half == 0 ? default : Beside(default, 0);
        if (Descend(0, half) is var bound && bound > gain)
            Visit(1, x, y, z, bound);
        return (_greatest > gain ? _box.Intersection(new Box(At(_least), At(_most))) : Box.Empty, _greatest);
    }

    // The cell beats the floor. It is not opened if it lies within what survives already.
    private void Visit(int level, int x, int y, int z, long bound)
    {
        while (true)
        {
            ref Place size = ref _sizes[level];
            int right = x + size.X, top = y + size.Y, back = z + size.Z;
            if (((x - _least.X) | (y - _least.Y) | (z - _least.Z) | (_most.X - right) | (_most.Y - top) | (_most.Z - back)) >= 0)
            {
                _greatest = Math.Max(_greatest, bound);
                return;
            }

            if (level == _levels)
            {
                _least = new Place(Math.Min(_least.X, x), Math.Min(_least.Y, y), Math.Min(_least.Z, z));
                _most = new Place(Math.Max(_most.X, right), Math.Max(_most.Y, top), Math.Max(_most.Z, back));
                _greatest = Math.Max(_greatest, bound);
                return;
            }

            if ((bound = Descend(level, 0)) > _floor)
                Visit(level + 1, x, y, z, bound);
            if ((bound = Descend(level, 1)) <= _floor)
                return;
            size = ref _sizes[++level];
            (x, y, z) = (right - size.X, top - size.Y, back - size.Z);
        }
    }

    // The hottest loop after the sieve's. Begin sized the arrays, and no corner leaves its table.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Descend(int level, int half)
    {
        nint tables = _tables;
        ref int above = ref Unsafe.Add(ref Lanes.First(_corners), level * tables);
        ref int steps = ref Unsafe.Add(ref Lanes.First(_steps), (2 * level + half) * tables);
        ref int below = ref Unsafe.Add(ref above, tables);
        long[] sums = _sums;
        long bound = _sure;
        for (nint table = 0; table < tables; table++)
            bound += sums[(Unsafe.Add(ref below, table) =
                Unsafe.Add(ref above, table) + Unsafe.Add(ref steps, table)) >> FractionBits];
        return bound;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Place Beside(Place place, int level) => place + _sizes[level] - _sizes[level + 1];

    private Point At(Place place) =>
        _box.Centre + new Point(_half.X * (2.0 * place.X / Ticks - 1), _half.Y * (2.0 * place.Y / Ticks - 1),
            _half.Z * (2.0 * place.Z / Ticks - 1));

    /// <summary>A corner of a cell, in ticks from the box's least one.</summary>
    private readonly record struct Place(int X, int Y, int Z)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Place operator +(Place a, Place b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Place operator -(Place a, Place b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);
    }
}

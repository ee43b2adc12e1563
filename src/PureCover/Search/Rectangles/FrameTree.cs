using System.Runtime.CompilerServices;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>A rectangle by the gaps of a <see cref="RankGrid"/> that its edges lie in.</summary>
internal record struct Gaps(int Left, int Right, int Bottom, int Top)
{
    public int this[int edge]
    {
        readonly get => edge switch { 0 => Left, 1 => Right, 2 => Bottom, _ => Top };
        set => this = edge switch
        {
            0 => this with { Left = value },
            1 => this with { Right = value },
            2 =>
            this with { Bottom = value },
            _ => this with { Top = value }
        };
    }

    public readonly bool Holds(int x, int y) => x >= Left && x < Right && y >= Bottom && y < Top;
}

/// <summary>A place that one piece is bound to cover, so that the others do not count it.</summary>
internal readonly record struct Claim(int Owner, int X, int Y, long Gain);

/// <summary>The best that a piece can do in a room.</summary>
/// <param name="Cell">A leaf of its tree; negative if it can gain no more than the floor that was asked for.</param>
/// <param name="Gain">What every rectangle of the leaf gains; or without one, a bound.</param>
internal readonly record struct Pick(int Cell, long Gain);

/// <summary>
/// Answers "what is the best rectangle of this size in that room?" many times over. All answers share one tree, which splits the
/// rectangles at the points' coordinates and grows only where some room needs it. In a leaf all rectangles cover the same points.
/// </summary>
internal sealed class FrameTree
{
    // A page is large enough that the garbage collector does not move it.
    private const int PageBits = 11;
    private const int MostCells = 20_000_000, MostRooms = 1_000_000;

    // With ranges this short, it pays to see which of them hold points that matter.
    private const int FewGaps = 6;

    private const int Unsplit = 0, Leaf = -1;

    private readonly RankGrid _grid;
    private readonly SolveContext _context;
    private readonly double[] _xs, _ys;
    private readonly bool _covers;
    private readonly Frame _whole;
    private readonly BestFirstQueue<int> _queue = new();
    private readonly List<int> _opened = [];
    private readonly Dictionary<Frame, Pick> _rooms = [];
    private Cell[][] _pages = new Cell[16][];
    private int _count;

    public FrameTree(RankGrid grid, RectangleSizes sizes, SolveContext context)
    {
        (_grid, Sizes, _context, _xs, _ys, _covers, _whole) =
            (grid, sizes, context, grid.Limits(0), grid.Limits(1), sizes.Growth > 0, sizes.Whole());
        Add(new Gaps(0, _xs.Length - 2, 0, _ys.Length - 2), new Gaps(_xs.Length - 2, 0, _ys.Length - 2, 0));
    }

    public RectangleSizes Sizes { get; }

    /// <summary>Whether an answer was cut short, by an interruption or for want of memory.</summary>
    public bool HasStopped { get; private set; }

    /// <summary>The rectangle that all those of a cell contain.</summary>
    public Gaps Inner(int cell) => At(cell).Inner;

    public Frame FrameOf(int cell) => FrameOf(At(cell));

    public Pick Best(in Frame room, long floor, int piece, Claim[] claims)
    {
        if (claims.Length == 0 && _rooms.TryGetValue(room, out Pick known) && (known.Cell >= 0 || known.Gain <= floor))
            return known;
        Pick pick = Search(room, floor, piece, claims);

        // Children were opened after their parents, so this carries their bounds all the way up.
        for (int k = _opened.Count - 1; k >= 0; k--)
        {
            ref Cell cell = ref At(_opened[k]);
            cell.Bound = Math.Max(At(cell.Halves).Bound, At(cell.Halves + 1).Bound);
        }

        if (_rooms.Count == MostRooms)
            _rooms.Clear();
        if (claims.Length == 0)
            _rooms[room] = pick;
        return pick;
    }

    private Pick Search(in Frame room, long floor, int piece, Claim[] claims)
    {
        _queue.Clear();
        _opened.Clear();
        long rest = WeightScale.Nothing;
        for (int index = 0; ; index = _queue.Pop())
        {
            // Stays out of the queue for as long as the better half is the best of all.
            while (Sizes.Fits(FrameOf(At(index)).Intersection(room)))
            {
                ref Cell cell = ref At(index);
                long bound = Bound(cell, piece, claims);
                if (bound <= floor
                    || (HasStopped |= _opened.Count % 1024 == 1023 && (_count > MostCells || _context.IsInterrupted)))
                    return new Pick(-1, Math.Max(Math.Max(bound, rest), _queue.Bound));
                if (cell.Halves == Unsplit)
                    Split(ref cell);
                if (cell.Halves == Leaf)
                    return new Pick(index, bound);
                _opened.Add(index);
                long low = Bound(At(cell.Halves), piece, claims), high = Bound(At(cell.Halves + 1), piece, claims);
                (index, int other) = high > low ? (cell.Halves + 1, cell.Halves) : (cell.Halves, cell.Halves + 1);
                (long better, long worse) = (Math.Max(low, high), Math.Min(low, high));
                if (worse > floor)
                    _queue.Push(worse, other);
                else
                    rest = Math.Max(rest, worse);
                if (better < _queue.Bound)
                {
                    _queue.Push(better, index);
                    break;
                }
            }

            if (_queue.Count == 0)
                return new Pick(-1, rest);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bound(in Cell cell, int piece, Claim[] claims)
    {
        long bound = cell.Bound;
        foreach (Claim claim in claims)
            bound -= claim.Owner != piece && cell.Inner.Holds(claim.X, claim.Y) ? claim.Gain : 0;
        return bound;
    }

    private void Split(ref Cell cell)
    {
        (Gaps outer, Gaps inner) = (cell.Outer, cell.Inner);
        bool isSmall = Math.Max(Math.Max(inner.Left - outer.Left, outer.Right - inner.Right),
            Math.Max(inner.Bottom - outer.Bottom, outer.Top - inner.Top)) <= FewGaps;
        if ((isSmall || cell.Bound == 0) && Gain(_covers ? inner : outer) == cell.Bound)
        {
            cell.Halves = Leaf;
            return;
        }

        int edge = 0;
        double most = 0;
        for (int e = 0; e < 4; e++)
        {
            (int from, int to) = e % 2 == 0 ? (outer[e], inner[e]) : (inner[e], outer[e]);
            double strip = from == to ? 0
                : isSmall ? Math.Abs(
                    Gain(e < 2 ? outer with { Left = from, Right = to } : outer with { Bottom = from, Top = to }))
                : (double)(to - from) * (e < 2 ? outer.Top - outer.Bottom + 1 : outer.Right - outer.Left + 1);
            (edge, most) = strip > most ? (e, strip) : (edge, most);
        }

        // The first half has the edge nearer the outside.
        int middle = (outer[edge] + inner[edge]) / 2;
        (Gaps wideInner, Gaps narrowOuter) = (inner, outer);
        (wideInner[edge], narrowOuter[edge]) = edge % 2 == 0 ? (middle, middle + 1) : (middle + 1, middle);
        cell.Halves = _count;
        Add(outer, wideInner);
        Add(narrowOuter, inner);
    }

    private void Add(Gaps outer, Gaps inner)
    {
        if (_count >> PageBits == _pages.Length)
            Array.Resize(ref _pages, 2 * _pages.Length);
        _pages[_count >> PageBits] ??= new Cell[1 << PageBits];
        ref Cell cell = ref At(_count++);
        cell = new Cell { Outer = outer, Inner = inner, Bound = WeightScale.Nothing, Halves = Leaf };
        Frame frame = FrameOf(cell).Intersection(_whole);
        if (!Sizes.Tighten(ref frame))
            return;
        (cell.Outer.Left, cell.Inner.Left) = Narrowed(_xs, outer.Left, inner.Left, frame.X.LowMin, frame.X.LowMax);
        (cell.Inner.Right, cell.Outer.Right) = Narrowed(_xs, inner.Right, outer.Right, frame.X.HighMin, frame.X.HighMax);
        (cell.Outer.Bottom, cell.Inner.Bottom) = Narrowed(_ys, outer.Bottom, inner.Bottom, frame.Y.LowMin, frame.Y.LowMax);
        (cell.Inner.Top, cell.Outer.Top) = Narrowed(_ys, inner.Top, outer.Top, frame.Y.HighMin, frame.Y.HighMax);
        (cell.Bound, cell.Halves) = (Gain(_covers ? cell.Outer : cell.Inner), Unsplit);
    }

    // Those of the gaps from first to last that meet a range.
    private static (int First, int Last) Narrowed(double[] limits, int first, int last, double least, double most)
    {
        for (int end = last; first < end && limits[first + 1] < least;)
        {
            int middle = (first + end + 1) / 2;
            (first, end) = limits[middle] < least ? (middle, end) : (first, middle - 1);
        }

        for (int start = first; start < last && limits[last] > most;)
        {
            int middle = (start + last + 1) / 2;
            (start, last) = limits[middle] > most ? (start, middle - 1) : (middle, last);
        }

        return (first, last);
    }

    private long Gain(Gaps gaps) => _grid.Gain(gaps.Left, gaps.Right, gaps.Bottom, gaps.Top);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Frame FrameOf(in Cell cell) => new(
        new Extent(_xs[cell.Outer.Left], _xs[cell.Inner.Left + 1], _xs[cell.Inner.Right], _xs[cell.Outer.Right + 1]),
        new Extent(_ys[cell.Outer.Bottom], _ys[cell.Inner.Bottom + 1], _ys[cell.Inner.Top], _ys[cell.Outer.Top + 1]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Cell At(int index) => ref _pages[index >> PageBits][index & ((1 << PageBits) - 1)];

    /// <summary>The rectangles that lie within Outer and contain Inner.</summary>
    private struct Cell
    {
        public Gaps Outer, Inner;
        public long Bound;

        /// <summary>The index of the first of its two halves, or Unsplit, or Leaf.</summary>
        public int Halves;
    }
}

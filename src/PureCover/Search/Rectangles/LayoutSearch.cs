using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// Several upright rectangles that may not overlap. Each is solved alone in its own room, which bounds them all together; where
/// their answers clash, the rooms are split. Best bound first, with plunges.
/// </summary>
internal sealed class LayoutSearch
{
    public const int MostPieces = 64;

    // Past this much memory for open layouts, each is searched to the end.
    private const long QueueBytes = 400_000_000;

    private readonly SolveContext _context;
    private readonly RectangleSizes[] _sizes;
    private readonly FrameTree?[] _trees;
    private readonly LayoutBrancher _brancher;
    private readonly BestFirstQueue<Layout> _queue = new();
    private readonly List<Layout> _plunge = [];
    private Pose[] _poses;
    private long _gain, _unsettled = WeightScale.Nothing, _nodes;
    private bool _hasStopped;

    private LayoutSearch(Instance instance, long[] gains, Finding start, SolveContext context)
    {
        (_context, _poses, _gain, _nodes) = (context, start.Poses, start.Gain, start.Nodes);
        _sizes = Array.ConvertAll(instance.Pieces, piece => new RectangleSizes(instance, piece));
        var grid = new RankGrid(instance.Points, gains);
        _trees = new FrameTree?[_sizes.Length];
        int[] groups = new Layout(_sizes).Groups;
        for (int k = 0; k < _sizes.Length; k++)
            _trees[k] = _sizes[k].Piece.Fixed is null ? _trees[groups[k]] ?? new FrameTree(grid, _sizes[k], context) : null;
        _brancher = new LayoutBrancher(_sizes, _trees, grid);
    }

    private long Bound =>
        _plunge.Aggregate(Math.Max(Math.Max(_gain, _unsettled), _queue.Bound), (bound, layout) => Math.Max(bound, layout.Bound));

    /// <summary>Finds poses for all the pieces, the fixed ones too.</summary>
    public static Finding Run(Instance instance, long[] gains, SolveContext context, Watcher watcher)
    {
        Point room = instance.Room.Grown(instance.Pieces.Sum(piece => piece.Tolerance), 2).Size;
        if (instance.Pieces.Where(piece => piece.Fixed is null).Sum(piece => piece.Shape.Area) > room.X * room.Y)
            return new Finding([], WeightScale.Nothing, WeightScale.Nothing, 0);

        // A small search finds its own first solution sooner than a greedy start would, unless it is stopped.
        bool isLarge = instance.Pieces.Length > 3 || instance.Count > 20_000;
        Finding start = isLarge
            ? Greedy.Place(instance, gains, context, watcher)
            : new Finding([], WeightScale.Nothing, long.MaxValue, 0);
        if (isLarge && (start.Bound <= start.Gain || context.IsInterrupted || watcher(start.Gain, start.Bound, start.Nodes)))
            return start;
        var search = new LayoutSearch(instance, gains, start, context);
        search.Search((gain, bound, nodes) => watcher(gain, Math.Min(bound, start.Bound), nodes));
        Finding found = !isLarge && search._gain == WeightScale.Nothing && context.IsInterrupted
            ? Greedy.Place(instance, gains, context, watcher)
            : start with { Poses = search._poses, Gain = search._gain };
        return found with { Bound = Math.Min(search.Bound, found.Bound), Nodes = search._nodes, IsCapped = search._hasStopped };
    }

    private void Search(Watcher watcher)
    {
        var root = new Layout(_sizes) { Bound = long.MaxValue };
        if (Evaluate(root, root.Bound))
            _queue.Push(root.Bound, root);
        long mostOpen = QueueBytes / (200 + _sizes.Length * (80 + _sizes.Length / 2));
        for (long step = 0; !_hasStopped && (_plunge.Count > 0 || _queue.Bound > _gain); step++)
        {
            if (_context.IsInterrupted || (step % 64 == 0 && watcher(_gain, Bound, _nodes)))
                return;
            if (_plunge.Count == 0)
                _plunge.Add(_queue.Pop());
            Layout layout = _plunge[_plunge.Count - 1];
            _plunge.RemoveAt(_plunge.Count - 1);
            if (layout.Bound > _gain)
                Expand(layout, _queue.Count > mostOpen);
        }
    }

    private void Expand(Layout layout, bool isFull)
    {
        LayoutBrancher.Verdict verdict = _brancher.Branch(layout);
        if (verdict == LayoutBrancher.Verdict.Solved)
            (_poses, _gain) = (_brancher.Poses, layout.Bound);
        else if (verdict == LayoutBrancher.Verdict.Unsettled)
            _unsettled = Math.Max(_unsettled, layout.Bound);

        Layout? best = null;
        foreach (Layout child in _brancher.Children)
        {
            if (!Evaluate(child, layout.Bound))
                continue;
            (best, Layout? other) = best is null || child.Bound > best.Bound ? (child, best) : (best, child);
            if (other is not null && isFull)
                _plunge.Add(other);
            else if (other is not null)
                _queue.Push(other.Bound, other);
        }

        if (best is not null && (isFull || _gain == WeightScale.Nothing || best.Bound - _gain >= (_queue.Bound - _gain) / 2))
            _plunge.Add(best);
        else if (best is not null)
            _queue.Push(best.Bound, best);
    }

    // Picks anew for each piece whose room has lost its pick. False if the layout cannot beat the best solution.
    private bool Evaluate(Layout layout, long parentBound)
    {
        _nodes++;
        if (!layout.Propagate())
            return false;
        long bound = 0;
        for (int k = 0; k < _trees.Length; k++)
            bound += _trees[k] is null ? 0 : layout.Picks[k].Gain;
        for (int k = 0; k < _trees.Length; k++)
        {
            Pick old = layout.Picks[k];
            if (_trees[k] is not { } tree
                || (old.Cell >= 0 && _sizes[k].Fits(tree.FrameOf(old.Cell).Intersection(layout.Rooms[k]))))
                continue;
            long others = bound - old.Gain, floor = Math.Max(_gain - others, WeightScale.Nothing);
            Pick pick = layout.Picks[k] =
                tree.Best(layout.Rooms[k], _gain == WeightScale.Nothing ? _gain : floor, k, layout.Claims);
            bound = others + pick.Gain;
            if (_hasStopped |= tree.HasStopped)
                _unsettled = Math.Max(_unsettled, Math.Min(parentBound, bound));
            if (pick.Cell < 0 || bound <= _gain || _hasStopped)
                return false;
        }

        layout.Bound = bound;
        return bound > _gain;
    }
}

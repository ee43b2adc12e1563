using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// The best pose of one shape, by branch and bound on boxes of poses: the "big square, small square" method of Hansen, Peeters,
/// Richard and Thisse, "The minisum and minimax location problems revisited" (1985). Each round gives the most promising boxes to
/// short depth-first dives, which run side by side and are merged in order.
/// </summary>
internal sealed class PoseSearch
{
    private const int MostDives = 32, InsistentRounds = 16;
    private const int HopelessNodes = 2_000_000;

    // Each time the queue grows by this, dives go deeper before they add to it.
    private const int QueueStep = 50_000;

    private readonly PoseSpace _space;
    private readonly SolveContext _context;
    private readonly PointIndex _index;
    private readonly Diver?[] _divers;
    private readonly BestFirstQueue<OpenBox> _queue = new();
    private readonly List<Dive> _dives = [];
    private Candidate _best;
    private long _unsettled = WeightScale.Nothing, _nodes, _patience = HopelessNodes;

    private PoseSearch(PoseSpace space, PointIndex index, SolveContext context) =>
        (_space, _index, _context, _divers) = (space, index, context, new Diver?[context.Threads]);

    private long Bound => Math.Max(_best.Gain, Math.Max(_unsettled, _queue.Bound));

    /// <summary>
    /// Finds the pose that gains most, if that is more than the floor. If told to insist, it looks briefly for a first pose even
    /// when interrupted.
    /// </summary>
    public static Finding Run(Instance instance, Piece piece, long[] gains, SolveContext context,
        long floor = WeightScale.Nothing, Watcher? watcher = null, bool insist = false)
    {
        var search = new PoseSearch(PoseSpace.Of(instance, piece), IndexOf(instance.PointsFor(piece), gains, context), context);
        search.Search(floor, watcher, insist ? InsistentRounds : 0);
        Pose[] poses = search._best.Gain > floor ? [search._space.ToPose(search._best.At)] : [];
        return new Finding(poses, search._best.Gain, search.Bound, search._nodes);
    }

    // Points with no gain are left out where they are many.
    private static PointIndex IndexOf(PointColumns points, long[] gains, SolveContext context)
    {
        int weighty = 0;
        foreach (long gain in gains)
            weighty += gain != 0 ? 1 : 0;
        if (weighty >= 0.9 * gains.Length)
            return new PointIndex(points, gains, context);
        int[] kept = new int[weighty];
        for (int i = 0, k = 0; k < weighty; i++)
            (kept[k], k) = (i, gains[i] != 0 ? k + 1 : k);
        return new PointIndex(points.Subset(kept), Array.ConvertAll(kept, i => gains[i]), context);
    }

    private void Search(long floor, Watcher? watcher, int insistentRounds)
    {
        _best = new Candidate(default, floor);
        var whole = new OpenBox(_space.Whole, Math.Max(_index.Root.Gain, 0), Stall.None);
        _queue.Push(whole.Bound, whole);
        Action<int, int> dive = RunDive;
        for (int round = 0; _queue.Bound > _best.Gain; round++)
        {
            bool insists = round < insistentRounds && _best.Gain == floor;
            if (!insists && (_context.IsInterrupted || watcher?.Invoke(_best.Gain, Bound, _nodes) == true))
                return;

            // Early dives are short, because work against a poor incumbent is wasted.
            int count = 0, stamina = Math.Min(6 + 2 * round, 256) * (1 + _queue.Count / QueueStep);
            for (; count < Math.Min(1 + round, MostDives) && _queue.Bound > _best.Gain; count++)
            {
                if (count == _dives.Count)
                    _dives.Add(new Dive());
                Dive next = _dives[count];
                (next.Start, next.Best, next.Stamina, next.Patience) = (_queue.Pop(), _best, stamina, _patience);
                (next.Unsettled, next.Nodes, next.HopelessNodes) = (WeightScale.Nothing, 0, 0);
                next.Open.Clear();
            }

            _context.For(count, dive);
            Merge(count);
        }
    }

    private void RunDive(int index, int thread)
    {
        Dive dive = _dives[index];
        if (index > 0 && _context.IsInterrupted)
            dive.Open.Add(dive.Start);
        else
            (_divers[thread] ??= new Diver(_space, _index, !_context.Options.Scalar)).Run(dive);
    }

    private void Merge(int count)
    {
        for (int k = 0; k < count; k++)
        {
            Dive dive = _dives[k];
            _best = dive.Best.Gain > _best.Gain ? dive.Best : _best;
            (_unsettled, _nodes, _patience) =
                (Math.Max(_unsettled, dive.Unsettled), _nodes + dive.Nodes, _patience - dive.HopelessNodes);
        }

        // Backwards, so that of equal bounds the first dive's deepest box comes out first.
        for (int k = count - 1; k >= 0; k--)
        {
            List<OpenBox> open = _dives[k].Open;
            for (int i = open.Count - 1; i >= 0; i--)
            {
                if (open[i].Bound > _best.Gain)
                    _queue.Push(open[i].Bound, open[i]);
            }
        }
    }
}

using System.Numerics;
using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// Lists the maximal sets of points that a piece can cover, as far as their prices reach a threshold. It bisects like the search
/// for the best pose, but a box is closed only when all the points that it might cover are in a set that is listed.
/// </summary>
internal sealed class SetLister
{
    private const long MostEntries = 20_000_000, MostHopeless = 2_000_000;

    private readonly PoseSpace _space;
    private readonly Sieve _sieve;
    private readonly Obstacles _obstacles;
    private readonly Arrangement _arrangement;
    private readonly SolveContext _context;
    private readonly long[] _prices;
    private readonly long _threshold;
    private readonly int _kind;
    private readonly List<CoverSet> _sets = [];

    // Here a point carries its own index in place of a gain.
    private readonly PointList _points;

    // For each point, a bit for each of the last 64 sets that hold it. Boxes come in order of place, so those are the ones
    // nearby.
    private readonly ulong[] _recent;
    private long _entries, _hopeless, _nodes;

    private SetLister(Instance instance, int kind, long[] prices, long threshold, SolveContext context)
    {
        (_space, _kind, _prices, _threshold, _context) =
            (PoseSpace.Of(instance, instance.Pieces[kind]), kind, prices, threshold, context);
        (_sieve, _obstacles, _recent) =
            (_space.NewSieve(Vector.IsHardwareAccelerated), new Obstacles(_space), new ulong[instance.Count]);
        _arrangement = new Arrangement(_space, _sieve, _obstacles);
        PointColumns columns = instance.PointsFor(_space.Piece);
        _points = new PointList(columns.Z.Length > 0, instance.Count) { Count = instance.Count };
        for (int i = 0; i < instance.Count; i++)
            _points.Set(i, columns[i], i);
    }

    /// <summary>Null if it was interrupted, or the sets are too many to list.</summary>
    public static List<CoverSet>? List(Instance instance, int kind, long[] prices, long threshold, SolveContext context,
        ref long nodes)
    {
        var lister = new SetLister(instance, kind, prices, threshold, context);
        bool isWhole = lister.Visit(lister._space.Whole, new PointRun(lister._points, 0, instance.Count), lister._obstacles.All(),
            Stall.None, out _);
        nodes += lister._nodes;
        return isWhole ? lister.Maximal() : null;
    }

    // False to give up. A box is open if it had to be split, and then tells how much was undecided in it.
    private bool Visit(Box box, PointRun outer, Nearby nearby, Stall stall, out int undecided)
    {
        undecided = 0;
        if ((++_nodes % 256 == 0 && _context.IsInterrupted) || _entries > MostEntries
            || (stall.IsHopeless && ++_hopeless > MostHopeless))
            return false;
        box = box.IsEmpty ? box : _space.Clip(box, _space.BoundAllowance);
        if (box.IsEmpty || !_obstacles.Narrow(box, ref nearby))
            return true;
        PointRun reachable = Covered(outer, box, _space.BoundAllowance);
        if (!IsWanted(reachable))
            return true;
        if (Try(box, box.Centre, reachable, nearby, least: reachable.Count) == reachable.Count)
            return true;

        undecided = CountUndecided(box, reachable) + nearby.Count;
        stall = stall.HoldsFor(undecided) ? stall : new Stall(undecided, 0);
        if (_arrangement.Pays(box, stall, reachable, nearby))
        {
            foreach (Point vertex in _arrangement.Vertices())
                Try(box, box.Centre + vertex, reachable, nearby, least: 0);
            return true;
        }

        if (_space.Halves(box) is not var (low, high))
            return false;
        (int pointMark, int nearMark) = (_points.Count, _obstacles.Mark);
        if (!Visit(low, reachable, nearby, stall, out int inLow))
            return false;
        (_points.Count, _obstacles.Mark) = (pointMark, nearMark);
        if (inLow > 0 && stall.HoldsFor(inLow))
            stall = stall with { Forks = stall.Forks + 2 };
        return Visit(high, reachable, nearby, stall, out _);
    }

    private PointRun Covered(PointRun points, Box box, double allowance)
    {
        (int start, Tally unused) = (_points.Count, default);
        _sieve.Aim(box, allowance);
        _sieve.KeepCovered();
        _sieve.Sift(points, _points, ref unused);
        return new PointRun(_points, start, _points.Count - start);
    }

    private int CountUndecided(Box box, PointRun points)
    {
        (int start, Tally unused) = (_points.Count, default);
        _sieve.Aim(box, _space.BoundAllowance);
        _sieve.Sift(points, _points, ref unused);
        (int count, _points.Count) = (_points.Count - start, start);
        return count;
    }

    private bool IsWanted(PointRun points)
    {
        (long price, ulong holders) = (0, ulong.MaxValue);
        foreach (long i in _points.Gains.AsSpan(points.Start, points.Count))
            (price, holders) = (price + _prices[i], holders & _recent[i]);
        return price >= _threshold && holders == 0;
    }

    // Lists what a pose covers, if that is at least so many points, and returns how many it is.
    private int Try(Box box, Point near, PointRun points, Nearby nearby, int least)
    {
        Point at = box.Clamp(near);
        if (_space.Clip(new Box(at, at), _space.CandidateAllowance).IsEmpty || !_obstacles.Allow(at, nearby))
            return 0;
        PointRun covered = Covered(points, new Box(at, at), _space.CandidateAllowance);
        if (covered.Count >= least && IsWanted(covered))
            Add(new CoverSet(_kind, Array.ConvertAll(_points.Gains.AsSpan(covered.Start, covered.Count).ToArray(), i => (int)i),
                _space.ToPose(at)));
        _points.Count = covered.Start;
        return covered.Count;
    }

    private void Add(CoverSet set)
    {
        ulong bit = 1UL << _sets.Count % 64;
        foreach (int i in _sets.Count >= 64 ? _sets[_sets.Count - 64].Points : [])
            _recent[i] &= ~bit;
        foreach (int i in set.Points)
            _recent[i] |= bit;
        _sets.Add(set);
        _entries += set.Points.Length + 16;
    }

    private List<CoverSet>? Maximal()
    {
        var maximal = new List<CoverSet>();
        var holders = new List<CoverSet>?[_recent.Length];
        foreach (CoverSet set in _sets.Distinct().OrderByDescending(set => set.Points.Length))
        {
            if (_context.IsInterrupted)
                return null;
            int rarest = set.Points.Aggregate((a, b) => (holders[b]?.Count ?? 0) < (holders[a]?.Count ?? 0) ? b : a);
            if (holders[rarest]?.Exists(set.IsWithin) == true)
                continue;
            maximal.Add(set);
            foreach (int i in set.Points)
                (holders[i] ??= []).Add(set);
        }

        return maximal;
    }
}

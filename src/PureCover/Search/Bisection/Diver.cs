using System.Numerics;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// One thread's part of the search: takes an open box, and goes depth first until it is closed or a budget of work is spent.
/// </summary>
internal sealed class Diver
{
    private const int SweptPoints = 48;

    // What a box costs besides its points, in points.
    private const int BoxCost = 128;

    // A dive is kept to some milliseconds, so that a stop is soon noticed.
    private const long MostWork = 4_000_000;

    private readonly PoseSpace _space;
    private readonly PointIndex _index;
    private readonly Obstacles _obstacles;
    private readonly Sieve _sieve;
    private readonly SlackTables _tables;
    private readonly Arrangement _arrangement;
    private readonly RectangleSweep? _sweep;
    private readonly int _sign;

    // A stack: each box on the way down owns a stretch of it.
    private readonly PointList _points;

    private Dive _dive = new();
    private long _budget;

    public Diver(PoseSpace space, PointIndex index, bool useVectors)
    {
        (_space, _index, _obstacles, _sign) = (space, index, new Obstacles(space), space.Instance.Sign);
        _sieve = space.NewSieve(useVectors && Vector.IsHardwareAccelerated);
        (_tables, _arrangement, _points) =
            (new SlackTables(space), new Arrangement(space, _sieve, _obstacles), new PointList(index.Points.IsSolid));
        _sweep = space is SlidingSpace { IsUprightRectangle: true } ? new RectangleSweep() : null;
    }

    public void Run(Dive dive)
    {
        (_dive, _points.Count) = (dive, 0);
        (Box box, long bound, Stall stall) = dive.Start;
        var node = new Node { Box = box, Bound = bound, Stall = stall, Nearby = _obstacles.All() };
        if (!Aim(ref node) || SplitsByIndex(ref node))
            return;
        long work = _sieve.Gather(_index, _points, ref node.Tally) + 32L * _obstacles.Mark + 32 * BoxCost;
        node.Points = new PointRun(_points, 0, _points.Count);
        node.Bound = Math.Min(node.Bound, node.Tally.Most);
        _budget = Math.Min(dive.Stamina * work, Math.Max(MostWork, 4 * work));
        Explore(ref node);
    }

    // Clips the node's box, drops the obstacles that are out of its reach, and aims the sieve at it. False if no pose is left.
    private bool Aim(ref Node node)
    {
        _dive.Nodes++;
        node.Box = node.Box.IsEmpty ? node.Box : _space.Clip(node.Box, _space.BoundAllowance);
        _budget -= BoxCost + 32 * node.Nearby.Count;
        if (node.Box.IsEmpty || !_obstacles.Narrow(node.Box, ref node.Nearby))
            return false;
        _sieve.Aim(node.Box, _sign * _space.BoundAllowance);
        return true;
    }

    // While a box has very many undecided points, whole cells of the index bound it nearly as well as they do.
    // In a box far larger than the shape, that is so much sooner.
    private bool SplitsByIndex(ref Node node)
    {
        double size = _space.Drift(node.Box);
        int few = size > 2 * _space.Piece.Shape.Diameter ? 2048 : 20_000;
        if (_index.Root.Count <= few || size < _space.Piece.Shape.Diameter / 16)
            return false;
        Tally tally = default;
        size = _space is DiscSpace disc ? disc.Span(size) : size;
        int undecided = _sieve.Estimate(_index.Root, size / 2, ref tally);
        node.Bound = Math.Min(node.Bound, tally.Most);
        if (node.Bound <= _dive.Best.Gain)
            return true;
        if (undecided <= few || _space.Halves(node.Box) is not var (low, high))
            return false;
        if (_dive.Best.Gain == WeightScale.Nothing && Settle(node, node.Box.Centre) is { } at)
        {
            tally = default;
            _sieve.Gather(_index, _points, ref tally);
            Offer(node, at, tally.Least);
        }

        _dive.Open.Add(new OpenBox(low, node.Bound, Stall.None));
        _dive.Open.Add(new OpenBox(high, node.Bound, Stall.None));
        return true;
    }

    private void Explore(ref Node node)
    {
        if (node.Bound <= _dive.Best.Gain)
            return;
        if (_budget < 0)
        {
            _dive.Open.Add(new OpenBox(node.Box, node.Bound, node.Stall));
            return;
        }

        bool isStalled = node.Stall.HoldsFor(node.Undecided);
        if (!isStalled)
            node.Stall = new Stall(node.Undecided, 0);
        if (Finishes(node))
            return;
        Node first = node, second = node;
        bool splits = Split(node, isStalled, ref first, ref second);
        if (node.Bound <= _dive.Best.Gain)
            return;
        if (!splits || (node.Stall.IsHopeless && ++_dive.HopelessNodes > _dive.Patience))
        {
            _dive.Unsettled = Math.Max(_dive.Unsettled, node.Bound);
            return;
        }

        (int pointMark, int nearMark) = (_points.Count, _obstacles.Mark);
        Narrow(ref first);
        Narrow(ref second);
        if (Math.Min(first.Bound, second.Bound) > _dive.Best.Gain
            && node.Stall.HoldsFor(Math.Min(first.Undecided, second.Undecided)))
            first.Stall = second.Stall = node.Stall with { Forks = node.Stall.Forks + 1 };
        bool swap = (second.Bound, second.Tally.Least).CompareTo((first.Bound, first.Tally.Least)) > 0;
        Explore(ref swap ? ref second : ref first);
        Explore(ref swap ? ref first : ref second);
        (_points.Count, _obstacles.Mark) = (pointMark, nearMark);
    }

    // Tries a candidate, and sets the halves' boxes and bounds. False if the box is too small to halve.
    private bool Split(in Node node, bool isStalled, ref Node first, ref Node second)
    {
        _sieve.Aim(node.Box, _sign * _space.BoundAllowance);
        if (_sieve.Tabulate(node.Points, _tables))
        {
            _budget -= 2 * node.Points.Count;
            _tables.Finish(node.Tally.Sure);
            if (_tables.Promising() is var (at, bound) && bound > _dive.Best.Gain)
                Try(node, at);
            (first.Box, long low) = _tables.Surviving(0, _dive.Best.Gain);
            (second.Box, long high) = _tables.Surviving(1, _dive.Best.Gain);
            (first.Bound, second.Bound) = (Math.Min(low, node.Bound), Math.Min(high, node.Bound));
            return true;
        }

        // The centre covers about half of what is undecided, so it is worth a look only where somewhat more would do.
        if (isStalled || node.Points.Count <= 16 || node.Tally.Most - Math.Abs(node.Tally.Undecided) / 5 * 2 > _dive.Best.Gain)
            Try(node, node.Box.Centre);
        if (_space.Halves(node.Box) is not { } halves)
            return false;
        (first.Box, second.Box) = halves;
        return true;
    }

    // Takes a copy of a node that has been given a smaller box, and sifts its points for that.
    private void Narrow(ref Node node)
    {
        if (node.Bound <= _dive.Best.Gain || !Aim(ref node))
        {
            node.Bound = WeightScale.Nothing;
            return;
        }

        int start = _points.Count;
        _budget -= node.Points.Count;
        node.Tally.Undecided = 0;
        _sieve.Sift(node.Points, _points, ref node.Tally);
        node.Points = new PointRun(_points, start, _points.Count - start);
        node.Bound = Math.Min(node.Bound, node.Tally.Most);
    }

    // Solves the box outright where that is cheaper than more bisection.
    private bool Finishes(in Node node)
    {
        if (_sweep is not null && node.Nearby.Count == 0 && (node.Points.Count <= SweptPoints || node.Stall.Forks >= 3)
            && _space.IsPrecise(node.Box))
        {
            Point corner = _space.Piece.Shape.Corners[2] + _sign * _space.BoundAllowance * new Point(1, 1);
            (Point offset, long gain) = _sweep.Best(node.Points, node.Box, corner);
            _budget -= 32 * node.Points.Count;
            if (node.Tally.Sure + gain > _dive.Best.Gain)
                Try(node, node.Box.Centre + offset);
            return node.Tally.Sure + gain <= _dive.Best.Gain;
        }

        if (!_arrangement.Pays(node.Box, node.Stall, node.Points, node.Nearby))
            return false;
        foreach (Point vertex in _arrangement.Vertices())
            Try(node, node.Box.Centre + vertex);
        return true;
    }

    private void Try(in Node node, Point near)
    {
        if (Settle(node, near) is not { } at)
            return;
        (int mark, Tally tally) = (_points.Count, new Tally(node.Tally.Sure, 0));
        _sieve.Sift(node.Points, _points, ref tally);
        (_points.Count, _budget) = (mark, _budget - node.Points.Count - BoxCost);
        Offer(node, at, tally.Least);
    }

    // Aims the sieve at one pose of the node's box, unless that breaks a wall.
    private Point? Settle(in Node node, Point near)
    {
        Point at = node.Box.Clamp(near);
        if (_space.Clip(new Box(at, at), _space.CandidateAllowance).IsEmpty)
            return null;
        _sieve.Aim(new Box(at, at), _sign * _space.CandidateAllowance);
        return at;
    }

    private void Offer(in Node node, Point at, long gain)
    {
        if (gain > _dive.Best.Gain && _obstacles.Allow(at, node.Nearby))
            _dive.Best = new Candidate(at, gain);
    }

    private struct Node
    {
        public Box Box;
        public long Bound;
        public Stall Stall;
        public Tally Tally;
        public PointRun Points;
        public Nearby Nearby;

        public readonly int Undecided => Points.Count + Nearby.Count;
    }
}

using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// Takes a layout in which every piece has picked its best leaf, and either finds poses that gain its whole bound, or splits it
/// so that those picks cannot recur together. There are finitely many leaves, so the search ends on any data.
/// </summary>
internal sealed class LayoutBrancher(RectangleSizes[] sizes, FrameTree?[] trees, RankGrid grid)
{
    private readonly Frame[] _picked = new Frame[sizes.Length];
    private readonly Pose[] _poses = new Pose[sizes.Length];
    private Layout _layout = new(sizes);

    public enum Verdict
    {
        /// <summary>The children, of which there may be none, hold every solution of the layout.</summary>
        Branched,

        /// <summary><see cref="Poses"/> gain the layout's bound.</summary>
        Solved,

        /// <summary>Rounding stands in the way of both.</summary>
        Unsettled,
    }

    public List<Layout> Children { get; } = [];

    public Pose[] Poses => [.. _poses];

    public Verdict Branch(Layout layout)
    {
        _layout = layout;
        Children.Clear();
        for (int k = 0; k < sizes.Length; k++)
        {
            _picked[k] = trees[k] is { } tree
                ? tree.FrameOf(layout.Picks[k].Cell).Intersection(layout.Rooms[k])
                : layout.Rooms[k];
            if (trees[k] is not null)
                sizes[k].Tighten(ref _picked[k]);
        }

        if (WorstClash((i, high, j, low) => _picked[i].Least(high) - _picked[j].Most(low), 0.25) is { } clash)
            return SplitsTwins(clash.I) || SplitsTwins(clash.J) || SplitsWays(clash) ? Verdict.Branched : SplitWall(clash);
        for (int k = 0; k < sizes.Length; k++)
            _poses[k] = sizes[k].Middle(_picked[k]);
        if (ClashOfPoses() is not null && FitTogether() is { } verdict)
            return verdict;
        if (ClashOfPoses() is { } overlap)
            return SplitsTwins(overlap.I) || SplitsTwins(overlap.J) || SplitsWays(overlap) ? Verdict.Branched : Verdict.Unsettled;
        return sizes[0].Growth > 0 && SplitsSharedPoints() ? Verdict.Branched : Verdict.Solved;
    }

    // The most dyadic number between two: rooms then recur, and their answers are remembered.
    private static double RoundestBetween(double low, double high)
    {
        (low, high) = (low + (high - low) / 4, high - (high - low) / 4);
        double step = Doubles.PowerOfTwoBelow(2 * (high - low));
        while (step > 0 && Math.Ceiling(low / step) * step > high)
            step /= 2;
        return step > 0 ? Math.Ceiling(low / step) * step : low;
    }

    private Clash? ClashOfPoses() =>
        WorstClash((i, high, j, low) => sizes[i].Edge(_poses[i], high) - sizes[j].Edge(_poses[j], low), 0.625);

    // The pair that overlaps most even in its kindest open way, if that is more than the given share of its allowance.
    private Clash? WorstClash(Func<int, int, int, int, double> overlap, double share)
    {
        Clash? worst = null;
        for (int j = 0; j < sizes.Length; j++)
        {
            for (int i = 0; i < j; i++)
            {
                var kindest = new Clash(i, j, 0, double.PositiveInfinity);
                for (int way = 0; way < 4 && kindest.Depth > 0 && _layout.MustPart(i, j); way++)
                {
                    (int before, int high, int after, int low) = Layout.Facing(i, j, way);
                    if (_layout.IsOpen(i, j, way) && overlap(before, high, after, low) - _layout.Play(i, j) is var depth
                        && depth < kindest.Depth)
                        kindest = new Clash(i, j, way, depth);
                }

                if (_layout.MustPart(i, j) && kindest.Depth > share * Math.Max(sizes[i].Allowance, sizes[j].Allowance)
                    && !(kindest.Depth <= worst?.Depth))
                    worst = kindest;
            }
        }

        return worst;
    }

    // Copies that share a room are never told apart by name, which would search each solution once for each of their orders.
    // The room is halved instead, with a child for each number of them in the lower half.
    private bool SplitsTwins(int piece)
    {
        int first = _layout.Groups[piece], count = _layout.Groups.Count(group => group == first);
        if (count == 1)
            return false;
        int[] twins = [.. Enumerable.Range(0, sizes.Length).Where(k => _layout.Groups[k] == first)];
        Frame room = _layout.Rooms[piece];
        double Range(int e) =>
            (room.Most(e) - room.Least(e)) / (e < 2 ? sizes[piece].MaxWidth : sizes[piece].Area / sizes[piece].MinWidth);
        int edge = Enumerable.Range(0, 4).Aggregate((a, b) => Range(b) > Range(a) ? b : a);
        double middle = RoundestBetween(room.Least(edge), room.Most(edge));
        foreach (int lower in Enumerable.Range(0, count + 1).OrderBy(n => Math.Abs(2 * n - count)))
        {
            var child = new Layout(_layout) { Groups = [.. _layout.Groups] };
            for (int n = 0; n < count; n++)
            {
                Frame own = child.Rooms[twins[n]];
                (child.Rooms[twins[n]], child.Groups[twins[n]]) = n < lower
                    ? (own.AtMost(edge, middle), twins[0])
                    : (own.AtLeast(edge, middle), twins[lower]);
            }

            Children.Add(child);
        }

        return true;
    }

    private bool SplitsWays(Clash clash)
    {
        if (_layout.OnlyWay(clash.I, clash.J) >= 0)
            return false;
        Children.Add(_layout.With(clash.I, clash.J, clash.Way, holds: true));
        Children.Add(_layout.With(clash.I, clash.J, clash.Way, holds: false));
        return true;
    }

    // Wherever the wall between the two stands, it cuts off one of their picks.
    private Verdict SplitWall(Clash clash)
    {
        (int before, int high, int after, int low) = Layout.Facing(clash.I, clash.J, clash.Way);
        double reach = _picked[before].Least(high), wall = RoundestBetween(reach - clash.Depth, reach);
        if (wall >= reach || wall - _layout.Play(clash.I, clash.J) <= _picked[after].Most(low))
            return Verdict.Unsettled;
        if (trees[before] is not null)
            Children.Add(_layout.With(before, _layout.Rooms[before].AtMost(high, wall)));
        if (trees[after] is not null)
        {
            Children.Add(_layout.With(before, _layout.Rooms[before].AtLeast(high, wall)));
            Children[Children.Count - 1].Rooms[after] = _layout.Rooms[after].AtLeast(low, wall - _layout.Play(clash.I, clash.J));
        }

        return Verdict.Branched;
    }

    // The picks fit in pairs. Fits them all at once, or if they miss, splits a room at the edge of a pick.
    private Verdict? FitTogether()
    {
        bool Touch(int i, int j) => _layout.MustPart(i, j) && _layout.OnlyWay(i, j) >= 0;
        int[] pieces = [.. Enumerable.Range(0, sizes.Length)
            .Where(k => Enumerable.Range(0, sizes.Length).Any(o => o != k && Touch(Math.Min(k, o), Math.Max(k, o))))];
        if (pieces.Length == 0)
            return null;
        var fit = new JointFit(sizes, _layout, _picked, pieces);
        if (fit.Solve() is not SmallLp.Verdict.Solved and var verdict)
            return verdict == SmallLp.Verdict.Infeasible ? Verdict.Branched : Verdict.Unsettled;
        (int piece, int edge, double limit, double worst) = (-1, 0, 0, 0);
        for (int k = 0; k < pieces.Length; k++)
        {
            RectangleSizes size = sizes[pieces[k]];
            _poses[pieces[k]] = fit.PoseOf(k);
            for (int e = 0; e < 4 && trees[pieces[k]] is not null; e++)
            {
                double outwards = size.Growth > 0 == (e % 2 == 0) ? 1 : -1;
                double end = outwards > 0
                    ? _picked[pieces[k]].Most(e)
                    : _picked[pieces[k]].Least(e);
                double miss = outwards * (fit.Edge(k, e) - end);
                if (miss > size.Allowance / 4 && miss > worst)
                    (piece, edge, limit, worst) = (pieces[k], e, end + outwards * size.Allowance / 8, miss);
            }
        }

        if (piece < 0)
            return null;
        if (SplitsTwins(piece))
            return Verdict.Branched;
        if (limit <= _picked[piece].Most(edge) && limit >= _picked[piece].Least(edge))
            return Verdict.Unsettled;
        Children.Add(_layout.With(piece, _layout.Rooms[piece].AtMost(edge, limit)));
        Children.Add(_layout.With(piece, _layout.Rooms[piece].AtLeast(edge, limit)));
        return Verdict.Branched;
    }

    // Points on a wall between two picks were counted twice. Either one piece falls short of them on some side, or it claims them
    // all.
    private bool SplitsSharedPoints()
    {
        for (int j = 0; j < sizes.Length; j++)
        {
            for (int i = 0; i < j && trees[j] is { } second; i++)
            {
                if (trees[i] is not { } first)
                    continue;
                (Gaps a, Gaps b) = (first.Inner(_layout.Picks[i].Cell), second.Inner(_layout.Picks[j].Cell));
                (int X, int Y)[] shared = [.. grid.Places(Math.Max(a.Left, b.Left), Math.Min(a.Right, b.Right),
                    Math.Max(a.Bottom, b.Bottom), Math.Min(a.Top, b.Top))
                    .Except(_layout.Claims.Select(claim => (claim.X, claim.Y)))];
                if (shared.Length > 0)
                    return SplitsTwins(j) || SplitsClaim(j, shared);
            }
        }

        return false;
    }

    private bool SplitsClaim(int piece, (int X, int Y)[] places)
    {
        Frame room = _layout.Rooms[piece];
        for (int edge = 0; edge < 4; edge++)
        {
            IEnumerable<int> gaps = places.Select(place => edge < 2 ? place.X : place.Y);
            double line = grid.Limits(edge / 2)[(edge % 2 == 0 ? gaps.Min() : gaps.Max()) + 1];
            Children.Add(_layout.With(piece, edge % 2 == 0
                ? room.AtLeast(edge, Math.BitIncrement(line))
                : room.AtMost(edge, Math.BitDecrement(line))));
            room = edge % 2 == 0 ? room.AtMost(edge, line) : room.AtLeast(edge, line);
        }

        Layout claiming = _layout.With(piece, room);
        claiming.Claims = [.. _layout.Claims,
            .. places.Select(place => new Claim(piece, place.X, place.Y, grid.Gain(place.X, place.X + 1, place.Y, place.Y + 1)))];
        for (int k = 0; k < sizes.Length; k++)
            claiming.Picks[k] = claiming.Picks[k] with { Cell = -1 };
        Children.Add(claiming);
        return true;
    }

    private readonly record struct Clash(int I, int J, int Way, double Depth);
}

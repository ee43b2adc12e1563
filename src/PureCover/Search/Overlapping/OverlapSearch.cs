using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Search;

/// <summary>
/// Several pieces that may overlap, each point counted once. Put a price on each point, up to its gain: no solution gains more
/// than the unpriced rest of all points, plus the dearest set that each piece can cover, which the search for one pose finds.
/// Column generation lowers that bound to the linear relaxation's. A better solution can then use only sets that are nearly as
/// dear as the dearest, so those are listed, and the engine chooses among them: the scheme of Baldacci, Christofides and
/// Mingozzi, "An exact algorithm for the vehicle routing problem based on the set partitioning formulation with additional cuts"
/// (2008).
/// </summary>
internal sealed class OverlapSearch
{
    private const int MostColumnsAtOnce = 10;
    private const int HeuristicNodes = 200;
    private const double Smoothing = 0.6;

    private readonly Instance _instance;
    private readonly SolveContext _context;
    private readonly Watcher _watcher;
    private readonly long[] _gains;

    // A kind is named by its first piece.
    private readonly int[] _kindOf, _kinds, _copies;

    // Every solution's gain is a multiple of the grain.
    private readonly long _grain;
    private readonly double _unit;
    private readonly List<CoverSet> _columns = [];
    private readonly HashSet<CoverSet> _known = [];
    private CoverSet[] _best = [];
    private Pricing? _pricing;
    private long _gain = WeightScale.Nothing, _bound, _nodes;
    private bool _isCapped;

    private OverlapSearch(Instance instance, long[] gains, SolveContext context, Watcher watcher)
    {
        (_instance, _gains, _context, _watcher) = (instance, gains, context, watcher);
        _kindOf = Array.ConvertAll(instance.Pieces, piece => Array.FindIndex(instance.Pieces, piece.IsTwinOf));
        (_kinds, _copies) = ([.. _kindOf.Distinct()], [.. _kindOf.Select(kind => _kindOf.Count(other => other == kind))]);
        _grain = Math.Max(gains.Aggregate(0L, CommonDivisor), 1);
        _unit = Math.Max(_grain, gains.DefaultIfEmpty().Max() / 1e6);
    }

    private bool IsDone => _bound <= _gain || _context.IsInterrupted || _watcher(_gain, _bound, _nodes);

    public static Finding Run(Instance instance, long[] gains, SolveContext context, Watcher watcher)
    {
        (instance, gains) = Merged(instance, gains);
        Finding greedy = Greedy.Place(instance, gains, context, watcher);
        if (greedy.Poses.Length == 0 || context.IsInterrupted)
            return greedy;
        var search = new OverlapSearch(instance, gains, context, watcher) { _bound = greedy.Bound, _nodes = greedy.Nodes };
        search.Offer([.. greedy.Poses.Select((pose, k) => search.SetAt(search._kindOf[k], pose))]);
        search.Exchange();
        search.GenerateColumns();
        search.CloseGap();
        return new Finding([.. search._best.Select(set => set.Pose)], search._gain, Math.Max(search._bound, search._gain),
            search._nodes)
        { IsCapped = search._isCapped };
    }

    private static long CommonDivisor(long a, long b) => b == 0 ? a : CommonDivisor(b, a % b);

    // Coincident points become one, and those with no gain go.
    private static (Instance, long[]) Merged(Instance instance, long[] gains)
    {
        if (gains.Length > 200_000)
            return (instance, gains);
        IGrouping<Point, int>[] places =
            [.. Enumerable.Range(0, gains.Length).Where(i => gains[i] > 0).GroupBy(i => instance.Points[i])];
        return (instance.Subset(Array.ConvertAll(places, place => place.First())),
            Array.ConvertAll(places, place => place.Sum(i => gains[i])));
    }

    // Moves each piece in turn to the best pose that the others leave it, until none gains by that.
    private void Exchange()
    {
        for (int k = 0, idle = 0; idle < _best.Length && !IsDone; k = (k + 1) % _best.Length, idle++)
        {
            long[] left = [.. _gains];
            foreach (int i in _best.Where((_, other) => other != k).SelectMany(set => set.Points))
                left[i] = 0;
            if (Search(_kindOf[k], left, _best[k].Sum(left)).Pose is { } pose
                && Offer([.. _best.Select((set, other) => other == k ? SetAt(set.Kind, pose) : set)]))
                idle = 0;
        }
    }

    // Prices are smoothed towards the best so far, after Wentges, "Weighted Dantzig-Wolfe decomposition for linear mixed-integer
    // programming" (1997).
    private void GenerateColumns()
    {
        for (int round = 1; !IsDone; round++)
        {
            if (new SetModel(_columns, _gains, _copies, _unit, isInteger: false)
                .Relax(_context) is not var (relaxed, duals, shares))
                return;
            Offer(Rounded(shares));
            if (round % 16 == 0)
                Choose(_columns, HeuristicNodes);

            // The last digits of the bound come slowly, and listing needs only that it is near, beside the gap or one piece's
            // gain.
            if (_pricing?.Bound - relaxed <= Math.Max(0.1 * (_bound - _gain), 0.03 * _gain / _kindOf.Length))
                return;
            int count = _columns.Count;
            if (_pricing is { Prices: var centre })
                Price([.. duals.Select((dual, i) => dual + (long)(Smoothing * (centre[i] - dual)))]);
            double Dearest(IEnumerable<CoverSet> sets, int kind) =>
                sets.Where(set => set.Kind == kind).Select(set => set.Sum(duals)).DefaultIfEmpty().Max();
            if (!Array.Exists(_kinds, kind =>
                Dearest(_columns.Skip(count), kind) > (1 + 1e-9) * Dearest(_columns.Take(count), kind)))
                Price(duals);
            if (_columns.Count == count)
                return;
        }
    }

    // Finds the bound that the prices give, and adds the dearest sets, then the dearest on the points that those leave.
    private void Price(long[] prices)
    {
        long[] dearest = new long[_copies.Length];
        long bound = _gains.Sum() - prices.Sum();
        foreach (int kind in _kinds)
        {
            long[] left = [.. prices];
            long enough = 0;
            for (int k = 0; k < MostColumnsAtOnce && (k == 0 || !_context.IsInterrupted); k++)
            {
                Finding finding = Search(kind, left, enough);
                if (k == 0)
                {
                    (dearest[kind], bound) = (finding.Bound, bound + _copies[kind] * finding.Bound);
                    enough = _columns.Where(set => set.Kind == kind).Max(set => set.Sum(prices)) / 10 * 9;
                }

                if (finding.Pose is not { } pose)
                    break;
                foreach (int i in SetAt(kind, pose).Points)
                    left[i] = 0;
            }
        }

        if (_pricing is null || bound < _pricing.Bound)
            _pricing = new Pricing(prices, dearest, bound);
        Lower(bound);
    }

    // A solution with a set that is cheaper than the dearest by more than some allowance falls short of the bound by as much.
    private void CloseGap()
    {
        if (_pricing is null || IsDone)
            return;
        Choose(_columns, HeuristicNodes);
        Exchange();
        for (long shortfall = (_pricing.Bound - _gain) / 4; !IsDone; shortfall = 2 * shortfall + 1)
        {
            long whole = _pricing.Bound - _gain - _grain;
            shortfall = shortfall > whole / 3 * 2 ? whole : shortfall;
            var sets = new List<CoverSet>();
            foreach (int kind in _kinds)
            {
                if (SetLister.List(_instance, kind, _pricing.Prices, _pricing.Dearest[kind] - shortfall, _context,
                    ref _nodes) is not { } listed)
                {
                    _isCapped = true;
                    return;
                }

                sets.AddRange(listed);
            }

            long among = Choose(sets, null);
            Lower(Math.Max(among, _pricing.Bound - shortfall - 1));
            if (shortfall == whole)
                return;
        }
    }

    // Lets the engine choose among sets, and returns its bound on any such choice.
    private long Choose(List<CoverSet> sets, long? nodeLimit)
    {
        if (sets.Count == 0)
            return _gain;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_context.Options.CancellationToken);
        void OnFound(CoverSet[] chosen)
        {
            if (Offer(chosen) && _watcher(_gain, _bound, _nodes))
                stop.Cancel();
        }

        (CoverSet[] best, double bound) =
            new SetModel(sets, _gains, _copies, _unit, isInteger: true).Choose(_gain, nodeLimit, _context, OnFound, stop.Token);
        Offer(best);
        return bound <= _gain * (1 + SolveContext.RoundingGap / 4)
            ? _gain
            : (long)Math.Min(bound * (1 + SolveContext.RoundingGap), _bound);
    }

    private void Lower(long bound) => _bound = Math.Min(_bound, bound - bound % _grain);

    // The sets with the greatest shares in the relaxation, as many of each kind as it has pieces.
    private CoverSet[] Rounded(double[] shares) =>
        [.. Enumerable.Range(0, shares.Length).OrderByDescending(s => shares[s]).Select(s => _columns[s]).GroupBy(set => set.Kind)
            .SelectMany(kind => kind.Take(_copies[kind.Key]))];

    // Pieces that the sets do not place stay where they are.
    private bool Offer(CoverSet[] sets)
    {
        Dictionary<int, Queue<CoverSet>> byKind =
            _kinds.ToDictionary(kind => kind, kind => new Queue<CoverSet>(sets.Concat(_best).Where(set => set.Kind == kind)));
        CoverSet[] solution = Array.ConvertAll(_kindOf, kind => byKind[kind].Dequeue());
        long gain = solution.SelectMany(set => set.Points).Distinct().Sum(i => _gains[i]);
        if (gain <= _gain)
            return false;
        (_best, _gain) = (solution, gain);
        return true;
    }

    private Finding Search(int kind, long[] gains, long floor)
    {
        Finding finding = PoseSearch.Run(_instance, _instance.Pieces[kind], gains, _context, floor);
        _nodes += finding.Nodes;
        return finding;
    }

    private CoverSet SetAt(int kind, Pose pose)
    {
        var set = new CoverSet(kind, Survey.CoveredBy(_instance, _instance.Pieces[kind], pose), pose);
        if (_known.Add(set))
            _columns.Add(set);
        return set;
    }

    /// <summary>Prices, a bound on the dearest set of each kind, and the bound that follows for any solution.</summary>
    private sealed record Pricing(long[] Prices, long[] Dearest, long Bound);
}

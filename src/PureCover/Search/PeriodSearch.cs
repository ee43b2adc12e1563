using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Search;

/// <summary>
/// The thesis's dynamic programme over periods (section 6.6), with the search for each stay. A stay never gains more than its
/// parts do, so most stays are ruled out unsolved, and the rest are only asked whether they come near the best known.
/// </summary>
internal sealed class PeriodSearch
{
    private readonly Instance _instance;
    private readonly SolveContext _context;
    private readonly long[] _gains, _costs;
    private readonly int _periods;

    // The points in order of period, and where each period starts among them.
    private readonly int[] _order, _starts;

    // By period t: the best schedule to t, a bound on any, and the last stay of that best one. The first cost is left out.
    private readonly long[] _best, _bound;
    private readonly Stay?[] _last;
    private readonly Finding[] _singles;

    // By first period: a bound on the stay from there to the current period.
    private readonly long[] _stayBound;
    private long _nodes, _subproblems;

    private PeriodSearch(Instance instance, long[] gains, WeightScale scale, SolveContext context)
    {
        (_instance, _gains, _context, _periods) = (instance, gains, context, instance.RelocationCosts.Length);
        _costs = [0, 0, .. instance.RelocationCosts.Skip(1).Select(scale.Cost)];
        (_order, _starts) = (new int[instance.Count], new int[_periods + 3]);
        foreach (int period in instance.Periods)
            _starts[period + 2]++;
        for (int t = 1; t < _starts.Length; t++)
            _starts[t] += _starts[t - 1];
        for (int i = 0; i < instance.Count; i++)
            _order[_starts[instance.Periods[i] + 1]++] = i;
        (_best, _bound, _stayBound) = (new long[_periods + 1], new long[_periods + 1], new long[_periods + 1]);
        (_last, _singles) = (new Stay?[_periods + 1], new Finding[_periods + 1]);
    }

    /// <summary>The finding has no poses: they are in the stays. Its gains leave out the first period's cost.</summary>
    public static (Finding Finding, Stay[] Stays, long Subproblems) Run(Instance instance, long[] gains, WeightScale scale,
        SolveContext context, Watcher watcher)
    {
        var search = new PeriodSearch(instance, gains, scale, context);
        (Finding finding, Stay[] stays) = search.Search(watcher);
        return (finding, stays, search._subproblems);
    }

    private (Finding, Stay[]) Search(Watcher watcher)
    {
        _context.For(_periods, k => _singles[k + 1] = k > 0 && _context.IsInterrupted
            ? new Finding([], WeightScale.Nothing, Math.Max(Points(k + 1, k + 1).Sum(i => _gains[i]), 0), 0)
            : Solve(k + 1, k + 1, WeightScale.Nothing, _periods == 1 ? _context.Threads : 1));
        if (_singles[1].Poses.Length == 0)
            return (_singles[1].Bound == WeightScale.Nothing ? _singles[1] : _singles[1] with { Bound = BoundFrom(0) }, []);

        // A start is dropped once moving in the next period is surely as good, as in Killick, Fearnhead and Eckley,
        // "Optimal detection of changepoints with a linear computational cost" (2012).
        var starts = new List<int>();
        int t = 1;
        for (; t <= _periods && !_context.IsInterrupted; t++)
        {
            Extend(starts, t);
            starts.Add(t);
            if (t < _periods)
                starts.RemoveAll(s => Hope(s) <= _best[t] - _costs[t + 1]);
            if (t < _periods && watcher(Moving(t), BoundFrom(t), _nodes))
                return Finish(t);
        }

        return Finish(t - 1);
    }

    private long Hope(int start) => _bound[start - 1] - _costs[start] + _stayBound[start];

    private void Extend(List<int> starts, int t)
    {
        Finding single = _singles[t].Poses.Length > 0
            ? _singles[t]
            : Standing(_singles[1].Poses, t) with { Bound = _singles[t].Bound };
        _stayBound[t] = single.Bound;
        starts.ForEach(s => _stayBound[s] += single.Bound);
        (_best[t], _last[t]) = (_best[t - 1] - _costs[t] + single.Gain, new Stay(single.Poses, t, t));
        if (_last[t - 1] is { } before && _best[t - 1] + Standing(before.Poses, t).Gain is var staying && staying >= _best[t])
            (_best[t], _last[t]) = (staying, before with { Last = t });

        // Two at a time, on any number of threads. The floor is lower than needed by the cost of the move:
        // the tighter bound that this gives spares the same start in many later periods.
        var waiting = new List<int>(starts);
        while (!_context.IsInterrupted
            && waiting.Where(s => Hope(s) > _best[t]).OrderByDescending(Hope).Take(2).ToArray() is { Length: > 0 } next)
        {
            var findings = new Finding[next.Length];
            int threads = Math.Max(_context.Threads / next.Length, 1);
            _context.For(next.Length, k => findings[k] = Solve(next[k], t, _best[t] - _bound[next[k] - 1], threads));
            foreach ((int s, Finding finding) in next.Zip(findings, (s, finding) => (s, finding)))
            {
                waiting.Remove(s);
                _stayBound[s] = Math.Min(_stayBound[s], finding.Bound);
                if (finding.Poses.Length > 0 && _best[s - 1] - _costs[s] + finding.Gain > _best[t])
                    (_best[t], _last[t]) = (_best[s - 1] - _costs[s] + finding.Gain, new Stay(finding.Poses, s, t));
            }
        }

        _bound[t] = starts.Append(t).Select(Hope).Append(_best[t]).Max();
    }

    // Completes the best schedule to a period by staying or moving, whichever gains more in each later one.
    private (Finding, Stay[]) Finish(int reached)
    {
        for (int t = reached + 1; t <= _periods; t++)
        {
            long moving = _singles[t].Poses.Length > 0 ? _singles[t].Gain - _costs[t] : WeightScale.Nothing;
            long staying = _last[t - 1] is { } before ? Standing(before.Poses, t).Gain : WeightScale.Nothing;
            (_best[t], _last[t]) = (_best[t - 1] + Math.Max(moving, staying), moving > staying
                ? new Stay(_singles[t].Poses, t, t)
                : _last[t - 1]! with { Last = t });
        }

        var stays = new List<Stay>();
        for (Stay? stay = _last[_periods]; stay is not null; stay = _last[stay.First - 1])
            stays.Add(stay);
        stays.Reverse();
        return (new Finding([], _best[_periods], Math.Max(BoundFrom(reached), _best[_periods]), _nodes), [.. stays]);
    }

    private long BoundFrom(int t) => _bound[t] + _singles.Skip(t + 1).Sum(single => single.Bound);

    // The gain of moving in every period after t. It may be a poor schedule, so it goes no lower than Nothing.
    private long Moving(int t) =>
        Enumerable.Range(t + 1, _periods - t).Aggregate(_best[t], (gain, u) =>
            gain <= WeightScale.Nothing ? WeightScale.Nothing : gain + _singles[u].Gain - _costs[u]);

    private int[] Points(int first, int last) => _order.AsSpan(_starts[first], _starts[last + 1] - _starts[first]).ToArray();

    private Finding Standing(Pose[] poses, int t)
    {
        int[] points = Points(t, t);
        return new Finding(poses,
            Survey.CoveredBy(_instance.Subset(points), _instance.Pieces[0], poses[0]).Sum(k => _gains[points[k]]), 0, 0);
    }

    private Finding Solve(int first, int last, long floor, int threads)
    {
        int[] points = Points(first, last);
        Finding finding = PoseSearch.Run(_instance.Subset(points), _instance.Pieces[0], Array.ConvertAll(points, i => _gains[i]),
            _context.Inner(threads), floor, insist: first == 1 && last == 1);
        Interlocked.Add(ref _nodes, finding.Nodes);
        Interlocked.Increment(ref _subproblems);
        return finding;
    }
}

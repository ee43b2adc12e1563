using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>
/// Solves DPECS by one of the <see cref="PeriodTrees"/>. Each node's static problem (89) is solved afresh, as the thesis counts
/// them, and none depends on another, so they run side by side. The costs are then added up from the last period to the first.
/// </summary>
internal sealed class PeriodMethod(Instance instance, SolveContext context, List<StayNode> nodes)
{
    /// <summary>The most periods of the dynamic programme.</summary>
    public const int MaxPeriods = 200;

    /// <summary>The most periods of the two methods whose trees double with each.</summary>
    public const int MaxEnumeratedPeriods = 15;

    // Progress and the gap are looked at after each wave of this many problems, so that threads do not change where a gap stops
    // it.
    private const int Wave = 64;

    private readonly ModelRun?[] _runs = new ModelRun?[nodes.Count];
    private readonly Incumbent _best = new(instance);
    private readonly double[] _periodWeights = WeightsByPeriod(instance);
    private double _bound = Incumbent.TrivialBound(instance);
    private int _solved;

    public Outcome Solve()
    {
        StopReason stoppedBy = StopReason.None;
        for (int done = 0; done < nodes.Count && stoppedBy == StopReason.None; done += Wave)
        {
            context.For(Math.Min(Wave, nodes.Count - done), n => SolveStay(done + n));
            Combine();
            stoppedBy =
                _best.Value is { } value && context.GapReached(value, _bound) ? StopReason.GapLimit : context.Interruption;
        }

        ModelRun[] runs = [.. _runs.OfType<ModelRun>()];
        if (stoppedBy == StopReason.None)
            stoppedBy = runs.Select(run => run.StoppedBy).FirstOrDefault(reason => reason != StopReason.None);
        if (context.Options.OnNode is { } observer)
            Show(observer);
        CoveringStatistics work = runs.Aggregate(new CoveringStatistics(), (sum, run) => sum.Plus(run.Statistics));
        return _best.Conclude(_bound, stoppedBy, work with { Nodes = runs.Length, Subproblems = runs.Length });
    }

    private static double[] WeightsByPeriod(Instance instance)
    {
        double[] sums = new double[instance.RelocationCosts.Length];
        for (int i = 0; i < instance.Count; i++)
            sums[instance.Periods[i] - 1] += instance.Weights[i];
        return sums;
    }

    private void SolveStay(int n)
    {
        if (context.IsInterrupted)
            return;
        void Report() => context.Report(_best.Value, _bound, _solved);
        Blueprint plan = Blueprint.For(instance.During(nodes[n].First, nodes[n].Last), context.Options).Clipped();
        _runs[n] = new ModelRun(plan, context.Inner(1)) { OnProgress = (_, _) => Report() }.SolveExactly();
        Interlocked.Increment(ref _solved);
        Report();
    }

    private double ValueOf(int n) => _runs[n]?.Best.Value ?? instance.Hopeless;

    private double BoundOf(int n) => _runs[n] is { } run
        ? instance.Better(run.Bound, ValueOf(n))
        : instance.Goal == Goal.Avoid ? 0
            : _periodWeights.Skip(nodes[n].First - 1).Take(nodes[n].Last - nodes[n].First + 1).Sum();

    private void Combine()
    {
        Totals bounds = AddUp(BoundOf), values = AddUp(ValueOf);
        _bound = bounds.Cost[bounds.BestOfStage[1]];
        int top = values.BestOfStage[1];
        if (!instance.IsHopeless(values.Cost[top]))
            _best.Offer(Schedule(top, values));

        // Stopped early, there may be no whole schedule yet. Any placement found can stand throughout.
        else if (Array.Find(_runs, run => run?.Best.Value is not null) is { } any)
            _best.Offer([new Stay(any.Best.Stays[0].Poses, 1, instance.RelocationCosts.Length)]);
    }

    // g = f + v + the g of the rest (Table 14), for every node.
    private Totals AddUp(Func<int, double> weight)
    {
        var totals = new Totals(new double[nodes.Count], new int[nodes.Count], new int[instance.RelocationCosts.Length + 1]);
        Array.Fill(totals.BestOfStage, -1);
        for (int n = 0; n < nodes.Count; n++)
        {
            (int first, int last, int rest) = nodes[n];
            totals.Rest[n] = rest = rest == StayNode.BestOfStage ? totals.BestOfStage[last + 1] : rest;
            totals.Cost[n] =
                weight(n) - instance.Sign * instance.RelocationCosts[first - 1] + (rest == StayNode.End ? 0 : totals.Cost[rest]);
            if (totals.BestOfStage[first] < 0
                || instance.Sign * totals.Cost[n] > instance.Sign * totals.Cost[totals.BestOfStage[first]])
                totals.BestOfStage[first] = n;
        }

        return totals;
    }

    private List<Stay> Schedule(int n, Totals totals)
    {
        var stays = new List<Stay>();
        for (; n != StayNode.End; n = totals.Rest[n])
            stays.Add(StayOf(n));
        return stays;
    }

    private Stay StayOf(int n) => new(_runs[n]!.Best.Stays[0].Poses, nodes[n].First, nodes[n].Last);

    private void Show(Action<TreeNode> observer)
    {
        Totals totals = AddUp(ValueOf);
        HashSet<int> followed = [.. totals.Rest];
        double best = instance.Hopeless;
        for (int n = 0; n < nodes.Count; n++)
        {
            if (_runs[n] is not { } run)
                continue;
            (int first, int last, _) = nodes[n];
            best = first == 1 ? instance.Better(best, totals.Cost[n]) : best;
            observer(new TreeNode
            {
                Number = n + 1,
                Parent = totals.Rest[n] + 1,
                Branch = FormattableString.Invariant($"stay {first}..{last}"),
                Value = double.IsFinite(totals.Cost[n]) ? totals.Cost[n] : null,
                Best = double.IsFinite(best) ? best : null,
                Fate = instance.IsHopeless(run.Bound) ? NodeFate.PrunedByInfeasibility
                    : run.StoppedBy != StopReason.None ? NodeFate.Open
                    : followed.Contains(n) ? NodeFate.Branched
                    : n == totals.BestOfStage[1] ? NodeFate.PrunedByOptimality
                    : NodeFate.PrunedByBound,
                Note = run.Best.Value is { } f
                    ? FormattableString.Invariant($"f = {f:G10}, v = {instance.RelocationCosts[first - 1]:G10}") : "",
                Placements = Incumbent.Describe(instance, run.Best.Value is null ? [] : [StayOf(n)]),
            });
        }
    }

    /// <summary>
    /// For each node its cost to the end and the node that follows it, and for each period the best node that starts then.
    /// </summary>
    private sealed record Totals(double[] Cost, int[] Rest, int[] BestOfStage);
}

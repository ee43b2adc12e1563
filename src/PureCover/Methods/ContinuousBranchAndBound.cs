using System.Globalization;
using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>
/// The branch-and-bound of section 4.6, over intervals of aspects. A node's rectangles are replaced by slightly smaller ones, on
/// tangents, for a bound, and by slightly larger ones, on the chord, for a solution. To cover, the roles cannot simply be
/// swapped, since large rectangles may not fit: the bound lets them lie anywhere between, and only exact ones count as solutions.
/// </summary>
internal sealed class ContinuousBranchAndBound
{
    // Below this ratio of widths the lines are as near the curve as the engine can tell, so the node is solved exactly instead.
    private const double NarrowestRatio = 1.002;

    // So is a node whose bound has not moved for this many levels. A near-tie holds it, and splitting would only multiply it.
    private const int MostStalls = 3;

    // With many facilities only the widest intervals are split, so that a node has at most this many children.
    private const int MostChildren = 64;

    // Children are solved side by side in waves of up to this size. A wave shares one cut-off, whatever the number of threads.
    private const int LargestWave = 16;

    private readonly Instance _instance;
    private readonly SolveContext _context;
    private readonly Blueprint _plan;
    private readonly Incumbent _best;
    private readonly int _parts;
    private readonly List<Node> _active = [];
    private CoveringStatistics _work = new();
    private long _count = 1;
    private double _unresolved;
    private StopReason _trouble;

    private ContinuousBranchAndBound(Instance instance, SolveContext context)
    {
        (_instance, _context, _best, _unresolved) = (instance, context, new Incumbent(instance), instance.Hopeless);
        _plan = Blueprint.For(instance, context.Options);
        _plan = _plan.IsStrong ? _plan.Clipped() : _plan;
        _parts = context.Options.Parts ?? (_plan.Formations.Count(formation => formation is not null) > 1 ? 2 : 3);
    }

    private double Bound => _active.Aggregate(_unresolved, (bound, node) => _instance.Better(bound, node.Bound));

    public static Outcome Solve(Instance instance, SolveContext context) => new ContinuousBranchAndBound(instance, context).Run();

    private static bool IsWide(Formation? formation) =>
        formation is not null && formation.MaxWidth > NarrowestRatio * formation.MinWidth;

    private static string Interval(Formation formation) =>
        FormattableString.Invariant($"[{formation.MinAspect:G6}, {formation.MaxAspect:G6}]");

    private Outcome Run()
    {
        // Step 1. The root is not solved.
        ModelRun root = new ModelRun(_plan, _context).BoundByShares();
        _work = root.Statistics;
        _active.Add(new Node(1, 0, _plan.Formations) { Bound = root.Bound });
        Prune();
        StopReason stoppedBy = StopReason.None;
        while (_active.Count > 0 && (stoppedBy = Stop()) == StopReason.None)
        {
            // Steps 2 and 3. The thesis takes the node with the best solution first, and the strong form the best bound.
            Node parent = _active
                .OrderBy(node => _plan.IsStrong || _instance.Goal == Goal.Cover ? -_instance.Sign * node.Bound : 0)
                .ThenBy(node => -_instance.Sign * node.Value ?? double.PositiveInfinity).First();
            Node[] children =
            [
                .. Split(parent.Formations)
                    .Select(part => new Node(++_count, parent.Number, part) { Bound = parent.Bound, Stalls = parent.Stalls }),
            ];
            Close(parent, NodeFate.Branched);
            _active.AddRange(children);
            for (int done = 0, wave = 1; done < children.Length && Stop() == StopReason.None; done += wave,
                wave = Math.Min(2 * wave, LargestWave))
                SolveWave([.. children.Skip(done).Take(wave)]);
            Prune();
        }

        double bound = Bound;
        foreach (Node node in _active.ToArray())
            Close(node, NodeFate.Open);
        return _best.Conclude(bound, stoppedBy == StopReason.None ? _trouble : stoppedBy, _work with { Nodes = _count });
    }

    private StopReason Stop() =>
        _context.IsInterrupted ? _context.Interruption
        : _best.Value is { } value && _context.GapReached(value, _instance.Better(value, Bound)) ? StopReason.GapLimit
        : StopReason.None;

    // Every combination of parts. Twins could swap, so the strong form keeps only those in which their parts are in order.
    private List<Formation?[]> Split(Formation?[] formations)
    {
        int most = Math.Max(1, (int)(Math.Log(MostChildren) / Math.Log(_parts) + 1e-9));
        int[] chosen =
        [
            .. Enumerable.Range(0, formations.Length).Where(k => IsWide(formations[k]))
                .OrderByDescending(k => formations[k]!.MaxWidth / formations[k]!.MinWidth).Take(most).OrderBy(k => k),
        ];
        Blueprint parent = _plan with { Formations = formations };
        List<Formation?[]> children = [formations];
        foreach (int k in chosen)
        {
            int[] twins = _plan.IsStrong ? [.. chosen.Where(j => j < k && parent.AreTwins(j, k))] : [];
            children =
            [
                .. from child in children
                   from part in formations[k]!.Split(_parts)
                   where twins.All(j => child[j]!.MinWidth >= part.MinWidth)
                   select child.Select((formation, j) => j == k ? part : formation).ToArray(),
            ];
        }

        return children;
    }

    private void SolveWave(Node[] nodes)
    {
        (double? cutoff, double bound) = (_best.Value, Bound);
        var runs = new List<ModelRun>[nodes.Length];
        void Report() => _context.Report(cutoff, _instance.Better(bound, cutoff ?? bound), _count);
        _context.For(nodes.Length, n => runs[n] = _best.Meets(nodes[n].Bound) ? [] : Examine(nodes[n], cutoff, Report));
        for (int n = 0; n < nodes.Length; n++)
        {
            foreach (ModelRun run in runs[n])
            {
                _work = _work.Plus(run.Statistics);
                _best.Offer(run.Best.Stays);
            }

            nodes[n].Best = _best.Value;
        }

        _context.Report(_best.Value, _instance.Better(Bound, _best.Value ?? Bound), _count);
    }

    // Step 2.2: the node's bound and value, from the models that it takes.
    private List<ModelRun> Examine(Node node, double? cutoff, Action report)
    {
        var runs = new List<ModelRun>();
        var own = new Incumbent(_instance);
        ModelRun Solve(AreaLines lines, double? limit, bool exactly = false)
        {
            Blueprint plan = (_plan with { Formations = node.Formations, Cutoff = limit }).With(lines);
            var run = new ModelRun(plan, _context.Inner(1)) { OnProgress = (_, _) => report() };
            runs.Add(exactly ? run.SolveExactly() : run.SolveAsWritten());
            own.Offer(run.Best.Stays);
            return run;
        }

        double? Cutoff() => own.Value is { } value ? _instance.Better(value, cutoff ?? value) : cutoff;
        ModelRun? chord = null;
        double bound;
        node.IsFinal = node.Stalls >= MostStalls || !node.Formations.Any(IsWide);
        if (node.IsFinal)
        {
            bound = Solve(AreaLines.Band, cutoff, exactly: true).Bound;
        }
        else if (_plan.IsStrong || _instance.Goal == Goal.Cover)
        {
            bound = Solve(AreaLines.Band, cutoff).Bound;
            if (_instance.Goal == Goal.Avoid && !_instance.IsHopeless(bound) && !_instance.Reaches(Cutoff(), bound))
                chord = Solve(AreaLines.Chord, Cutoff());
        }
        else
        {
            // Lemmas 5 and 6.
            chord = Solve(AreaLines.Chord, null);
            bound = Solve(AreaLines.FirstTangent, Cutoff()).Bound;
            bound = Math.Min(bound, Solve(AreaLines.SecondTangent, _instance.IsHopeless(bound) ? Cutoff() : bound).Bound);
        }

        node.Stalls = _instance.Worse(node.Bound, bound) == node.Bound ? node.Stalls + 1 : 0;
        (node.Bound, node.Value, node.Stays) = (_instance.Worse(node.Bound, bound), own.Value, own.Stays);
        if (chord?.Claimed is { } claimed)
        {
            string areas = string.Join(" and ", chord.Areas.Select(area => area.ToString("G5", CultureInfo.InvariantCulture)));
            node.Note = FormattableString.Invariant($"the chord problem gives {claimed:G10} at area {areas}");
        }

        return runs;
    }

    // Step 4.
    private void Prune()
    {
        foreach (Node node in _active.ToArray())
        {
            if (_instance.IsHopeless(node.Bound))
            {
                Close(node, NodeFate.PrunedByInfeasibility);
            }
            else if (_best.Meets(node.Bound))
            {
                Close(node, _instance.Reaches(node.Value, node.Bound) ? NodeFate.PrunedByOptimality : NodeFate.PrunedByBound);
            }
            else if (node.IsFinal && !_context.IsInterrupted)
            {
                (_unresolved, _trouble) = (_instance.Better(_unresolved, node.Bound), StopReason.NumericalTrouble);
                Close(node, NodeFate.Open);
            }
        }
    }

    private void Close(Node node, NodeFate fate)
    {
        _active.Remove(node);
        _context.Options.OnNode?.Invoke(new TreeNode
        {
            Number = node.Number,
            Parent = node.Parent,
            Branch = string.Join(" x ", node.Formations.OfType<Formation>().Select(Interval)),
            Bound = double.IsFinite(node.Bound) ? node.Bound : null,
            Value = node.Value,
            Best = node.Best,
            Fate = fate,
            Note = node.Note,
            Placements = Incumbent.Describe(_instance, node.Stays),
        });
    }

    private sealed class Node(long number, long parent, Formation?[] formations)
    {
        public long Number { get; } = number;

        public long Parent { get; } = parent;

        public Formation?[] Formations { get; } = formations;

        public double Bound { get; set; }

        public double? Value { get; set; }

        public double? Best { get; set; }

        public IReadOnlyList<Stay> Stays { get; set; } = [];

        public string Note { get; set; } = "";

        /// <summary>For how many levels its bound has been the same.</summary>
        public int Stalls { get; set; }

        /// <summary>Whether it was solved exactly, so that splitting it could prove no more.</summary>
        public bool IsFinal { get; set; }
    }
}

using PureCover.Formulations;
using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>
/// The branch-and-cut of section 5.5, for PMCS: best bound first over warm-started LPs, branching on the heaviest point left.
/// Lemma 7 is in the root. Lemma 8's row y_i + y_j ≤ 1 says nothing where y_i is 0 and sets y_j to 0 where it is 1, so after each
/// branching it is applied as that bound.
/// </summary>
internal sealed class BranchAndCut
{
    private const double IntegerTolerance = 1e-6;

    private readonly Instance _instance;
    private readonly SolveContext _context;
    private readonly BuiltModel _built;
    private readonly LinearSolver _solver;
    private readonly Incumbent _best;
    private readonly Variable[] _y;
    private readonly double[] _upper;
    private readonly int[] _byWeight;
    private readonly bool _hasWholeWeights;
    private readonly Func<Point, bool>? _isTooFar;
    private readonly bool[]?[] _conflicts;
    private readonly SortedSet<Node> _active =
        new(Comparer<Node>.Create((a, b) => a.Bound != b.Bound ? b.Bound.CompareTo(a.Bound) : a.Number.CompareTo(b.Number)));

    // LB* of the thesis. The incumbent may be better, since its placement can hold more than the points that were fixed.
    private double _lowerBound = double.NegativeInfinity, _unresolved = double.NegativeInfinity;
    private long _count, _iterations;

    private BranchAndCut(Instance instance, SolveContext context)
    {
        Blueprint plan = Blueprint.For(
            instance, context.Options with { Cuts = context.Options.Cuts ?? ThesisCuts.Lemma7 | ThesisCuts.Lemma8 });
        (_instance, _context, _best) = (instance, context, new Incumbent(instance));
        _built = new BuiltModel(plan.IsStrong ? plan : plan with { Cuts = plan.Cuts & ~(ThesisCuts.Lemma3 | ThesisCuts.Lemma8) });
        (_solver, _y) = (new LinearSolver(_built.Model), _built.Stages[0].Covered[0]);
        _upper = Array.ConvertAll(_y, y => y.Upper);
        _byWeight = [.. Enumerable.Range(0, _y.Length).OrderByDescending(i => instance.Weights[i])];
        _hasWholeWeights = instance.Weights.All(weight => weight == Math.Floor(weight));
        _isTooFar = plan.Cuts.HasFlag(ThesisCuts.Lemma8) ? Lemmas.TooFar(plan, _built.Stages[0].Footprints[0]) : null;
        _conflicts = new bool[_y.Length][];
    }

    private double Bound => Math.Max(_unresolved, _active.Count > 0 ? Reachable(_active.Min!.Bound) : double.NegativeInfinity);

    public static Outcome Solve(Instance instance, SolveContext context) => new BranchAndCut(instance, context).Run();

    private Outcome Run()
    {
        // Step 1.
        Examine(new Node(++_count, null, -1, false) { Bound = Incumbent.TrivialBound(_instance) });
        StopReason stoppedBy = StopReason.None;
        while (_active.Count > 0 && (stoppedBy = Stop()) == StopReason.None)
        {
            // Step 2.
            Node parent = _active.Min!;
            _active.Remove(parent);
            if (IsBeaten(parent))
            {
                Close(parent, NodeFate.PrunedByBound);
                continue;
            }

            // Step 3.
            Basis? basis = parent.Basis;
            Close(parent, NodeFate.Branched);
            foreach (bool covers in (ReadOnlySpan<bool>)[true, false])
            {
                if (basis is not null)
                    _solver.SetBasis(basis);
                Examine(new Node(++_count, parent, parent.Next, covers) { Bound = parent.Bound });
            }

            _context.Report(_best.Value, Math.Max(Bound, _best.Value ?? 0), _count);
        }

        foreach (Node node in _active)
            Close(node, IsBeaten(node) ? NodeFate.PrunedByBound : NodeFate.Open);
        if (stoppedBy == StopReason.None && _unresolved > _lowerBound)
            stoppedBy = _context.IsInterrupted ? _context.Interruption : StopReason.NumericalTrouble;
        return _best.Conclude(
            Bound, stoppedBy, new CoveringStatistics { Nodes = _count, Iterations = _iterations, Subproblems = 1 });
    }

    private StopReason Stop() =>
        _context.IsInterrupted ? _context.Interruption
        : _best.Value is { } value && _context.GapReached(value, Math.Max(value, Bound)) ? StopReason.GapLimit
        : StopReason.None;

    // With whole weights, the best objective under a bound is the whole number below it.
    private double Reachable(double bound) =>
        _hasWholeWeights ? Math.Floor(bound + IntegerTolerance * (1 + 1e-3 * bound)) : bound;

    private bool IsBeaten(Node node) => _lowerBound >= 0 && _instance.Reaches(_lowerBound, Reachable(node.Bound));

    // Steps 3 and 4 for one node.
    private void Examine(Node node)
    {
        SolveResult? lp = Impose(node) ? _solver.Solve(
            new SolveOptions { TimeLimit = _context.Remaining, CancellationToken = _context.Options.CancellationToken }) : null;
        _iterations += lp?.Statistics.Iterations ?? 0;
        NodeFate fate = lp is null || lp.Status == SolveStatus.Infeasible ? NodeFate.PrunedByInfeasibility
            : lp.Status == SolveStatus.Optimal ? Judge(node, lp)
            : lp.StoppedBy == StopReason.NumericalTrouble ? JudgeFixedPoints(node, new double[_built.Model.Variables.Count])
            : NodeFate.Open;
        node.Best = _lowerBound >= 0 ? _lowerBound : null;
        if (fate == NodeFate.Open)
            _unresolved = Math.Max(_unresolved, Reachable(node.Bound));
        if (fate == NodeFate.Branched)
            _active.Add(node);
        else
            Close(node, fate);
    }

    // Sets the node's bounds on y, with those that Lemma 8 implies. False if they contradict each other.
    private bool Impose(Node node)
    {
        double[] lower = new double[_y.Length], upper = (double[])_upper.Clone();
        bool[] decided = new bool[_y.Length];
        for (Node step = node; step.Parent is not null; step = step.Parent)
        {
            decided[step.Point] = true;
            (step.Covers ? lower : upper)[step.Point] = step.Covers ? 1 : 0;
            if (!step.Covers || _isTooFar is null)
                continue;
            Point place = _instance.Points[step.Point];
            bool[] far = _conflicts[step.Point] ??= [.. _y.Select((_, j) => _isTooFar(_instance.Points[j] - place))];
            for (int j = 0; j < far.Length; j++)
                upper[j] = far[j] ? 0 : upper[j];
        }

        // The thesis branches even on a point that a cut has excluded. The strong form passes over it.
        node.Next = _byWeight.Where(i => !decided[i] && (upper[i] > 0 || !_built.Plan.IsStrong)).DefaultIfEmpty(-1).First();
        for (int i = 0; i < _y.Length; i++)
        {
            if (lower[i] > upper[i])
                return false;
            _built.Model.SetBounds(_y[i], lower[i], upper[i]);
        }

        return true;
    }

    private NodeFate Judge(Node node, SolveResult lp)
    {
        (node.Bound, node.Basis) = (Math.Min(node.Bound, lp.Objective / _built.WeightScale), lp.Basis);
        if (Array.TrueForAll(_y, y => Math.Abs(lp[y] - Math.Round(lp[y])) <= IntegerTolerance)
            && Accept(node, lp.Values) is { } whole
            && _instance.Reaches(whole, Math.Min(Reachable(node.Bound), node.Bound * (1 - SolveContext.RoundingGap / 2))))
        {
            return NodeFate.PrunedByIntegrality;
        }

        node.Stays = _built.Read(lp.Values);
        return JudgeFixedPoints(node, lp.Values);
    }

    // Figure 30: the lower bound is the weight of the points fixed to 1, which a child that fixes none inherits. This needs no
    // LP solution, so a node whose LP has failed keeps its parent's bound and goes on.
    private NodeFate JudgeFixedPoints(Node node, IReadOnlyList<double> values)
    {
        node.Value = node.Parent?.Value;
        if (node.Parent is null || node.Covers)
        {
            double[] fixedOnly = [.. values];
            foreach (Variable y in _y)
                fixedOnly[y.Index] = y.Lower;
            if (Accept(node, fixedOnly) is null)
                return new ExactCheck(_built, fixedOnly) is { IsDoubtful: false, Stays.Length: 0 }
                    ? NodeFate.PrunedByInfeasibility : NodeFate.Open;
        }

        return node.Next < 0 || _instance.Reaches(node.Value, Reachable(node.Bound)) ? NodeFate.PrunedByOptimality
            : IsBeaten(node) ? NodeFate.PrunedByBound
            : NodeFate.Branched;
    }

    // Places the shape on the points whose y is 1. Returns their weight, or null if they do not fit it after all.
    private double? Accept(Node node, IReadOnlyList<double> values)
    {
        Stay[] stays = new ExactCheck(_built, values).Stays;
        double claimed = _built.Claim(values);
        if (_best.Offer(stays) is not { } recounted || !_instance.Reaches(recounted, claimed))
            return null;
        (node.Value, node.Stays) = (claimed, stays);
        _lowerBound = Math.Max(_lowerBound, _built.Plan.IsStrong ? recounted : claimed);
        return claimed;
    }

    private void Close(Node node, NodeFate fate)
    {
        bool isInfeasible = fate == NodeFate.PrunedByInfeasibility;
        _context.Options.OnNode?.Invoke(new TreeNode
        {
            Number = node.Number,
            Parent = node.Parent?.Number ?? 0,
            Branch = node.Parent is null ? "" : _y[node.Point].Name + (node.Covers ? " >= 1" : " <= 0"),
            Bound = isInfeasible ? null : node.Bound,
            Value = isInfeasible ? null : node.Value,
            Best = node.Best,
            Fate = fate,
            Placements = Incumbent.Describe(_instance, isInfeasible ? [] : node.Stays),
        });
        (node.Basis, node.Stays) = (null, []);
    }

    /// <summary>Its parent's problem with one more point fixed.</summary>
    private sealed class Node(long number, Node? parent, int point, bool covers)
    {
        public long Number { get; } = number;

        public Node? Parent { get; } = parent;

        public int Point { get; } = point;

        public bool Covers { get; } = covers;

        /// <summary>The point to branch on; -1 if all are decided.</summary>
        public int Next { get; set; }

        public double Bound { get; set; }

        public double? Value { get; set; }

        public double? Best { get; set; }

        public Basis? Basis { get; set; }

        public Stay[] Stays { get; set; } = [];
    }
}

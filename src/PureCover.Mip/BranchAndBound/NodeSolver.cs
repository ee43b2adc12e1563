using PureCover.Mip.BranchAndBound.Branching;
using PureCover.Mip.BranchAndBound.Cuts;
using PureCover.Mip.BranchAndBound.Heuristics;
using PureCover.Mip.BranchAndBound.Inference;
using PureCover.Mip.Simplex;

namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// Deals with the node that the domain stands at: propagates, solves its LP, and closes or splits it. A node is closed only on
/// a proof. One whose LP fails keeps its bound, and is split while it has an integer column left.
/// </summary>
internal sealed class NodeSolver(SearchState state, Separation separation, HeuristicSchedule heuristics, OpenNodes open)
{
    private const int MostStoredFixings = 100;
    private const double LargeInteger = 1e4;

    private readonly Domain _domain = state.Domain;
    private readonly Relaxation _lp = state.Lp;
    private readonly ReliabilityBranching _branching = new(state);
    private readonly List<int> _fractional = [];
    private readonly List<BoundChange> _fixings = [];
    private int _passes;
    private bool _isPolished;

    public NodeOutcome Solve(Node node)
    {
        _fixings.Clear();
        _isPolished = false;
        if (node.Number % 16 == 0)
            separation.Retire();
        for (_passes = 0; ; _passes++)
        {
            if (Pass(node) is { } outcome)
                return outcome;
            if (state.ShouldStop)
                return NodeOutcome.Unresolved;
        }
    }

    /// <summary>One round of propagation and LP. Null if it has tightened the node, and another should follow.</summary>
    private NodeOutcome? Pass(Node node)
    {
        separation.AddLazyRows();
        int trailBefore = _domain.TrailLength;
        bool isFeasible = state.Propagate();
        if (_passes == 0 && node.Distance > 0)
            state.Pseudocosts.RecordInferences(node.Decision, _domain.TrailLength - trailBefore);
        if (isFeasible && state.Thresholds is { IsLpDue: false } thresholds && thresholds.Choose() is { } cheap)
            return Branch(node, cheap, isLpSolved: false);

        LpOutcome outcome = isFeasible ? SolveLp() : LpOutcome.Pruned;
        if (_passes == 0 && node.Distance > 0)
            RecordGain(node, outcome);
        if (outcome == LpOutcome.Pruned)
            return NodeOutcome.Pruned;
        if (outcome != LpOutcome.Optimal)
            return state.ShouldStop ? NodeOutcome.Unresolved : SplitBlindly(node) ?? SolveFixed(node);
        node.Bound = Math.Max(node.Bound, state.RoundUp(_lp.Proof.Bound));
        node.LpObjective = _lp.Simplex.Objective;
        _lp.AgeCuts();
        state.ListFractional(_lp.Point, _fractional);
        return _fractional.Count == 0 ? TakeSolution(node) : Refine(node);
    }

    private LpOutcome SolveLp()
    {
        (long iterations, long work) = (state.Budget.Iterations, state.Work);
        LpOutcome outcome = _lp.Solve(_isPolished);
        if (outcome is LpOutcome.Failed or LpOutcome.Unbounded)
        {
            _lp.ResetBasis();
            outcome = _lp.Solve();
        }
        _branching.RecordNodeLp(state.Budget.Iterations - iterations);
        state.Thresholds?.RecordLp(state.Work - work, outcome == LpOutcome.Pruned);
        return outcome;
    }

    private void RecordGain(Node node, LpOutcome outcome)
    {
        state.Pseudocosts.RecordOutcome(node.Decision, outcome == LpOutcome.Pruned);
        if (outcome == LpOutcome.Optimal)
            state.Pseudocosts.RecordGain(node.Decision, node.Distance, _lp.Simplex.Objective - node.Parent!.LpObjective);
        else if (outcome == LpOutcome.Pruned && !_domain.IsInfeasible && double.IsFinite(state.Cutoff))
            state.Pseudocosts.RecordGain(node.Decision, node.Distance, state.Cutoff - node.Parent!.LpObjective);
    }

    /// <summary>Works on a node whose LP solution is fractional.</summary>
    private NodeOutcome? Refine(Node node)
    {
        int fixings = _fixings.Count;
        state.ReducedCosts.Apply(_lp.Proof, _fixings);
        if (_fixings.Count > fixings && !state.Propagate())
            return NodeOutcome.Pruned;
        if (_fixings.Count > fixings && !IsPointWithinIntegerBounds())
            return null;
        if (separation.AtNode(node, _passes, _fractional))
            return null;
        if (heuristics.AtNode(node, _fractional))
            return node.Bound > state.Cutoff ? NodeOutcome.Pruned : null;
        state.Settings.Host?.Narrow(state, _fractional);
        DeferLarge();
        if (state.Thresholds?.Choose(_fractional) is { } threshold)
            return Branch(node, threshold, isLpSolved: true);
        Split split = _branching.Choose(_fractional, node.LpObjective);
        return Branch(node, split, isLpSolved: true);
    }

    /// <summary>
    /// Splitting a large integer moves it by one, and the fraction passes to another: that can go on for millions of nodes. So it
    /// waits until the small ones are whole.
    /// </summary>
    private void DeferLarge()
    {
        int small = 0;
        for (int k = 0; k < _fractional.Count; k++)
        {
            if (Math.Abs(_lp.Point[_fractional[k]]) <= LargeInteger)
                _fractional[small++] = _fractional[k];
        }
        if (small > 0)
            _fractional.RemoveRange(small, _fractional.Count - small);
    }

    private bool IsPointWithinIntegerBounds()
    {
        foreach (int j in state.Problem.Integers)
        {
            if (_lp.Point[j] < _domain.Lower[j] - Numerics.Integrality || _lp.Point[j] > _domain.Upper[j] + Numerics.Integrality)
                return false;
        }
        return true;
    }

    /// <summary>Closes a node whose LP solution is integral, if that solution, rounded, is as good as the LP promised.</summary>
    private NodeOutcome? TakeSolution(Node node)
    {
        Verdict verdict = state.Offer(_lp.Point, out double objective);
        if (verdict == Verdict.Rejected && separation.AddLazyRows())
            return null;
        if (node.Bound > state.Cutoff || (verdict == Verdict.Feasible && objective <= node.Bound + state.Incumbent.Tolerance))
            return NodeOutcome.Solved;

        // The LP's tolerances have let something through. Solve it more finely, then split what rounding moved most.
        if (!_isPolished)
        {
            _isPolished = true;
            return null;
        }
        (int worst, double furthest) = (-1, 0);
        foreach (int j in state.Problem.Integers)
        {
            double distance = Math.Abs(_lp.Point[j] - Math.Round(_lp.Point[j]));
            if (distance > furthest && !_domain.IsFixed(j))
                (worst, furthest) = (j, distance);
        }
        if (worst < 0)
            return SplitBlindly(node) ?? SolveFixed(node);
        double below = Math.Clamp(Math.Floor(_lp.Point[worst]), _domain.Lower[worst], _domain.Upper[worst] - 1);
        return Branch(node, Split.Integer(worst, below), isLpSolved: false);
    }

    /// <summary>Halves the range of an integer column, with no LP solution to go by. Null if all are fixed.</summary>
    private NodeOutcome? SplitBlindly(Node node)
    {
        foreach (int j in state.Problem.Integers)
        {
            (double lower, double upper) = (_domain.Lower[j], _domain.Upper[j]);
            if (lower < upper && double.IsFinite(upper - lower))
                return Branch(node, Split.Integer(j, Math.Floor((lower + upper) / 2)), isLpSolved: false);
        }
        return state.Problem.Integers.All(_domain.IsFixed) ? null : NodeOutcome.Unresolved;
    }

    /// <summary>With every integer fixed, the LP over the given problem's continuous columns settles the node.</summary>
    private NodeOutcome? SolveFixed(Node node)
    {
        double[] point = [.. _lp.Point];
        foreach (int j in state.Problem.Integers)
            point[j] = _domain.Lower[j];
        double[] values = state.Postsolve.Restore(point);
        SolveStatus status = state.Incumbent.Completion.Settle(values, state.Incumbent.LazyRows);
        if (status != SolveStatus.Optimal)
            return status == SolveStatus.Infeasible ? NodeOutcome.Pruned : NodeOutcome.Unresolved;
        Verdict verdict = state.Incumbent.Offer(values, out _);
        if (verdict == Verdict.Rejected && separation.AddLazyRows())
            return null;
        return verdict == Verdict.Feasible || node.Bound > state.Cutoff ? NodeOutcome.Solved : NodeOutcome.Unresolved;
    }

    private NodeOutcome? Branch(Node node, Split split, bool isLpSolved)
    {
        bool downLives = split.DownBound <= state.Cutoff && !double.IsPositiveInfinity(split.DownBound);
        bool upLives = split.UpBound <= state.Cutoff && !double.IsPositiveInfinity(split.UpBound);
        if (!downLives && !upLives)
            return NodeOutcome.Pruned;
        if (!downLives || !upLives)
        {
            _fixings.Insert(0, downLives ? split.Down : split.Up);
            _domain.Tighten(_fixings[0]);
            return null;
        }
        if (_fixings.Count > 0 && node.Depth > 0)
            node.Fixings = [.. _fixings.Take(MostStoredFixings)];
        Node down = Child(node, split.Down, split.DownBound, isLpSolved);
        Node up = Child(node, split.Up, split.UpBound, isLpSolved);
        (Node first, Node second) = split.UpFirst ? (up, down) : (down, up);
        if (isLpSolved)
            first.Basis = second.Basis = _lp.StoreBasis();
        open.Add(second);
        open.Add(first);
        return NodeOutcome.Branched;
    }

    private Node Child(Node parent, BoundChange decision, double bound, bool isLpSolved)
    {
        bool isMeasured = isLpSolved && state.Problem.IsInteger[decision.Column];
        double distance = isMeasured ? Math.Abs(decision.Value - _lp.Point[decision.Column]) : 0;
        return new Node(parent, decision)
        {
            Bound = Math.Max(parent.Bound, state.RoundUp(bound)),
            Distance = distance,
            Estimate = isMeasured ? parent.LpObjective + distance * state.Pseudocosts.Gain(decision.Slot) : -parent.Depth,
        };
    }
}

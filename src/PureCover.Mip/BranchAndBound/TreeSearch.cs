using PureCover.Mip.BranchAndBound.Heuristics;
using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound;

internal enum SearchEnd { Finished, Stopped, Restart, Unbounded }

/// <summary>Branch-and-bound on one presolved problem: Land and Doig (1960), in the form of Achterberg's thesis (2007).</summary>
internal sealed class TreeSearch
{
    // In the tree, a restart throws nodes away, so it must remove much of the problem and come early.
    private const double RestartShare = 0.25;
    private const int LatestRestartNode = 1000;

    private readonly SearchState _state;
    private readonly Domain _domain;
    private readonly MipRun _run;
    private readonly OpenNodes _open;
    private readonly RootSolver _root;
    private readonly NodeSolver _solver;
    private readonly List<Node> _path = [];
    private readonly List<Node> _descent = [];
    private double _unresolvedBound = double.PositiveInfinity;
    private int _seenGlobalChanges;

    public TreeSearch(SearchState state)
    {
        (_state, _domain, _run) = (state, state.Domain, state.Run);

        // A node bounded by propagation alone costs little beside a jump across the tree, and its bound says less.
        _open = new OpenNodes(state.Settings.MemoryLimit, plungeShare: state.Thresholds is null ? 0.5 : 0.9);
        var heuristics = new HeuristicSchedule(state);
        var separation = new Cuts.Separation(state);
        _root = new RootSolver(state, separation, heuristics);
        _solver = new NodeSolver(state, separation, heuristics, _open);
    }

    public SearchEnd Run()
    {
        if (_root.Solve() is { } end)
            return end;
        Node? node = new(null, default) { Bound = _run.Bound };
        _path.Add(node);
        long firstNode = _run.Nodes;
        for (Node? last = null; node is not null; node = _open.Take(_state.Cutoff, last))
        {
            _run.RaiseBound(Math.Min(Math.Min(node.Bound, _open.LeastBound), _unresolvedBound));
            _run.ReportProgress(_open.Count + 1);
            if (_run.CheckBeforeNode() != StopReason.None)
                return SearchEnd.Stopped;
            Solve(node, last);
            last = node;
            if (_domain.Level == 0 && _domain.IsInfeasible)
                break;
            if (_run.Nodes - firstNode < LatestRestartNode && _open.Count > 0 && ShouldRestart())
                return SearchEnd.Restart;
        }
        if (_unresolvedBound > _state.Cutoff || double.IsPositiveInfinity(_unresolvedBound))
            return SearchEnd.Finished;
        _run.RaiseBound(_unresolvedBound);
        return SearchEnd.Stopped;
    }

    private void Solve(Node node, Node? last)
    {
        node.Number = ++_run.Nodes;
        _state.ReducedCosts.ReapplyRoot();
        _state.Settings.Host?.EnterNode(node);
        bool holdsKnown = _state.Known is { } known
            && Ancestors(node).All(step => step.Parent is null || known.Meets(step.Decision));
        NodeOutcome outcome = NodeOutcome.Pruned;
        if (Activate(node))
        {
            if (node.Basis is not null && node.Parent != last && node.Parent != last?.Parent)
                _state.Lp.LoadBasis(node.Basis);
            outcome = _solver.Solve(node);
        }
        node.Basis = null;
        if (outcome == NodeOutcome.Unresolved)
            _unresolvedBound = Math.Min(_unresolvedBound, node.Bound);
        if (holdsKnown)
            _state.Known!.CheckNode(outcome is NodeOutcome.Pruned or NodeOutcome.Solved, node.Bound);
        _state.Settings.Host?.ReportNode(_state, node, outcome);
    }

    private static IEnumerable<Node> Ancestors(Node node)
    {
        for (Node? step = node; step is not null; step = step.Parent)
            yield return step;
    }

    /// <summary>Moves the domain to a node by way of their common ancestor. False if that proves the node infeasible.</summary>
    private bool Activate(Node node)
    {
        _descent.Clear();
        Node ancestor = node;
        int deepestKept = _domain.Deferred.Count > 0 ? 0 : _path.Count - 1;
        for (; ancestor.Depth > deepestKept || _path[ancestor.Depth] != ancestor; ancestor = ancestor.Parent!)
            _descent.Add(ancestor);
        _path.RemoveRange(ancestor.Depth + 1, _path.Count - ancestor.Depth - 1);
        _domain.PopTo(ancestor.Depth);
        if (_domain.Deferred.Count > 0)
        {
            _domain.ApplyDeferred();
            _state.Propagate();
        }
        for (int k = _descent.Count - 1; k >= 0 && !_domain.IsInfeasible; k--)
        {
            _path.Add(_descent[k]);
            _domain.Push();
            _domain.Tighten(_descent[k].Decision);
            foreach (BoundChange change in _descent[k].Fixings)
                _domain.Tighten(change);

            if (k > 0)
                _state.Propagate();
        }
        return !_domain.IsInfeasible;
    }

    private bool ShouldRestart()
    {
        if (_domain.LocalStart == _seenGlobalChanges || !_run.MayRestart(_state))
            return false;
        _seenGlobalChanges = _domain.LocalStart;
        return _state.FixedShare() >= RestartShare;
    }
}

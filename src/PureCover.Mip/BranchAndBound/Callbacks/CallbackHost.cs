namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// Stands between the search and the caller's callbacks, which see only the caller's own variables and objective.
/// </summary>
internal sealed class CallbackHost
{
    private const long WorkBetweenReports = 50_000_000;

    private readonly Model _model;
    private readonly SolveOptions _options;
    private readonly double _objectiveFactor;
    private readonly int[]? _priorities;
    private long _nextReport;
    private long _openNodes;
    private int _depth;

    public CallbackHost(Model model, SolveOptions options, double objectiveFactor)
    {
        (_model, _options, _objectiveFactor) = (model, options, objectiveFactor);
        if (options.BranchingPriorities is not { Count: > 0 } priorities)
            return;
        _priorities = new int[model.Variables.Count];
        foreach (KeyValuePair<Variable, int> entry in priorities)
            _priorities[model.IndexOf(entry.Key)] = entry.Value;
    }

    /// <summary>Every lazy constraint given so far, in the caller's variables.</summary>
    public List<Inequality> LazyRows { get; } = [];

    public Action<string>? Log => _options.Log;

    public double InModelSense(double objective) => objective * _objectiveFactor + _model.ObjectiveConstant;

    public void Attach(MipRun run)
    {
        if (_options.LazyConstraints is not null)
            run.Incumbent.Approve = values => Approve(values, run.Settings.Guarded!);
        run.Incumbent.LazyRows = LazyRows;
        run.Incumbent.Improved = () =>
        {
            _options.OnIncumbent?.Invoke(new SolveResult(_model)
            {
                Status = SolveStatus.Feasible,
                Objective = InModelSense(run.Incumbent.Objective),
                Bound = InModelSense(Math.Min(run.Bound, run.Incumbent.Objective)),
                Values = run.Incumbent.Values!,
                Statistics = MipSolver.Statistics(run),
                Elapsed = run.Budget.Elapsed,
            });
            ReportProgress(run, _openNodes, always: true);
        };
    }

    /// <summary>The caller's cuts for the LP solution at hand, in the caller's variables.</summary>
    public IReadOnlyList<Inequality> Separate(SearchState state)
    {
        if (_options.UserCuts is null)
            return [];
        var context = new ConstraintContext(_model, state.Postsolve.Restore(state.Lp.Point), state.Domain.Level);
        _options.UserCuts(context);
        return context.Added;
    }

    /// <summary>Keeps the candidates for branching that the caller's priorities and rule prefer.</summary>
    public void Narrow(SearchState state, List<int> candidates)
    {
        if (_priorities is not null)
        {
            int Priority(int column) => state.Postsolve.OriginalOf(column) is >= 0 and var j ? _priorities[j] : 0;
            int highest = candidates.Max(Priority);
            candidates.RemoveAll(column => Priority(column) < highest);
        }
        if (_options.BranchingRule is null)
            return;
        Variable[] variables =
            [.. candidates.Select(state.Postsolve.OriginalOf).Where(j => j >= 0).Select(j => _model.Variables[j])
                .Where(x => x.IsInteger)];
        if (variables.Length == 0)
            return;
        var context = new BranchingContext(_model, state.Postsolve.Restore(state.Lp.Point), state.Domain.Level, variables);
        if (_options.BranchingRule(context) is not { } chosen)
            return;
        if (!variables.Contains(chosen))
            throw new InvalidOperationException($"The branching rule chose '{chosen}', which is not among its candidates.");
        candidates.RemoveAll(column => state.Postsolve.OriginalOf(column) != chosen.Index);
    }

    public void EnterNode(Node node) => _depth = node.Depth;

    public void ReportNode(SearchState state, Node node, NodeOutcome outcome)
    {
        if (_options.OnNode is null)
            return;
        (Variable? variable, double lower, double upper) = (null, double.NegativeInfinity, double.PositiveInfinity);
        if (node.Parent is not null && state.Postsolve.OriginalOf(node.Decision.Column) is >= 0 and var j)
        {
            variable = _model.Variables[j];
            (lower, upper) = (variable.Value.Lower, variable.Value.Upper);
            for (Node step = node; step.Parent is not null; step = step.Parent)
            {
                if (step.Decision.Column == node.Decision.Column)
                    (lower, upper) = step.Decision.IsUpper
                        ? (lower, Math.Min(upper, step.Decision.Value))
                        : (Math.Max(lower, step.Decision.Value), upper);
            }
        }
        _options.OnNode(new NodeReport
        {
            Number = node.Number,
            Parent = node.Parent?.Number ?? 0,
            Depth = node.Depth,
            Variable = variable,
            Lower = lower,
            Upper = upper,
            Bound = InModelSense(node.Bound),
            Outcome = outcome,
        });
    }

    public void ReportProgress(MipRun run, long openNodes, bool always = false)
    {
        _openNodes = openNodes;
        if ((!always && run.Work < _nextReport) || (_options.OnProgress is null && Log is null))
            return;
        _nextReport = run.Work + WorkBetweenReports;
        double objective = run.Incumbent.Values is null ? double.NaN : InModelSense(run.Incumbent.Objective);
        double bound = InModelSense(Math.Min(run.Bound, run.Incumbent.Objective));
        _options.OnProgress?.Invoke(new SolveProgress(objective, bound, run.Nodes, openNodes, run.Budget.Elapsed));
        run.Log($"{run.Nodes} nodes, {openNodes} open, objective {objective:G10}, bound {bound:G10}, work {run.Work}");
    }

    private bool Approve(double[] values, bool[] guarded)
    {
        var context = new ConstraintContext(_model, values, _depth);
        _options.LazyConstraints!(context);
        if (context.Added.Any(row => row.Columns.Any(column => !guarded[column])))
            throw new InvalidOperationException("A lazy constraint holds a variable that LazyVariables does not list.");
        foreach (Inequality row in context.Added)
        {
            if (!LazyRows.Exists(row.IsSameAs))
                LazyRows.Add(row);
        }
        return LazyRows.All(row => row.Violation(values) <= Numerics.Feasibility);
    }
}

namespace PureCover.Mip.BranchAndBound;

/// <summary>Solves a caller's mixed-integer model, and says no more of the outcome than was proven.</summary>
internal static class MipSolver
{
    private const int NodesToCompleteStart = 500;

    public static SolveResult Solve(Model model, SolveOptions options)
    {
        var budget = new SolveBudget(options);
        FlatProblem problem = FlatProblem.From(model);
        double scale = ObjectiveScale(problem);

        // The constant stays out of the search, where a large one would widen the relative tolerances.
        problem = problem with { Cost = Array.ConvertAll(problem.Cost, cost => cost * scale), Offset = 0 };
        var host = new CallbackHost(model, options, model.SenseSign / scale);
        double? cutoff = (options.Cutoff - model.ObjectiveConstant) * model.SenseSign * scale;
        var incumbent = new Incumbent(problem, budget, cutoff ?? double.PositiveInfinity);
        var run = new MipRun(problem, SettingsFor(model, options, host), incumbent, budget);
        host.Attach(run);
        if (options.Start is { Count: > 0 } start)
            TryStart(model, start, problem, run);
        SearchEnd end = run.Solve();
        if (end != SearchEnd.Unbounded)
            return Result(model, run, host, end);

        // That was the bare simplex's word, on the presolved problem.
        SolveStatus relaxed = LpDriver.Solve(problem, budget).Status;
        if (relaxed != SolveStatus.Unbounded)
        {
            bool isInfeasible = relaxed == SolveStatus.Infeasible && incumbent.Values is null;
            return Result(model, run, host, isInfeasible ? SearchEnd.Finished : SearchEnd.Stopped);
        }
        if (options.LazyConstraints is not null)
            throw new InvalidOperationException("A model with lazy constraints must be bounded without them.");
        return ResolveUnbounded(model, problem, run);
    }

    /// <summary>A power of two that lifts tiny costs to about 1, where the absolute tolerances suit them.</summary>
    private static double ObjectiveScale(FlatProblem problem)
    {
        double largest = problem.Cost.DefaultIfEmpty().Max(Math.Abs);
        double scale = 1;
        while (largest > 0 && largest * scale < 0.5 && scale < 1e60)
            scale *= 2;
        return scale;
    }

    private static MipSettings SettingsFor(Model model, SolveOptions options, CallbackHost host)
    {
        // The caller's cuts hold for every solution, so unlike lazy constraints they survive dual reductions.
        bool[]? guarded = null;
        if (options.LazyConstraints is not null || options.KnownSolution is not null)
        {
            guarded = new bool[model.Variables.Count];
            foreach (Variable variable in options.LazyVariables ?? model.Variables)
                guarded[model.IndexOf(variable)] = true;
        }
        bool steersBranching = options.BranchingPriorities is { Count: > 0 } || options.BranchingRule is not null;
        return new MipSettings
        {
            Disabled = options.Disabled | (steersBranching ? Technique.Thresholds | Technique.Substitution : Technique.None),
            Presolve = options.Presolve,
            Seed = options.Seed,
            Gap = options.Gap,
            NodeLimit = options.NodeLimit ?? long.MaxValue,
            MemoryLimit = options.OpenNodeMemoryLimit,
            Guarded = guarded,
            KnownSolution = options.KnownSolution,
            Host = host,
        };
    }

    private static void TryStart(Model model, IReadOnlyDictionary<Variable, double> start, FlatProblem problem, MipRun run)
    {
        (double[] lower, double[] upper) = ([.. problem.Lower], [.. problem.Upper]);
        var values = new double[problem.ColumnCount];
        foreach (KeyValuePair<Variable, double> entry in start)
        {
            int j = model.IndexOf(entry.Key);
            values[j] = Require.Finite(entry.Value, nameof(start));
            if (problem.IsInteger[j])
                (lower[j], upper[j]) = (Math.Max(lower[j], Math.Round(values[j])), Math.Min(upper[j], Math.Round(values[j])));
        }
        if (start.Count == values.Length && run.Incumbent.Offer(values, out _) == Verdict.Feasible)
            return;
        var found = new Incumbent(problem, run.Budget, run.Incumbent.Objective);
        var settings = new MipSettings { Disabled = run.Settings.Disabled, NodeLimit = NodesToCompleteStart, Nesting = 1 };
        new MipRun(problem with { Lower = lower, Upper = upper }, settings, found, run.Budget).Solve();
        if (found.Values is not null)
            run.Incumbent.Offer(found.Values, out _);
    }

    private static SolveResult Result(Model model, MipRun run, CallbackHost host, SearchEnd end)
    {
        Incumbent incumbent = run.Incumbent;
        bool hasSolution = incumbent.Values is not null;
        bool isFinished = end == SearchEnd.Finished || run.Bound >= incumbent.Objective - incumbent.Tolerance;
        if (isFinished)
            run.RaiseBound(incumbent.Objective);
        host.ReportProgress(run, 0, always: isFinished);
        (SolveStatus status, StopReason reason) = (isFinished, hasSolution) switch
        {
            (true, true) => (SolveStatus.Optimal, StopReason.None),
            (true, false) when double.IsFinite(incumbent.Objective) => (SolveStatus.Unknown, StopReason.Cutoff),
            (true, false) => (SolveStatus.Infeasible, StopReason.None),
            _ => (hasSolution ? SolveStatus.Feasible : SolveStatus.Unknown, WhyStopped(run)),
        };
        return new SolveResult(model)
        {
            Status = status,
            StoppedBy = reason,
            Objective = hasSolution ? host.InModelSense(incumbent.Objective) : double.NaN,
            Bound = host.InModelSense(Math.Min(run.Bound, incumbent.Objective)),
            Values = incumbent.Values ?? [],
            Statistics = Statistics(run),
            Elapsed = run.Budget.Elapsed,
        };
    }

    /// <summary>
    /// With rational data, an unbounded relaxation leaves two cases: unbounded if any solution exists (Meyer 1974).
    /// </summary>
    private static SolveResult ResolveUnbounded(Model model, FlatProblem problem, MipRun run)
    {
        FlatProblem feasibility = problem with { Cost = new double[problem.ColumnCount], Offset = 0 };
        var found = new Incumbent(feasibility, run.Budget, double.PositiveInfinity);
        var search = new MipRun(feasibility, run.Settings with { Host = null, KnownSolution = null }, found, run.Budget);
        SearchEnd end = run.Incumbent.Values is null ? search.Solve() : SearchEnd.Finished;
        double[]? values = run.Incumbent.Values ?? found.Values;
        run.Nodes += search.Nodes;
        SolveStatus status = values is not null ? SolveStatus.Unbounded
            : end == SearchEnd.Finished ? SolveStatus.Infeasible
            : SolveStatus.Unknown;
        return new SolveResult(model)
        {
            Status = status,
            StoppedBy = status == SolveStatus.Unknown ? WhyStopped(search) : StopReason.None,
            Objective = values is null ? double.NaN : model.SenseSign * FlatProblem.From(model).ObjectiveAt(values),
            Bound = model.SenseSign * (status == SolveStatus.Infeasible ? double.PositiveInfinity : double.NegativeInfinity),
            Values = values ?? [],
            Statistics = Statistics(run),
            Elapsed = run.Budget.Elapsed,
        };
    }

    public static SolveStatistics Statistics(MipRun run) => new()
    {
        Iterations = run.Budget.Iterations,
        Nodes = run.Nodes,
        Work = run.Budget.Work,
        PresolvedRows = run.Presolved?.RowCount ?? 0,
        PresolvedColumns = run.Presolved?.ColumnCount ?? 0,
        PresolvedNonzeros = run.Presolved?.Columns.EntryCount ?? 0,
    };

    private static StopReason WhyStopped(MipRun run) =>
        run.CheckBeforeNode() is var reason and not StopReason.None ? reason : StopReason.NumericalTrouble;
}

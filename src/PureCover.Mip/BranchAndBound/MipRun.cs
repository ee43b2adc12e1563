using System.Globalization;
using PureCover.Mip.BranchAndBound.Inference;
using PureCover.Mip.BranchAndBound.Reductions;

namespace PureCover.Mip.BranchAndBound;

/// <summary>One problem from start to end: presolve, probe and search, and again from presolve at each restart.</summary>
internal sealed class MipRun(FlatProblem problem, MipSettings settings, Incumbent incumbent, SolveBudget budget)
{
    private const int MostProbingRounds = 3;
    private const int MostRestarts = 6;

    private readonly long _workAtStart = budget.Work;

    public FlatProblem Given { get; } = problem;

    public MipSettings Settings { get; } = settings;

    public Incumbent Incumbent { get; } = incumbent;

    public SolveBudget Budget { get; } = budget;

    public long Nodes { get; set; }

    public int Restarts { get; private set; }

    /// <summary>No solution that beats the incumbent has an objective below this.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>The problem that was first searched.</summary>
    public FlatProblem? Presolved { get; private set; }

    public Heuristics.HeuristicRecord Heuristics { get; } = new();

    public long Work => Budget.Work - _workAtStart;

    public SearchEnd Solve()
    {
        var working = new WorkingProblem(Given, Settings.Guarded, null);
        List<Inequality> cuts = [];
        for (int probingRounds = 0; ;)
        {
            if (!Presolver.Run(working, Settings, Budget, isFirst: Restarts == 0 && probingRounds == 0))
                return SearchEnd.Finished;
            (FlatProblem reduced, Postsolve postsolve) = working.Finish();
            cuts = cuts.ConvertAll(postsolve.ReduceOnce);
            var state = new SearchState(this, reduced, postsolve);
            state.Known?.CheckProblem();
            var probing = new Probing(state);
            if (!state.Propagate() || !probing.Run())
                return SearchEnd.Finished;
            if (Restarts == 0 && probing.IsWorthPresolving && MayRestart(state) && probingRounds++ < MostProbingRounds)
            {
                working = probing.Strengthened();
                continue;
            }

            Presolved ??= reduced;
            Log($"presolved: {reduced.RowCount} rows, {reduced.ColumnCount} columns, {state.Problem.Integers.Length} integer");
            cuts.ForEach(cut => state.Pool.Add(cut, "a cut from before a restart"));
            SearchEnd end = new TreeSearch(state).Run();
            if (end != SearchEnd.Restart)
                return end;
            Restarts++;
            cuts = [.. state.Lp.Cuts.Where(cut => !cut.IsLazy).Select(cut => cut.Row)];
            working = probing.Strengthened();
        }
    }

    public bool MayRestart(SearchState state) =>
        Settings.Presolve && Settings.Uses(Technique.Restarts) && state.Thresholds is null
        && Restarts < (Settings.Nesting > 0 ? 1 : MostRestarts);

    public void RaiseBound(double bound) => Bound = Math.Max(Bound, bound);

    public StopReason Check()
    {
        if (Work >= Settings.WorkLimit)
            return StopReason.WorkLimit;
        return Settings.Gap > 0 && IsGapReached() ? StopReason.GapLimit : Budget.Check();
    }

    public StopReason CheckBeforeNode() => Nodes >= Settings.NodeLimit ? StopReason.NodeLimit : Check();

    public void ReportProgress(long openNodes) => Settings.Host?.ReportProgress(this, openNodes);

    public double Shown(double objective) => Settings.Host?.InModelSense(objective) ?? objective;

    public void Log(FormattableString line) => Settings.Host?.Log?.Invoke(line.ToString(CultureInfo.InvariantCulture));

    private bool IsGapReached()
    {
        (double objective, double bound) = (Shown(Incumbent.Objective), Shown(Bound));
        return Incumbent.Values is not null && double.IsFinite(bound) && Incumbent.Objective - Bound > Incumbent.Tolerance
            && Math.Abs(objective - bound) <= Settings.Gap * Math.Max(Math.Abs(objective), Math.Abs(bound));
    }
}

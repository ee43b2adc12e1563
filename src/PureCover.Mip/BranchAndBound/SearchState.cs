using PureCover.Mip.Algebra;
using PureCover.Mip.BranchAndBound.Branching;
using PureCover.Mip.BranchAndBound.Cuts;
using PureCover.Mip.BranchAndBound.Inference;
using PureCover.Mip.BranchAndBound.Reductions;

namespace PureCover.Mip.BranchAndBound;

/// <summary>What the techniques share while one presolved problem is searched. A restart makes a new one.</summary>
internal sealed class SearchState
{
    // The share of the objective's step that is allowed for rounding.
    private const double StepMargin = 1e-3;

    private double _cutoffFor = double.PositiveInfinity;
    private double _cutoff = double.PositiveInfinity;

    public SearchState(MipRun run, FlatProblem problem, Postsolve postsolve)
    {
        (Run, Postsolve) = (run, postsolve);
        (Settings, Budget, Incumbent) = (run.Settings, run.Budget, run.Incumbent);
        Problem = new MipProblem(problem);
        Random = new SeededRandom(Settings.Seed + run.Restarts);
        Domain = new Domain(Problem, Budget, Uses(Technique.Propagation));
        Pseudocosts = new Pseudocosts(problem.ColumnCount);
        Conflicts = new ConflictAnalysis(this);
        ReducedCosts = new ReducedCostFixing(this);
        Pool = new CutPool(this);
        if (Settings.KnownSolution is { } known)
            Known = new KnownSolution(this, postsolve.Reduce(known), run.Given.ObjectiveAt(known));
        if (Uses(Technique.Thresholds) && Uses(Technique.Propagation))
            Thresholds = ThresholdBranching.TryCreate(this);
    }

    public MipRun Run { get; }

    public MipSettings Settings { get; }

    public SolveBudget Budget { get; }

    public Incumbent Incumbent { get; }

    public MipProblem Problem { get; }

    public Postsolve Postsolve { get; }

    public SeededRandom Random { get; }

    public Domain Domain { get; }

    public Relaxation Lp => field ??= new Relaxation(this);

    public Pseudocosts Pseudocosts { get; }

    public ConflictAnalysis Conflicts { get; }

    public ReducedCostFixing ReducedCosts { get; }

    public Implications Implications => field ??= new Implications(this);

    public CutPool Pool { get; }

    public ThresholdBranching? Thresholds { get; }

    public KnownSolution? Known { get; }

    /// <summary>The work of this run so far, its restarts and sub-problems included.</summary>
    public long Work => Run.Work;

    public bool ShouldStop => Run.Check() != StopReason.None;

    /// <summary>The greatest objective that a better solution can have. A node with a bound above it is pruned.</summary>
    public double Cutoff
    {
        get
        {
            if (_cutoffFor == Incumbent.Objective)
                return _cutoff;
            _cutoffFor = Incumbent.Objective;
            _cutoff = _cutoffFor - Incumbent.Tolerance;
            if (Step > 0)
                _cutoff = Math.Min(_cutoff,
                    Problem.Flat.Offset + Step * (Math.Floor((_cutoff - Problem.Flat.Offset) / Step) + StepMargin));
            return _cutoff;
        }
    }

    /// <summary>The incumbent's values for this problem's columns, which may lie outside their bounds; null if none.</summary>
    public double[]? IncumbentPoint => Incumbent.Values is { } values ? Postsolve.Reduce(values) : null;

    private double Step => Uses(Technique.IntegralObjective) ? Problem.ObjectiveStep : 0;

    public bool Uses(Technique technique) => Settings.Uses(technique);

    /// <summary>Lifts a bound to the next value that the objective can take.</summary>
    public double RoundUp(double bound) => Step > 0
        ? Math.Max(bound, Problem.Flat.Offset + Step * Math.Ceiling((bound - Problem.Flat.Offset) / Step - StepMargin))
        : bound;

    /// <summary>Propagates with the latest cutoff, and learns from a failure. False if the node is infeasible.</summary>
    public bool Propagate()
    {
        if (Uses(Technique.Propagation))
            Domain.SetCutoff(Cutoff);
        if (Domain.Propagate())
            return true;
        Conflicts.LearnFromPropagation();
        return false;
    }

    public bool Decide(BoundChange change)
    {
        Domain.Push();
        Domain.Tighten(change);
        return Propagate();
    }

    public Verdict Offer(ReadOnlySpan<double> point, out double objective) =>
        Incumbent.Offer(Postsolve.Restore(point), out objective);

    /// <summary>Offers a heuristic's point, unless it is no better. True if it became the incumbent.</summary>
    public bool TryImprove(ReadOnlySpan<double> point)
    {
        int before = Incumbent.Improvements;
        if (Problem.Flat.ObjectiveAt(point) <= Cutoff)
            Offer(point, out _);
        return Incumbent.Improvements > before;
    }

    public void ListFractional(ReadOnlySpan<double> point, List<int> fractional)
    {
        fractional.Clear();
        foreach (int column in Problem.Integers)
        {
            double value = point[column];
            if (Numerics.IsFractional(value) && value > Domain.Lower[column] && value < Domain.Upper[column])
                fractional.Add(column);
        }
        Budget.Work += Problem.Integers.Length;
    }

    /// <summary>The share of the integer columns that are fixed for good.</summary>
    public double FixedShare() =>
        Problem.Integers.Count(j => Domain.GlobalLower[j] == Domain.GlobalUpper[j]) / Math.Max(1.0, Problem.Integers.Length);
}

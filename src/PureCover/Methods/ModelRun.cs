using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>One model solved by the engine, with each of its solutions held to the exact shapes and recounted.</summary>
internal sealed class ModelRun(Blueprint plan, SolveContext context)
{
    private readonly Instance _instance = plan.Instance;
    private double[][]? _own;
    private bool _isDoubtful, _hasSlipped;

    /// <summary>The best true solution.</summary>
    public Incumbent Best { get; } = new(plan.Instance);

    /// <summary>No solution of the model beats this. It is the cut-off if nothing beats that.</summary>
    public double Bound { get; private set; } = Incumbent.TrivialBound(plan.Instance);

    /// <summary>The objective of the model's own best solution, whose shapes may be too large or too small.</summary>
    public double? Claimed { get; private set; }

    /// <summary>The areas of that solution's rectangles of free aspect, in the caller's units.</summary>
    public double[] Areas { get; private set; } = [];

    public StopReason StoppedBy { get; private set; }

    public CoveringStatistics Statistics { get; private set; } = new();

    /// <summary>Told of the engine's progress, with a true bound.</summary>
    public Action<double, long>? OnProgress { get; init; }

    /// <summary>
    /// Told of each engine node, with the count of earlier solves' nodes and its bound in the problem's weights.
    /// </summary>
    public Action<NodeReport, long, double>? OnNode { get; init; }

    private bool IsWithinGap => Best.Value is { } value && context.GapReached(value, Bound);

    /// <summary>
    /// Solves the model with its lines in place of the area curve, so its bound holds only for that approximation.
    /// </summary>
    public ModelRun SolveAsWritten()
    {
        foreach (BuiltModel built in Models())
            SolveAndCheck(built);
        return this;
    }

    /// <summary>Solves the problem itself: solutions that are not true ones are cut off, and the search goes on.</summary>
    public ModelRun SolveExactly()
    {
        foreach (BuiltModel built in Models())
        {
            if (built.IsRelaxed)
                Solve(built, lazy: true);
            else
                SolveAndCheck(built);
        }

        if (StoppedBy == StopReason.None && !Best.Meets(Bound) && Claimed is not null)
        {
            StoppedBy = context.IsInterrupted ? context.Interruption
                : IsWithinGap ? StopReason.GapLimit
                : StopReason.NumericalTrouble;
        }

        return this;
    }

    // Linear rows are wrong only within the engine's tolerance, which is rare. So it is left free to presolve, and checked after.
    private void SolveAndCheck(BuiltModel built)
    {
        while (Solve(built, lazy: false) is { HasSolution: true } result && !Best.Meets(Bound) && !context.IsInterrupted)
        {
            var check = new ExactCheck(built, result.Values, anyArea: true);
            if (check.Stays.Length > 0 || IsWithinGap)
                break;
            _isDoubtful |= check.IsDoubtful;
            foreach (Relation cut in check.Cuts)
                built.Model.Add(cut);
        }
    }

    /// <summary>
    /// Only bounds the problem, by what each facility could do alone. The thesis formulation knows no such bound.
    /// </summary>
    public ModelRun BoundByShares()
    {
        if (plan.IsStrong && (_instance.Pieces.Length > 1 || _instance.HasPeriods))
        {
            _own = OwnBounds();
            Bound = Tightened(_own.Sum(bounds => bounds.Sum()) - _instance.Sign * _instance.RelocationCosts.FirstOrDefault());
        }

        return this;
    }

    // The model to solve, unless there is no time or no need. If a share then uses the tolerance of its row, the engine has
    // proven less than it was asked, and the model without shares follows.
    private IEnumerable<BuiltModel> Models()
    {
        BoundByShares();
        StoppedBy = context.Interruption;
        if (StoppedBy != StopReason.None || _instance.IsHopeless(Bound) || _instance.Reaches(plan.Cutoff, Bound))
            yield break;
        yield return new BuiltModel(plan with { OwnBounds = _own });
        if (_hasSlipped && StoppedBy == StopReason.None && !Best.Meets(Bound))
            yield return new BuiltModel(plan with { OwnBounds = null });
    }

    // What a facility could do alone, in one period, bounds its share of the objective.
    private double[][] OwnBounds()
    {
        int pieces = _instance.Pieces.Length, stages = Math.Max(1, _instance.RelocationCosts.Length);
        int[] twin =
            [.. Enumerable.Range(0, pieces).Select(k => Enumerable.Range(0, k + 1).First(j => j == k || plan.AreTwins(j, k)))];
        var runs = new ModelRun?[stages * pieces];
        context.For(runs.Length, n =>
        {
            (int t, int k) = (n / pieces, n % pieces);
            Instance alone =
                (_instance.HasPeriods ? _instance.During(t + 1, t + 1) : _instance) with { Pieces = [_instance.Pieces[k]] };
            if (twin[k] == k)
                runs[n] = new ModelRun(plan with { Instance = alone, Formations = [plan.Formations[k]], Cutoff = null },
                    context.Inner(1)).SolveAsWritten();
        });
        Statistics = runs.OfType<ModelRun>().Aggregate(Statistics, (sum, run) => sum.Plus(run.Statistics with { Nodes = 0 }));
        return [.. Enumerable.Range(0, stages).Select(t => Array.ConvertAll(twin, k => runs[t * pieces + k]!.Bound))];
    }

    private SolveResult Solve(BuiltModel built, bool lazy)
    {
        double scale = built.WeightScale;
        long earlier = Statistics.Nodes;
        SolveResult result = built.Model.Solve(new SolveOptions
        {
            TimeLimit = context.Remaining,
            CancellationToken = context.Options.CancellationToken,
            Gap = context.Options.Gap,
            Cutoff = plan.Cutoff * scale,
            LazyConstraints = lazy ? candidate => Separate(built, candidate) : null,
            OnIncumbent = lazy ? null : found => Try(built, found.Values),
            OnProgress = OnProgress is null ? null : state => OnProgress(Tightened(state.Bound / scale), earlier + state.Nodes),
            OnNode = OnNode is null ? null : node => OnNode(node, earlier, node.Bound / scale),
        });
        Statistics = Statistics.Plus(new CoveringStatistics
        {
            Nodes = result.Statistics.Nodes,
            Iterations = result.Statistics.Iterations,
            Subproblems = 1
        });
        StoppedBy = _isDoubtful ? StopReason.NumericalTrouble : result.StoppedBy == StopReason.Cutoff ? StopReason.None
            : result.StoppedBy;
        Claimed = result.HasSolution ? built.Claim(result.Values) : null;
        if (result.HasSolution)
        {
            Try(built, result.Values);
            Areas =
            [
                .. built.Stages[0].Footprints.Where(facility => facility.Formation is not null)
                    .Select(facility =>
                        result[facility.Width] * result[facility.Length] / _instance.Chart.Scale / _instance.Chart.Scale),
            ];
        }

        _hasSlipped = result.HasSolution && Math.Abs(Claimed!.Value * scale - result.Objective)
            > 2 * SolveContext.RoundingGap * Math.Max(1, Math.Abs(result.Objective));
        Bound = Tightened(result.Status switch
        {
            SolveStatus.Optimal when !_hasSlipped => Claimed!.Value,
            SolveStatus.Infeasible => _instance.Hopeless,
            _ => result.Bound / scale,
        });
        return result;
    }

    // What the engine proves holds only up to the cut-off, and not at all after a doubtful cut.
    private double Tightened(double proven) =>
        _isDoubtful ? Bound : _instance.Worse(Bound, plan.Cutoff is { } cutoff ? _instance.Better(proven, cutoff) : proven);

    private void Try(BuiltModel built, IReadOnlyList<double> values)
    {
        if (Best.Offer(new ExactCheck(built, values).Stays) is null)
            Best.Offer(built.Read(values));
    }

    private void Separate(BuiltModel built, ConstraintContext candidate)
    {
        var check = new ExactCheck(built, candidate.Values);
        if (Best.Offer(check.Stays) is not null)
            return;
        Best.Offer(built.Read(candidate.Values));
        _isDoubtful |= check.IsDoubtful;
        foreach (Relation row in check.Cuts.Concat(check.Tangents))
            candidate.Add(row);
    }
}

/// <summary>Adds up the work of subproblems.</summary>
internal static class StatisticsSum
{
    public static CoveringStatistics Plus(this CoveringStatistics a, CoveringStatistics b) =>
        new()
        {
            Nodes = a.Nodes + b.Nodes,
            Subproblems = a.Subproblems + b.Subproblems,
            Iterations = a.Iterations + b.Iterations
        };
}

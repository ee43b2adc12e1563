using System.Globalization;
using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>The two methods that solve one model: <c>mip</c> and <c>approximate</c>. Their tree is the engine's.</summary>
internal sealed class SingleModel
{
    private readonly Instance _instance;
    private readonly SolveContext _context;
    private readonly ModelRun _run;
    private IReadOnlyList<Stay> _shown = [];

    private SingleModel(Blueprint plan, SolveContext context, bool boundHolds)
    {
        (_instance, _context) = (plan.Instance, context);
        double trivial = Incumbent.TrivialBound(_instance);
        _run = new ModelRun(plan, context)
        {
            OnProgress = (bound, nodes) => context.Report(_run!.Best.Value, boundHolds ? AtBest(bound) : trivial, nodes),
            OnNode = context.Options.OnNode is null ? null : Observe,
        };
    }

    /// <summary>The whole problem in one tree. A free aspect or a circle is made exact by lazy rows.</summary>
    public static Outcome Solve(Instance instance, SolveContext context)
    {
        ModelRun run =
            new SingleModel(Blueprint.For(instance, context.Options).Clipped(), context, boundHolds: true)._run.SolveExactly();
        return run.Best.Conclude(run.Bound, run.StoppedBy, run.Statistics);
    }

    /// <summary>
    /// PENRA (section 4.3): rectangles on the chord, shrunk afterwards to their exact area. To avoid, that bounds nothing, and
    /// even an infeasible chord problem proves nothing. To cover, the rectangles may lie anywhere from the curve to the chord,
    /// which does.
    /// </summary>
    public static Outcome Approximate(Instance instance, SolveContext context)
    {
        Blueprint plan = Blueprint.For(instance, context.Options).Approximated();
        bool boundHolds = instance.Goal == Goal.Cover || Array.TrueForAll(plan.Formations, formation => formation is null);
        ModelRun run = new SingleModel(plan, context, boundHolds)._run.SolveAsWritten();
        StopReason stoppedBy = run.StoppedBy == StopReason.GapLimit && !boundHolds ? StopReason.None : run.StoppedBy;
        return run.Best.Conclude(boundHolds ? run.Bound : Incumbent.TrivialBound(instance), stoppedBy, run.Statistics);
    }

    // A continuous variable's bounds are in working coordinates, which would mean nothing to the reader.
    private static string BranchOf(NodeReport node) => node.Variable switch
    {
        null => node.Parent == 0 ? "" : "split of a presolved column",
        { IsInteger: false } variable => $"split of {variable.Name}",
        { } variable when node.Lower > variable.Lower =>
            $"{variable.Name} >= {node.Lower.ToString(CultureInfo.InvariantCulture)}",
        { } variable => $"{variable.Name} <= {node.Upper.ToString(CultureInfo.InvariantCulture)}",
    };

    private double AtBest(double bound) => _run.Best.Value is { } value ? _instance.Better(bound, value) : bound;

    private void Observe(NodeReport node, long earlier, double bound)
    {
        bool isNew = !ReferenceEquals(_shown, _run.Best.Stays) && _run.Best.Value is not null;
        _shown = _run.Best.Stays;
        _context.Options.OnNode!(new TreeNode
        {
            Number = earlier + node.Number,
            Parent = node.Parent == 0 ? 0 : earlier + node.Parent,
            Branch = BranchOf(node),
            Bound = double.IsFinite(bound) ? bound : null,
            Value = isNew ? _run.Best.Value : null,
            Best = _run.Best.Value,
            Fate = node.Outcome switch
            {
                NodeOutcome.Branched => NodeFate.Branched,
                NodeOutcome.Solved => NodeFate.PrunedByIntegrality,
                NodeOutcome.Pruned => _run.Best.Value is null ? NodeFate.PrunedByInfeasibility : NodeFate.PrunedByBound,
                _ => NodeFate.Open,
            },
            Placements = isNew ? Incumbent.Describe(_instance, _shown) : [],
        });
    }
}

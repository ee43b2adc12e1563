using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>
/// Solves a problem whose weights and costs span more than a model can hold, so that the least would be lost in the engine's
/// tolerances. A run on coarsely rounded numbers shows the size of the optimum. Numbers far above it play no part, and are
/// capped. That is repeated until the span is narrow, or the optimum is so large that the least numbers do not matter.
/// </summary>
internal sealed class WideWeights(Instance instance, SolveContext context, Func<Instance, SolveContext, Outcome> method)
{
    // A model's greatest number is about 2^30, so this much keeps its least at 1, and the share below is a thousand tolerances.
    private const double WidestSpan = 1 << 29, BlurredShare = 1e-12;

    // A node's bound is lowered by the rounding of a share's row. Unless whole numbers win that back, it hides a small optimum.
    private const double WidestSharedSpan = 1 << 16;

    private const double CoarseSteps = 1 << 20;

    private readonly Incumbent _best = new(instance);
    private double _bound = Incumbent.TrivialBound(instance);
    private CoveringStatistics _statistics = new();

    public static bool AreIn(Instance instance) => Exceeds(instance, WidestSpan)
        || ((instance.Pieces.Length > 1 || instance.HasPeriods) && Exceeds(instance, WidestSharedSpan)
            && instance.Weights.Concat(instance.RelocationCosts).Any(number => number != Math.Floor(number)));

    public Outcome Solve()
    {
        Instance capped = instance;
        while (AreIn(capped))
        {
            StopReason stoppedBy = Run(Coarsened(capped), blur: 0);
            if (stoppedBy is not (StopReason.None or StopReason.NumericalTrouble) || _best.Value is not { } value
                || _best.Meets(_bound))
            {
                return _best.Conclude(_bound, stoppedBy, _statistics);
            }

            Instance next = instance.Goal == Goal.Cover ? CappedToCover(capped, _bound) : CappedToAvoid(capped, value);
            if (Greatest(next) > Greatest(capped) / 2)
                break;
            capped = next;
        }

        StopReason reason = Run(capped, Exceeds(capped, WidestSpan) ? BlurredShare * Greatest(capped) : 0);
        return _best.Conclude(_bound, reason, _statistics);
    }

    // The stand-in makes no solution look worse than it is, so its bound holds for the problem, up to the blur.
    private StopReason Run(Instance standIn, double blur)
    {
        double Sure(double claimed) => instance.Worse(_bound, claimed + instance.Sign * blur);

        // The stand-in's objectives flatter its solutions, so progress shows only those of earlier runs, recounted.
        Outcome outcome = method(standIn, context.Editing(report => new CoveringProgress(
            _best.Value ?? double.NaN, Sure(report.Bound), _statistics.Nodes + report.Nodes, report.Elapsed)));
        _best.Offer(outcome.Stays);
        (_bound, _statistics) = (Sure(outcome.Bound), _statistics.Plus(outcome.Statistics));
        return _best.Value is { } value && context.GapReached(value, _bound) ? StopReason.GapLimit
            : outcome.StoppedBy == StopReason.GapLimit ? StopReason.None
            : outcome.StoppedBy;
    }

    private static IEnumerable<double> Numbers(Instance instance) =>
        instance.Weights.Concat(instance.RelocationCosts).Where(number => number > 0).DefaultIfEmpty();

    private static double Greatest(Instance instance) => Numbers(instance).Max();

    private static double Least(Instance instance) => Numbers(instance).Min();

    private static bool Exceeds(Instance instance, double span) => Greatest(instance) > span * Least(instance);

    // Each number is rounded in a solution's favour.
    private static Instance Coarsened(Instance instance)
    {
        double step = Doubles.PowerOfTwoBelow(Greatest(instance)) / CoarseSteps;
        double Down(double number) => step * Math.Floor(number / step);
        double Up(double number) => Down(number) < number ? Down(number) + step : number;
        return instance with
        {
            Weights = Array.ConvertAll<double, double>(instance.Weights, instance.Goal == Goal.Cover ? Up : Down),
            RelocationCosts = Array.ConvertAll(instance.RelocationCosts, Down),
        };
    }

    // Whatever is worth twice a known solution is in no better one.
    private static Instance CappedToAvoid(Instance instance, double reached) => instance with
    {
        Weights = Array.ConvertAll(instance.Weights, weight => Math.Min(weight, 2 * reached)),
        RelocationCosts = Array.ConvertAll(instance.RelocationCosts, cost => Math.Min(cost, 2 * reached)),
    };

    // No solution holds a point worth more than the bound and all costs, and no move pays that costs more than all the weight.
    private static Instance CappedToCover(Instance instance, double bound)
    {
        double heaviest = 2 * (bound + instance.RelocationCosts.Sum());
        double[] weights = Array.ConvertAll(instance.Weights, weight => weight > heaviest ? 0 : weight);
        double dearest = Math.Max(Least(instance), 2 * weights.Sum());
        return instance with
        {
            Weights = weights,
            RelocationCosts = [.. instance.RelocationCosts.Select((cost, t) => t == 0 ? cost : Math.Min(cost, dearest))],
        };
    }
}

using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>
/// Solves a problem whose weights and costs span more than a model can hold. The least of them are then lost in the engine's
/// tolerances, so a method's bound is good only to a share of the greatest. If the optimum is too small for that to prove it, the
/// greatest play no part in it: they are capped, and the method runs again.
/// </summary>
internal static class WideWeights
{
    // A model's greatest number is about 2^30, so this much keeps its least at 1, and the share below is a thousand tolerances.
    private const double WidestSpan = 1 << 29, BlurredShare = 1e-12;

    public static Outcome Solve(Instance instance, SolveContext context, Func<Instance, SolveContext, Outcome> method)
    {
        if (Blur(instance) == 0)
            return method(instance, context);
        var best = new Incumbent(instance);
        (double bound, var statistics) = (Incumbent.TrivialBound(instance), new CoveringStatistics());
        for (Instance capped = instance; ;)
        {
            double blur = Blur(capped);
            double Sure(double claimed) => instance.Worse(bound, claimed + instance.Sign * blur);
            Outcome outcome = method(capped, context.Editing(report => new CoveringProgress(
                instance.Better(report.Objective, best.Value ?? report.Objective), Sure(report.Bound),
                statistics.Nodes + report.Nodes, report.Elapsed)));
            best.Offer(outcome.Stays);
            (bound, statistics) = (Sure(outcome.Bound), statistics.Plus(outcome.Statistics));
            StopReason stoppedBy = outcome.StoppedBy == StopReason.GapLimit ? StopReason.None : outcome.StoppedBy;
            if (best.Value is not { } value || stoppedBy is not (StopReason.None or StopReason.NumericalTrouble))
                return best.Conclude(bound, stoppedBy, statistics);
            if (context.GapReached(value, bound))
                return best.Conclude(bound, StopReason.GapLimit, statistics);
            Instance next = instance.Goal == Goal.Cover ? CappedToCover(capped, bound) : CappedToAvoid(capped, value);
            if (blur == 0 || CoveringResult.GapBetween(value, bound) <= SolveContext.RoundingGap / 2
                || Greatest(next) > Greatest(capped) / 2)
            {
                return best.Conclude(bound, stoppedBy, statistics);
            }

            capped = next;
        }
    }

    private static IEnumerable<double> Numbers(Instance instance) =>
        instance.Weights.Concat(instance.RelocationCosts).Where(number => number > 0);

    private static double Greatest(Instance instance) => Numbers(instance).DefaultIfEmpty().Max();

    private static double Least(Instance instance) => Numbers(instance).DefaultIfEmpty().Min();

    private static double Blur(Instance instance) =>
        Greatest(instance) > WidestSpan * Least(instance) ? BlurredShare * Greatest(instance) : 0;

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

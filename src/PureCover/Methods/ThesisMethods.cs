using PureCover.Formulations;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>The thesis's methods, by name.</summary>
internal static class ThesisMethods
{
    /// <summary>What the method cannot take, as a noun phrase; null if it takes the problem.</summary>
    public static string? Refusal(Instance instance, Method method) => method switch
    {
        Method.Continuous or Method.Approximate when !instance.Pieces.All(piece => piece.Shape.IsRectangle) =>
            "a shape other than a rectangle",
        Method.BranchAndCut when instance.Goal == Goal.Avoid => "the goal avoid",
        Method.BranchAndCut when instance.Pieces.Length > 1 => "more than one facility",
        Method.BranchAndCut when instance.Pieces[0].Shape.Kind == ShapeKind.Circle => "a circle",
        Method.BranchAndCut when instance.Pieces[0].Shape.Kind == ShapeKind.FlexibleRectangle => "a rectangle of free aspect",
        Method.Continuous or Method.Approximate or Method.BranchAndCut when instance.HasPeriods => "periods",
        Method.DynamicProgramming or Method.Postponement or Method.Enumeration when !instance.HasPeriods =>
            "a problem without periods",
        Method.Postponement or Method.Enumeration when instance.RelocationCosts.Length > PeriodMethod.MaxEnumeratedPeriods =>
            FormattableString.Invariant($"more than {PeriodMethod.MaxEnumeratedPeriods} periods"),
        _ when instance.RelocationCosts.Length > PeriodMethod.MaxPeriods =>
            FormattableString.Invariant($"more than {PeriodMethod.MaxPeriods} periods"),
        _ => BuiltModel.Refusal(instance),
    };

    public static Outcome Solve(Instance instance, Method method, SolveContext context)
    {
        Outcome outcome = WideWeights.AreIn(instance)
            ? new WideWeights(instance, context, (standIn, inner) => Run(standIn, method, inner)).Solve()
            : Run(instance, method, context);
        return outcome is { Stays.Count: 0, StoppedBy: not StopReason.None }
            ? outcome with { Stays = PlainLayout.Of(instance) }
            : outcome;
    }

    private static Outcome Run(Instance instance, Method method, SolveContext context)
    {
        int periods = instance.RelocationCosts.Length;
        return method switch
        {
            Method.Mip => SingleModel.Solve(instance, context),
            Method.Approximate => SingleModel.Approximate(instance, context),
            Method.Continuous => ContinuousBranchAndBound.Solve(instance, context),
            Method.BranchAndCut => BranchAndCut.Solve(instance, context),
            Method.DynamicProgramming => new PeriodMethod(instance, context, PeriodTrees.DynamicProgramme(periods)).Solve(),
            Method.Postponement => new PeriodMethod(instance, context, PeriodTrees.Postponement(periods)).Solve(),
            Method.Enumeration => new PeriodMethod(instance, context, PeriodTrees.Enumeration(periods)).Solve(),
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        };
    }
}

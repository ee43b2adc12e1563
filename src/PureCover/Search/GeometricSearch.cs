using PureCover.Problems;

namespace PureCover.Search;

internal static class GeometricSearch
{
    public static string? Refusal(Instance instance) => instance.Pieces.Length > 1 || instance.HasPeriods || instance.Pieces[0].Fixed is not null ? "several facilities" : null;

    public static Outcome Solve(Instance instance, SolveContext context)
    {
        var scale = new WeightScale(instance);
        Finding finding = PoseSearch.Run(instance, instance.Pieces[0], scale.Gains(instance.Weights), context);
        if (finding.Bound == WeightScale.Nothing)
            return Outcome.Infeasible(instance);
        return new Outcome(finding.Poses.Length > 0 ? [new Stay(finding.Poses)] : [], scale.Objective(finding.Bound)) { StoppedBy = context.Interruption, Statistics = new() { Nodes = finding.Nodes } };
    }
}

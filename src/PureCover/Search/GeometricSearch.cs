using PureCover.Problems;

namespace PureCover.Search;

internal static class GeometricSearch
{
    public static string? Refusal(Instance instance) => $"{instance.Pieces.Length} facilities";

    public static Outcome Solve(Instance instance, SolveContext context) => throw new NotSupportedException();
}

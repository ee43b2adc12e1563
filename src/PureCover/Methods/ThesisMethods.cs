using PureCover.Problems;

namespace PureCover.Methods;

/// <summary>The thesis's methods, by name.</summary>
internal static class ThesisMethods
{
    /// <summary>What the method cannot take, as a noun phrase; null if it takes the problem.</summary>
    public static string? Refusal(Instance instance, Method method) => $"{instance.Pieces.Length} facilities by {method}";

    public static Outcome Solve(Instance instance, Method method, SolveContext context) => throw new NotSupportedException();
}

using PureCover.Methods;
using PureCover.Problems;
using PureCover.Search;
using PureCover.Verification;

namespace PureCover;

/// <summary>The way from a problem to its result: working coordinates, a method, the recount.</summary>
internal static class CoveringSolver
{
    // In the order of Method, by the names that the tool and the docs use.
    private static readonly string[] MethodNames =
        ["auto", "search", "mip", "continuous", "approximate", "branch-and-cut", "dp", "postponement", "enumeration"];

    public static CoveringResult Solve(CoveringProblem problem, CoveringOptions options)
    {
        var context = new SolveContext(options);
        Instance instance = InstanceBuilder.Build(problem, context);
        Method method = Choose(instance, options.Method);
        Outcome outcome = method == Method.Search
            ? GeometricSearch.Solve(instance, context)
            : ThesisMethods.Solve(instance, method, context);
        return ResultBuilder.Build(problem, instance, outcome, method, context);
    }

    public static IReadOnlyList<CoveringResult> SolveTop(CoveringProblem problem, int count, CoveringOptions options)
    {
        if (count < 1 || count > CoveringProblem.MaxFacilities)
            throw InvalidProblemException.Of(
                $"The number of top placements is {count}. It must be from 1 to {CoveringProblem.MaxFacilities}.");
        var context = new SolveContext(options);
        Instance instance = InstanceBuilder.Build(problem, context);
        if (options.Method is not (Method.Auto or Method.Search))
            throw new UnsupportedProblemException("Only the method search finds the top placements.");
        if (Turns.Refusal(instance) is { } reason)
            throw new UnsupportedProblemException($"Top placements cannot be found with {reason}.");
        return Turns.Take(problem, instance, count, context);
    }

    private static Method Choose(Instance instance, Method wanted)
    {
        if (wanted != Method.Auto && Refusal(instance, wanted) is null)
            return wanted;
        IEnumerable<Method> able =
            Enumerable.Range(1, MethodNames.Length - 1).Select(i => (Method)i).Where(m => Refusal(instance, m) is null);
        if (!able.Any())
            throw new UnsupportedProblemException($"No method takes {Refusal(instance, Method.Search)}.");
        if (wanted == Method.Auto)
            return able.First();
        string names = string.Join(", ", able.Select(method => MethodNames[(int)method]));
        throw new UnsupportedProblemException(
            $"The method {MethodNames[(int)wanted]} does not take {Refusal(instance, wanted)}. These do: {names}.");
    }

    // What the method cannot take, as a noun phrase; null if it takes the problem.
    private static string? Refusal(Instance instance, Method method) =>
        method == Method.Search ? GeometricSearch.Refusal(instance) : ThesisMethods.Refusal(instance, method);
}

using PureCover.Problems;

namespace PureCover.Search;

internal static class OverlapSearch
{
    public static Finding Run(Instance instance, long[] gains, SolveContext context, Watcher watcher) => Greedy.Place(instance, gains, context) is var f && watcher(f.Gain, f.Bound, 0) ? f : f;
}

using System.Diagnostics;

namespace PureCover.Benchmarks;

internal static class Clock
{
    /// <summary>The unit of the tables: the seconds that Array.Sort takes on a million random doubles.</summary>
    public static double Sort()
    {
        var random = new Random(1);
        double[] values = [.. Enumerable.Range(0, 1_000_000).Select(_ => random.NextDouble())], copy = new double[values.Length];
        return Median(() =>
        {
            values.CopyTo(copy, 0);
            Array.Sort(copy);
        });
    }

    /// <summary>
    /// The median seconds of warm runs: at least three, after a second of warming. Work of over ten seconds is run once.
    /// </summary>
    public static double Median(Action work)
    {
        double Once()
        {
            long start = Stopwatch.GetTimestamp();
            work();
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }

        double warming = Once();
        if (warming > 10)
            return warming;
        while (warming < 1)
            warming += Once();
        var times = new List<double>();
        while (times.Count < 3 || times.Sum() < 0.5)
            times.Add(Once());
        return times.Order().ElementAt(times.Count / 2);
    }
}

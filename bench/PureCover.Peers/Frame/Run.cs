namespace PureCover.Peers.Frame;

/// <summary>
/// One solve. The status is <c>optimal</c>, <c>infeasible</c> or another word; the time leaves out reading the file.
/// </summary>
internal sealed record Run(string Status, double Objective, double Seconds, long Iterations = 0, long Nodes = 0)
{
    /// <summary>The fastest of several solves. A slow solve is not repeated, as warming up means little to it.</summary>
    public static Run Fastest(int repeats, Func<Run> solve)
    {
        Run best = solve();
        for (int repeat = 1; repeat < repeats && best.Seconds < 5; repeat++)
        {
            Run next = solve();
            best = next.Seconds < best.Seconds ? next : best;
        }
        return best;
    }

    public static double ShiftedGeometricMean(IEnumerable<double> values, double shift) =>
        Math.Exp(values.Average(value => Math.Log(value + shift))) - shift;
}

using PureCover.Mip;

namespace PureCover.Tests;

/// <summary>Stops a solve at a random moment. Where it stops depends on the clock; what must hold there does not.</summary>
internal static class Stops
{
    public static void AssertStillTrue(CoveringProblem problem, CoveringResult finished, CoveringOptions options, Random random)
    {
        using var cancellation = new CancellationTokenSource();
        var reports = new List<CoveringProgress>();
        TimeSpan moment = finished.Elapsed * (1.2 * random.NextDouble());
        (int nodesLeft, bool hasLimit) = (random.Next(1, 12), options.TimeLimit is not null);
        options = options with { CancellationToken = cancellation.Token, OnProgress = reports.Add };
        (options, StopReason reason) = random.Next(5) switch
        {
            0 => (options with { Gap = 0.5 * random.NextDouble() }, StopReason.GapLimit),
            1 => (options with { OnProgress = _ => cancellation.Cancel() }, StopReason.Cancelled),
            2 => (options with { OnNode = _ => CancelIf(--nodesLeft == 0) }, StopReason.Cancelled),
            _ => (options with { TimeLimit = moment }, StopReason.TimeLimit),
        };
        if (reason == StopReason.Cancelled)
            cancellation.CancelAfter(moment);

        CoveringResult stopped = problem.Solve(options);

        bool ranOutOfItsOwnTime = hasLimit && stopped.StoppedBy == StopReason.TimeLimit;
        Claims.AssertConsistent(problem, finished, stopped);
        double? reached = Witness.Objective(problem, finished);
        Assert.All(reports, report => Claims.AssertNoWorse(problem, report.Bound, reached, "A reported bound"));
        bool isProven = stopped.Status is SolveStatus.Optimal or SolveStatus.Infeasible;
        if (!isProven && finished.StoppedBy == StopReason.None && !ranOutOfItsOwnTime)
            Assert.Equal(reason, stopped.StoppedBy);
        Assert.True(stopped.StoppedBy != StopReason.GapLimit || stopped.Gap <= options.Gap, $"The gap is {stopped.Gap}.");

        void CancelIf(bool now)
        {
            if (now)
                cancellation.Cancel();
        }
    }
}

namespace PureCover.FsCheck.Covering;

/// <summary>A problem taken apart, so that one part at a time can be changed.</summary>
internal sealed record ProblemParts(
    CoveringProblem Original, Point[] Places, double[] Weights, int[] Periods, Facility[] Facilities, Region Region,
    double[]? Costs)
{
    public ProblemParts(CoveringProblem problem)
        : this(problem, [.. Enumerable.Range(0, problem.Points.Count).Select(i => problem.Points[i])],
            [.. problem.Points.Weights], [.. problem.Points.Periods], [.. problem.Facilities], problem.Region,
            problem.RelocationCosts?.ToArray())
    {
    }

    /// <summary>The problem; null if the parts no longer fit together.</summary>
    public CoveringProblem? Assemble()
    {
        try
        {
            PointSet points = PointSet.Of(Places, Weights, Periods, Original.Points.Coordinates);
            return new CoveringProblem(Original.Goal, points, Facilities, Region, Original.Overlap, Costs);
        }
        catch (InvalidProblemException)
        {
            return null;
        }
    }
}

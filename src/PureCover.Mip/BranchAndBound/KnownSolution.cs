using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// Turns a wrong answer into a stack trace: throws at the first reduction, cut, conflict or node that loses a solution given
/// in advance, for as long as that solution is better than the incumbent.
/// </summary>
internal sealed class KnownSolution(SearchState state, double[] point, double objective)
{
    private const double Tolerance = 1e-5;

    public bool IsInDomain => IsWanted && state.Domain.Contains(point, Tolerance);

    private bool IsWanted => objective + Numerics.ObjectiveTolerance(objective) < state.Cutoff;

    public bool Meets(BoundChange bound) =>
        (bound.IsUpper ? 1 : -1) * (point[bound.Column] - bound.Value) <= Numerics.Epsilon;

    public void CheckProblem()
    {
        Require(IsInDomain, "presolve's bounds");
        foreach (Inequality row in state.Problem.Inequalities())
            CheckRow(row, "a presolved row");
    }

    public void CheckRow(Inequality row, string source) =>
        Require(row.Violation(point) <= Tolerance * Math.Max(1, row.Values.DefaultIfEmpty().Max(Math.Abs)), source);

    public void CheckConflict(List<BoundChange> bounds) => Require(!bounds.All(Meets), "a conflict");

    /// <summary>Checks a node that held the solution before it was solved.</summary>
    public void CheckNode(bool isClosed, double bound)
    {
        Require(!isClosed, "closing a node");
        Require(IsInDomain, "a node's bound changes");
        Require(bound <= objective + Tolerance * Math.Max(1, Math.Abs(objective)), "a node's bound");
    }

    public void Require(bool holds, string source)
    {
        if (!holds && IsWanted)
            throw new InvalidOperationException($"The known solution was lost to {source}.");
    }
}

using PureCover.Mip.Simplex;
using static System.FormattableString;

namespace PureCover.Mip;

/// <summary>The lines that an LP solve writes to <see cref="SolveOptions.Log"/>.</summary>
internal sealed class LpLog(Action<string> write, SolveBudget budget, double senseSign)
{
    /// <summary>The work between lines of progress: a fraction of a second.</summary>
    private const long Interval = 200_000_000;

    private long _next = Interval;

    public void Size(string title, FlatProblem problem) => write(
        Invariant($"{title}: {problem.RowCount} rows, {problem.ColumnCount} columns, {problem.Columns.EntryCount} nonzeros"));

    public Action Follow(SimplexSolver simplex, double sign = 1) => () =>
    {
        if (budget.Work < _next)
            return;
        _next = budget.Work + Interval;
        write(Invariant($"{Spent}: working objective {sign * senseSign * simplex.Objective:G10}"));
    };

    public void End(SolveResult result) =>
        write(Invariant($"{Spent}: {result.Status}")
            + (result.HasSolution ? Invariant($", objective {result.Objective:G12}") : "")
            + (result.StoppedBy == StopReason.None ? "" : $", stopped by {result.StoppedBy}"));

    private string Spent => Invariant($"{budget.Iterations} iterations, {budget.Elapsed.TotalSeconds:F2} s");
}

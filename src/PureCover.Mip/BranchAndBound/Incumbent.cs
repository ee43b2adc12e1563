using PureCover.Mip.Algebra;
using PureCover.Mip.Simplex;

namespace PureCover.Mip.BranchAndBound;

internal enum Verdict
{
    /// <summary>It is a solution, whether or not it is the best so far.</summary>
    Feasible,

    /// <summary>No solution has these integer values.</summary>
    Infeasible,

    /// <summary>It violates a lazy constraint.</summary>
    Rejected,

    /// <summary>It violates a row, and the LP that would mend it failed.</summary>
    Undecided,
}

/// <summary>
/// The best solution, in the problem as it was given. A candidate is rounded first and checked afterwards, so that nothing
/// leaks through a big-M row (Klotz and Newman 2013); if rounding breaks a row, the continuous columns are solved for again.
/// </summary>
internal sealed class Incumbent(FlatProblem problem, SolveBudget budget, double cutoff)
{
    private readonly double _step = MipProblem.StepOf(problem);

    public double[]? Values { get; private set; }

    /// <summary>The objective to beat: the best solution's, or else the caller's cutoff.</summary>
    public double Objective { get; private set; } = cutoff;

    /// <summary>By how much a solution must be better to count. However large the objective, a whole step of it does.</summary>
    public double Tolerance => Math.Min(
        Numerics.ObjectiveTolerance(Objective),
        _step > 0 ? Math.Max(_step / 4, Numerics.SumError * Math.Abs(Objective)) : double.MaxValue);

    public int Improvements { get; private set; }

    /// <summary>Says whether a solution meets the lazy constraints.</summary>
    public Func<double[], bool>? Approve { get; set; }

    /// <summary>The lazy constraints met so far, which a mended candidate must keep to as well.</summary>
    public IReadOnlyList<Inequality> LazyRows { get; set; } = [];

    public Action? Improved { get; set; }

    /// <summary>Judges a candidate, whose array it takes over, and keeps it if it is the best.</summary>
    public Verdict Offer(double[] values, out double objective)
    {
        for (int j = 0; j < values.Length; j++)
        {
            double value = Math.Max(problem.Lower[j], Math.Min(problem.Upper[j], values[j]));
            values[j] = (problem.IsInteger[j] ? Math.Round(value) : value) + 0;
        }
        objective = double.PositiveInfinity;
        double violation = Violation(values);
        if (!(violation <= Numerics.Epsilon))
        {
            double[] mended = [.. values];
            LpStatus status = SolveContinuous(mended);
            if (status == LpStatus.Optimal && Violation(mended) <= Numerics.Feasibility)
                values = mended;
            else if (!(violation <= Numerics.Feasibility))
                return status == LpStatus.Infeasible ? Verdict.Infeasible : Verdict.Undecided;
        }
        objective = problem.ObjectiveAt(values);
        if (double.IsFinite(Objective) && objective > Objective - 0.5 * Tolerance)
            return Verdict.Feasible;
        if (Approve?.Invoke(values) == false)
            return Verdict.Rejected;
        (Values, Objective) = (values, objective);
        Improvements++;
        Improved?.Invoke();
        return Verdict.Feasible;
    }

    /// <summary>Gives the continuous columns their best values for the rounded integers, which leave the LP altogether.</summary>
    public LpStatus SolveContinuous(double[] values)
    {
        int[] free = [.. Enumerable.Range(0, values.Length).Where(j => !problem.IsInteger[j])];
        if (free.Length == 0)
            return Violation(values) <= Numerics.Feasibility ? LpStatus.Optimal : LpStatus.Infeasible;
        foreach (int j in free)
            values[j] = 0;
        for (int j = 0; j < values.Length; j++)
            values[j] = Math.Round(values[j]);
        var simplex = new SimplexSolver(Restricted(free, Activities(values)), budget);
        foreach (Inequality row in LazyRows)
        {
            int[] terms = [.. Enumerable.Range(0, row.Length).Where(k => !problem.IsInteger[row.Columns[k]])];
            int[] columns = Array.ConvertAll(terms, k => Array.BinarySearch(free, row.Columns[k]));
            simplex.AddRow(columns, Array.ConvertAll(terms, k => row.Values[k]), double.NegativeInfinity, -row.Violation(values));
        }
        LpStatus status = simplex.Solve();
        for (int k = 0; k < free.Length && status == LpStatus.Optimal; k++)
            values[free[k]] = Math.Max(problem.Lower[free[k]], Math.Min(problem.Upper[free[k]], simplex.ColumnValues[k])) + 0;
        return status;
    }

    /// <summary>The LP over some columns, when the others take up this much of each row.</summary>
    private FlatProblem Restricted(int[] free, Activity[] taken)
    {
        var columns = new SparseMatrix(problem.RowCount);
        foreach (int j in free)
            columns.Append(problem.Columns.Indices(j), problem.Columns.Values(j));
        return new FlatProblem
        {
            Columns = columns,
            Cost = [.. free.Select(j => problem.Cost[j])],
            Lower = [.. free.Select(j => problem.Lower[j])],
            Upper = [.. free.Select(j => problem.Upper[j])],
            RowLower = [.. problem.RowLower.Select((side, i) => taken[i].Under(side))],
            RowUpper = [.. problem.RowUpper.Select((side, i) => taken[i].Under(side))],
            IsInteger = new bool[free.Length],
        };
    }

    private double Violation(double[] values)
    {
        Activity[] activities = Activities(values);
        double worst = 0;
        for (int j = 0; j < values.Length; j++)
            worst = Math.Max(worst, Math.Max(problem.Lower[j] - values[j], values[j] - problem.Upper[j]));
        for (int i = 0; i < activities.Length; i++)
        {
            double excess = Math.Max(activities[i].Under(problem.RowLower[i]), -activities[i].Under(problem.RowUpper[i]));
            worst = Math.Max(worst, excess - activities[i].Error);
        }
        return worst;
    }

    private Activity[] Activities(double[] values)
    {
        SparseMatrix columns = problem.Columns;
        var activities = new Activity[problem.RowCount];
        for (int j = 0; j < values.Length; j++)
        {
            for (int k = columns.Start[j]; k < columns.Start[j + 1] && values[j] != 0; k++)
                activities[columns.Index[k]].Add(columns.Value[k], values[j]);
        }
        budget.Work += columns.EntryCount;
        return activities;
    }

    /// <summary>
    /// Exact terms are summed apart, so that a huge M neither swallows the small terms nor excuses a violation.
    /// </summary>
    private struct Activity
    {
        private double _whole;
        private double _rest;

        public double Error { get; private set; }

        public readonly double Under(double side) => side - _whole - _rest;

        public void Add(double coefficient, double value)
        {
            double error = Numerics.ProductError(coefficient, value);
            (error == 0 ? ref _whole : ref _rest) += coefficient * value;
            Error += error;
        }
    }
}

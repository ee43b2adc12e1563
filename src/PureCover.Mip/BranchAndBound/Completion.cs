using PureCover.Mip.Algebra;
using PureCover.Mip.Simplex;

namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// Measures a point on the problem as it was given, and finds the best continuous values for its integer ones. The integers leave
/// that LP altogether, so that no tolerance of the simplex applies to them.
/// </summary>
internal sealed class Completion(FlatProblem problem, SolveBudget budget)
{
    private readonly int[] _free = [.. Enumerable.Range(0, problem.ColumnCount).Where(j => !problem.IsInteger[j])];

    /// <summary>The most by which the point is outside a bound or a row, beyond rounding.</summary>
    public double Violation(double[] values)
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

    /// <summary>A solution with the point's integer values, by one run of the simplex. Null proves nothing.</summary>
    public double[]? Mend(double[] values, IReadOnlyList<Inequality> lazyRows)
    {
        double[] mended = [.. values];
        if (_free.Length == 0)
            return Violation(mended) <= Numerics.Feasibility ? mended : null;
        return Solved(Restricted(mended, lazyRows), mended);
    }

    /// <summary>
    /// The same, but a row that the point misses within the tolerance may stay missed by as much, and any row by its
    /// rounding. Presolve closes such gaps, so without this the search could meet the same unmendable point under every choice
    /// of the other integers.
    /// </summary>
    public double[]? MendAroundSlips(double[] values, IReadOnlyList<Inequality> lazyRows)
    {
        static double Slip(Activity row, double excess)
        {
            // Some of a large error is kept back for the rounding of the check that follows.
            double rounding = Math.Min(row.Error, 0.75 * row.Error + Numerics.Feasibility / 2);
            return Math.Max(rounding, excess <= Numerics.Feasibility ? excess : 0) is var slip and > Numerics.Epsilon ? slip : 0;
        }

        Activity[] activities = Activities(values);
        double[] below = [.. activities.Select((row, i) => Slip(row, row.Under(problem.RowLower[i])))];
        double[] above = [.. activities.Select((row, i) => Slip(row, -row.Under(problem.RowUpper[i])))];
        if (_free.Length == 0 || below.Sum() + above.Sum() == 0)
            return null;
        double[] mended = [.. values];
        FlatProblem lp = Restricted(mended, lazyRows);
        for (int i = 0; i < activities.Length; i++)
            (lp.RowLower[i], lp.RowUpper[i]) = (lp.RowLower[i] - below[i], lp.RowUpper[i] + above[i]);
        return Solved(lp, mended);
    }

    /// <summary>Completes the point in place. Optimal and infeasible are proven, so a node may be closed on them.</summary>
    public SolveStatus Settle(double[] values, IReadOnlyList<Inequality> lazyRows)
    {
        if (_free.Length == 0)
            return Violation(values) <= Numerics.Feasibility ? SolveStatus.Optimal : SolveStatus.Infeasible;
        LpAnswer answer = LpDriver.Solve(Restricted(values, lazyRows), budget);
        if (answer.Status == SolveStatus.Optimal)
            Fill(values, answer.Values);
        return answer.Status;
    }

    private double[]? Solved(FlatProblem restricted, double[] values)
    {
        var simplex = new SimplexSolver(restricted, budget);
        if (simplex.Solve() != LpStatus.Optimal)
            return null;
        Fill(values, simplex.ColumnValues);
        return Violation(values) <= Numerics.Feasibility ? values : null;
    }

    private void Fill(double[] values, ReadOnlySpan<double> continuous)
    {
        for (int k = 0; k < _free.Length; k++)
            values[_free[k]] = Math.Max(problem.Lower[_free[k]], Math.Min(problem.Upper[_free[k]], continuous[k])) + 0;
    }

    /// <summary>The LP over the continuous columns, which it zeroes in the point. The integers are rounded.</summary>
    private FlatProblem Restricted(double[] values, IReadOnlyList<Inequality> lazyRows)
    {
        for (int j = 0; j < values.Length; j++)
            values[j] = problem.IsInteger[j] ? Math.Round(values[j]) : 0;
        Activity[] taken = Activities(values);
        var columns = new SparseMatrix(problem.RowCount);
        foreach (int j in _free)
            columns.Append(problem.Columns.Indices(j), problem.Columns.Values(j));
        return new FlatProblem
        {
            Columns = lazyRows.Count == 0 ? columns : WithRows(columns, lazyRows),
            Cost = [.. _free.Select(j => problem.Cost[j])],
            Lower = [.. _free.Select(j => problem.Lower[j])],
            Upper = [.. _free.Select(j => problem.Upper[j])],
            RowLower = [.. problem.RowLower.Select((side, i) => taken[i].Under(side)),
                .. lazyRows.Select(_ => double.NegativeInfinity)],
            RowUpper = [.. problem.RowUpper.Select((side, i) => taken[i].Under(side)),
                .. lazyRows.Select(row => -row.Violation(values))],
            IsInteger = new bool[_free.Length],
        };
    }

    private SparseMatrix WithRows(SparseMatrix columns, IReadOnlyList<Inequality> added)
    {
        SparseMatrix rows = columns.Transpose();
        foreach (Inequality row in added)
        {
            int[] terms = [.. Enumerable.Range(0, row.Length).Where(k => !problem.IsInteger[row.Columns[k]])];
            rows.Append(Array.ConvertAll(terms, k => Array.BinarySearch(_free, row.Columns[k])),
                Array.ConvertAll(terms, k => row.Values[k]));
        }
        return rows.Transpose();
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

namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>What one row says by itself: that it is redundant or infeasible, tighter bounds, and smaller coefficients.</summary>
internal static class RowReductions
{
    private const double LargestContinuousBound = 1e7;

    public static void Apply(WorkingProblem problem, MipSettings settings, bool tightensContinuous)
    {
        foreach (WorkingRow row in problem.Rows)
        {
            if (!row.IsDirty || row.IsRemoved || problem.IsInfeasible)
                continue;
            row.IsDirty = false;
            problem.Work += row.Refresh() + 6 * row.Entries.Count;
            WorkingProblem.Blur(row, Numerics.SumError * row.LargestSide);
            if (DropIdleSides(problem, row) || TurnIntoBounds(problem, row))
                continue;
            DropNegligible(problem, row);
            RoundSides(problem, row);
            if (settings.Uses(Technique.CoefficientTightening))
                TightenCoefficients(problem, row);
            problem.Work += row.Refresh();
            TightenBounds(problem, row, tightensContinuous);
        }
    }

    /// <summary>True if nothing is left to do with the row.</summary>
    private static bool DropIdleSides(WorkingProblem problem, WorkingRow row)
    {
        double tolerance = Numerics.Feasibility + row.Error;
        if (row.Least > row.Upper + tolerance || row.Most < row.Lower - tolerance || row.Lower > row.Upper + tolerance)
            return problem.IsInfeasible = true;
        bool isLowerIdle = row.Least - row.Error >= row.Lower - Numerics.Epsilon;
        bool isUpperIdle = row.Most + row.Error <= row.Upper + Numerics.Epsilon;
        if ((isLowerIdle && isUpperIdle) || row.Entries.Count == 0)
            problem.Remove(row);
        else if (isLowerIdle && double.IsFinite(row.Lower) && !row.IsEquation)
            problem.SetSides(row, double.NegativeInfinity, row.Upper);
        else if (isUpperIdle && double.IsFinite(row.Upper) && !row.IsEquation)
            problem.SetSides(row, row.Lower, double.PositiveInfinity);
        return row.IsRemoved;
    }

    /// <summary>A row of one entry is a pair of bounds, and one with no slack holds each column at a bound.</summary>
    private static bool TurnIntoBounds(WorkingProblem problem, WorkingRow row)
    {
        if (row.Entries.Count == 1)
        {
            (WorkingColumn column, double value) = (row.Entries[0].Column, row.Entries[0].Value);
            (double lower, double upper) = value > 0
                ? (row.Lower / value, row.Upper / value)
                : (row.Upper / value, row.Lower / value);
            if (column.IsInteger)
            {
                double Slack(double bound) =>
                    (Numerics.Feasibility + Numerics.ProductError(value, Math.Round(bound))) / Math.Max(1, Math.Abs(value));
                (lower, upper) = (Math.Ceiling(lower - Slack(lower)), Math.Floor(upper + Slack(upper)));
            }
            else
            {
                (lower, upper) = (Math.Min(lower, column.Upper), Math.Max(upper, column.Lower));
            }
            problem.Remove(row);
            problem.Tighten(column, lower, upper);
            return true;
        }
        bool isAtLeast = row.Least >= row.Upper;
        if ((!isAtLeast && !(row.Most <= row.Lower)) || row.Entries.Exists(entry => Math.Abs(entry.Value) < 1e7 * row.Error))
            return false;
        foreach (Entry entry in row.Entries)
        {
            double bound = entry.Value > 0 == isAtLeast ? entry.Column.Lower : entry.Column.Upper;
            problem.Tighten(entry.Column, bound, bound);
        }
        problem.Remove(row);
        return true;
    }

    /// <summary>
    /// Removes, by relaxing an inequality, entries too small to move it: scaling would magnify them into errors.
    /// </summary>
    private static void DropNegligible(WorkingProblem problem, WorkingRow row)
    {
        double allowance = Math.Min(0.1 * Numerics.Feasibility, 1e-7 * (row.Most - row.Least));
        for (int k = row.Entries.Count - 1; k >= 0 && !row.IsEquation; k--)
        {
            (Entry entry, double least, double most) = (row.Entries[k], row.Entries[k].Least, row.Entries[k].Most);
            if (!(most - least > 0 && most - least <= allowance) || Math.Abs(entry.Value) > Numerics.Feasibility)
                continue;
            allowance -= most - least;
            problem.Set(entry, 0);
            problem.SetSides(row, row.Lower - most, row.Upper - least);
        }
    }

    /// <summary>The activity of a row of integer columns is a multiple of its coefficients' common divisor.</summary>
    private static void RoundSides(WorkingProblem problem, WorkingRow row)
    {
        if (row.Entries.Exists(entry => !entry.Column.IsInteger))
            return;
        double divisor = Numerics.CommonDivisor([.. row.Entries.Select(entry => entry.Value)]);
        if (divisor < 100 * Numerics.Feasibility)
            return;
        double slack = Numerics.Feasibility / divisor;
        double lower = Math.Ceiling(row.Lower / divisor - slack - 1e-14 * Math.Abs(row.Lower / divisor));
        double upper = Math.Floor(row.Upper / divisor + slack + 1e-14 * Math.Abs(row.Upper / divisor));
        if (lower > upper)
        {
            problem.IsInfeasible = true;
        }
        else if (divisor != 1 && row.Entries.TrueForAll(entry => Math.Abs(entry.Value) <= 1e3 * Math.Max(divisor, 1) * divisor))
        {
            foreach (Entry entry in row.Entries)
                problem.Set(entry, Math.Round(entry.Value / divisor));
            problem.SetSides(row, lower, upper);
        }
        else if (lower * divisor > row.Lower + Numerics.Feasibility || upper * divisor < row.Upper - Numerics.Feasibility)
        {
            problem.SetSides(row, lower * divisor, upper * divisor);
        }
    }

    /// <summary>No integer column needs a coefficient larger than the most by which the row can be violated.</summary>
    private static void TightenCoefficients(WorkingProblem problem, WorkingRow row)
    {
        if (double.IsFinite(row.Lower) == double.IsFinite(row.Upper))
            return;
        problem.Work += row.Refresh();
        bool hasUpper = double.IsFinite(row.Upper);
        double excess = hasUpper ? row.Most - row.Upper : row.Lower - row.Least;
        if (!(excess > 1000 * Numerics.Feasibility) || row.Error > 1e-5 * excess)
            return;

        // The smaller row must not take the larger one's rounding error for part of its side.
        double error = row.Error > 1e-10 ? row.Error : 0;
        double side = hasUpper ? row.Upper + error : row.Lower - error;
        bool isChanged = false;
        foreach (Entry entry in row.Entries)
        {
            if (!entry.Column.IsInteger || Math.Abs(entry.Value) <= excess * (1 + 1e-6) + Numerics.Feasibility)
                continue;
            double value = entry.Value > 0 ? excess : -excess;
            side -= (entry.Value - value) * (entry.Value > 0 == hasUpper ? entry.Column.Upper : entry.Column.Lower);
            problem.Set(entry, value);
            isChanged = true;
        }
        if (!isChanged)
            return;
        problem.SetSides(row, hasUpper ? row.Lower : side, hasUpper ? side : row.Upper);
        WorkingProblem.Blur(row, error);
    }

    private static void TightenBounds(WorkingProblem problem, WorkingRow row, bool tightensContinuous)
    {
        // The activities stay as they were summed: each entry's own term is still the one that went into them.
        foreach (Entry entry in row.Entries)
        {
            WorkingColumn column = entry.Column;
            if (!column.IsInteger && !tightensContinuous)
                continue;
            (double lower, double upper) =
                row.Implied(entry, column.IsInteger ? row.Error + Numerics.Feasibility : row.Error > 1e-10 ? row.Error : 0);
            if (column.IsInteger)
                (lower, upper) = (Math.Ceiling(lower - Numerics.Epsilon), Math.Floor(upper + Numerics.Epsilon));
            else
                (lower, upper) = (Math.Min(lower, column.Upper), Math.Max(upper, column.Lower));
            problem.Tighten(
                column,
                IsWorthwhile(column, lower, lower - column.Lower) ? lower : column.Lower,
                IsWorthwhile(column, upper, column.Upper - upper) ? upper : column.Upper);
        }
    }

    private static bool IsWorthwhile(WorkingColumn column, double bound, double gain)
    {
        double range = column.Upper - column.Lower;
        if (column.IsInteger)
            return Math.Abs(bound) < Numerics.HugeBound && gain > 0 && (range < 1000 || gain >= 0.01 * range);
        return Math.Abs(bound) < LargestContinuousBound && gain > 1e-3 && gain >= 0.05 * range;
    }
}

// Rows that say nothing, rows that are only a bound, and rows that can be met in only one way.
// Brearley, Mitra and Williams, "Analysis of mathematical programming problems prior to applying the simplex algorithm" (1975).
namespace PureCover.Mip.Presolve;

internal static class RowRules
{
    [MethodImpl(Kernel.Hot)]
    public static void Apply(ShrinkingLp lp, int row)
    {
        lp.Measure(row);
        Activity activity = lp.Activities[row];
        (double lower, double upper, double noise) = (lp.RowLower[row], lp.RowUpper[row], 1e-14 * activity.Size);
        if (activity.Least >= lower - noise && activity.Most <= upper + noise)
            lp.RemoveRow(row);
        else if (lp.Matrix.RowLength[row] == 1)
            ToBound(lp, row);
        else if (activity.Least > upper + noise || activity.Most < lower - noise)
            lp.HasNoOptimum = true;
        else if (ShrinkingLp.Difference(activity.Least, upper) >= 0)
            Force(lp, row, BasisStatus.AtUpper);
        else if (ShrinkingLp.Difference(activity.Most, lower) <= 0)
            Force(lp, row, BasisStatus.AtLower);
        else if (lower == upper && lp.Matrix.RowLength[row] == 2)
            Substitution.TryDoubleton(lp, row);
    }

    /// <summary>Deals with the rows of one entry or none, of which each may lead to more.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void ApplyToShortRows(ShrinkingLp lp)
    {
        while (lp.ShortRows.Count > 0 && lp.GoesOn)
        {
            int row = lp.ShortRows.Pop();
            if (!lp.IsRowGone[row] && lp.Matrix.RowLength[row] <= 1)
                Apply(lp, row);
        }
    }

    [MethodImpl(Kernel.Hot)]
    private static void ToBound(ShrinkingLp lp, int row)
    {
        Entry entry = lp.Matrix.FirstInRow(row);
        (int column, double a, double b) = (entry.Column, lp.RowLower[row] / entry.Value, lp.RowUpper[row] / entry.Value);
        lp.RemoveRow(row);
        Sides sides = lp.Tighten(column, Math.Min(a, b), Math.Max(a, b));
        lp.Reductions.Add(new SingletonRow(row, column, entry.Value, sides));
        if (lp.Lower[column] == lp.Upper[column])
            ColumnRules.Fix(lp, column, null);
    }

    [MethodImpl(Kernel.Hot)]
    private static void Force(ShrinkingLp lp, int row, BasisStatus side)
    {
        Element[] entries = lp.Matrix.CopyRow(row);
        lp.Reductions.Add(new ForcingRow(row, side, entries));
        lp.RemoveRow(row);
        foreach ((int column, double value) in entries)
            ColumnRules.Fix(lp, column, value > 0 == (side == BasisStatus.AtUpper) ? BasisStatus.AtLower : BasisStatus.AtUpper);
    }

    /// <summary>If the column rests on a bound that was really the row, the row takes over its multiplier.</summary>
    private sealed class SingletonRow(int row, int column, double coefficient, Sides sides) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            if (!IsAt(solution.Status[column], sides))
                return;
            solution.RowStatus[row] = Through(coefficient, solution.Status[column]);
            solution.Dual[row] = solution.ReducedCost[column] / coefficient;
            solution.MakeBasic(column);
        }
    }

    /// <summary>The row gets the least dual that gives each of its columns a reduced cost of the right sign.</summary>
    private sealed class ForcingRow(int row, BasisStatus side, Element[] entries) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            (double sign, double dual, int basic) = (side == BasisStatus.AtLower ? 1 : -1, 0, -1);
            foreach ((int column, double value) in entries)
            {
                double ratio = solution.ReducedCost[column] / value;
                if (sign * ratio > sign * dual)
                    (dual, basic) = (ratio, column);
            }
            if (basic < 0)
                return;
            foreach ((int column, double value) in entries)
                solution.ReducedCost[column] -= dual * value;
            (solution.Dual[row], solution.RowStatus[row]) = (dual, side);
            solution.MakeBasic(basic);
        }
    }
}

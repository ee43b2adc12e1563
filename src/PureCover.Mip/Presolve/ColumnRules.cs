// Columns that are fixed, that nothing keeps from their cheaper bound, that the rows alone keep within bounds, or that are
// only the slack of a row. Andersen and Andersen, "Presolving in linear programming" (1995).
namespace PureCover.Mip.Presolve;

internal static class ColumnRules
{
    [MethodImpl(Kernel.Hot)]
    public static void Apply(ShrinkingLp lp, int column, int mostFill)
    {
        lp.HasColumnChanged[column] = false;
        (double lower, double upper, double cost) = (lp.Lower[column], lp.Upper[column], lp.Cost[column]);
        if (lower == upper)
        {
            Fix(lp, column, null);
            return;
        }

        // A row locks a direction if moving the column that way could violate it.
        (int downLocks, int upLocks, int downRow, int upRow) = (0, 0, -1, -1);
        (bool isFreeBelow, bool isFreeAbove) = (double.IsInfinity(lower), double.IsInfinity(upper));
        foreach (ref Entry entry in lp.Matrix.Column(column))
        {
            (int i, double a) = (entry.Row, entry.Value);
            (double low, double high) = (lp.RowLower[i], lp.RowUpper[i]);
            if (!double.IsInfinity(a > 0 ? low : high))
                (downLocks, downRow) = (downLocks + 1, i);
            if (!double.IsInfinity(a > 0 ? high : low))
                (upLocks, upRow) = (upLocks + 1, i);
            if (isFreeBelow && isFreeAbove)
                continue;
            (double least, double most) = lp.Activities[i].Implied(a, lower, upper, low, high);
            isFreeBelow |= least >= lower - 1e-12 * (1 + Math.Abs(lower));
            isFreeAbove |= most <= upper + 1e-12 * (1 + Math.Abs(upper));
        }
        lp.Work += 10 + 10 * lp.Matrix.ColumnLength[column];

        (downRow, upRow) = (cost >= 0 && downLocks == 1 ? downRow : -1, cost <= 0 && upLocks == 1 ? upRow : -1);
        if (cost >= 0 && downLocks == 0 && (cost > 0 || !double.IsInfinity(lower)))
            Fix(lp, column, BasisStatus.AtLower);
        else if (cost <= 0 && upLocks == 0 && (cost < 0 || !double.IsInfinity(upper)))
            Fix(lp, column, BasisStatus.AtUpper);
        else if (lp.Matrix.ColumnLength[column] == 0)
            Fix(lp, column, BasisStatus.Free);
        else if (isFreeBelow && isFreeAbove)
            Substitution.TryFree(lp, column, downRow, upRow, mostFill);

        if (!lp.IsColumnGone[column] && lp.Matrix.ColumnLength[column] == 1 && mostFill > 0)
            TrySlack(lp, column);
    }

    /// <summary>Removes a column at the bound named, or at its only value if none is.</summary>
    [MethodImpl(Kernel.Hot)]
    public static void Fix(ShrinkingLp lp, int column, BasisStatus? status)
    {
        double value = status == BasisStatus.Free ? 0 : status == BasisStatus.AtUpper ? lp.Upper[column] : lp.Lower[column];
        if (double.IsInfinity(value))
        {
            lp.HasNoOptimum = true;
            return;
        }
        Element[] entries = lp.Matrix.CopyColumn(column);
        lp.Reductions.Add(new FixedColumn(column, value, status, lp.Cost[column], entries));
        lp.RemoveColumn(column);
        if (value == 0)
            return;
        lp.Offset += lp.Cost[column] * value;
        foreach ((int row, double coefficient) in entries)
            lp.MoveToSides(row, coefficient * value);
    }

    /// <summary>
    /// A column in one row only becomes part of that row's range. In an equation, its cost can go to the others.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    private static void TrySlack(ShrinkingLp lp, int column)
    {
        Entry entry = lp.Matrix.FirstInColumn(column);
        (int row, double a, double price) = (entry.Row, entry.Value, lp.Cost[column] / entry.Value);
        if ((price != 0 && !lp.IsEquation(row)) || Math.Abs(a) < 1e-3 * lp.Activities[row].Largest
            || lp.Matrix.RowLength[row] > 1000)
            return;
        (double lower, double upper, double low, double high) =
            (lp.Lower[column], lp.Upper[column], lp.RowLower[row], lp.RowUpper[row]);
        lp.RemoveColumn(column);
        Element[] others = lp.Matrix.CopyRow(row);
        if (price != 0)
            lp.PriceOut(others, low, price);
        (double least, double most) = (Math.Min(a * lower, a * upper), Math.Max(a * lower, a * upper));
        lp.SetSides(row, ShrinkingLp.Difference(low, most), ShrinkingLp.Difference(high, least));
        lp.Reductions.Add(new SlackColumn(row, column, a, price, (least, most), (low, high), others));
    }

    private sealed class FixedColumn(int column, double value, BasisStatus? status, double cost, Element[] entries) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            double reducedCost = cost - Dot(entries, solution.Dual);
            (solution.Value[column], solution.ReducedCost[column]) = (value, reducedCost);
            solution.Status[column] = status ?? Facing(reducedCost);
        }
    }

    private sealed class SlackColumn(int row, int column, double coefficient, double price, (double Least, double Most) term,
        (double Lower, double Upper) sides, Element[] others) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            // The row allows the term from low to high. Of the row and the column, as many are basic as the row was.
            double rest = Dot(others, solution.Value), low = sides.Lower - rest, high = sides.Upper - rest;
            BasisStatus side = solution.RowStatus[row];
            bool isInside = side == BasisStatus.Basic, isEquation = sides.Lower == sides.Upper;
            (double value, BasisStatus status, side) =
                side == BasisStatus.AtLower ? (term.Most, BasisStatus.AtUpper, side)
                : side == BasisStatus.AtUpper ? (term.Least, BasisStatus.AtLower, side)
                : !double.IsInfinity(low) && (isEquation || low >= term.Least) ? (low, BasisStatus.Basic, BasisStatus.AtLower)
                : !double.IsInfinity(high) && high <= term.Most ? (high, BasisStatus.Basic, BasisStatus.AtUpper)
                : !double.IsInfinity(term.Least) ? (term.Least, BasisStatus.AtLower, side)
                : !double.IsInfinity(term.Most) ? (term.Most, BasisStatus.AtUpper, side)
                : (0, BasisStatus.Free, side);
            (solution.Value[column], solution.Status[column]) = (value / coefficient, Through(coefficient, status));
            solution.ReducedCost[column] = isInside ? 0 : -coefficient * solution.Dual[row];
            solution.Dual[row] += price;
            solution.RowStatus[row] = isEquation ? Facing(solution.Dual[row]) : side;
        }
    }
}

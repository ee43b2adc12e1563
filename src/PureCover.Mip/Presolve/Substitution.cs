// Solves an equation for one column and puts the result into the other rows, which removes both. The column's bounds must not
// be lost: either the rows imply them, or the equation has only one other column, which takes them over.
// Achterberg, Bixby, Gu, Rothberg and Weninger, "Presolve reductions in mixed integer programming" (2020), section 4.5.
namespace PureCover.Mip.Presolve;

internal static class Substitution
{
    /// <summary>A pivot must be this share of the largest entry of its row, or of its column.</summary>
    private const double PivotThreshold = 0.01;

    /// <summary>Fill-in is not even counted for a substitution that touches more entries than this.</summary>
    private const int MostTouched = 400;

    [MethodImpl(Kernel.Hot)]
    public static void TryDoubleton(ShrinkingLp lp, int row)
    {
        Element[] pair = lp.Matrix.CopyRow(row);
        (Element gone, Element kept) = (pair[0], pair[1]);
        double ratio = Math.Abs(gone.Value / kept.Value);
        if (ratio < 1e-3 || (ratio < 1e3 && lp.Matrix.ColumnLength[kept.Index] < lp.Matrix.ColumnLength[gone.Index]))
            (gone, kept) = (kept, gone);
        double side = lp.RowLower[row];
        double a = ShrinkingLp.Difference(side, gone.Value * lp.Lower[gone.Index]) / kept.Value;
        double b = ShrinkingLp.Difference(side, gone.Value * lp.Upper[gone.Index]) / kept.Value;
        lp.Reductions.Add(new MovedBounds(row, gone, kept, lp.Tighten(kept.Index, Math.Min(a, b), Math.Max(a, b))));
        Substitute(lp, row, gone.Index, gone.Value, side, null);
        if (lp.Lower[kept.Index] == lp.Upper[kept.Index])
            ColumnRules.Fix(lp, kept.Index, null);
    }

    /// <summary>
    /// Substitutes a column whose bounds are implied, from its shortest suitable row. The only row that stops the column on its
    /// way down, or up, to where its cost drives it is tight at an optimum, and so serves as an equation.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static void TryFree(ShrinkingLp lp, int column, int downRow, int upRow, int mostFill)
    {
        LinkedMatrix matrix = lp.Matrix;
        (int row, double pivot, double largest) = (-1, 0, 0);
        foreach (ref Entry entry in matrix.Column(column))
            largest = Kernel.Max(largest, Math.Abs(entry.Value));
        foreach (ref Entry entry in matrix.Column(column))
        {
            int i = entry.Row;
            if ((lp.IsEquation(i) || i == downRow || i == upRow)
                && Math.Abs(entry.Value) >= PivotThreshold * Math.Min(largest, lp.Activities[i].Largest)
                && Math.Abs(entry.Value) >= 1e-6 * lp.Activities[i].Largest
                && (row < 0 || matrix.RowLength[i] < matrix.RowLength[row]))
            {
                (row, pivot) = (i, entry.Value);
            }
        }
        if (row < 0 || !FillsAtMost(lp, row, column, mostFill))
            return;
        BasisStatus? side = lp.IsEquation(row) ? null : pivot > 0 == (row == downRow) ? BasisStatus.AtLower : BasisStatus.AtUpper;
        Substitute(lp, row, column, pivot, side == BasisStatus.AtUpper ? lp.RowUpper[row] : lp.RowLower[row], side);
    }

    [MethodImpl(Kernel.Hot)]
    private static bool FillsAtMost(ShrinkingLp lp, int row, int column, int mostFill)
    {
        LinkedMatrix matrix = lp.Matrix;
        long touched = (matrix.RowLength[row] - 1L) * (matrix.ColumnLength[column] - 1);
        int room = mostFill + matrix.RowLength[row] + matrix.ColumnLength[column] - 1;
        if (touched <= room || touched > MostTouched)
            return touched <= room;
        foreach (ref Entry down in matrix.Column(column))
        {
            if (down.Row == row)
                continue;
            foreach (ref Entry along in matrix.Row(row))
            {
                lp.Work += 5 + Math.Min(matrix.RowLength[down.Row], matrix.ColumnLength[along.Column]);
                if (matrix.Find(down.Row, along.Column) < 0 && --room < 0)
                    return false;
            }
        }
        return true;
    }

    [MethodImpl(Kernel.Hot)]
    private static void Substitute(ShrinkingLp lp, int row, int column, double pivot, double side, BasisStatus? status)
    {
        lp.Matrix.Remove(lp.Matrix[lp.Matrix.Find(row, column)]);
        (Element[] along, Element[] down) = (lp.Matrix.CopyRow(row), lp.Matrix.CopyColumn(column));
        lp.Reductions.Add(new Substituted(row, column, pivot, side, status, lp.Cost[column], along, down));
        lp.RemoveRow(row);
        lp.RemoveColumn(column);
        lp.PriceOut(along, side, lp.Cost[column] / pivot);
        foreach ((int other, double coefficient) in down)
        {
            double multiple = coefficient / pivot;
            lp.MoveToSides(other, multiple * side);
            foreach ((int j, double value) in along)
                lp.Subtract(other, j, multiple * value);
        }
    }

    /// <summary>The column is basic: the equation gives its value, and its zero reduced cost gives the equation's dual.</summary>
    private sealed class Substituted(int row, int column, double pivot, double side, BasisStatus? status, double cost,
        Element[] along, Element[] down) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            solution.Value[column] = (side - Dot(along, solution.Value)) / pivot;
            solution.Dual[row] = (cost - Dot(down, solution.Dual)) / pivot;
            solution.RowStatus[row] = status ?? Facing(solution.Dual[row]);
            solution.MakeBasic(column);
        }
    }

    /// <summary>If the kept column rests on a bound that was really the other's, they change places in the basis.</summary>
    private sealed class MovedBounds(int row, Element gone, Element kept, Sides sides) : Reduction
    {
        [MethodImpl(Kernel.Hot)]
        public override void Undo(BasicSolution solution)
        {
            if (!IsAt(solution.Status[kept.Index], sides))
                return;
            double step = solution.ReducedCost[kept.Index] / kept.Value;
            solution.Dual[row] += step;
            solution.RowStatus[row] = Facing(solution.Dual[row]);
            solution.ReducedCost[gone.Index] = -gone.Value * step;
            solution.Status[gone.Index] = Through(-gone.Value / kept.Value, solution.Status[kept.Index]);
            solution.MakeBasic(kept.Index);
        }
    }
}

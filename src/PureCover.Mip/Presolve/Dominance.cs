// A column without an upper bound has a reduced cost of zero or more, which bounds the duals of its rows. Where those bounds
// fix the sign of another column's reduced cost, that column is at a bound in every optimum.
// Andersen and Andersen, "Presolving in linear programming" (1995), section 3.3.
namespace PureCover.Mip.Presolve;

internal static class Dominance
{
    [MethodImpl(Kernel.Hot)]
    public static void Apply(ShrinkingLp lp)
    {
        (double[] least, double[] most) = (new double[lp.RowCount], new double[lp.RowCount]);
        for (int i = 0; i < lp.RowCount; i++)
        {
            least[i] = double.IsInfinity(lp.RowUpper[i]) ? 0 : double.NegativeInfinity;
            most[i] = double.IsInfinity(lp.RowLower[i]) ? 0 : double.PositiveInfinity;
        }

        // A column that has given a bound must stay, or the duals of the reduced LP need not keep to it.
        bool[] isSource = new bool[lp.ColumnCount];
        for (int j = 0; j < lp.ColumnCount; j++)
        {
            if (lp.Matrix.ColumnLength[j] == 1)
                isSource[j] = BoundDuals(lp, j, least, most);
        }
        for (int j = 0; j < lp.ColumnCount && lp.GoesOn; j++)
        {
            if (lp.IsColumnGone[j] || isSource[j])
                continue;
            Activity priced = Priced(lp, j, least, most);
            double noise = 1e-9 * (priced.Size + Math.Abs(lp.Cost[j]));
            if (lp.Cost[j] - priced.Most > noise)
                ColumnRules.Fix(lp, j, BasisStatus.AtLower);
            else if (lp.Cost[j] - priced.Least < -noise)
                ColumnRules.Fix(lp, j, BasisStatus.AtUpper);
        }
    }

    [MethodImpl(Kernel.Inline)]
    private static bool BoundDuals(ShrinkingLp lp, int column, double[] least, double[] most)
    {
        Entry entry = lp.Matrix.FirstInColumn(column);
        (int i, double price, bool isSource) = (entry.Row, lp.Cost[column] / entry.Value, false);
        if (double.IsInfinity(entry.Value > 0 ? lp.Upper[column] : lp.Lower[column]) && price < most[i])
            (most[i], isSource) = (price, true);
        if (double.IsInfinity(entry.Value > 0 ? lp.Lower[column] : lp.Upper[column]) && price > least[i])
            (least[i], isSource) = (price, true);
        lp.HasNoOptimum |= ShrinkingLp.Difference(least[i], most[i]) > 0;
        return isSource;
    }

    [MethodImpl(Kernel.Inline)]
    private static Activity Priced(ShrinkingLp lp, int column, double[] least, double[] most)
    {
        Activity priced = default;
        foreach (ref Entry entry in lp.Matrix.Column(column))
        {
            priced.Add(entry.Value, least[entry.Row], most[entry.Row]);
            lp.Work += 5;
            if (double.IsInfinity(priced.Least) && double.IsInfinity(priced.Most))
                break;
        }
        return priced;
    }
}

// Measures how well a certificate holds on a problem. A sum of large terms cannot be exact, so each measure forgives what
// rounding alone explains, a tiny share of the terms' sizes, and no more. A NaN anywhere comes out as NaN, which passes no test.
// A ray gets no tolerance beyond that, since any slope that is left, however slight, undoes it far enough out.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Certificates;

internal static class Residuals
{
    /// <summary>The share of the sizes of a sum's terms that is put down to rounding.</summary>
    public const double Rounding = 1e-13;

    [MethodImpl(Kernel.Hot)]
    public static double OfPoint(FlatProblem problem, ReadOnlySpan<double> values) =>
        OfPoint(problem, values, RowSums(problem, values));

    public static double OfIntegrality(FlatProblem problem, ReadOnlySpan<double> values)
    {
        double worst = 0;
        for (int j = 0; j < values.Length; j++)
            worst = Math.Max(worst, problem.IsInteger[j] ? Math.Abs(values[j] - Math.Round(values[j])) : 0);
        return worst;
    }

    /// <summary>
    /// The objectives differ by the sum of each multiplier times the distance to the bound that it faces. Each such product
    /// is charged to the gap or, if that is the lesser fault, its multiplier is counted as having the wrong sign.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static CheckReport OfOptimum(FlatProblem problem, ReadOnlySpan<double> values, ReadOnlySpan<double> duals,
        ReadOnlySpan<double> reducedCosts)
    {
        Sum[] rows = RowSums(problem, values);
        (double scale, double gap, double wrong) = (1 + Math.Abs(problem.ObjectiveAt(values)), 0, 0);
        for (int i = 0; i < rows.Length; i++)
        {
            if (duals[i] == 0)
                continue;
            double distance = Math.Abs(rows[i].Value - (duals[i] > 0 ? problem.RowLower[i] : problem.RowUpper[i]));
            Charge(Math.Abs(duals[i]), Math.Max(0, distance - Rounding * rows[i].Size) / scale, 1, ref gap, ref wrong);
        }
        for (int j = 0; j < values.Length; j++)
        {
            Sum priced = ColumnSum(problem.Columns, j, duals);
            (double reduced, double unit) = (problem.Cost[j] - priced.Value, 1 + Math.Abs(problem.Cost[j]));
            double noise = Rounding * (priced.Size + Math.Abs(problem.Cost[j]));
            wrong = Math.Max(wrong, (Math.Abs(reduced - reducedCosts[j]) - noise) / unit);
            if (Math.Abs(reduced) <= noise)
                continue;
            double distance = Math.Abs(values[j] - (reduced > 0 ? problem.Lower[j] : problem.Upper[j]));
            Charge(Math.Abs(reduced) - noise, distance / scale, unit, ref gap, ref wrong);
        }
        return new CheckReport { PrimalViolation = OfPoint(problem, values, rows), DualViolation = wrong, Gap = gap };
    }

    /// <summary>Zero if the ray adds the rows up to one that no point within the bounds can meet (Farkas 1902).</summary>
    [MethodImpl(Kernel.Hot)]
    public static double OfFarkasRay(FlatProblem problem, ReadOnlySpan<double> ray)
    {
        if (problem.HasCrossedBounds())
            return 0;
        Sum margin = SumOfSides(problem, ray);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            Sum entry = ColumnSum(problem.Columns, j, ray);
            if (!entry.HasCancelled)
                margin.Add(-entry.Value * (entry.Value > 0 ? problem.Upper[j] : problem.Lower[j]));
        }
        return margin.Value > Rounding * margin.Size ? 0 : double.PositiveInfinity;
    }

    /// <summary>Zero if the objective falls along the ray, and no bound or side stands in its way.</summary>
    public static double OfUnboundedRay(FlatProblem problem, ReadOnlySpan<double> ray)
    {
        Sum gain = default;
        for (int j = 0; j < ray.Length; j++)
        {
            gain.Add(-problem.Cost[j] * ray[j]);
            if (ray[j] != 0 && double.IsFinite(ray[j] > 0 ? problem.Upper[j] : problem.Lower[j]))
                return double.PositiveInfinity;
        }
        Sum[] rows = RowSums(problem, ray);
        for (int i = 0; i < rows.Length; i++)
        {
            if (!rows[i].HasCancelled && double.IsFinite(rows[i].Value > 0 ? problem.RowUpper[i] : problem.RowLower[i]))
                return double.PositiveInfinity;
        }
        return gain.Value > Rounding * gain.Size ? 0 : double.PositiveInfinity;
    }

    /// <summary>
    /// The bound on the objective that any multipliers give (Neumaier and Shcherbina 2004). May be minus infinity.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public static double DualBound(FlatProblem problem, ReadOnlySpan<double> duals)
    {
        double[] usable = duals.ToArray();
        for (int i = 0; i < usable.Length; i++)
            usable[i] = double.IsInfinity(usable[i] > 0 ? problem.RowLower[i] : problem.RowUpper[i]) ? 0 : usable[i];
        Sum bound = SumOfSides(problem, usable);
        bound.Add(problem.Offset);
        for (int j = 0; j < problem.ColumnCount; j++)
        {
            Sum priced = ColumnSum(problem.Columns, j, usable);
            double reduced = problem.Cost[j] - priced.Value, side = reduced > 0 ? problem.Lower[j] : problem.Upper[j];
            if (!double.IsInfinity(side) || Math.Abs(reduced) > 100 * Rounding * priced.Size)
                bound.Add(reduced * side);
        }
        return double.IsFinite(bound.Value) ? bound.Value - Rounding * bound.Size : double.NegativeInfinity;
    }

    [MethodImpl(Kernel.Hot)]
    private static double OfPoint(FlatProblem problem, ReadOnlySpan<double> values, Sum[] rows)
    {
        double worst = double.IsFinite(problem.ObjectiveAt(values)) ? 0 : double.NaN;
        for (int j = 0; j < values.Length; j++)
            worst = Math.Max(worst, Outside(values[j], 0, problem.Lower[j], problem.Upper[j]));
        for (int i = 0; i < rows.Length; i++)
            worst = Math.Max(worst, Outside(rows[i].Value, Rounding * rows[i].Size, problem.RowLower[i], problem.RowUpper[i]));
        return worst;
    }

    [MethodImpl(Kernel.Inline)]
    private static double Outside(double value, double noise, double lower, double upper) =>
        !double.IsFinite(value) ? double.NaN
        : value < lower ? (lower - value - noise) / (1 + Math.Abs(lower))
        : value > upper ? (value - upper - noise) / (1 + Math.Abs(upper))
        : 0;

    [MethodImpl(Kernel.Inline)]
    private static void Charge(double multiplier, double distance, double unit, ref double gap, ref double wrong)
    {
        if (distance * unit < 1)
            gap += multiplier * distance;
        else
            wrong = Math.Max(wrong, multiplier / unit);
    }

    [MethodImpl(Kernel.Hot)]
    private static Sum SumOfSides(FlatProblem problem, ReadOnlySpan<double> multipliers)
    {
        Sum sum = default;
        for (int i = 0; i < multipliers.Length; i++)
        {
            if (multipliers[i] != 0)
                sum.Add(multipliers[i] * (multipliers[i] > 0 ? problem.RowLower[i] : problem.RowUpper[i]));
        }
        return sum;
    }

    [MethodImpl(Kernel.Hot)]
    private static Sum[] RowSums(FlatProblem problem, ReadOnlySpan<double> values)
    {
        var rows = new Sum[problem.RowCount];
        (int[] start, int[] index, double[] entry) = (problem.Columns.Start, problem.Columns.Index, problem.Columns.Value);
        for (int j = 0; j < values.Length; j++)
        {
            if (values[j] == 0)
                continue;
            for (int k = start[j], end = start[j + 1]; k < end; k++)
                rows[index[k]].Add(entry[k] * values[j]);
        }
        return rows;
    }

    [MethodImpl(Kernel.Inline)]
    private static Sum ColumnSum(SparseMatrix columns, int j, ReadOnlySpan<double> multipliers)
    {
        Sum sum = default;
        (int[] index, double[] entry) = (columns.Index, columns.Value);
        for (int k = columns.Start[j], end = columns.Start[j + 1]; k < end; k++)
            sum.Add(entry[k] * multipliers[index[k]]);
        return sum;
    }

    /// <summary>A sum, and the sum of its terms' sizes.</summary>
    private struct Sum
    {
        public double Value, Size;

        public readonly bool HasCancelled => Math.Abs(Value) <= Rounding * Size && double.IsFinite(Size);

        [MethodImpl(Kernel.Inline)]
        public void Add(double term) => (Value, Size) = (Value + term, Size + Math.Abs(term));
    }
}

// A ray from the simplex has errors of the size of its largest entries' last digits, but each of its sums must cancel to the
// last digits of its own terms. So each sum that strays is brought to zero in turn, by the least change to the entries in
// proportion to their sizes (Kaczmarz 1937). An entry that is only noise goes to zero, and none changes sign.
// Nothing rests on this succeeding: the ray is checked afterwards.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Certificates;

internal static class RayMender
{
    private const int MostSweeps = 100;

    /// <summary>A sum that strays by less than this share of its terms' sizes is left alone.</summary>
    private const double Cancelled = 1e-14;

    /// <summary>Mends multipliers for the rows, whose sum for a column must not face a missing bound.</summary>
    public static double[] Farkas(SparseMatrix columns, double[] lower, double[] upper, ReadOnlySpan<double> ray) =>
        Mend(columns, ray.ToArray(), (j, sum) => double.IsInfinity(sum > 0 ? upper[j] : lower[j]));

    /// <summary>Mends a direction for the columns, whose sum for a row must not face a side.</summary>
    public static double[] Unbounded(FlatProblem problem, ReadOnlySpan<double> ray) => Mend(problem.Columns.Transpose(),
        ray.ToArray(), (i, sum) => double.IsFinite(sum > 0 ? problem.RowUpper[i] : problem.RowLower[i]));

    /// <summary>The ray without the entries that are no larger than the last digits of its largest.</summary>
    public static double[] WithoutNoise(double[] ray)
    {
        double noise = Cancelled * ray.DefaultIfEmpty().Max(Math.Abs);
        return Array.ConvertAll(ray, entry => Math.Abs(entry) > noise ? entry : 0);
    }

    private static double[] Mend(SparseMatrix lines, double[] ray, Func<int, double, bool> strays)
    {
        // Entries that are only noise may shrink each other for ever, so one that is nearly gone is dropped.
        double[] floors = Array.ConvertAll(ray, entry => 1e-3 * Math.Abs(entry));
        bool hasChanged = true;
        for (int sweep = 0; sweep < MostSweeps && hasChanged; sweep++)
        {
            hasChanged = false;
            for (int line = 0; line < lines.LineCount; line++)
            {
                (double sum, double size, double squares) = (0, 0, 0);
                for (int k = lines.Start[line]; k < lines.Start[line + 1]; k++)
                {
                    double term = lines.Value[k] * ray[lines.Index[k]];
                    (sum, size, squares) = (sum + term, size + Math.Abs(term), squares + term * term);
                }
                if (!(Math.Abs(sum) > Cancelled * size) || !strays(line, sum))
                    continue;
                hasChanged = true;
                for (int k = lines.Start[line]; k < lines.Start[line + 1]; k++)
                {
                    ref double entry = ref ray[lines.Index[k]];
                    double kept = 1 - sum * lines.Value[k] * entry / squares;
                    entry = kept * Math.Abs(entry) > floors[lines.Index[k]] ? entry * kept : 0;
                }
            }
        }
        return ray;
    }
}

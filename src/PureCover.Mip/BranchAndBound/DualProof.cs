using PureCover.Mip.BranchAndBound.Inference;
using PureCover.Mip.Certificates;

namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// A bound that holds however inexact the LP's multipliers y are: with d = c - A'y, every solution has an objective of at least
/// Constant + d x. With c = 0 and a Farkas ray, a positive bound proves infeasibility. Nodes are closed on these alone.
/// Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming" (2004).
/// </summary>
internal sealed class DualProof(MipProblem problem, Domain domain, SolveBudget budget)
{
    // Facing a missing or huge bound, a reduced cost is charged at the LP's value instead, if it is within this share of its
    // terms or below what the simplex can be asked to mend. A ray's sum must have cancelled but for rounding.
    private const double TrustedShare = 1e-9;
    private const double LeastReducedCost = 2 * Relaxation.FinestTolerance;
    private const double FarBound = 1e7;

    private readonly double[] _sizes = new double[problem.ColumnCount];
    private readonly double[] _dense = new double[problem.ColumnCount];
    private readonly int[] _columns = new int[problem.ColumnCount];
    private readonly double[] _values = new double[problem.ColumnCount];
    private int _count;

    public ReadOnlySpan<int> Columns => _columns.AsSpan(0, _count);

    public ReadOnlySpan<double> Values => _values.AsSpan(0, _count);

    public double Constant { get; private set; }

    /// <summary>The least of Constant + d x over the domain.</summary>
    public double Bound { get; private set; }

    /// <summary>Whether a column with a far bound has spoilt the proof, which finer multipliers may mend.</summary>
    public bool LeansOnFarBound { get; private set; }

    public void FromDuals(Relaxation lp, ReadOnlySpan<double> duals, ReadOnlySpan<double> point)
    {
        problem.Flat.Cost.CopyTo(_dense, 0);
        Constant = problem.Flat.Offset;
        Collect(lp, duals, 1, point);
    }

    public void FromRay(Relaxation lp, ReadOnlySpan<double> ray)
    {
        Array.Clear(_dense);
        Constant = 0;
        double largest = double.Epsilon;
        foreach (double multiplier in ray)
            largest = Math.Max(largest, Math.Abs(multiplier));
        Collect(lp, ray, 1 / Math.Max(largest, 1e-100), []);
    }

    /// <summary>Returns the sum of the sizes of the terms added to the constant.</summary>
    private double SubtractRows(Relaxation lp, ReadOnlySpan<double> multipliers, double scale)
    {
        (int[] start, int[] index, double[] value, double[] dense) = (lp.Rows.Start, lp.Rows.Index, lp.Rows.Value, _dense);
        (double size, long work) = (0, multipliers.Length + dense.Length);
        for (int i = 0; i < multipliers.Length; i++)
        {
            double y = multipliers[i] * scale;
            if (y == 0)
                continue;
            double term = y * (y > 0 ? lp.RowLower[i] : lp.RowUpper[i]);
            if (double.IsInfinity(term))
                continue;
            Constant += term;
            size += Math.Abs(term);
            for (int k = start[i]; k < start[i + 1]; k++)
                dense[index[k]] -= y * value[k];
            work += start[i + 1] - start[i];
        }
        budget.Work += work;
        return size;
    }

    private void Collect(Relaxation lp, ReadOnlySpan<double> multipliers, double scale, ReadOnlySpan<double> point)
    {
        (double size, bool isRay, bool hasSizes) = (SubtractRows(lp, multipliers, scale), point.IsEmpty, false);
        LeansOnFarBound = false;
        (double[] dense, double[] lower, double[] upper) = (_dense, domain.Lower, domain.Upper);
        (double activity, int count) = (0, 0);
        for (int j = 0; j < dense.Length; j++)
        {
            double d = dense[j];
            if (d == 0)
                continue;
            double bound = d > 0 ? lower[j] : upper[j];
            if (Math.Abs(bound) > FarBound && (isRay || point[j] != bound))
            {
                bool isNoise = !isRay && Math.Abs(d) <= LeastReducedCost;
                if (!isNoise && !hasSizes)
                {
                    SumSizes(lp, multipliers, scale);
                    hasSizes = true;
                }
                if (isNoise || Math.Abs(d) <= (isRay ? Residuals.Rounding : TrustedShare) * _sizes[j])
                {
                    Constant += isRay ? 0 : d * point[j];
                    continue;
                }
                LeansOnFarBound = true;
            }
            (_columns[count], _values[count]) = (j, d);
            count++;
            activity += d * bound;
            size += Math.Abs(d * bound);
        }
        _count = count;
        Constant -= double.IsFinite(size) ? size * Numerics.SumError : 0;
        Bound = double.IsNaN(activity + Constant) ? double.NegativeInfinity : activity + Constant;
    }

    /// <summary>For each column, the sum of the sizes of the terms that the rows gave its reduced cost.</summary>
    private void SumSizes(Relaxation lp, ReadOnlySpan<double> multipliers, double scale)
    {
        (int[] start, int[] index, double[] value) = (lp.Rows.Start, lp.Rows.Index, lp.Rows.Value);
        Array.Clear(_sizes);
        for (int i = 0; i < multipliers.Length; i++)
        {
            double y = multipliers[i] * scale;
            if (y == 0 || double.IsInfinity(y > 0 ? lp.RowLower[i] : lp.RowUpper[i]))
                continue;
            for (int k = start[i]; k < start[i + 1]; k++)
                _sizes[index[k]] += Math.Abs(y * value[k]);
        }
    }
}

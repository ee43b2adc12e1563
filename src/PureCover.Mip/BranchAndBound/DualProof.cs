using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound;

/// <summary>
/// A bound that holds however inexact the LP's multipliers y are: with d = c - A'y, every solution has an objective of at least
/// Constant + d x. With c = 0 and a Farkas ray, a positive bound proves infeasibility. Nodes are closed on these alone.
/// Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming" (2004).
/// </summary>
internal sealed class DualProof(MipProblem problem, Domain domain, SolveBudget budget)
{
    // Facing a missing or huge bound, a reduced cost within the simplex's tolerance is charged at the LP's value instead.
    private const double DualTolerance = 1e-6;
    private const double FarBound = 1e7;

    private readonly double[] _dense = new double[problem.ColumnCount];
    private readonly int[] _columns = new int[problem.ColumnCount];
    private readonly double[] _values = new double[problem.ColumnCount];
    private int _count;

    public ReadOnlySpan<int> Columns => _columns.AsSpan(0, _count);

    public ReadOnlySpan<double> Values => _values.AsSpan(0, _count);

    public double Constant { get; private set; }

    /// <summary>The least of Constant + d x over the domain.</summary>
    public double Bound { get; private set; }

    public void FromDuals(Relaxation lp, ReadOnlySpan<double> duals, ReadOnlySpan<double> point)
    {
        problem.Flat.Cost.CopyTo(_dense, 0);
        Constant = problem.Flat.Offset;
        Collect(SubtractRows(lp, duals, 1), point, DualTolerance);
    }

    public void FromRay(Relaxation lp, ReadOnlySpan<double> ray)
    {
        Array.Clear(_dense);
        Constant = 0;
        double largest = double.Epsilon;
        foreach (double multiplier in ray)
            largest = Math.Max(largest, Math.Abs(multiplier));
        Collect(SubtractRows(lp, ray, 1 / Math.Max(largest, 1e-100)), [], Numerics.Epsilon);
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

    private void Collect(double size, ReadOnlySpan<double> point, double tolerance)
    {
        (double[] dense, double[] lower, double[] upper) = (_dense, domain.Lower, domain.Upper);
        (double activity, int count) = (0, 0);
        for (int j = 0; j < dense.Length; j++)
        {
            double d = dense[j];
            if (d == 0)
                continue;
            double bound = d > 0 ? lower[j] : upper[j];
            if (Math.Abs(d) <= tolerance && Math.Abs(bound) > FarBound)
            {
                Constant += point.IsEmpty ? 0 : d * point[j];
                continue;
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
}

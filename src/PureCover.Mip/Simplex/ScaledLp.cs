using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

/// <summary>
/// The matrix and costs as the simplex sees them: A x + s = 0, scaled. Variables are numbered columns first, and then comes
/// each row's logical variable s, which is minus the row's activity.
/// </summary>
internal sealed class ScaledLp
{
    /// <summary>A variable's unscaled value is its scaled value times this.</summary>
    public double[] Scale;

    /// <summary>The costs, never perturbed.</summary>
    public double[] Cost;

    /// <summary>How far each variable may be outside its bounds, and its reduced cost on the wrong side of zero.</summary>
    public double[] PrimalTolerance, DualTolerance;

    /// <summary>No tolerance is tightened below this, as rounding errors would then pass for infeasibilities.</summary>
    private const double LeastTolerance = 1e-10;

    private double[] _buffer = [];

    [MethodImpl(Kernel.Hot)]
    public ScaledLp(FlatProblem problem)
    {
        (int n, int m) = (problem.ColumnCount, problem.RowCount);
        (Scale, Cost) = (new double[n + m], new double[n + m]);
        (PrimalTolerance, DualTolerance) = (new double[n + m], new double[n + m]);
        double[] rowFactors = new double[m];
        Scaling.Find(problem.Columns, Scale.AsSpan(0, n), rowFactors);
        Columns = problem.Columns.Scaled(Scale, rowFactors);
        Rows = Columns.Transpose();
        for (int i = 0; i < m; i++)
            Scale[n + i] = 1 / rowFactors[i];

        CostFactor = CostFactorFor(problem.Cost);
        for (int j = 0; j < n; j++)
            Cost[j] = problem.Cost[j] * Scale[j] * CostFactor;
        Offset = problem.Offset;
        SetTolerance(1e-7);
    }

    public SparseMatrix Columns { get; }

    public SparseMatrix Rows { get; }

    public int ColumnCount => Columns.LineCount;

    public int RowCount => Rows.LineCount;

    public int VariableCount => Columns.LineCount + Rows.LineCount;

    /// <summary>The scaled objective is the true one, less its offset, times this.</summary>
    public double CostFactor { get; }

    public double Offset { get; set; }

    /// <summary>The feasibility tolerance, which holds both scaled and, as far as rounding allows, unscaled.</summary>
    public double Tolerance { get; private set; }

    /// <summary>Whether rows have changed since <see cref="RefreshColumns"/>.</summary>
    public bool AreColumnsStale { get; private set; }

    [MethodImpl(Kernel.Hot)]
    public void SetTolerance(double tolerance)
    {
        Tolerance = tolerance;
        for (int j = 0, count = VariableCount; j < count; j++)
            SetTolerances(j);
    }

    /// <summary>The power of two that makes the typical size of these costs, taken as their mean exponent, about one.</summary>
    [MethodImpl(Kernel.Hot)]
    public double CostFactorFor(double[] costs)
    {
        (long exponents, int count) = (0, 0);
        for (int j = 0; j < costs.Length; j++)
        {
            exponents += (BitConverter.DoubleToInt64Bits(costs[j] * Scale[j]) >> 52) & 0x7FF;
            count += costs[j] != 0 ? 1 : 0;
        }
        return count == 0 ? 1 : 1 / BitConverter.Int64BitsToDouble(Math.Max(1023 - 200, exponents / count) << 52);
    }

    public void AddRow(ReadOnlySpan<int> columns, ReadOnlySpan<double> values)
    {
        Arrays.Grow(ref _buffer, values.Length);
        Span<double> scaled = _buffer.AsSpan(0, values.Length);
        double largest = 0;
        for (int k = 0; k < values.Length; k++)
            largest = Kernel.Max(largest, Math.Abs(scaled[k] = values[k] * Scale[columns[k]]));
        double factor = largest > 0 ? Scaling.PowerOfTwo(1 / largest) : 1;
        foreach (ref double entry in scaled)
            entry *= factor;

        int logical = VariableCount;
        Rows.Append(columns, scaled);
        Arrays.Grow(ref Scale, logical + 1);
        Arrays.Grow(ref Cost, logical + 1);
        Arrays.Grow(ref PrimalTolerance, logical + 1);
        Arrays.Grow(ref DualTolerance, logical + 1);
        (Scale[logical], Cost[logical], AreColumnsStale) = (1 / factor, 0, true);
        SetTolerances(logical);
    }

    public void RemoveRows(ReadOnlySpan<bool> remove)
    {
        Arrays.Remove(Scale.AsSpan(ColumnCount), remove);
        Rows.RemoveLines(remove);
        SetTolerance(Tolerance);
        AreColumnsStale = true;
    }

    public void RefreshColumns()
    {
        Rows.TransposeInto(Columns);
        AreColumnsStale = false;
    }

    /// <summary>Adds a multiple of a variable's column to a vector.</summary>
    [MethodImpl(Kernel.Hot)]
    public void AddColumn(int variable, double multiple, SparseVector target)
    {
        if (variable >= ColumnCount)
        {
            target.Add(variable - ColumnCount, multiple);
            return;
        }
        Unchecked<int> index = Columns.Index;
        Unchecked<double> value = Columns.Value;
        for (int k = Columns.Start[variable], end = Columns.Start[variable + 1]; k < end; k++)
            target.Add(index[k], multiple * value[k]);
    }

    [MethodImpl(Kernel.Inline)]
    private void SetTolerances(int j)
    {
        double least = Kernel.Min(Tolerance, LeastTolerance);
        PrimalTolerance[j] = Kernel.Max(least, Tolerance * Kernel.Min(1, 1 / Scale[j]));
        DualTolerance[j] = Kernel.Max(least, Tolerance * Kernel.Min(1, Scale[j] * CostFactor));
    }
}

using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound;

/// <summary>A problem with what the search keeps asking of it: its rows, its locks and the step of its objective.</summary>
internal sealed class MipProblem
{
    public MipProblem(FlatProblem flat)
    {
        Flat = flat;
        Rows = flat.Columns.Transpose();
        Integers = [.. Enumerable.Range(0, flat.ColumnCount).Where(j => flat.IsInteger[j])];
        UpLocks = new int[flat.ColumnCount];
        DownLocks = new int[flat.ColumnCount];
        for (int i = 0; i < flat.RowCount; i++)
        {
            for (int k = Rows.Start[i]; k < Rows.Start[i + 1]; k++)
            {
                if (double.IsFinite(flat.RowUpper[i]))
                    (Rows.Value[k] > 0 ? UpLocks : DownLocks)[Rows.Index[k]]++;
                if (double.IsFinite(flat.RowLower[i]))
                    (Rows.Value[k] > 0 ? DownLocks : UpLocks)[Rows.Index[k]]++;
            }
        }
        int[] priced = [.. Enumerable.Range(0, flat.ColumnCount).Where(j => flat.Cost[j] != 0)];
        Objective = new Inequality(priced, [.. priced.Select(j => flat.Cost[j])], double.PositiveInfinity);
        ObjectiveStep = StepOf(flat);
    }

    public FlatProblem Flat { get; }

    public SparseMatrix Rows { get; }

    public int[] Integers { get; }

    /// <summary>For each column, how many row sides a rise in it can violate.</summary>
    public int[] UpLocks { get; }

    public int[] DownLocks { get; }

    /// <summary>The nonzero costs, as a row with no side yet.</summary>
    public Inequality Objective { get; }

    /// <summary>Objectives of solutions differ from the offset by multiples of this; 0 if they need not.</summary>
    public double ObjectiveStep { get; }

    public int ColumnCount => Flat.ColumnCount;

    public int RowCount => Flat.RowCount;

    public bool[] IsInteger => Flat.IsInteger;

    public static double StepOf(FlatProblem flat) =>
        flat.Cost.Where((cost, j) => cost != 0 && !flat.IsInteger[j]).Any() ? 0 : Numerics.CommonDivisor(flat.Cost);

    /// <summary>A row's upper side (sign 1) or its lower side (sign -1).</summary>
    public Inequality Side(int row, double sign)
    {
        double[] values = Rows.Values(row).ToArray();
        for (int k = 0; k < values.Length; k++)
            values[k] *= sign;
        return new Inequality(Rows.Indices(row).ToArray(), values, sign > 0 ? Flat.RowUpper[row] : -Flat.RowLower[row]);
    }

    /// <summary>Each finite side of each row.</summary>
    public IEnumerable<Inequality> Inequalities()
    {
        for (int i = 0; i < RowCount; i++)
        {
            if (double.IsFinite(Flat.RowUpper[i]))
                yield return Side(i, 1);
            if (double.IsFinite(Flat.RowLower[i]))
                yield return Side(i, -1);
        }
    }
}

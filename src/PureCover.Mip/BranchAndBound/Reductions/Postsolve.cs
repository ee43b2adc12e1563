namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>The statement that a column equals Constant + Values x Columns.</summary>
internal sealed record AffineColumn(int Column, double Constant, int[] Columns, double[] Values)
{
    public double At(double[] point)
    {
        double sum = Constant;
        for (int k = 0; k < Columns.Length; k++)
            sum += Values[k] * point[Columns[k]];
        return sum;
    }
}

/// <summary>
/// The way between a presolved problem and the given one. Every column that presolve removes is an affine function of those
/// that were left, so points go both ways, and a row in the caller's variables has an exact image.
/// </summary>
internal sealed class Postsolve(Postsolve? earlier, int givenColumns, int[] kept, List<AffineColumn> eliminated,
    List<AffineColumn> defined)
{
    /// <summary>For each presolved column, whether rows not yet known may hold it.</summary>
    public required bool[] Guarded { get; init; }

    private int Width => givenColumns + defined.Count;

    /// <summary>The given problem's column that a presolved one is, or -1 if presolve made it.</summary>
    public int OriginalOf(int column) => kept[column] >= givenColumns ? -1 : earlier?.OriginalOf(kept[column]) ?? kept[column];

    public double[] Restore(ReadOnlySpan<double> point)
    {
        var values = new double[Width];
        for (int j = 0; j < kept.Length; j++)
            values[kept[j]] = point[j];
        for (int k = eliminated.Count - 1; k >= 0; k--)
            values[eliminated[k].Column] = eliminated[k].At(values);
        Array.Resize(ref values, givenColumns);
        return earlier?.Restore(values) ?? values;
    }

    public double[] Reduce(double[] original)
    {
        var values = new double[Width];
        (earlier?.Reduce(original) ?? original).CopyTo(values, 0);
        foreach (AffineColumn definition in defined)
            values[definition.Column] = definition.At(values);
        return Array.ConvertAll(kept, j => values[j]);
    }

    public Inequality Reduce(Inequality original) => ReduceOnce(earlier?.Reduce(original) ?? original);

    /// <summary>The image of a row of the problem just before this presolve.</summary>
    public Inequality ReduceOnce(Inequality row)
    {
        var dense = new double[Width];
        double side = row.Side;
        for (int k = 0; k < row.Length; k++)
            dense[row.Columns[k]] += row.Values[k];
        foreach (AffineColumn step in eliminated)
        {
            double factor = dense[step.Column];
            side -= factor * step.Constant;
            for (int k = 0; k < step.Columns.Length && factor != 0; k++)
                dense[step.Columns[k]] = Numerics.Sum(dense[step.Columns[k]], factor * step.Values[k]);
        }
        List<int> columns = [];
        for (int j = 0; j < kept.Length; j++)
        {
            if (dense[kept[j]] != 0)
                columns.Add(j);
        }
        return new Inequality([.. columns], [.. columns.Select(j => dense[kept[j]])], side);
    }
}

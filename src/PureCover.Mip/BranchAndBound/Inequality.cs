namespace PureCover.Mip.BranchAndBound;

/// <summary>The sum of Values[k] * x[Columns[k]] is at most Side. No holder changes the arrays.</summary>
internal sealed record Inequality(int[] Columns, double[] Values, double Side)
{
    public int Length => Columns.Length;

    public bool IsSameAs(Inequality other) =>
        Side == other.Side && Columns.SequenceEqual(other.Columns) && Values.SequenceEqual(other.Values);

    public double Violation(ReadOnlySpan<double> point)
    {
        (int[] columns, double[] values) = (Columns, Values);
        double sum = -Side;
        for (int k = 0; k < columns.Length; k++)
            sum += values[k] * point[columns[k]];
        return sum;
    }
}

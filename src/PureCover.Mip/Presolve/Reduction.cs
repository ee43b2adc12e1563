namespace PureCover.Mip.Presolve;

/// <summary>
/// A step of presolve. Undoing it turns an optimal basic solution of the LP after it into one of the LP before it.
/// </summary>
internal abstract class Reduction
{
    public abstract void Undo(BasicSolution solution);

    /// <summary>The bound that a variable is at when its product with this factor is at the given one.</summary>
    protected static BasisStatus Through(double factor, BasisStatus status) =>
        factor < 0 && status <= BasisStatus.AtUpper ? status ^ BasisStatus.AtUpper : status;

    /// <summary>Where both bounds are the same, the sign of the multiplier tells which one holds.</summary>
    public static BasisStatus Facing(double multiplier) => multiplier < 0 ? BasisStatus.AtUpper : BasisStatus.AtLower;

    protected static bool IsAt(BasisStatus status, Sides sides) => ((1 << (int)status) & (int)sides) != 0;

    [MethodImpl(Kernel.Hot)]
    protected static double Dot(Element[] line, double[] values)
    {
        double sum = 0;
        foreach ((int index, double value) in line)
            sum += value * values[index];
        return sum;
    }
}

[Flags]
internal enum Sides
{
    None = 0,
    Lower = 1 << BasisStatus.AtLower,
    Upper = 1 << BasisStatus.AtUpper,
}

/// <summary>
/// A solution under the original numbering. Until they are put back, columns are zero, and rows basic with no dual.
/// </summary>
internal sealed class BasicSolution(int columns, int rows)
{
    public readonly double[] Value = new double[columns], ReducedCost = new double[columns], Dual = new double[rows];
    public readonly BasisStatus[] Status = new BasisStatus[columns], RowStatus = new BasisStatus[rows];

    public void MakeBasic(int column) => (Status[column], ReducedCost[column]) = (BasisStatus.Basic, 0);
}

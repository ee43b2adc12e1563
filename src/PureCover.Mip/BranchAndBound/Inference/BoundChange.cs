namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>The statement that a column is at most, or at least, a value.</summary>
internal readonly record struct BoundChange(int Column, bool IsUpper, double Value)
{
    /// <summary>Numbers the bounds: a column's lower bound, then its upper.</summary>
    public int Slot => 2 * Column + (IsUpper ? 1 : 0);

    public static BoundChange AtMost(int column, double value) => new(column, true, value);

    public static BoundChange AtLeast(int column, double value) => new(column, false, value);

    /// <summary>What holds when this does not. For a continuous column the two share the value itself.</summary>
    public BoundChange Opposite(bool isInteger) => new(Column, !IsUpper, isInteger ? Value + (IsUpper ? 1 : -1) : Value);
}

using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>Two bounds of which every solution meets one, and what has been proven of the objective under each.</summary>
internal readonly record struct Split(BoundChange Down, BoundChange Up)
{
    public double DownBound { get; init; } = double.NegativeInfinity;

    public double UpBound { get; init; } = double.NegativeInfinity;

    public bool UpFirst { get; init; }

    public static Split Integer(int column, double below) =>
        new(BoundChange.AtMost(column, below), BoundChange.AtLeast(column, below + 1));
}

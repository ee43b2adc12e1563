using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

/// <summary>A basis with its bounds, costs and solution, all scaled: what a look ahead saves and restores.</summary>
internal sealed class Vertex
{
    // By variable. Costs may be perturbed. A basic variable has zero for its Value, its Dual and its Move.
    public double[] Lower = [], Upper = [], Cost = [], Value = [], Dual = [];

    /// <summary>The way a nonbasic variable may go: 1 from its lower bound, -1 from its upper, 0 if fixed or free.</summary>
    public sbyte[] Move = [];
    public BasisStatus[] Status = [];

    /// <summary>The slot of each basic variable.</summary>
    public int[] SlotOf = [];

    // By slot. The bounds are widened by the tolerance, and the weights are those of dual steepest edge.
    public int[] Basic = [];
    public double[] BasicValue = [], BasicLower = [], BasicUpper = [], Weight = [];

    /// <summary>The objective of the basic solution under <see cref="Cost"/>, which is also the dual objective.</summary>
    public double Objective;

    /// <summary>Whether any cost differs from the true one, and whether they all do, to break ties.</summary>
    public bool AreCostsShifted, AreCostsPerturbed;

    /// <summary>Whether some reduced cost may have the wrong sign.</summary>
    public bool MayBeDualInfeasible;

    /// <summary>Whether some nonbasic variable may be free.</summary>
    public bool MayHaveFree;

    /// <summary>How many variables have a lower bound above their upper.</summary>
    public int CrossedCount;

    public void Reserve(int variables, int rows)
    {
        Arrays.Grow(ref Lower, variables);
        Arrays.Grow(ref Upper, variables);
        Arrays.Grow(ref Cost, variables);
        Arrays.Grow(ref Value, variables);
        Arrays.Grow(ref Dual, variables);
        Arrays.Grow(ref Move, variables);
        Arrays.Grow(ref Status, variables);
        Arrays.Grow(ref SlotOf, variables);
        Arrays.Grow(ref Basic, rows);
        rows += DualPricing.BlockSize;
        Arrays.Grow(ref BasicValue, rows);
        Arrays.Grow(ref BasicLower, rows);
        Arrays.Grow(ref BasicUpper, rows);
        Arrays.Grow(ref Weight, rows);
    }

    public void CopyFrom(Vertex other, int variables, int rows)
    {
        Reserve(variables, rows);
        other.Lower.AsSpan(0, variables).CopyTo(Lower);
        other.Upper.AsSpan(0, variables).CopyTo(Upper);
        other.Cost.AsSpan(0, variables).CopyTo(Cost);
        other.Value.AsSpan(0, variables).CopyTo(Value);
        other.Dual.AsSpan(0, variables).CopyTo(Dual);
        other.Move.AsSpan(0, variables).CopyTo(Move);
        other.Status.AsSpan(0, variables).CopyTo(Status);
        other.SlotOf.AsSpan(0, variables).CopyTo(SlotOf);
        other.Basic.AsSpan(0, rows).CopyTo(Basic);
        other.BasicValue.AsSpan(0, rows).CopyTo(BasicValue);
        other.BasicLower.AsSpan(0, rows).CopyTo(BasicLower);
        other.BasicUpper.AsSpan(0, rows).CopyTo(BasicUpper);
        other.Weight.AsSpan(0, rows).CopyTo(Weight);
        (Objective, AreCostsShifted, AreCostsPerturbed) = (other.Objective, other.AreCostsShifted, other.AreCostsPerturbed);
        (MayBeDualInfeasible, MayHaveFree, CrossedCount) = (other.MayBeDualInfeasible, other.MayHaveFree, other.CrossedCount);
    }

    [MethodImpl(Kernel.Inline)]
    public double ValueOf(int j) => Status[j] == BasisStatus.Basic ? BasicValue[SlotOf[j]] : Value[j];

    [MethodImpl(Kernel.Inline)]
    public bool IsBoxed(int j) => Upper[j] - Lower[j] < double.PositiveInfinity;

    /// <summary>How far a nonbasic variable's reduced cost is on the wrong side of zero; negative on the right side.</summary>
    [MethodImpl(Kernel.Inline)]
    public double DualInfeasibility(int j) => Status[j] == BasisStatus.Free ? Math.Abs(Dual[j]) : -Move[j] * Dual[j];

    /// <summary>
    /// Makes a variable nonbasic at the preferred bound, or else at the one it has. Basic values do not follow.
    /// </summary>
    [MethodImpl(Kernel.Inline)]
    public void Place(int j, bool preferUpper)
    {
        (double lower, double upper) = (Lower[j], Upper[j]);
        if (upper < double.PositiveInfinity && (preferUpper || lower == double.NegativeInfinity))
            (Status[j], Value[j], Move[j]) = (BasisStatus.AtUpper, upper, (sbyte)(lower < upper ? -1 : 0));
        else if (lower > double.NegativeInfinity)
            (Status[j], Value[j], Move[j]) = (BasisStatus.AtLower, lower, (sbyte)(lower < upper ? 1 : 0));
        else
            (Status[j], Value[j], Move[j], MayHaveFree) = (BasisStatus.Free, 0, 0, true);
    }

    [MethodImpl(Kernel.Inline)]
    public void MakeBasic(int j, int slot)
    {
        (Status[j], Value[j], Dual[j], Move[j]) = (BasisStatus.Basic, 0, 0, 0);
        (Basic[slot], SlotOf[j]) = (j, slot);
    }

    /// <summary>Changes the cost of a nonbasic variable until the true costs are restored.</summary>
    [MethodImpl(Kernel.Inline)]
    public void ShiftCost(int j, double amount)
    {
        Cost[j] += amount;
        Dual[j] += amount;
        Objective += amount * Value[j];
        AreCostsShifted = true;
    }
}

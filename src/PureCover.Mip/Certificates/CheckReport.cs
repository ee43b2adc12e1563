namespace PureCover.Mip;

/// <summary>
/// What <see cref="SolutionChecker"/> measured. Each residual is the worst of its kind, and zero where it does not apply.
/// </summary>
public sealed record CheckReport
{
    internal CheckReport()
    {
    }

    /// <summary>Whether the result claims something, and every residual is within the tolerance.</summary>
    public bool IsValid { get; internal init; }

    /// <summary>How far the values are outside a bound or a constraint, over one plus the size of that bound or side.</summary>
    public double PrimalViolation { get; internal init; }

    /// <summary>How far an integer variable is from a whole number.</summary>
    public double IntegralityViolation { get; internal init; }

    /// <summary>
    /// How far a dual or a reduced cost has the wrong sign, or they disagree, over one plus the size of the cost.
    /// </summary>
    public double DualViolation { get; internal init; }

    /// <summary>How far apart the stated, the primal and the dual objective are, over one plus the objective's size.</summary>
    public double Gap { get; internal init; }

    /// <summary>Zero if a ray proves its claim but for rounding, and infinite if not. No tolerance applies to it.</summary>
    public double RayViolation { get; internal init; }

    internal double Worst =>
        Math.Max(Math.Max(Math.Max(PrimalViolation, IntegralityViolation), Math.Max(DualViolation, Gap)), RayViolation);
}

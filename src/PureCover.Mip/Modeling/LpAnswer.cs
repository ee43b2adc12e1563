using PureCover.Mip.Simplex;

namespace PureCover.Mip;

/// <summary>The outcome of an LP in flat form, so minimising. Arrays are empty where they do not apply.</summary>
internal sealed record LpAnswer(SolveStatus Status)
{
    public StopReason StoppedBy { get; init; }

    public double Bound { get; init; } = double.NegativeInfinity;

    public double[] Values { get; init; } = [];

    public double[] Duals { get; init; } = [];

    public double[] ReducedCosts { get; init; } = [];

    /// <summary>By row if infeasible, by column if unbounded.</summary>
    public double[] Ray { get; init; } = [];

    /// <summary>The columns' statuses, then the rows'.</summary>
    public BasisStatus[] Basis { get; init; } = [];

    public static LpAnswer Infeasible(double[] ray) => new(SolveStatus.Infeasible) { Ray = ray, Bound = double.PositiveInfinity };

    /// <summary>What a simplex has found, unchecked. Unless there is a ray, its basic solution is taken as optimal.</summary>
    public static LpAnswer Of(SimplexSolver simplex, LpStatus status)
    {
        if (status == LpStatus.Infeasible)
            return Infeasible(simplex.FarkasRay.ToArray());
        if (status == LpStatus.Unbounded)
            return new(SolveStatus.Unbounded) { Ray = simplex.UnboundedRay.ToArray(), Values = simplex.ColumnValues.ToArray() };
        var basis = new BasisStatus[simplex.ColumnCount + simplex.RowCount];
        simplex.GetBasis(basis);
        return new LpAnswer(SolveStatus.Optimal)
        {
            Values = simplex.ColumnValues.ToArray(),
            Duals = simplex.RowDuals.ToArray(),
            ReducedCosts = simplex.ReducedCosts.ToArray(),
            Basis = basis,
        };
    }
}

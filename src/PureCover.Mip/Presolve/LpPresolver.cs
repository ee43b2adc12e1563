namespace PureCover.Mip.Presolve;

/// <summary>A smaller LP with the same optimum, and the way back from its solution to one of the original.</summary>
internal sealed class LpPresolver
{
    /// <summary>How many entries a substitution may add, once those that add none are done.</summary>
    private const int MostFill = 10;

    private const int MostPasses = 40;

    private readonly List<Reduction> _reductions;
    private readonly int[] _columns, _rows;
    private readonly int _columnCount, _rowCount;

    private LpPresolver(ShrinkingLp lp)
    {
        (Reduced, _columns, _rows) = lp.Pack();
        (_reductions, _columnCount, _rowCount) = (lp.Reductions, lp.ColumnCount, lp.RowCount);
    }

    public FlatProblem Reduced { get; }

    /// <summary>Null if nothing can be removed, or if the LP seems to have no optimum.</summary>
    public static LpPresolver? Run(FlatProblem problem, SolveBudget budget)
    {
        if (problem.HasCrossedBounds() || budget.Check() != StopReason.None)
            return null;
        (long size, long workBefore) = (problem.Columns.EntryCount + problem.RowCount + problem.ColumnCount, budget.Work);
        var lp = new ShrinkingLp(problem) { Work = 10 * size, WorkLimit = 1_000_000 + 1000 * size };
        for (int pass = 0, round = 0; pass < MostPasses && lp.GoesOn && budget.Check() == StopReason.None; pass++)
        {
            int before = lp.Removed, enough = (lp.RowCount + lp.ColumnCount - before) / 500;
            Sweep(lp, round == 0 ? 0 : MostFill);
            budget.Work = workBefore + lp.Work;
            if (lp.Removed - before > enough)
                continue;

            // The rules that read the whole matrix wait until the others have run dry.
            Dominance.Apply(lp);
            Parallels.MergeRows(lp);
            Parallels.MergeColumns(lp);
            if (round++ == 0)
                lp.HasColumnChanged.AsSpan().Fill(true);
            else if (lp.Removed - before <= 5 * enough)
                break;
        }
        budget.Work = workBefore + lp.Work;
        return lp.HasNoOptimum || lp.Removed == 0 ? null : new LpPresolver(lp);
    }

    /// <summary>The original's values, duals, reduced costs and basis, from those of the reduced LP.</summary>
    [MethodImpl(Kernel.Hot)]
    public LpAnswer Postsolve(LpAnswer reduced)
    {
        var solution = new BasicSolution(_columnCount, _rowCount);
        solution.RowStatus.AsSpan().Fill(BasisStatus.Basic);
        for (int j = 0; j < _columns.Length; j++)
        {
            (solution.Value[_columns[j]], solution.ReducedCost[_columns[j]]) = (reduced.Values[j], reduced.ReducedCosts[j]);
            solution.Status[_columns[j]] =
                Settled(reduced.Basis[j], Reduced.Lower[j] == Reduced.Upper[j], reduced.ReducedCosts[j]);
        }
        for (int i = 0; i < _rows.Length; i++)
        {
            solution.Dual[_rows[i]] = reduced.Duals[i];
            solution.RowStatus[_rows[i]] =
                Settled(reduced.Basis[_columns.Length + i], Reduced.RowLower[i] == Reduced.RowUpper[i], reduced.Duals[i]);
        }
        for (int k = _reductions.Count - 1; k >= 0; k--)
            _reductions[k].Undo(solution);
        return reduced with
        {
            Values = solution.Value,
            Duals = solution.Dual,
            ReducedCosts = solution.ReducedCost,
            Basis = [.. solution.Status, .. solution.RowStatus],
        };
    }

    [MethodImpl(Kernel.Inline)]
    private static BasisStatus Settled(BasisStatus status, bool isFixed, double multiplier) =>
        isFixed && status != BasisStatus.Basic ? Reduction.Facing(multiplier) : status;

    [MethodImpl(Kernel.Hot)]
    private static void Sweep(ShrinkingLp lp, int mostFill)
    {
        for (int row = 0; row < lp.RowCount && lp.GoesOn; row++)
        {
            if (!lp.HasRowChanged[row] || lp.IsRowGone[row])
                continue;
            RowRules.Apply(lp, row);
            RowRules.ApplyToShortRows(lp);
        }
        for (int column = 0; column < lp.ColumnCount && lp.GoesOn; column++)
        {
            if (!lp.HasColumnChanged[column] || lp.IsColumnGone[column])
                continue;
            ColumnRules.Apply(lp, column, mostFill);
            RowRules.ApplyToShortRows(lp);
        }
    }
}

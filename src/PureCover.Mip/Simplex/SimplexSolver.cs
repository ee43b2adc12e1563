namespace PureCover.Mip.Simplex;

/// <summary>
/// An LP that is solved again and again, each time from the last basis. All numbers in and out are unscaled.
/// Once its arrays have grown, neither a solve nor a change of bounds, costs or basis allocates.
/// </summary>
internal sealed partial class SimplexSolver
{
    /// <summary>How often the dual and the primal method may hand over to each other in one solve.</summary>
    private const int MostRounds = 30;

    private readonly ScaledLp _lp;
    private readonly Tableau _tableau;
    private readonly Vertex _vertex;
    private readonly IterationMeter _meter;
    private readonly DualSimplex _dual;
    private readonly PrimalSimplex _primal;
    private Stale _stale = Stale.Everything;
    private bool _isCold = true;

    /// <summary>Starts from the basis of all logical variables. The problem is copied, and its integrality ignored.</summary>
    [MethodImpl(Kernel.Hot)]
    public SimplexSolver(FlatProblem problem, SolveBudget budget, int seed = 0)
    {
        _lp = new ScaledLp(problem);
        _tableau = new Tableau(_lp, seed);
        _vertex = _tableau.Vertex;
        _meter = new IterationMeter(_tableau, budget);
        (_dual, _primal) = (new DualSimplex(_tableau, _meter), new PrimalSimplex(_tableau, _meter));
        _lp.Cost.CopyTo(_vertex.Cost, 0);
        for (int j = 0; j < ColumnCount; j++)
        {
            StoreBounds(j, problem.Lower[j], problem.Upper[j]);
            _vertex.Place(j, problem.Cost[j] < 0);
        }
        for (int i = 0; i < RowCount; i++)
            StartRow(i, problem.RowLower[i], problem.RowUpper[i]);
        _tableau.CountWork(10L * problem.Columns.EntryCount + 20L * _lp.VariableCount);
    }

    /// <summary>What must be computed afresh before the next iteration.</summary>
    [Flags]
    private enum Stale
    {
        None = 0,
        Values = 1,
        Duals = 2,
        Factors = 4,
        Sizes = 8,
        Basis = Values | Duals | Factors,
        Everything = Basis | Sizes,
    }

    public int ColumnCount => _lp.ColumnCount;

    public int RowCount => _lp.RowCount;

    /// <summary>Called now and then during a solve.</summary>
    public Action? Progress { get => _meter.Progress; set => _meter.Progress = value; }

    /// <summary>Solves. The cut-off is on the objective with its offset; the limit is on this call's iterations.</summary>
    public LpStatus Solve(double cutoff = double.PositiveInfinity, long iterationLimit = long.MaxValue)
    {
        _known = Results.None;
        if (_vertex.CrossedCount > 0)
            return LpStatus.Infeasible;
        _meter.Start(iterationLimit);
        Refresh();
        _dual.KeepsFactors = iterationLimit <= 200 && _savedGeneration == _tableau.Factor.Generation;
        LpStatus status = Optimize((cutoff - _lp.Offset) * _lp.CostFactor);
        _meter.Charge();
        return status;
    }

    /// <summary>Solves on to a tighter tolerance, for this call only, and refines the solution to its last digits.</summary>
    public LpStatus Polish(double tolerance)
    {
        _known = Results.None;
        if (_vertex.CrossedCount > 0)
            return LpStatus.Infeasible;
        double usual = _lp.Tolerance;
        _lp.SetTolerance(tolerance);
        _meter.Start(long.MaxValue);
        _dual.KeepsFactors = false;
        Refresh();
        LpStatus status = LpStatus.Optimal;
        for (int round = 0; status == LpStatus.Optimal; round++)
        {
            _tableau.RestoreCosts();
            _tableau.ComputeValues(refine: true);
            _tableau.ComputeDuals(refine: true);

            // On an ill-conditioned basis, each recomputation may find new errors of the tolerance's size.
            if (round == 4 || (_tableau.Pricing.Choose() < 0 && _primal.Choose() < 0))
                break;
            _stale = Stale.Basis;
            Refresh();
            status = Optimize(double.PositiveInfinity);
        }
        _lp.SetTolerance(usual);
        for (int slot = 0; slot < RowCount; slot++)
            _tableau.LoadBounds(slot);
        _tableau.Pricing.TouchAll();
        _meter.Charge();
        return status;
    }

    private void Refresh()
    {
        if ((_stale & Stale.Sizes) != 0)
        {
            if (_lp.AreColumnsStale)
                _lp.RefreshColumns();
            _tableau.Resize();
            _dual.Resize();
        }
        if ((_stale & Stale.Factors) != 0 && _tableau.Factorize())
            _stale |= Stale.Basis;
        if ((_stale & Stale.Duals) != 0)
        {
            _tableau.ComputeDuals();
            _vertex.MayBeDualInfeasible = true;
        }
        if ((_stale & Stale.Values) != 0 || _tableau.LongestMove > 1e5)
            _tableau.ComputeValues();
        else if ((_stale & Stale.Duals) != 0)
            ApplyMovesUnderNewCosts();
        else
            _tableau.ApplyMoves();
        _stale = Stale.None;
    }

    private void ApplyMovesUnderNewCosts()
    {
        _tableau.ApplyMoves();
        _tableau.ComputeObjective();
    }

    private LpStatus Optimize(double cutoff)
    {
        Vertex v = _vertex;
        if (_isCold)
            _dual.Perturb();
        for (int round = 0; round < MostRounds; round++)
        {
            bool usesPrimal = v.MayBeDualInfeasible && !_isCold && _tableau.Pricing.Choose() < 0;
            _isCold = false;
            LpStatus status = usesPrimal ? RunPrimal() : RunDual(cutoff, mayRunPhaseOne: round == 0);
            if (status == LpStatus.Cutoff && v.AreCostsShifted && !TrueCostsReach(cutoff))
            {
                // The perturbation flattered the bound. Try again a little further on, and in the end not at all.
                cutoff = round == 0 ? cutoff + 1e-4 * (1 + Math.Abs(cutoff)) : double.PositiveInfinity;
                continue;
            }
            if (status == LpStatus.Unbounded && _tableau.Pricing.Choose() >= 0)
                continue;
            if (status != LpStatus.Optimal)
                return status;

            _tableau.RestoreCosts();
            if (_tableau.StepsSinceRecompute > 100 || _tableau.LongestMove > 1e5)
                _tableau.ComputeValues();
            if (!v.MayBeDualInfeasible && _tableau.Pricing.Choose() < 0)
                return LpStatus.Optimal;
        }
        return LpStatus.Failed;
    }

    private LpStatus RunPrimal()
    {
        _tableau.RestoreCosts();
        _vertex.MayBeDualInfeasible = _primal.Choose() >= 0;
        return _vertex.MayBeDualInfeasible ? _primal.Run() : LpStatus.Optimal;
    }

    private LpStatus RunDual(double cutoff, bool mayRunPhaseOne)
    {
        if (_vertex.MayBeDualInfeasible)
        {
            // Whatever phase 1 leaves is shifted away: then either the LP is infeasible, or the primal method finds the ray.
            if (mayRunPhaseOne && _dual.RestoreDualFeasibility(mayShift: false) > 1e-4 && _dual.RunPhaseOne() == LpStatus.Limit)
                return LpStatus.Limit;
            if (_vertex.MayBeDualInfeasible)
                _dual.RestoreDualFeasibility(mayShift: true);
            _tableau.ApplyMoves();
        }
        return _dual.Run(cutoff);
    }

    /// <summary>Restores the true costs, and tells whether the bound that their duals give passes the cut-off.</summary>
    private bool TrueCostsReach(double cutoff)
    {
        _tableau.RestoreCosts();
        bool isDualFeasible = _dual.RestoreDualFeasibility(mayShift: false) == 0;
        _tableau.ApplyMoves();
        return isDualFeasible && _vertex.Objective > cutoff;
    }
}

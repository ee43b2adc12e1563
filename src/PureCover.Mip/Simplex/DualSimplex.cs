// The bounded-variable dual simplex method. The reduced costs always have the right signs, if need be under shifted costs;
// each iteration takes an infeasible basic variable to its bound, and the dual objective rises.
// Koberstein, "The dual simplex method, techniques for a fast and stable implementation" (2005).
namespace PureCover.Mip.Simplex;

internal sealed partial class DualSimplex
{
    /// <summary>Costs are perturbed after this many steps in a row that gain nothing.</summary>
    private const int StallLimit = 12;

    /// <summary>A row with a pivot below this waits while other rows can be tried.</summary>
    private const double SmallPivot = 1e-6;

    private const int MostDeferrals = 8;

    /// <summary>Each repair of a singular basis gives up progress, so a run that needs more is going round in circles.</summary>
    private const int MostRepairs = 5;

    private readonly Tableau _tableau;
    private readonly ScaledLp _lp;
    private readonly Vertex _vertex;
    private readonly IterationMeter _meter;
    private readonly DualRatioTest _ratioTest;
    private int _stalls, _deferrals, _repairs;

    public DualSimplex(Tableau tableau, IterationMeter meter)
    {
        (_tableau, _lp, _vertex, _meter) = (tableau, tableau.Lp, tableau.Vertex, meter);
        _ratioTest = new DualRatioTest(_lp, _vertex, tableau.Row);
    }

    /// <summary>After an infeasible end: the slot of the tableau's rho, and the sign that makes it a Farkas ray.</summary>
    public (int Slot, double Sign) Ray { get; private set; }

    /// <summary>Whether to put off refactorising for speed's sake, as the updates are about to be undone.</summary>
    public bool KeepsFactors { get; set; }

    public void Resize() => _ratioTest.Resize();

    /// <summary>
    /// Iterates until the basic values are feasible or the objective, under the working costs, passes the cut-off.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public LpStatus Run(double cutoff)
    {
        Tableau t = _tableau;
        (_stalls, _deferrals, _repairs) = (0, 0, 0);
        while (true)
        {
            if (_vertex.Objective > cutoff)
                return LpStatus.Cutoff;
            int slot = t.Pricing.Choose();
            if (slot < 0)
                return double.IsFinite(_vertex.Objective) ? LpStatus.Optimal : LpStatus.Failed;
            if (_meter.Check() is { } stop)
                return stop;
            if (t.Factor.IsFull || (t.Factor.IsWorn && !KeepsFactors))
            {
                if (Rebuild() is { } failure)
                    return failure;
                continue;
            }

            // A weight that proves much too small has flattered its row, so the choice is made again.
            double assumed = _vertex.Weight[slot];
            t.ComputeRho(slot);
            if (assumed < 0.25 * _vertex.Weight[slot] && t.Pricing.Choose() != slot)
                continue;
            if (Iterate(slot) is { } end)
                return end;
        }
    }

    [MethodImpl(Kernel.Hot)]
    private LpStatus? Iterate(int slot)
    {
        (Tableau t, Vertex v) = (_tableau, _vertex);
        bool isAbove = v.BasicValue[slot] > v.BasicUpper[slot];
        double sign = isAbove ? 1 : -1;
        double slope = isAbove ? v.BasicValue[slot] - v.BasicUpper[slot] : v.BasicLower[slot] - v.BasicValue[slot];
        int updates = t.Factor.UpdateCount;
        t.Row.Compute(t.Rho);
        int place = _ratioTest.Choose(sign, slope, updates < 10 ? 1e-9 : updates < 20 ? 3e-8 : 1e-7);
        if (place < 0)
        {
            if (ProvesInfeasibility(slot, sign))
                return LpStatus.Infeasible;
            if (updates > 0 || t.StepsSinceRecompute > 0)
                return Rebuild();
            place = _ratioTest.Choose(sign, slope, 1e-12);
            if (place < 0)
                return Tolerate(slot, slope);
        }

        (int entering, double pivot) = (t.Row.Variables[place], t.Row.Entries[place]);
        if (Math.Abs(pivot) < SmallPivot && _deferrals < MostDeferrals)
            return Defer(slot);
        t.ComputeColumn(entering);
        if (!t.IsPivotAccurate(pivot, t.Column.Value[slot]))
            return updates > 0 ? Rebuild() : _deferrals < 10 * MostDeferrals ? Defer(slot) : LpStatus.Failed;

        double before = v.Objective;
        for (int k = 0; k < _ratioTest.FlipCount; k++)
            t.MoveToBound(_ratioTest.Flipped(k), v.Move[_ratioTest.Flipped(k)] > 0);
        t.ApplyMoves();

        // Within the tolerance, the entering reduced cost may have the wrong sign. The step must not go backwards.
        if (v.Dual[entering] * pivot * sign < 0)
        {
            if (Math.Abs(v.Dual[entering]) > 1e-12)
                v.ShiftCost(entering, -v.Dual[entering]);
            v.Dual[entering] = 0;
        }
        double bound = isAbove ? v.Upper[v.Basic[slot]] : v.Lower[v.Basic[slot]];
        t.Exchange(slot, entering, (v.BasicValue[slot] - bound) / t.Column.Value[slot], isAbove);
        _meter.CountIteration();

        _deferrals = 0;
        _stalls = v.Objective - before > 1e-11 * slope ? 0 : _stalls + 1;
        if (_stalls >= (v.AreCostsPerturbed ? 20 * StallLimit : StallLimit))
            Perturb();
        return null;
    }

    /// <summary>Refactorises and recomputes. Returns null if the iterations are to go on.</summary>
    private LpStatus? Rebuild()
    {
        _repairs += _tableau.Factorize() ? 1 : 0;
        _tableau.ComputeDuals();
        RestoreDualFeasibility(mayShift: true);
        _tableau.ComputeValues();
        return _repairs > MostRepairs ? LpStatus.Failed : null;
    }

    /// <summary>Lets other rows go first. The weight is put right when the slot is next chosen.</summary>
    private LpStatus? Defer(int slot)
    {
        _deferrals++;
        _vertex.Weight[slot] *= 1e8;
        _tableau.Pricing.Touch(slot);
        return null;
    }

    /// <summary>Accepts an infeasibility that can be neither removed nor told from rounding error.</summary>
    private LpStatus? Tolerate(int slot, double excess)
    {
        if (_tableau.Row.Count > 0 && !(excess < 1e-3 * (1 + Math.Abs(_vertex.BasicValue[slot]))))
            return LpStatus.Failed;
        _lp.PrimalTolerance[_vertex.Basic[slot]] += 2 * excess;
        _tableau.LoadBounds(slot);
        _tableau.Pricing.Touch(slot);
        return null;
    }

    /// <summary>Whether the pivot row keeps its basic variable out of bounds wherever the nonbasic ones are put.</summary>
    [MethodImpl(Kernel.Hot)]
    private bool ProvesInfeasibility(int slot, double sign)
    {
        (Vertex v, PivotRow row) = (_vertex, _tableau.Row);
        double bound = sign > 0 ? v.Upper[v.Basic[slot]] : v.Lower[v.Basic[slot]];
        (double margin, double size) = (-sign * bound, Math.Abs(bound));
        double noise = _tableau.Factor.UpdateCount > 0 ? 1e-12 : 1e-11 * Math.Sqrt(Math.Max(1, v.Weight[slot]));
        for (int k = 0; k < row.Count; k++)
        {
            (int j, double entry) = (row.Variables[k], sign * row.Entries[k]);
            double farthest = entry > 0 ? v.Upper[j] : v.Lower[j];
            if (double.IsInfinity(farthest) && Math.Abs(entry) > noise)
                return false;
            double term = entry * (double.IsInfinity(farthest) ? v.Value[j] : farthest);
            (margin, size) = (margin - term, size + Math.Abs(term));
        }
        Ray = (slot, sign);
        return margin > 0.5 * _lp.PrimalTolerance[v.Basic[slot]] + 1e-12 * size
            && (_tableau.Factor.UpdateCount == 0 || margin > 1e-6 * (1 + size));
    }
}

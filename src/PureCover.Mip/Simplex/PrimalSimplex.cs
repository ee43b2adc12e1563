// The primal simplex method, from a feasible basis: it removes the dual infeasibilities that restoring the true costs, or
// changing them, leaves behind, and it finds unbounded rays. Devex pricing and the two-pass ratio test of Harris (1973).
//
// To stay feasible and to get past degeneracy it widens the bounds of basic variables, and lets a leaving variable stay where
// it is. It ends by putting all that back, so its caller must look at the basic values again.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed class PrimalSimplex(Tableau tableau, IterationMeter meter)
{
    private const int StallLimit = 30;

    private readonly ScaledLp _lp = tableau.Lp;
    private readonly Vertex _vertex = tableau.Vertex;
    private double[] _weights = [];
    private int _stalls, _rejections;

    /// <summary>After an unbounded end: the variable that moves along the tableau's column, and which way.</summary>
    public (int Variable, double Direction) Ray { get; private set; }

    /// <summary>The nonbasic variable that promises most, or -1 if the basis is dual feasible.</summary>
    [MethodImpl(Kernel.Hot)]
    public int Choose()
    {
        Vertex v = _vertex;
        int count = _lp.VariableCount;
        if (_weights.Length < count)
            ResetWeights();
        Unchecked<double> dual = v.Dual, tolerance = _lp.DualTolerance, weight = _weights;
        Unchecked<sbyte> move = v.Move;
        (int best, double merit, bool mayHaveFree) = (-1, 0, v.MayHaveFree);
        for (int j = 0; j < count; j++)
        {
            double gain = mayHaveFree ? v.DualInfeasibility(j) : -move[j] * dual[j];
            if (gain > tolerance[j] && gain * gain > merit * weight[j])
                (best, merit) = (j, gain * gain / weight[j]);
        }
        tableau.CountWork(count);
        return best;
    }

    public LpStatus Run()
    {
        ResetWeights();
        (_stalls, _rejections) = (0, 0);
        LpStatus? status = null;
        while (status is null)
        {
            int entering = Choose();
            status = entering < 0 ? LpStatus.Optimal : meter.Check();
            if (status is null)
                status = tableau.Factor.IsFull || tableau.Factor.IsWorn ? Rebuild() : Iterate(entering);
        }

        Vertex v = _vertex;
        for (int j = 0; j < _lp.VariableCount; j++)
        {
            if (v.Status[j] != BasisStatus.Basic)
                v.Place(j, v.Status[j] == BasisStatus.AtUpper);
        }
        tableau.ComputeValues();
        v.MayBeDualInfeasible = status != LpStatus.Optimal;
        return status.Value;
    }

    [MethodImpl(Kernel.Hot)]
    private LpStatus? Iterate(int entering)
    {
        (Tableau t, Vertex v) = (tableau, _vertex);
        double direction = v.Dual[entering] < 0 ? 1 : -1;
        t.ComputeColumn(entering, forExchange: false);
        (int slot, double length) = RatioTest(direction, 1e-9);
        double range = direction > 0 ? v.Upper[entering] - v.Value[entering] : v.Value[entering] - v.Lower[entering];
        if (double.IsNaN(range))
            return LpStatus.Failed;
        if (slot < 0 && double.IsInfinity(range))
        {
            if (t.Factor.UpdateCount > 0)
                return Rebuild();
            (slot, length) = RatioTest(direction, 1e-12);
            Ray = (entering, direction);
            if (slot < 0)
                return LpStatus.Unbounded;
        }
        if (range <= length)
        {
            t.Step(t.Column, direction * range);
            v.Objective += v.Dual[entering] * direction * range;
            v.Place(entering, direction > 0);
            meter.CountIteration();
            return null;
        }

        t.ComputeRho(slot);
        t.ComputeColumn(entering);
        t.Row.Compute(t.Rho);
        int place = t.Row.Variables.AsSpan(0, t.Row.Count).IndexOf(entering);
        double pivot = t.Column.Value[slot];
        if (!t.IsPivotAccurate(place < 0 ? 0 : t.Row.Entries[place], pivot))
            return t.Factor.UpdateCount > 0 ? Rebuild() : Reject(entering);
        if (Math.Abs(pivot) < 1e-6 && _rejections < 5)
            return Reject(entering);

        (int leaving, double reached) = (v.Basic[slot], v.BasicValue[slot] - direction * length * pivot);
        UpdateWeights(entering, leaving, pivot);
        t.Exchange(slot, entering, direction * length, direction * pivot < 0);
        v.Value[leaving] = reached;
        Widen(slot, 0);
        meter.CountIteration();

        _rejections = 0;
        _stalls = length > 1e-11 ? 0 : _stalls + 1;
        if (_stalls >= StallLimit)
            WidenAll(10 * _lp.Tolerance);
        return null;
    }

    /// <summary>The slot with the largest pivot among those that block within the tolerance, and the step to its bound.</summary>
    [MethodImpl(Kernel.Hot)]
    private (int Slot, double Length) RatioTest(double direction, double smallestPivot)
    {
        (Vertex v, SparseVector column) = (_vertex, tableau.Column);
        double longest = double.PositiveInfinity;
        foreach (int slot in column.Indices)
        {
            double rate = direction * column.Value[slot];
            if (Math.Abs(rate) > smallestPivot)
                longest = Kernel.Min(longest, (v.BasicValue[slot] - (rate > 0 ? v.BasicLower[slot] : v.BasicUpper[slot])) / rate);
        }
        (int best, double length, double largest) = (-1, double.PositiveInfinity, smallestPivot);
        if (double.IsPositiveInfinity(longest))
            return (best, length);
        foreach (int slot in column.Indices)
        {
            double rate = direction * column.Value[slot];
            if (!(Math.Abs(rate) > largest))
                continue;
            double room = rate > 0 ? v.BasicValue[slot] - v.BasicLower[slot] : v.BasicUpper[slot] - v.BasicValue[slot];
            double ratio = (room - _lp.PrimalTolerance[v.Basic[slot]]) / Math.Abs(rate);
            if (ratio <= longest)
                (best, length, largest) = (slot, Math.Max(0, ratio), Math.Abs(rate));
        }
        tableau.CountWork(4L * column.Count);
        return (best, length);
    }

    [MethodImpl(Kernel.Hot)]
    private void UpdateWeights(int entering, int leaving, double pivot)
    {
        PivotRow row = tableau.Row;
        double reference = _weights[entering] / (pivot * pivot);
        for (int k = 0; k < row.Count; k++)
        {
            ref double weight = ref _weights[row.Variables[k]];
            weight = Kernel.Max(weight, reference * row.Entries[k] * row.Entries[k]);
        }
        _weights[leaving] = Math.Max(1, reference);
        if (reference > 1e8)
            ResetWeights();
    }

    private void ResetWeights()
    {
        Arrays.Grow(ref _weights, _lp.VariableCount);
        _weights.AsSpan().Fill(1);
    }

    private LpStatus? Reject(int entering)
    {
        _weights[entering] = Math.Min(1e100, 1e8 * _weights[entering]);
        return ++_rejections < 50 ? null : LpStatus.Failed;
    }

    private LpStatus? Rebuild()
    {
        tableau.Factorize();
        tableau.ComputeDuals();
        tableau.ComputeValues();
        WidenAll(0);
        return null;
    }

    private void WidenAll(double amount)
    {
        for (int slot = 0; slot < _lp.RowCount; slot++)
            Widen(slot, amount == 0 ? 0 : amount * (1 + tableau.Random.NextDouble()));
        _stalls = 0;
    }

    /// <summary>Widens a slot's bounds so that they hold its value, and then by that amount.</summary>
    private void Widen(int slot, double amount)
    {
        Vertex v = _vertex;
        v.BasicLower[slot] = Math.Min(v.BasicLower[slot], v.BasicValue[slot]) - amount;
        v.BasicUpper[slot] = Math.Max(v.BasicUpper[slot], v.BasicValue[slot]) + amount;
    }
}

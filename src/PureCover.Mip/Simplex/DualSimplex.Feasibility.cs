// How the dual simplex gets reduced costs of the right sign, and keeps them apart.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed partial class DualSimplex
{
    /// <summary>The size of the perturbation, relative to a cost.</summary>
    private const double Perturbation = 3e-6;

    private double[] _trueLower = [], _trueUpper = [];

    /// <summary>Moves each nonbasic cost a little, at random, in the direction that keeps its variable at its bound.</summary>
    [MethodImpl(Kernel.Hot)]
    public void Perturb()
    {
        Vertex v = _vertex;
        for (int j = 0, count = _lp.VariableCount; j < count; j++)
        {
            if (v.Move[j] != 0)
                v.ShiftCost(j, v.Move[j] * Perturbation * (1 + Math.Abs(v.Cost[j])) * (1 + _tableau.Random.NextDouble()));
        }
        (v.AreCostsPerturbed, _stalls) = (true, 0);
        _tableau.CountWork(4L * _lp.VariableCount);
    }

    /// <summary>
    /// Flips each boxed variable whose reduced cost has the wrong sign and, if allowed, shifts the costs of the others.
    /// Returns the greatest infeasibility that flips could not mend. The basic values are left to follow.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public double RestoreDualFeasibility(bool mayShift)
    {
        Vertex v = _vertex;
        (double worst, bool hasFree) = (0, false);
        for (int j = 0, count = _lp.VariableCount; j < count; j++)
        {
            hasFree |= v.Status[j] == BasisStatus.Free;
            double infeasibility = v.DualInfeasibility(j);
            if (!(infeasibility > _lp.DualTolerance[j]))
                continue;
            if (v.IsBoxed(j))
            {
                _tableau.MoveToBound(j, v.Move[j] > 0);
                continue;
            }
            worst = Math.Max(worst, infeasibility);
            if (mayShift)
                v.ShiftCost(j, v.Move[j] * _lp.Tolerance * (1 + _tableau.Random.NextDouble()) - v.Dual[j]);
        }
        (v.MayBeDualInfeasible, v.MayHaveFree) = (worst > 0 && !mayShift, hasFree);
        _tableau.CountWork(2L * _lp.VariableCount);
        return worst;
    }

    /// <summary>
    /// Phase 1 (Koberstein and Suhl 2007). Under small stand-in bounds every variable is boxed, so any basis is dual feasible,
    /// and the objective is minus the sum of the true dual infeasibilities. The usual iterations drive it towards zero.
    /// </summary>
    [MethodImpl(Kernel.Hot)]
    public LpStatus RunPhaseOne()
    {
        (Vertex v, int count) = (_vertex, _lp.VariableCount);
        Arrays.Grow(ref _trueLower, v.Lower.Length);
        Arrays.Grow(ref _trueUpper, v.Upper.Length);
        (v.Lower, v.Upper, _trueLower, _trueUpper) = (_trueLower, _trueUpper, v.Lower, v.Upper);
        for (int j = 0; j < count; j++)
        {
            // Free variables get a wide box, which urges them into the basis and keeps them there.
            (bool noLower, bool noUpper) = (double.IsInfinity(_trueLower[j]), double.IsInfinity(_trueUpper[j]));
            double size = noLower && noUpper ? 1000 : 1;
            (v.Lower[j], v.Upper[j]) = (noLower ? -size : 0, noUpper ? size : 0);
        }
        PlaceByReducedCosts();
        LpStatus status = Run(double.PositiveInfinity);
        (v.Lower, v.Upper, _trueLower, _trueUpper) = (_trueLower, _trueUpper, v.Lower, v.Upper);
        PlaceByReducedCosts();
        v.MayBeDualInfeasible = true;
        return status;
    }

    [MethodImpl(Kernel.Hot)]
    private void PlaceByReducedCosts()
    {
        Vertex v = _vertex;
        v.MayHaveFree = false;
        for (int j = 0, count = _lp.VariableCount; j < count; j++)
        {
            if (v.Status[j] != BasisStatus.Basic)
                v.Place(j, v.Dual[j] < 0);
        }
        _tableau.ComputeValues();
    }
}

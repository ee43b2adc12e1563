using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Rounds the tableau rows of fractional basic variables. Each is summed anew from the LP's rows, so that an inexact basis
/// inverse makes a cut weaker and never wrong. Balas, Ceria, Cornuejols and Natraj, "Gomory cuts revisited" (1996).
/// </summary>
internal sealed class GomorySeparator(SearchState state, LpSnapshot lp, CutGenerator generator) : ISeparator
{
    private const int MostRows = 200;
    private const double LeastFraction = 0.01;
    private const double LeastMultiplierShare = 1e-9;

    private readonly List<(double Rank, int Slot)> _slots = [];
    private readonly Combination _equation = new();
    private int[] _rows = [];
    private double[] _multipliers = [];

    public Technique Technique => Technique.GomoryCuts;

    public void Separate(List<int> fractional, long workLimit)
    {
        Simplex.SimplexSolver simplex = state.Lp.Simplex;
        Arrays.Grow(ref _rows, simplex.RowCount);
        Arrays.Grow(ref _multipliers, simplex.RowCount);
        _slots.Clear();
        for (int slot = 0; slot < simplex.RowCount; slot++)
        {
            ref readonly LpVariable variable = ref lp[simplex.BasicVariable(slot)];
            double fraction = Math.Abs(variable.Value - Math.Round(variable.Value));
            if (variable.IsInteger && fraction >= LeastFraction)
                _slots.Add((-fraction * (1 - fraction) * (1 + state.Random.NextDouble()) / simplex.EdgeWeight(slot), slot));
        }
        _slots.Sort();
        for (int s = 0; s < Math.Min(_slots.Count, MostRows) && state.Work < workLimit; s++)
        {
            int count = simplex.InverseRow(_slots[s].Slot, _rows, _multipliers);
            double largest = 0;
            for (int k = 0; k < count; k++)
                largest = Math.Max(largest, Math.Abs(_multipliers[k]));
            _equation.Reset(lp.VariableCount);
            for (int k = 0; k < count; k++)
            {
                if (Math.Abs(_multipliers[k]) > LeastMultiplierShare * largest)
                    lp.AddRow(_equation, _rows[k], _multipliers[k]);
            }
            generator.Generate(_equation, 1, "a Gomory cut");
            generator.Generate(_equation, -1, "a Gomory cut");
        }
    }
}

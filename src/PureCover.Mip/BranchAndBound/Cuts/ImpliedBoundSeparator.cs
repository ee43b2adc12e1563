using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>Makes a row of each variable bound that probing has found and the LP violates (Hoffman and Padberg 1991).</summary>
internal sealed class ImpliedBoundSeparator(SearchState state) : ISeparator
{
    public Technique Technique => Technique.ImpliedBoundCuts;

    public void Separate(List<int> fractional, long workLimit)
    {
        double[] point = state.Lp.Point;
        for (int slot = 0; slot < 2 * point.Length; slot++)
        {
            (int column, double sign) = (slot / 2, slot % 2 == 1 ? 1 : -1);
            if (state.Implications.BoundsOf(column, sign > 0) is not { } bounds)
                continue;
            foreach (VariableBound bound in bounds)
            {
                double step = bound.AtOne - bound.AtZero;
                if (sign * (point[column] - bound.At(point)) > CutPool.LeastEfficacy * Math.Max(1, Math.Abs(step)))
                    state.Pool.Add(new Inequality([column, bound.Binary], [sign, -sign * step], sign * bound.AtZero),
                        "an implied bound");
            }
            state.Budget.Work += 2 * bounds.Count;
        }
    }
}

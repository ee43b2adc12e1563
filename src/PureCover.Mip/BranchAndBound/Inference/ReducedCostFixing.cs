namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>
/// A column can leave its bound only as far as its reduced cost and the gap to the cutoff allow (Crowder, Johnson and Padberg
/// 1983). The root's reduced costs are kept, and used again with each better cutoff.
/// </summary>
internal sealed class ReducedCostFixing(SearchState state)
{
    private readonly List<(int Column, double Cost, double Start)> _root = [];
    private double _rootBound;
    private double _appliedCutoff = double.PositiveInfinity;

    /// <summary>Tightens the current node by the LP just solved, and lists the changes.</summary>
    public void Apply(DualProof proof, List<BoundChange> changes)
    {
        if (!state.Uses(Technique.ReducedCostFixing) || !double.IsFinite(proof.Bound))
            return;
        Domain domain = state.Domain;
        if (domain.Level == 0)
        {
            _root.Clear();
            (_rootBound, _appliedCutoff) = (proof.Bound, state.Cutoff);
        }
        double gap = state.Cutoff - proof.Bound;
        ReadOnlySpan<int> columns = proof.Columns;
        ReadOnlySpan<double> costs = proof.Values;
        for (int k = 0; k < columns.Length; k++)
        {
            (int column, double cost) = (columns[k], costs[k]);
            double start = cost > 0 ? domain.Lower[column] : domain.Upper[column];
            if (domain.Level == 0 && state.Problem.IsInteger[column])
                _root.Add((column, cost, start));
            if (!state.Problem.IsInteger[column] || Math.Abs(cost) * (domain.Upper[column] - domain.Lower[column]) <= gap)
                continue;
            if (Limit(column, cost, start, gap) is { } change && !domain.Holds(change))
            {
                domain.Tighten(change);
                changes.Add(change);
            }
        }
    }

    public void ReapplyRoot()
    {
        if (state.Cutoff >= _appliedCutoff)
            return;
        _appliedCutoff = state.Cutoff;
        foreach ((int column, double cost, double start) in _root)
        {
            if (Limit(column, cost, start, state.Cutoff - _rootBound) is { } change)
                state.Domain.TightenGlobally(change);
        }
    }

    private static BoundChange? Limit(int column, double cost, double start, double gap)
    {
        double reach = Math.Floor(Math.Max(gap, 0) / Math.Abs(cost) + Numerics.Integrality);
        return reach < Numerics.HugeBound ? new BoundChange(column, cost > 0, cost > 0 ? start + reach : start - reach) : null;
    }
}

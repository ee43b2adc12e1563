using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Starts from each tight row, and adds other tight rows to cancel the continuous columns that lie far from their bounds, trying
/// for a cut at each step. Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs" (2001).
/// </summary>
internal sealed class AggregationSeparator(SearchState state, LpSnapshot lp, CutGenerator generator) : ISeparator
{
    private const int MostRows = 6;
    private const double LargestFactor = 1e4;

    private readonly Combination _equation = new();
    private readonly List<int> _used = [];

    public Technique Technique => Technique.MirCuts | Technique.CoverCuts;

    public void Separate(List<int> fractional, long workLimit)
    {
        (int rows, bool rounds) = (state.Lp.RowCount, state.Uses(Technique.MirCuts));
        for (int k = 0, first = state.Random.Next(rows); k < rows && state.Work < workLimit; k++)
        {
            int row = (first + k) % rows;
            if (!IsTight(row))
                continue;
            _equation.Reset(lp.VariableCount);
            _used.Clear();
            for (double factor = 1; row >= 0 && _used.Count < MostRows; (row, factor) = NextRow())
            {
                lp.AddRow(_equation, row, factor);
                _used.Add(row);
                if (generator.Generate(_equation, 1, "an aggregation cut", rounds)
                    | generator.Generate(_equation, -1, "an aggregation cut", rounds))
                {
                    break;
                }
            }
        }
    }

    private bool IsTight(int row) => lp[lp.ColumnCount + row].Distance <= Numerics.Feasibility;

    /// <summary>A row that cancels the continuous column furthest from its bounds, and its factor; -1 if there is none.</summary>
    private (int Row, double Factor) NextRow()
    {
        SparseMatrix columns = state.Problem.Flat.Columns;
        (int best, double bestFactor, double furthest) = (-1, 0, Numerics.Feasibility);
        foreach (int j in _equation.Variables)
        {
            if (j >= lp.ColumnCount || lp[j].IsInteger || _equation[j] == 0 || lp[j].Distance <= furthest)
                continue;
            double shortest = double.PositiveInfinity;
            for (int k = columns.Start[j]; k < columns.Start[j + 1]; k++)
            {
                (int row, double factor) = (columns.Index[k], -_equation[j] / columns.Value[k]);
                if (!IsTight(row) || _used.Contains(row) || Math.Abs(factor) is > LargestFactor or < 1 / LargestFactor)
                    continue;
                double length = state.Problem.Rows.Length(row) * (1 + state.Random.NextDouble());
                if (length < shortest)
                    (best, bestFactor, furthest, shortest) = (row, factor, lp[j].Distance, length);
            }
            state.Budget.Work += 3 * columns.Length(j);
        }
        return (best, bestFactor);
    }
}

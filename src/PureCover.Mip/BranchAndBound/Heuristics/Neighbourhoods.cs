using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>
/// Fixes most of the integers and searches what is left for a short while. RENS fixes those that the LP leaves whole (Berthold,
/// "RENS: the optimal rounding", 2014); RINS those on which the LP and the incumbent agree (Danna, Rothberg and Le Pape, 2005).
/// A core fixes those of large reduced cost (Balas and Zemel 1980).
/// </summary>
internal sealed class Neighbourhoods(SearchState state)
{
    private const int MostNodes = 500;
    private const double LeastFixedShare = 0.25;

    private readonly Domain _domain = state.Domain;
    private readonly int[] _integers = state.Problem.Integers;

    public bool Rens(long workLimit)
    {
        double[] point = state.Lp.Point;
        return Search(Array.ConvertAll(point, Math.Round), workLimit, roundsOnly: true);
    }

    public bool Rins(long workLimit) => state.IncumbentPoint is { } guide && Search(guide, workLimit, roundsOnly: false);

    /// <summary>For a problem with many more columns than rows. Returns false at once for any other.</summary>
    public bool Core(long workLimit)
    {
        (FlatProblem flat, DualProof proof) = (state.Problem.Flat, state.Lp.Proof);
        int size = Math.Max(4 * flat.RowCount, Math.Clamp(flat.ColumnCount / 20, 200, 2000));
        if (4 * size > _integers.Length)
            return false;
        (double[] lower, double[] upper) = ([.. flat.Lower], [.. flat.Upper]);
        (int[] columns, double[] costs) = (proof.Columns.ToArray(), proof.Values.ToArray());
        int spare = Math.Max(0, size - (flat.ColumnCount - columns.Length));
        foreach (int k in Enumerable.Range(0, columns.Length).OrderBy(k => Math.Abs(costs[k])).Skip(spare))
        {
            int j = columns[k];
            if (flat.IsInteger[j] && Math.Abs(costs[k]) > Numerics.Feasibility)
                lower[j] = upper[j] = Math.Round(state.Lp.Point[j]);
        }
        return 2 * _integers.Count(j => lower[j] == upper[j]) > _integers.Length
            && Solve(flat with { Lower = lower, Upper = upper }, workLimit);
    }

    /// <summary>
    /// Fixes columns at a guide's values, those nearest to the LP's first, until the share aimed at is reached.
    /// </summary>
    private bool Search(double[] guide, long workLimit, bool roundsOnly)
    {
        (double[] point, HeuristicRecord record, int level) = (state.Lp.Point, state.Run.Heuristics, _domain.Level);
        int[] free = [.. _integers.Where(j => _domain.GlobalLower[j] < _domain.GlobalUpper[j])];
        double[] keys = Array.ConvertAll(free, j =>
            Math.Abs(point[j] - guide[j]) + Numerics.Integrality * state.Random.NextDouble());
        Array.Sort(keys, free);

        // Of the columns that agree, a share stays free if earlier neighbourhoods were searched to their end for nothing.
        int agreeing = keys.Count(key => key < 3 * Numerics.Integrality);
        int wanted = (int)(record.Fixing <= 1
            ? record.Fixing * agreeing
            : agreeing + (record.Fixing - 1) * (free.Length - agreeing));
        wanted = Math.Max(wanted, (int)(Math.Min(record.Fixing, 1) * 0.5 * free.Length));
        foreach (int j in free.Take(wanted))
        {
            double value = Math.Round(guide[j]);
            if (_domain.IsFixed(j) || value < _domain.Lower[j] || value > _domain.Upper[j])
                continue;
            _domain.Push();
            _domain.Fix(j, value);
            if (!_domain.Propagate())
                _domain.Pop();
        }
        FlatProblem flat = state.Problem.Flat;
        (double[] lower, double[] upper) = ([.. flat.Lower], [.. flat.Upper]);
        foreach (int j in _integers)
        {
            (lower[j], upper[j]) = (_domain.Lower[j], _domain.Upper[j]);
            if (roundsOnly && point[j] >= lower[j] && point[j] <= upper[j] && Numerics.IsFractional(point[j]))
                (lower[j], upper[j]) = (Math.Floor(point[j]), Math.Ceiling(point[j]));
        }
        _domain.PopTo(level);
        return free.Count(j => lower[j] == upper[j]) >= LeastFixedShare * free.Length
            && Solve(flat with { Lower = lower, Upper = upper }, workLimit);
    }

    private bool Solve(FlatProblem problem, long workLimit)
    {
        int before = state.Incumbent.Improvements;
        var found = new Incumbent(problem, state.Budget, state.Incumbent.Objective);
        found.Improved = () => state.TryImprove(found.Values);
        MipSettings settings = state.Settings with
        {
            Gap = 0,
            NodeLimit = MostNodes,
            WorkLimit = workLimit,
            Nesting = state.Settings.Nesting + 1,
            Seed = state.Random.Next(int.MaxValue / 2),
            Guarded = null,
            KnownSolution = null,
            Host = null,
        };
        SearchEnd end = new MipRun(problem, settings, found, state.Budget).Solve();
        bool improved = state.Incumbent.Improvements > before;
        state.Run.Heuristics.RecordNeighbourhood(end == SearchEnd.Finished, improved);
        return improved;
    }
}

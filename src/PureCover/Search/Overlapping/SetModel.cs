using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// The maximal covering model of Church and ReVelle, "The maximal covering location problem" (1974), over given sets.
/// Points that are in just the same sets share a row.
/// </summary>
internal sealed class SetModel
{
    private readonly Model _model = new() { Sense = ObjectiveSense.Maximize };
    private readonly IReadOnlyList<CoverSet> _sets;
    private readonly long[] _gains, _classGains;
    private readonly int[] _classOf;
    private readonly Constraint?[] _rows;
    private readonly Variable[] _chosen;
    private readonly double _unit;

    /// <param name="sets">The columns.</param>
    /// <param name="gains">Each point's gain.</param>
    /// <param name="copies">For each kind, how many pieces it has.</param>
    /// <param name="unit">The gain that is 1 in the objective.</param>
    /// <param name="isInteger">False for the linear relaxation.</param>
    public SetModel(IReadOnlyList<CoverSet> sets, long[] gains, int[] copies, double unit, bool isInteger)
    {
        (_sets, _gains, _unit) = (sets, gains, unit);
        (_classOf, int classes) = Classes(sets, gains.Length);
        (_classGains, _rows) = (new long[classes], new Constraint?[classes]);
        for (int i = 0; i < gains.Length; i++)
            _classGains[_classOf[i]] += gains[i];
        _chosen = [.. sets.Select(_ => _model.AddVariable(0, isInteger ? 1 : double.PositiveInfinity, 0, isInteger))];
        var terms = new List<Term>?[classes];
        int[] lastSet = new int[classes];
        for (int s = 0; s < sets.Count; s++)
        {
            foreach (int i in sets[s].Points)
            {
                if (lastSet[_classOf[i]] <= s)
                    (terms[_classOf[i]] ??= []).Add(new Term(_chosen[s], -1));
                lastSet[_classOf[i]] = s + 1;
            }
        }

        for (int c = 0; c < classes; c++)
        {
            if (terms[c] is { } covering)
                _rows[c] = _model.Add(double.NegativeInfinity,
                    [.. covering, new Term(_model.AddVariable(0, 1, _classGains[c] / unit, isInteger), 1)], 0);
        }

        foreach (IGrouping<int, Term> kind in _chosen.Select((variable, s) => (sets[s].Kind, Term: new Term(variable, 1)))
            .GroupBy(x => x.Kind, x => x.Term))
            _model.Add(double.NegativeInfinity, kind.ToArray(), copies[kind.Key]);
    }

    /// <summary>Solves the relaxation. Each price is from zero to its point's gain. Null if it was stopped.</summary>
    public (double Gain, long[] Prices, double[] Shares)? Relax(SolveContext context)
    {
        SolveResult result = _model.Solve(Options(context));
        if (result.Status != SolveStatus.Optimal)
            return null;
        double[] rates =
            [.. _rows.Select((row, c) => row is { } covering ? Math.Max(result.Dual(covering), 0) * _unit / _classGains[c] : 1)];
        long[] prices = [.. _gains.Select((gain, i) => Math.Min(gain, (long)(Math.Min(rates[_classOf[i]], 1) * gain)))];
        return (result.Objective * _unit, prices, Array.ConvertAll(_chosen, variable => result[variable]));
    }

    /// <summary>The best choice of sets, if one gains more than the floor, and a bound on any.</summary>
    public (CoverSet[] Chosen, double Bound) Choose(long floor, long? nodeLimit, SolveContext context, Action<CoverSet[]> onFound,
        CancellationToken stop)
    {
        CoverSet[] Chosen(SolveResult result) => result.HasSolution ? [.. _sets.Where((_, s) => result[_chosen[s]] > 0.5)] : [];
        SolveResult result = _model.Solve(Options(context) with
        {
            Cutoff = floor / _unit,
            NodeLimit = nodeLimit,
            OnIncumbent = found => onFound(Chosen(found)),
            CancellationToken = stop,
        });
        return (Chosen(result), Math.Max(result.Bound * _unit, floor));
    }

    private static SolveOptions Options(SolveContext context) =>
        new() { TimeLimit = context.Remaining, CancellationToken = context.Options.CancellationToken };

    // Each set in turn splits the classes that it meets.
    private static (int[] ClassOf, int Count) Classes(IReadOnlyList<CoverSet> sets, int points)
    {
        int[] classOf = new int[points], size = new int[points + 1], met = new int[points + 1], successor = new int[points + 1];
        int count = 1;
        size[0] = points;
        foreach (CoverSet set in sets)
        {
            foreach (int i in set.Points)
                met[classOf[i]]++;
            foreach (int i in set.Points)
            {
                int old = classOf[i];
                if (met[old] > 0)
                    (successor[old], met[old]) = (met[old] == size[old] ? old : count++, 0);
                size[old]--;
                size[classOf[i] = successor[old]]++;
            }
        }

        return (classOf, count);
    }
}

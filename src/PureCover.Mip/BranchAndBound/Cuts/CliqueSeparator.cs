using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>
/// Of literals that exclude each other in pairs, at most one is true. Grows a heavy clique greedily from each fractional literal,
/// and fills a violated one up with literals at zero. Atamturk, Nemhauser and Savelsbergh, "Conflict graphs" (2000).
/// </summary>
internal sealed class CliqueSeparator(SearchState state) : ISeparator
{
    private const int MostLiterals = 2000;
    private const double LeastViolation = 0.02;

    private readonly int[] _vertexOf = new int[2 * state.Problem.ColumnCount];
    private readonly List<int> _clique = [];
    private readonly List<int> _candidates = [];

    public Technique Technique => Technique.CliqueCuts;

    public void Separate(List<int> fractional, long workLimit)
    {
        double[] point = state.Lp.Point;
        int[] literals = [.. fractional.Where(state.Domain.IsBinary).SelectMany(j => new[] { 2 * j, 2 * j + 1 })
            .OrderByDescending(literal => Implications.ValueOf(literal, point)).Take(MostLiterals)];
        int[][] neighbours = Neighbours(literals);
        var isCovered = new bool[literals.Length];
        for (int start = 0; start < literals.Length && state.Work < workLimit; start++)
        {
            if (isCovered[start])
                continue;
            _clique.Clear();
            _clique.Add(start);
            _candidates.Clear();
            _candidates.AddRange(neighbours[start]);
            while (_candidates.Count > 0)
            {
                _clique.Add(_candidates[0]);
                KeepCommon(neighbours[_candidates[0]]);
            }
            if (_clique.Sum(vertex => Implications.ValueOf(literals[vertex], point)) < 1 + LeastViolation)
                continue;
            for (int k = 0; k < _clique.Count; k++)
                (isCovered[_clique[k]], _clique[k]) = (true, literals[_clique[k]]);
            FillUp();
            state.Pool.Add(CliqueRow(), "a clique cut");
        }
    }

    /// <summary>For each literal, the places in the list of those that it excludes or that exclude it, in order.</summary>
    private int[][] Neighbours(int[] literals)
    {
        List<int>[] neighbours = Array.ConvertAll(literals, _ => new List<int>());
        for (int vertex = 0; vertex < literals.Length; vertex++)
            _vertexOf[literals[vertex]] = vertex + 1;
        for (int vertex = 0; vertex < literals.Length; vertex++)
        {
            int[] excluded = state.Implications.Excluded(literals[vertex]);
            foreach (int literal in excluded)
            {
                if (_vertexOf[literal] - 1 is var other && other < 0)
                    continue;
                neighbours[vertex].Add(other);
                if (Array.BinarySearch(state.Implications.Excluded(literal), literals[vertex]) < 0)
                    neighbours[other].Add(vertex);
                state.Budget.Work += 20;
            }
            state.Budget.Work += excluded.Length;
        }
        foreach (int literal in literals)
            _vertexOf[literal] = 0;
        Array.ForEach(neighbours, list => list.Sort());
        return Array.ConvertAll(neighbours, list => list.ToArray());
    }

    /// <summary>Adds literals that the whole clique excludes, and that exclude each other.</summary>
    private void FillUp()
    {
        _candidates.Clear();
        _candidates.AddRange(state.Implications.Excluded(_clique[0]));
        for (int k = 1; k < _clique.Count; k++)
            KeepCommon(state.Implications.Excluded(_clique[k]));
        while (_candidates.Count > 0)
        {
            int literal = _candidates[0];
            _clique.Add(literal);
            state.Implications.Probe([literal / 2]);
            KeepCommon(state.Implications.Excluded(literal));
        }
    }

    /// <summary>Both lists are in order.</summary>
    private void KeepCommon(int[] others)
    {
        int kept = 0;
        for (int k = 0, at = 0; k < _candidates.Count; k++)
        {
            while (at < others.Length && others[at] < _candidates[k])
                at++;
            if (at < others.Length && others[at] == _candidates[k])
                _candidates[kept++] = _candidates[k];
        }
        state.Budget.Work += _candidates.Count + others.Length;
        _candidates.RemoveRange(kept, _candidates.Count - kept);
    }

    private Inequality CliqueRow() => new(
        [.. _clique.Select(literal => literal / 2)],
        [.. _clique.Select(literal => (literal & 1) == 0 ? 1.0 : -1.0)],
        1 - _clique.Count(literal => (literal & 1) == 1));
}

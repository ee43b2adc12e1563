namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>A bound on a column that is <see cref="AtZero"/> or <see cref="AtOne"/> as a binary is.</summary>
internal readonly record struct VariableBound(int Binary, double AtZero, double AtOne)
{
    public double At(double[] point) => AtZero + (AtOne - AtZero) * point[Binary];
}

/// <summary>
/// What follows from each value of a binary, found by propagation when first asked for. Among binaries this is the conflict
/// graph (Atamturk, Nemhauser and Savelsbergh 2000); for other columns it gives variable bounds.
/// A literal is the slot of the bound that makes it true: 2j for x[j] = 1, and 2j + 1 for x[j] = 0.
/// </summary>
internal sealed class Implications
{
    private const int MostBoundsOfAColumn = 40;
    private const long MostEdges = 4_000_000;

    private readonly SearchState _state;
    private readonly Domain _domain;
    private readonly int[]?[] _excluded;
    private readonly List<VariableBound>?[] _bounds;
    private readonly List<int> _found = [];
    private long _edges;
    private long _work;

    public Implications(SearchState state)
    {
        (_state, _domain) = (state, state.Domain);
        MipProblem problem = state.Problem;
        (_excluded, _bounds) = (new int[2 * problem.ColumnCount][], new List<VariableBound>[2 * problem.ColumnCount]);
        for (int i = 0; i < problem.RowCount; i++)
        {
            if (problem.Rows.Length(i) != 2)
                continue;
            ReadPair(problem.Side(i, 1));
            ReadPair(problem.Side(i, -1));
        }
    }

    public static double ValueOf(int literal, double[] point) => (literal & 1) == 0 ? point[literal / 2] : 1 - point[literal / 2];

    /// <summary>The literals that cannot be true together with this one, in order; none if it has not been probed.</summary>
    public int[] Excluded(int literal) => _excluded[literal] ?? [];

    public List<VariableBound>? BoundsOf(int column, bool isUpper) => _bounds[2 * column + (isUpper ? 1 : 0)];

    /// <summary>
    /// Probes those of the columns that are new binaries, if the domain is at the root and the work is affordable.
    /// </summary>
    public void Probe(List<int> columns)
    {
        foreach (int column in columns)
        {
            if (_domain.Level > 0 || _domain.IsInfeasible || _edges > MostEdges || _work > 0.15 * _state.Work + 200_000)
                return;
            long work = _state.Work;
            Probe(BoundChange.AtLeast(column, 1));
            Probe(BoundChange.AtMost(column, 0));
            _work += _state.Work - work;
        }
    }

    private void Probe(BoundChange decision)
    {
        if (!_domain.IsBinary(decision.Column) || _excluded[decision.Slot] is not null)
            return;
        _found.Clear();
        int start = _domain.TrailLength;
        bool isFeasible = _domain.Decide(decision);
        foreach (TrailEntry entry in _domain.Trail.Slice(isFeasible ? start + 1 : _domain.TrailLength))
        {
            BoundChange change = entry.Change;
            double global = (change.IsUpper ? _domain.GlobalUpper : _domain.GlobalLower)[change.Column];
            if (_domain.IsBinary(change.Column))
                _found.Add(change.Slot ^ 1);
            else if (change.Value == (change.IsUpper ? _domain.Upper : _domain.Lower)[change.Column])
                Add(change.Slot, decision.IsUpper
                    ? new(decision.Column, change.Value, global)
                    : new(decision.Column, global, change.Value));
        }
        _domain.Pop();
        _found.Sort();
        _excluded[decision.Slot] = [.. _found];
        _edges += _found.Count;
        if (!isFeasible)
            _domain.Deferred.Add(decision.Opposite(isInteger: true));
    }

    private void ReadPair(Inequality row)
    {
        int y = _domain.IsBinary(row.Columns[0]) ? 0 : 1;
        (int binary, int column, double value) = (row.Columns[y], row.Columns[1 - y], row.Values[1 - y]);
        if (_domain.IsBinary(binary) && !_domain.IsBinary(column))
            Add(2 * column + (value > 0 ? 1 : 0),
                new VariableBound(binary, row.Side / value, (row.Side - row.Values[y]) / value));
    }

    private void Add(int slot, VariableBound bound)
    {
        if (!(Math.Abs(bound.AtOne - bound.AtZero) < Numerics.HugeBound))
            return;
        List<VariableBound> bounds = _bounds[slot] ??= [];
        int at = bounds.FindIndex(old => old.Binary == bound.Binary);
        double Tighter(double a, double b) => (slot & 1) == 1 ? Math.Min(a, b) : Math.Max(a, b);
        if (at >= 0)
            bounds[at] = new VariableBound(bound.Binary, Tighter(bound.AtZero, bounds[at].AtZero),
                Tighter(bound.AtOne, bounds[at].AtOne));
        else if (bounds.Count < MostBoundsOfAColumn)
            bounds.Add(bound);
    }
}

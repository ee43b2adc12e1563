namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>Decides when to look for cuts, and brings the caller's cuts and lazy constraints into the LP.</summary>
internal sealed class Separation
{
    private const int MostCallerRounds = 5;
    private const int MostRootCuts = 500;

    // In the tree, separation gets this share of the work, and only a few deep cuts are worth a longer LP.
    private const double TreeShare = 0.05;
    private const int MostTreeCuts = 20;
    private const double LeastTreeEfficacy = 0.01;

    // A cut leaves the LP once it has been slack in this many solutions in a row.
    private const int RetirementAge = 20;

    private readonly SearchState _state;
    private readonly LpSnapshot _snapshot;
    private readonly ISeparator[] _separators;
    private int _lazyRows;
    private long _treeWork;

    public Separation(SearchState state)
    {
        (_state, _snapshot) = (state, new LpSnapshot(state));
        var generator = new CutGenerator(state, _snapshot);
        _separators =
        [
            new ImpliedBoundSeparator(state),
            new CliqueSeparator(state),
            new GomorySeparator(state, _snapshot, generator),
            new AggregationSeparator(state, _snapshot, generator),
            new ZeroHalfSeparator(state, _snapshot, generator),
        ];
    }

    /// <summary>Adds the lazy constraints given since the last call. True if there were any.</summary>
    public bool AddLazyRows()
    {
        if (_state.Settings.Host is not { } host || _lazyRows == host.LazyRows.Count)
            return false;
        while (_lazyRows < host.LazyRows.Count)
        {
            Inequality row = _state.Postsolve.Reduce(host.LazyRows[_lazyRows++]);
            _state.Lp.Add(new Cut(row) { IsLazy = true });
            _state.Domain.AddRow(row);
        }
        return true;
    }

    /// <summary>One round of cuts at the root. True if the LP has new rows.</summary>
    public bool AtRoot(List<int> fractional)
    {
        AskCaller();
        if (_state.Uses(Technique.Probing))
            _state.Implications.Probe(fractional);
        int entries = _state.Problem.Rows.EntryCount;
        Generate(fractional, Math.Min(50L * entries + 200_000, 5L * entries + 3_000_000));
        return _state.Pool.MoveToLp(MostRootCuts) > 0;
    }

    /// <summary>
    /// The caller is asked at every node, the separators only where a plunge starts. True if the LP has new rows.
    /// </summary>
    public bool AtNode(Node node, int pass, List<int> fractional)
    {
        if (pass < MostCallerRounds && AskCaller() && _state.Pool.MoveToLp(MostRootCuts) > 0)
            return true;
        bool separates = _state.Uses(Technique.TreeCuts) && _state.Thresholds is null && _state.Settings.Nesting == 0;
        if (!separates || pass > 0 || !node.StartsPlunge || _treeWork > TreeShare * _state.Work)
            return false;
        long work = _state.Work;
        Generate(fractional, 10L * _state.Problem.Rows.EntryCount + 100_000);
        int added = _state.Pool.MoveToLp(most: MostTreeCuts, LeastTreeEfficacy);
        _treeWork += _state.Work - work;
        return added > 0;
    }

    /// <summary>
    /// Called between nodes: removes the cuts that have long been slack, some at a time, as each removal costs a factorisation.
    /// </summary>
    public void Retire() => _state.Lp.RemoveCuts(age: RetirementAge, leastCount: 1 + _state.Lp.RowCount / 30);

    private void Generate(List<int> fractional, long workEach)
    {
        _snapshot.Take();
        foreach (ISeparator separator in _separators)
        {
            if (_state.Uses(separator.Technique) && !_state.ShouldStop)
                separator.Separate(fractional, _state.Work + workEach);
        }
    }

    private bool AskCaller()
    {
        IReadOnlyList<Inequality> cuts = _state.Settings.Host?.Separate(_state) ?? [];
        foreach (Inequality cut in cuts)
            _state.Pool.Add(_state.Postsolve.Reduce(cut), "a caller's cut");
        return cuts.Count > 0;
    }
}

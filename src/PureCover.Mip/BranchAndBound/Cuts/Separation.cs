namespace PureCover.Mip.BranchAndBound.Cuts;

/// <summary>Decides when to look for cuts, and brings the caller's cuts and lazy constraints into the LP.</summary>
internal sealed class Separation
{
    private const int NodesBetweenAgeing = 20;

    private readonly SearchState _state;
    private readonly LpSnapshot _snapshot;
    private readonly ISeparator[] _separators;
    private int _lazyRows;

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
        _snapshot.Take();
        foreach (ISeparator separator in _separators)
        {
            if (_state.Uses(separator.Technique) && !_state.ShouldStop)
                separator.Separate(fractional, _state.Work + 50L * _state.Problem.Rows.EntryCount + 1_000_000);
        }
        return _state.Pool.MoveToLp(most: 500) > 0;
    }

    /// <summary>True if the LP has new rows.</summary>
    public bool AtNode(Node node, int pass)
    {
        if (pass == 0 && node.Number % NodesBetweenAgeing == 0)
            _state.Lp.AgeCuts();
        return pass < 5 && AskCaller() && _state.Pool.MoveToLp(most: 100) > 0;
    }

    private bool AskCaller()
    {
        IReadOnlyList<Inequality> cuts = _state.Settings.Host?.Separate(_state) ?? [];
        foreach (Inequality cut in cuts)
            _state.Pool.Add(_state.Postsolve.Reduce(cut), "a caller's cut");
        return cuts.Count > 0;
    }
}

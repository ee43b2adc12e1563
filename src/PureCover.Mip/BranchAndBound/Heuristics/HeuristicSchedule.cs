namespace PureCover.Mip.BranchAndBound.Heuristics;

/// <summary>
/// Says which heuristic runs when, within a share of the search's work. Each leaves the domain and the LP as they were.
/// </summary>
internal sealed class HeuristicSchedule
{
    private const double DivingShare = 0.04;
    private const double NeighbourhoodShare = 0.1;
    private const long SlowLpWork = 1_000_000_000;
    private const int DiveRules = (int)DiveRule.Guided + 1;

    private readonly SearchState _state;
    private readonly HeuristicRecord _record;
    private readonly Rounding _rounding;
    private readonly Diving _diving;
    private readonly Neighbourhoods _neighbourhoods;
    private long _nextNeighbourhoodNode;

    public HeuristicSchedule(SearchState state)
    {
        (_state, _record) = (state, state.Run.Heuristics);
        _rounding = new Rounding(state);
        _diving = new Diving(state, _rounding);
        _neighbourhoods = new Neighbourhoods(state);
    }

    private bool HasIncumbent => _state.Incumbent.Values is not null;

    private bool MaySearchNeighbourhoods => _state.Settings.Nesting == 0 && _state.Thresholds is null;

    /// <summary>
    /// What one call may spend: enough for a small problem to finish, and more as the search wears on or goes without a solution.
    /// </summary>
    private long Allowance => 200L * _state.Problem.Rows.EntryCount + 5_000_000 + _state.Work / (HasIncumbent ? 10 : 1);

    public void BeforeLp()
    {
        if (!HasIncumbent && _state.Run.Restarts == 0 && _state.Settings.Nesting == 0 && _state.Uses(Technique.FeasibilityJump))
            new FeasibilityJump(_state).Run(100L * _state.Problem.Rows.EntryCount);
    }

    public void AfterFirstLp(List<int> fractional)
    {
        Round(fractional);
        if (MaySearchNeighbourhoods && _state.Run.Restarts == 0 && _state.Uses(Technique.Core))
            _neighbourhoods.Core(Allowance);

        // Where the LP is slow, a limit may well end the search among the cuts, and it should not end with nothing.
        if (!HasIncumbent && _state.Work > SlowLpWork)
            Dive();
    }

    /// <summary>Runs one step of the root's heuristics. False once there are no more.</summary>
    public bool AtRoot(int stage, List<int> fractional)
    {
        bool isFirstRoot = _state.Run.Restarts == 0;
        switch (stage)
        {
            case 0:
                Round(fractional);
                return _state.Thresholds is null;
            case 1 or 2 or 3:
                if (!HasIncumbent || stage == 1 || _record.Dives.IsDue(_state.Work, 3 * DivingShare))
                    Dive();
                return true;
            case 4:
                if (MaySearchNeighbourhoods && (isFirstRoot || _record.Neighbourhoods.IsDue(_state.Work, 2 * NeighbourhoodShare)))
                    SearchNeighbourhood(prefersRins: false);
                return true;
            case 5:
                if (MaySearchNeighbourhoods && HasIncumbent && _record.Neighbourhoods.IsDue(_state.Work, 3 * NeighbourhoodShare))
                    SearchNeighbourhood(prefersRins: true);
                return true;
            default:
                return false;
        }
    }

    /// <summary>True if the incumbent has improved.</summary>
    public bool AtNode(Node node, List<int> fractional)
    {
        if (_state.Uses(Technique.Rounding)
            && (_rounding.ByLocks(_state.Lp.Point, fractional) || _rounding.ByThresholds(_state.Lp.Point, fractional)))
        {
            return true;
        }
        if (_state.Thresholds is not null || node.Depth == 0 || node.Parent!.Number == node.Number - 1 && node.Number % 16 != 0)
            return false;
        if (_record.Dives.IsDue(_state.Work, HasIncumbent ? DivingShare : 8 * DivingShare))
            return Dive();
        if (!MaySearchNeighbourhoods || node.Number < _nextNeighbourhoodNode
            || !_record.Neighbourhoods.IsDue(_state.Work, NeighbourhoodShare))
        {
            return false;
        }
        _nextNeighbourhoodNode = node.Number + 10;
        return SearchNeighbourhood(prefersRins: _record.Neighbourhoods.Calls % 4 != 0);
    }

    private void Round(List<int> fractional)
    {
        if (!_state.Uses(Technique.Rounding))
            return;
        _rounding.ByLocks(_state.Lp.Point, fractional);
        _rounding.ByPropagation(_state.Lp.Point);
    }

    private bool Dive()
    {
        long work = _state.Work;
        bool improved = _state.Uses(Technique.Diving) && _diving.Run((DiveRule)(_record.Dives.Calls % DiveRules), Allowance);
        _record.Dives.Record(_state.Work - work, improved);
        return improved;
    }

    private bool SearchNeighbourhood(bool prefersRins)
    {
        long work = _state.Work;
        bool improved = prefersRins && HasIncumbent
            ? _state.Uses(Technique.Rins) && _neighbourhoods.Rins(Allowance)
            : _state.Uses(Technique.Rens) && _neighbourhoods.Rens(Allowance);
        _record.Neighbourhoods.Record(_state.Work - work, improved);
        return improved;
    }
}

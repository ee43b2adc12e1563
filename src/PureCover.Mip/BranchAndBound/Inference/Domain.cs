using PureCover.Mip.Algebra;

namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>
/// The columns' bounds at the current node, with a trail that can undo each change and says why it was made.
/// Changes at level 0 are global. Bounds hold for every solution in the node that is no worse than the cutoff.
/// </summary>
internal sealed partial class Domain
{
    private readonly MipProblem _problem;
    private readonly SolveBudget _budget;
    private readonly bool[] _isInteger;
    private readonly int[] _latest;
    private readonly List<int> _levelStarts = [];
    private readonly bool[] _isChanged;
    private readonly int[] _changed;
    private int _changedCount;
    private TrailEntry[] _trail = new TrailEntry[16];
    private int _failedLevel;

    public Domain(MipProblem problem, SolveBudget budget, bool propagateRows = true)
    {
        (_problem, _budget, _isInteger) = (problem, budget, problem.IsInteger);
        int n = problem.ColumnCount;
        (Lower, Upper) = ([.. problem.Flat.Lower], [.. problem.Flat.Upper]);
        (GlobalLower, GlobalUpper) = ([.. Lower], [.. Upper]);
        _latest = new int[2 * n];
        Array.Fill(_latest, -1);
        (_isChanged, _changed) = (new bool[n], new int[n]);
        (_occurrences, _occurrenceCounts) = (new Occurrence[2 * n][], new int[2 * n]);
        Array.Fill(_occurrences, []);
        _watchers = new List<Conflict>?[2 * n];
        AddRow(problem.Objective);
        if (!propagateRows)
            return;
        foreach (Inequality row in problem.Inequalities())
            AddRow(row);
    }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public double[] GlobalLower { get; }

    public double[] GlobalUpper { get; }

    public int Level => _levelStarts.Count;

    public int TrailLength { get; private set; }

    /// <summary>Where the changes that are not global begin.</summary>
    public int LocalStart => Level == 0 ? TrailLength : _levelStarts[0];

    public int LevelStart => Level == 0 ? 0 : _levelStarts[Level - 1];

    public bool IsInfeasible { get; private set; }

    /// <summary>The row or conflict that the bounds violate, if that is why they are infeasible.</summary>
    public object? Failure { get; private set; }

    /// <summary>Global changes that were found below the root, and wait for the search to pass through it.</summary>
    public List<BoundChange> Deferred { get; } = [];

    public ReadOnlySpan<TrailEntry> Trail => _trail.AsSpan(0, TrailLength);

    public bool IsFixed(int column) => Lower[column] == Upper[column];

    public bool IsBinary(int column) => _isInteger[column] && GlobalLower[column] == 0 && GlobalUpper[column] == 1;

    public bool Holds(BoundChange change) =>
        change.IsUpper ? Upper[change.Column] <= change.Value : Lower[change.Column] >= change.Value;

    /// <summary>The last trail position before the given one that changed this bound, or -1.</summary>
    public int LatestBefore(int slot, int position)
    {
        int at = _latest[slot];
        while (at >= position)
            at = _trail[at].Previous;
        return at;
    }

    public void Push() => _levelStarts.Add(TrailLength);

    /// <summary>Opens a level with a decision, and propagates. False if that is infeasible.</summary>
    public bool Decide(BoundChange change)
    {
        Push();
        Tighten(change);
        return Propagate();
    }

    public void Pop() => PopTo(Level - 1);

    public void PopTo(int level)
    {
        if (level >= Level)
            return;
        for (int start = _levelStarts[level]; TrailLength > start;)
        {
            ref TrailEntry entry = ref _trail[--TrailLength];
            BoundChange change = entry.Change;
            (change.IsUpper ? Upper : Lower)[change.Column] = entry.OldValue;
            _latest[change.Slot] = entry.Previous;
            MoveActivities(change.Slot, change.Value, entry.OldValue, enqueue: false);
            MarkChanged(change.Column);
        }
        _levelStarts.RemoveRange(level, Level - level);
        _watched = Math.Min(_watched, TrailLength);
        IsInfeasible &= _failedLevel <= level;
        ClearQueue();
    }

    /// <summary>Applies a change if it is tighter than the present bound. A null reason makes it a decision.</summary>
    public void Tighten(BoundChange change, object? reason = null)
    {
        if (IsInfeasible || Holds(change))
            return;
        int column = change.Column;
        double other = change.IsUpper ? Lower[column] : Upper[column];
        double excess = change.IsUpper ? other - change.Value : change.Value - other;
        if (excess > Numerics.Feasibility)
        {
            Fail(null);
            return;
        }
        if (excess > 0)
            change = change with { Value = other };
        double[] bounds = change.IsUpper ? Upper : Lower;
        if (bounds[column] == change.Value)
            return;
        Arrays.Grow(ref _trail, TrailLength + 1);
        _trail[TrailLength] = new TrailEntry(change, bounds[column], _latest[change.Slot], reason);
        _latest[change.Slot] = TrailLength++;
        MoveActivities(change.Slot, bounds[column], change.Value, enqueue: true);
        bounds[column] = change.Value;
        if (Level == 0)
            (change.IsUpper ? GlobalUpper : GlobalLower)[column] = change.Value;
        MarkChanged(column);
    }

    public void Fix(int column, double value)
    {
        Tighten(BoundChange.AtLeast(column, value));
        Tighten(BoundChange.AtMost(column, value));
    }

    public void TightenGlobally(BoundChange change)
    {
        if (Level == 0)
            Tighten(change);
        else if (change.IsUpper ? change.Value < GlobalUpper[change.Column] : change.Value > GlobalLower[change.Column])
            Deferred.Add(change);
    }

    /// <summary>Makes the changes that were waiting for the root, where the domain must now stand.</summary>
    public void ApplyDeferred()
    {
        foreach (BoundChange change in Deferred)
            Tighten(change);
        Deferred.Clear();
    }

    /// <summary>The columns whose bounds have changed since the last call. Valid until the next change.</summary>
    public ReadOnlySpan<int> TakeChanged()
    {
        ReadOnlySpan<int> changed = _changed.AsSpan(0, _changedCount);
        foreach (int column in changed)
            _isChanged[column] = false;
        _changedCount = 0;
        return changed;
    }

    public bool Contains(ReadOnlySpan<double> point, double tolerance)
    {
        for (int j = 0; j < point.Length; j++)
        {
            if (point[j] < Lower[j] - tolerance || point[j] > Upper[j] + tolerance)
                return false;
        }
        return true;
    }

    private void Fail(object? failure) => (IsInfeasible, Failure, _failedLevel) = (true, failure, Level);

    private void MarkChanged(int column)
    {
        if (_isChanged[column])
            return;
        _isChanged[column] = true;
        _changed[_changedCount++] = column;
    }
}

/// <param name="Change">The new bound.</param>
/// <param name="OldValue">The bound before.</param>
/// <param name="Previous">The trail position of the same bound's change before this one, or -1.</param>
/// <param name="Reason">The <see cref="Inequality"/> or <see cref="Conflict"/> that implied it; null for a decision.</param>
internal readonly record struct TrailEntry(BoundChange Change, double OldValue, int Previous, object? Reason);

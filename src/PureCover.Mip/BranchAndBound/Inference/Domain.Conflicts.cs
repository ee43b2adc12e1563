namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>Bounds that cannot all hold in a solution that meets the cutoff. The first two are watched.</summary>
internal sealed class Conflict(BoundChange[] bounds)
{
    public BoundChange[] Bounds { get; } = bounds;

    /// <summary>How often propagation has looked at it since it last deduced something.</summary>
    public int IdleVisits { get; set; }
}

// Propagation of learned conflicts by two watched bounds: Moskewicz et al., "Chaff" (2001).
internal sealed partial class Domain
{
    // A conflict is forgotten after this many visits in a row that deduce nothing, which also bounds their cost.
    private const int MostIdleVisits = 100;

    // The rest are all forgotten after this many, which bounds their memory.
    private const int MostConflicts = 100_000;

    private readonly List<Conflict>?[] _watchers;
    private readonly List<Conflict> _fresh = [];
    private int _watched;
    private int _conflictCount;

    /// <summary>Takes a conflict of two or more bounds, the latest on the trail first.</summary>
    public void AddConflict(Conflict conflict)
    {
        if (_conflictCount++ == MostConflicts)
        {
            Array.Clear(_watchers);
            _conflictCount = 1;
        }
        _fresh.Add(conflict);
        (_watchers[conflict.Bounds[0].Slot] ??= []).Add(conflict);
        (_watchers[conflict.Bounds[1].Slot] ??= []).Add(conflict);
    }

    private void PropagateFreshConflicts()
    {
        foreach (Conflict conflict in _fresh)
        {
            int holding = 1;
            while (holding < conflict.Bounds.Length && Holds(conflict.Bounds[holding]))
                holding++;
            if (holding == conflict.Bounds.Length && !IsInfeasible)
                Refute(conflict);
        }
        _fresh.Clear();
    }

    private void VisitWatchers(int slot)
    {
        if (_watchers[slot] is not { } watchers)
            return;
        _budget.Work += 3 * watchers.Count;
        for (int w = watchers.Count - 1; w >= 0 && !IsInfeasible; w--)
        {
            Conflict conflict = watchers[w];
            if (++conflict.IdleVisits > MostIdleVisits)
            {
                RemoveWatcher(watchers, w);
                continue;
            }
            BoundChange[] bounds = conflict.Bounds;
            if (bounds[0].Slot == slot)
                (bounds[0], bounds[1]) = (bounds[1], bounds[0]);
            if (!Holds(bounds[1]) || Holds(bounds[0].Opposite(_isInteger[bounds[0].Column])) && !Holds(bounds[0]))
                continue;
            int open = 2;
            while (open < bounds.Length && Holds(bounds[open]))
                open++;
            _budget.Work += open;
            if (open == bounds.Length)
            {
                Refute(conflict);
                continue;
            }
            (bounds[1], bounds[open]) = (bounds[open], bounds[1]);
            RemoveWatcher(watchers, w);
            (_watchers[bounds[1].Slot] ??= []).Add(conflict);
        }
    }

    private static void RemoveWatcher(List<Conflict> watchers, int at)
    {
        watchers[at] = watchers[watchers.Count - 1];
        watchers.RemoveAt(watchers.Count - 1);
    }

    /// <summary>All the bounds but the first hold, so the first must not.</summary>
    private void Refute(Conflict conflict)
    {
        BoundChange last = conflict.Bounds[0];
        conflict.IdleVisits = 0;
        if (Holds(last))
            Fail(conflict);
        else
            Tighten(last.Opposite(_isInteger[last.Column]), conflict);
    }
}

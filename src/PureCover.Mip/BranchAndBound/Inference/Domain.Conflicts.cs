namespace PureCover.Mip.BranchAndBound.Inference;

/// <summary>Bounds that cannot all hold in a solution that meets the cutoff. The first two are watched.</summary>
internal sealed class Conflict(BoundChange[] bounds)
{
    public BoundChange[] Bounds { get; } = bounds;

    public bool WasUsed { get; set; }

    public bool IsDropped { get; set; }
}

// Propagation of learned conflicts by two watched bounds: Moskewicz et al., "Chaff" (2001).
internal sealed partial class Domain
{
    private const int ConflictCapacity = 2000;

    private readonly List<Conflict>?[] _watchers;
    private readonly Queue<Conflict> _conflicts = new();
    private readonly List<Conflict> _fresh = [];
    private int _watched;

    /// <summary>Takes a conflict of two or more bounds, the latest on the trail first.</summary>
    public void AddConflict(Conflict conflict)
    {
        // The oldest conflict goes, unless it has been of use since it last came up.
        while (_conflicts.Count >= ConflictCapacity)
        {
            Conflict oldest = _conflicts.Dequeue();
            (oldest.IsDropped, oldest.WasUsed) = (!oldest.WasUsed, false);
            if (!oldest.IsDropped)
            {
                _conflicts.Enqueue(oldest);
                continue;
            }
            _watchers[oldest.Bounds[0].Slot]!.Remove(oldest);
            _watchers[oldest.Bounds[1].Slot]!.Remove(oldest);
        }
        _conflicts.Enqueue(conflict);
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
            watchers[w] = watchers[watchers.Count - 1];
            watchers.RemoveAt(watchers.Count - 1);
            (_watchers[bounds[1].Slot] ??= []).Add(conflict);
        }
    }

    /// <summary>All the bounds but the first hold, so the first must not.</summary>
    private void Refute(Conflict conflict)
    {
        BoundChange last = conflict.Bounds[0];
        conflict.WasUsed = true;
        if (Holds(last))
            Fail(conflict);
        else
            Tighten(last.Opposite(_isInteger[last.Column]), conflict);
    }
}

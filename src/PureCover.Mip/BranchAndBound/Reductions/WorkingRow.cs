namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>A nonzero of a <see cref="WorkingProblem"/>.</summary>
internal sealed class Entry(WorkingRow row, WorkingColumn column)
{
    public WorkingRow Row { get; } = row;

    public WorkingColumn Column { get; } = column;

    public double Value { get; set; }

    public int PlaceInRow { get; set; }

    public int PlaceInColumn { get; set; }

    public double Least => Value * (Value > 0 ? Column.Lower : Column.Upper);

    public double Most => Value * (Value > 0 ? Column.Upper : Column.Lower);

    /// <summary>Whether moving the column up (direction 1) or down (-1) can violate the row.</summary>
    public bool Locks(double direction) => double.IsFinite(Value * direction > 0 ? Row.Upper : Row.Lower);
}

internal sealed class WorkingColumn(int index)
{
    public int Index { get; } = index;

    public List<Entry> Entries { get; } = [];

    public double Lower { get; set; } = double.NegativeInfinity;

    public double Upper { get; set; } = double.PositiveInfinity;

    public double Cost { get; set; }

    public bool IsInteger { get; set; }

    public bool IsGuarded { get; set; }

    /// <summary>Whether it must not be substituted away, because the search branches on it.</summary>
    public bool IsKept { get; set; }

    public bool IsRemoved { get; set; }

    public bool IsDirty { get; set; } = true;

    public bool IsBinary => IsInteger && Lower == 0 && Upper == 1;
}

internal sealed class WorkingRow(int index)
{
    private (double Sum, int Infinite) _least;
    private (double Sum, int Infinite) _most;

    public int Index { get; } = index;

    public List<Entry> Entries { get; } = [];

    public double Lower { get; set; }

    public double Upper { get; set; }

    public bool IsRemoved { get; set; }

    public bool IsDirty { get; set; } = true;

    /// <summary>Whether the activities below await <see cref="Refresh"/>.</summary>
    public bool IsStale { get; set; } = true;

    public bool IsEquation => Lower == Upper;

    public double LargestSide =>
        Math.Max(double.IsFinite(Lower) ? Math.Abs(Lower) : 0, double.IsFinite(Upper) ? Math.Abs(Upper) : 0);

    /// <summary>A bound on the rounding error of the activities.</summary>
    public double Error { get; private set; }

    public double Least => _least.Infinite > 0 ? double.NegativeInfinity : _least.Sum;

    public double Most => _most.Infinite > 0 ? double.PositiveInfinity : _most.Sum;

    /// <summary>Sums the activities afresh if they are stale, and returns the work done.</summary>
    public int Refresh()
    {
        if (!IsStale)
            return 1;
        (_least, _most, IsStale) = (default, default, false);
        double size = 0;
        foreach (Entry entry in Entries)
        {
            size += Accumulate(ref _least, entry.Least);
            size += Accumulate(ref _most, entry.Most);
        }
        Error = size * 1e-15;
        return 3 * Entries.Count;
    }

    /// <summary>The least activity of the other entries.</summary>
    public double LeastWithout(Entry entry) => Without(_least, entry.Least, double.NegativeInfinity);

    public double MostWithout(Entry entry) => Without(_most, entry.Most, double.PositiveInfinity);

    /// <summary>The bounds that this row, with its sides widened by a tolerance, puts on one of its columns.</summary>
    public (double Lower, double Upper) Implied(Entry entry, double tolerance)
    {
        double low = (Lower - tolerance - MostWithout(entry)) / entry.Value;
        double high = (Upper + tolerance - LeastWithout(entry)) / entry.Value;
        return entry.Value > 0 ? (low, high) : (high, low);
    }

    private static double Accumulate(ref (double Sum, int Infinite) activity, double term)
    {
        bool isInfinite = double.IsInfinity(term);
        activity = isInfinite ? (activity.Sum, activity.Infinite + 1) : (activity.Sum + term, activity.Infinite);
        return isInfinite ? 0 : Math.Abs(term);
    }

    private static double Without((double Sum, int Infinite) activity, double term, double infinity) => double.IsInfinity(term)
        ? activity.Infinite == 1 ? activity.Sum : infinity
        : activity.Infinite == 0 ? activity.Sum - term : infinity;
}

using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>Whether points are covered over a box of poses.</summary>
internal enum Side
{
    /// <summary>At no pose.</summary>
    Out,

    /// <summary>At every pose.</summary>
    In,

    Undecided,
}

/// <summary>The gains of the points that are surely covered, and of the undecided ones.</summary>
internal record struct Tally(long Sure, long Undecided)
{
    /// <summary>No pose of the box gains more.</summary>
    public readonly long Most => Sure + Math.Max(Undecided, 0);

    /// <summary>No pose of the box gains less.</summary>
    public readonly long Least => Sure + Math.Min(Undecided, 0);
}

/// <summary>
/// Sorts points by <see cref="Side"/> for one box of poses at a time. This is the search's kernel; each thread has its own.
/// </summary>
internal abstract class Sieve
{
    /// <summary>Sets the box, and what is added to the shape's size: the allowance to cover, or minus it to avoid.</summary>
    public abstract void Aim(Box poses, double growth);

    /// <summary>Until the next aim, points that are surely covered count as undecided, so that a sift keeps them.</summary>
    public abstract void KeepCovered();

    /// <summary>The side of all the points within the bounds.</summary>
    public abstract Side Judge(in Box bounds);

    /// <summary>
    /// Adds a run's points to the tally, and pushes the undecided ones on the target, which may be the run's own list.
    /// </summary>
    public abstract void Sift(PointRun run, PointList target, ref Tally tally);

    /// <summary>Fills the tables from undecided points; false where they would not pay.</summary>
    public abstract bool Tabulate(PointRun run, SlackTables tables);

    /// <summary>Adds the boundaries, in the space of poses, at which undecided points change sides.</summary>
    public abstract void Outline(PointRun run, Arrangement arrangement);

    /// <summary>
    /// The same as <see cref="Sift"/> for all points of an index. Returns the work that it took, in points sifted.
    /// </summary>
    public long Gather(PointIndex index, PointList target, ref Tally tally)
    {
        var pending = new PointRun(index.Points, 0, 0);
        long work = Gather(index.Root, target, ref pending, ref tally);
        Sift(pending, target, ref tally);
        return work;
    }

    /// <summary>
    /// Tallies whole cells, opening those wider than the given size. Returns how many points the undecided cells hold.
    /// </summary>
    public int Estimate(PointIndex.Cell cell, double size, ref Tally tally)
    {
        Side side = Judge(cell.Bounds);
        if (side == Side.In)
            tally.Sure += cell.Gain;
        if (side != Side.Undecided)
            return 0;
        if (cell is { Low: { } low, High: { } high } && cell.Bounds.Size.LargestCoordinate > size)
            return Estimate(low, size, ref tally) + Estimate(high, size, ref tally);
        tally.Undecided += cell.Gain;
        return cell.Count;
    }

    // Leaves that follow each other are sifted as one run.
    private long Gather(PointIndex.Cell cell, PointList target, ref PointRun pending, ref Tally tally)
    {
        const int CellCost = 16;
        Side side = Judge(cell.Bounds);
        if (side == Side.In)
            tally.Sure += cell.Gain;
        if (side != Side.Undecided)
            return CellCost;
        if (cell is { Low: { } low, High: { } high })
            return CellCost + Gather(low, target, ref pending, ref tally) + Gather(high, target, ref pending, ref tally);
        if (pending.End != cell.Start)
        {
            Sift(pending, target, ref tally);
            pending = new PointRun(pending.List, cell.Start, 0);
        }

        pending = pending with { Count = pending.Count + cell.Count };
        return CellCost + cell.Count;
    }
}

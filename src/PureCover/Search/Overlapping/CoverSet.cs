using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// Points that one piece can cover together, ascending, and a pose that does. Equal if the kind and the points are.
/// </summary>
/// <param name="Kind">The index of the first piece that is a copy of it.</param>
/// <param name="Points">The points' indices.</param>
/// <param name="Pose">Where the piece stands.</param>
internal sealed record CoverSet(int Kind, int[] Points, Pose Pose)
{
    public long Sum(long[] values)
    {
        long sum = 0;
        foreach (int i in Points)
            sum += values[i];
        return sum;
    }

    public bool IsWithin(CoverSet other)
    {
        int at = 0;
        foreach (int i in Points)
        {
            while (at < other.Points.Length && other.Points[at] < i)
                at++;
            if (at == other.Points.Length || other.Points[at] != i)
                return false;
        }

        return true;
    }

    public bool Equals(CoverSet? other) => other is not null && Kind == other.Kind && Points.AsSpan().SequenceEqual(other.Points);

    public override int GetHashCode()
    {
        int hash = Kind;
        foreach (int i in Points)
            hash = unchecked(hash * 1_000_003 + i);
        return hash;
    }
}

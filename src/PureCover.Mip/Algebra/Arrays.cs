namespace PureCover.Mip.Algebra;

/// <summary>Growth of work arrays, by doubling, so that storage soon stops being allocated.</summary>
internal static class Arrays
{
    /// <summary>The array itself if it has that length or more; otherwise a longer copy.</summary>
    public static T[] Grown<T>(T[] array, int length)
    {
        Grow(ref array, length);
        return array;
    }

    public static void Grow<T>(ref T[] array, int length)
    {
        if (array.Length < length)
            Array.Resize(ref array, Math.Max(length, 2 * array.Length));
    }

    /// <summary>Closes up the items that are not flagged, in order.</summary>
    public static void Remove<T>(Span<T> items, ReadOnlySpan<bool> remove)
    {
        for (int k = 0, kept = 0; k < remove.Length; k++)
        {
            if (!remove[k])
                items[kept++] = items[k];
        }
    }
}

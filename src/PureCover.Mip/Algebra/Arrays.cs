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
}

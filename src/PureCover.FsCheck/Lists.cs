namespace PureCover.FsCheck;

/// <summary>What the generators and shrinkers do with lists.</summary>
internal static class Lists
{
    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    /// <summary>The indices that stay when each half goes, then each quarter, and so on down to each single item.</summary>
    public static IEnumerable<int[]> Thinnings(int count)
    {
        for (int length = (count + 1) / 2; length > 0; length = length == 1 ? 0 : (length + 1) / 2)
        {
            for (int start = 0; start < count; start += length)
                yield return [.. Enumerable.Range(0, count).Where(i => i < start || i >= start + length)];
        }
    }

    public static T[] At<T>(this IReadOnlyList<T> items, int[] indices) => Array.ConvertAll(indices, i => items[i]);

    public static T[] With<T>(this IEnumerable<T> items, int index, T item) =>
        [.. items.Select((old, i) => i == index ? item : old)];
}

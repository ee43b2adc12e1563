namespace PureCover.Peers.Frame;

/// <summary>Prints a table a row at a time, its first column to the left and the rest to the right.</summary>
internal static class Markdown
{
    public static void Header(params IEnumerable<string> titles)
    {
        Row(titles);
        Row(titles.Select((_, column) => column == 0 ? ":--" : "--:"));
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}

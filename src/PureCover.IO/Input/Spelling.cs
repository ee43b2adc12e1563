using System.Text;

namespace PureCover.IO;

/// <summary>Finds the word that a user meant, and quotes a user's text safely in a message.</summary>
internal static class Spelling
{
    /// <summary>" Did you mean 'x'?", or nothing if no known word is near.</summary>
    public static string Suggest(string word, IEnumerable<string> known) =>
        Nearest(word, known) is { } nearest ? $" Did you mean {Quote(nearest)}?" : "";

    /// <summary>A suggestion if there is one, and otherwise the whole choice.</summary>
    public static string SuggestOrList(string word, IReadOnlyCollection<string> known) =>
        Suggest(word, known) is { Length: > 0 } suggestion ? suggestion : $" The choices are {List(known)}.";

    public static string List(IReadOnlyCollection<string> words) =>
        string.Join(", ", words.Take(20).Select(word => Quote(word))) + (words.Count > 20 ? ", ..." : "");

    public static string? Nearest(string word, IEnumerable<string> known)
    {
        if (word.Length is 0 or > 100)
            return null;
        int best = Math.Min(1 + word.Length / 4, word.Length - 1) + 1;
        string? nearest = null;
        foreach (string candidate in known.Where(candidate => candidate.Length <= 100))
        {
            int distance = Distance(word.ToUpperInvariant(), candidate.ToUpperInvariant());
            if (distance < best)
                (best, nearest) = (distance, candidate);
        }

        return nearest;
    }

    /// <summary>The text in quotes, shortened, and without characters that a terminal would obey.</summary>
    public static string Quote(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > 60 ? string.Concat(text[..57], "...") : text)}'";

    public static string Printable(ReadOnlySpan<char> text)
    {
        var printable = new StringBuilder(text.Length);
        foreach (Rune rune in text.EnumerateRunes())
            printable.Append(Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString());
        return printable.ToString();
    }

    // Edits that turn one word into the other; swapping two neighbours counts as one.
    private static int Distance(string a, string b)
    {
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1, cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
            }
        }

        return cost[a.Length, b.Length];
    }
}

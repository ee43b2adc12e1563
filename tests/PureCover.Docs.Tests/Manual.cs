namespace PureCover.Docs.Tests;

/// <summary>A fenced block of a page. Its first line has the number <paramref name="Line"/> there.</summary>
internal sealed record Block(string Page, int Line, string Language, string[] Lines);

/// <summary>Finds every page and sample, so that none has to be listed.</summary>
internal static class Manual
{
    public static string[] Pages { get; } = ["README.md", "src/package-readme.md", .. InDocs("*.md")];

    public static string[] Samples { get; } = [.. InDocs("*.cs")];

    public static string PathOf(string name) => Path.Combine(TestData.Repository, name);

    public static IEnumerable<Block> Blocks(string page)
    {
        string[] lines = File.ReadAllLines(PathOf(page));
        int[] fences = [.. Enumerable.Range(0, lines.Length).Where(i => lines[i].TrimStart() is ['`', '`', '`', ..])];
        Assert.True(fences.Length % 2 == 0, $"{page} has a block that is not closed.");
        return fences.Chunk(2).Select(pair =>
            new Block(page, pair[0] + 2, lines[pair[0]].Trim('`', ' '), lines[(pair[0] + 1)..pair[1]]));
    }

    private static IEnumerable<string> InDocs(string pattern) =>
        Directory.EnumerateFiles(PathOf("docs"), pattern, SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(TestData.Repository, path).Replace('\\', '/'))
            .Order(StringComparer.Ordinal);
}

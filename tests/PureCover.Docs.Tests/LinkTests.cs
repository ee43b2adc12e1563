using System.Text.RegularExpressions;

namespace PureCover.Docs.Tests;

public sealed partial class LinkTests
{
    [Fact]
    public void Each_link_within_the_docs_leads_to_a_file_and_a_heading()
    {
        (string Page, Match Link)[] links =
        [
            .. from page in Manual.Pages
               from link in Link().Matches(File.ReadAllText(Manual.PathOf(page)))
               select (page, link),
        ];
        Assert.NotEmpty(links);
        Assert.All(links, entry =>
        {
            (string page, string file) = (Manual.PathOf(entry.Page), entry.Link.Groups["file"].Value);
            string target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file);
            Assert.True(Path.Exists(target), $"There is no {file}.");
            if (entry.Link.Groups["heading"] is { Success: true } heading)
                Assert.Contains(heading.Value, File.ReadLines(target).Where(line => line.StartsWith('#')).Select(Anchor));
        });
    }

    private static string Anchor(string heading) => string.Concat(heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-')
        .Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));

    [GeneratedRegex(@"\]\((?<file>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();
}

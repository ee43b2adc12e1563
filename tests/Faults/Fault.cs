using System.Text.RegularExpressions;

namespace PureCover.Faults;

/// <summary>One entry of faults.txt: a wrong expression to put in place of a right one.</summary>
internal sealed record Fault(string Name, string Place, string File, string[] Tests, Regex Pattern, string Wrong)
{
    public static List<Fault> ReadAll(string path)
    {
        var faults = new List<Fault>();
        (string place, string file, string[] tests) = ("", "", []);
        foreach (string line in System.IO.File.ReadLines(path).Where(line => line is not ([] or ['#', ..])))
        {
            string[] words = line.Trim().Split(' ', 2);
            if (words[0] == "place")
                place = words[1];
            else if (words[0] == "file")
                file = words[1];
            else if (words[0] == "tests")
                tests = words[1].Split(' ');
            else if (words[^1].Split('«', '⇒', '»') is [var before, var right, var wrong, var after])
                faults.Add(new Fault(words[0].TrimEnd(':'), place, file, tests, PatternOf(before, right, after), wrong.Trim()));
            else
                throw new InvalidDataException($"Not a fault: {line}");
        }
        return faults;
    }

    /// <summary>The source with each of its faults behind a switch, so that one build serves them all.</summary>
    public static string Plant(string source, IEnumerable<Fault> faults)
    {
        foreach ((Fault fault, Group right) in faults.Select(fault => (fault, Right: fault.Pattern.Match(source).Groups[1]))
            .OrderByDescending(spot => spot.Right.Index))
        {
            source = source.Remove(right.Index, right.Length)
                .Insert(right.Index, $"(global::Planted.{fault.Switch} ? ({fault.Wrong}) : ({right.Value}))");
        }
        return source;
    }

    public string Switch => Name.Replace('-', '_');

    private static Regex PatternOf(string before, string right, string after)
    {
        static string Loose(string code) =>
            string.Join(@"\s*", code.Where(c => c != ' ').Select(c => Regex.Escape(c.ToString())));
        return new Regex($@"{Loose(before)}\s*({Loose(right)})\s*{Loose(after)}");
    }
}

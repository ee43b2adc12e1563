using System.CommandLine;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace PureCover.Cli.Tests;

/// <summary>
/// Holds the tool to the files of release 1.0. Add to Fixtures/Version1, but never change or regenerate what is there: a failure
/// here means that users' stored files or scripts would break.
/// </summary>
public class CompatibilityTests
{
    private static readonly string Folder =
        Path.Combine(TestData.Repository, "tests", "PureCover.Cli.Tests", "Fixtures", "Version1");

    /// <summary>Each is a problem or a model, and the options with which its result was made.</summary>
    public static TheoryData<string> Cases => [.. File.ReadAllLines(In("cases.txt"))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_stored_problem_gets_the_stored_answer_under_the_same_keys(string line)
    {
        string[] words = line.Split(' ');
        JsonNode stored = JsonNode.Parse(File.ReadAllText(ResultOf(line)));
        JsonNode fresh = JsonNode.Parse(Run(["solve", In(words[0]), "--json", .. words[1..]]).Output);
        AssertKeysKept(stored, fresh);
        foreach (string key in (string[])["version", "status", "stoppedBy", "top"])
            Assert.Equal(stored[key]?.ToString(), fresh[key]?.ToString());
        foreach (string key in (string[])["points", "totalWeight", "skippedRows"])
            Assert.Equal((double?)stored["statistics"][key], (double?)fresh["statistics"][key]);

        // A run that is stopped may find another solution, but its bound must still allow the stored one.
        if (stored["objective"] is not null && stored["stoppedBy"] is null)
            Assert.Equal((double)stored["objective"], (double)fresh["objective"], 1e-9);
        else if (stored["objective"] is not null)
            Assert.InRange((double)stored["objective"], 0, (double)fresh["bound"]);
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_stored_result_passes_check_if_it_has_something_to_measure(string line)
    {
        JsonNode stored = JsonNode.Parse(File.ReadAllText(ResultOf(line)));
        (int status, string output) = Run(["check", In(line.Split(' ')[0]), ResultOf(line)]);
        bool claims = stored["objective"] is not null || stored["farkasRay"] is not null || stored["unboundedRay"] is not null;
        Assert.StartsWith(claims ? "The result holds." : "The result is not confirmed.", output);
        Assert.Equal(claims ? 0 : 1, status);
    }

    [Fact]
    public void A_verdict_an_error_a_map_and_covered_rows_keep_their_keys()
    {
        static JsonNode Parsed(string path) => JsonNode.Parse(File.ReadAllText(path));
        AssertKeysKept(Parsed(In("verdict.out.json")),
            JsonNode.Parse(Run(["check", In("cover-circle.json"), In("cover-circle.result.json"), "--json"]).Output));
        AssertKeysKept(Parsed(In("error.out.json")), JsonNode.Parse(Run(["solve", In("none.json"), "--json"]).Output));

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("purecover");
        (string map, string rows) = (Path.Combine(scratch.FullName, "map.geojson"), Path.Combine(scratch.FullName, "rows.csv"));
        Run(["solve", In("periods-avoid.json"), "--map", map, "--covered", rows]);
        (JsonNode drawn, string header) = (Parsed(map), File.ReadAllLines(rows)[0]);
        scratch.Delete(recursive: true);
        AssertKeysKept(Parsed(In("map.out.geojson")), drawn);
        Assert.StartsWith(File.ReadAllLines(In("covered.out.csv"))[0], header);
    }

    [Fact]
    public void Every_key_and_word_of_the_schema_is_in_a_stored_problem()
    {
        JsonNode schema = JsonNode.Parse(File.ReadAllText(Path.Combine(TestData.Repository, "docs", "problem.schema.json")));
        HashSet<string> used = [.. File.ReadLines(In("cases.txt")).Select(line => line.Split(' ')[0])
            .Where(name => name.EndsWith(".json", StringComparison.Ordinal))
            .SelectMany(name => Members(JsonNode.Parse(File.ReadAllText(In(name))), ""))
            .SelectMany(member => new[] { member.Path, $"{member.Path}={member.Value}" })];
        string[] wanted = [.. KeysOfSchema(schema, "")];
        Assert.Contains(".region.exclude[].file", wanted);
        Assert.Contains(".facilities[].shape=kite", wanted);
        Assert.Empty(wanted.Except(used));
    }

    [Fact]
    public void A_later_version_is_refused_before_its_keys_are_looked_at()
    {
        const string Later = """{ "version": 2, "novelty": true }""";
        string[][] commands = [["solve", "-"], ["check", In("cover-circle.json"), "-"], ["check", In("lp-optimal.lp"), "-"]];
        Assert.All(commands, command =>
        {
            (int status, string output) = Run([.. command, "--json"], Later);
            Assert.Equal(2, status);
            Assert.Contains("this release reads version 1, not 2", output);
        });
    }

    [Fact]
    public void The_commands_and_flags_are_those_of_the_stored_list()
    {
        static IEnumerable<string> Flags(Command command) =>
            command.Options.SelectMany(option => option.Aliases.Prepend(option.Name)
                .Select(name => option.Arity.MaximumNumberOfValues == 0 ? name : $"{name} VALUE"))
            .Concat(command.Arguments.Select(argument => argument.Name)).Select(word => $"{command.Name} {word}");
        Command root = Tool.Commands(new Terminal(null, null, null, default));
        string[] present = [.. root.Subcommands.Prepend(root).SelectMany(Flags)], stored = File.ReadAllLines(In("flags.txt"));
        Assert.Empty(stored.Except(present));
        Assert.Empty(present.Except(stored)); // a new flag is added to the list, and is frozen from then on
    }

    private static string In(string name) => Path.Combine(Folder, name);

    private static string ResultOf(string line) => In(Path.ChangeExtension(line.Split(' ')[0], ".result.json"));

    // Null stands for a number that is absent.
    private static void AssertKeysKept(JsonNode stored, JsonNode fresh)
    {
        static IEnumerable<string> Typed(JsonNode root) => Members(root, "").Select(member => member.Value?.GetValueKind() switch
        {
            null => $"{member.Path}: {JsonValueKind.Number}",
            JsonValueKind kind => $"{member.Path}: {kind}",
        });
        Assert.Empty(Typed(stored).Except(Typed(fresh)));
    }

    private static IEnumerable<(string Path, JsonNode Value)> Members(JsonNode node, string path) => (node switch
    {
        JsonObject members => members.SelectMany(member => Members(member.Value, $"{path}.{member.Key}")),
        JsonArray items => items.SelectMany(item => Members(item, $"{path}[]")),
        _ => [],
    }).Prepend((path, node));

    private static IEnumerable<string> KeysOfSchema(JsonNode rule, string path) => rule.AsObject().SelectMany(w => w.Key switch
    {
        "properties" => w.Value.AsObject()
            .SelectMany(key => KeysOfSchema(key.Value, $"{path}.{key.Key}").Append($"{path}.{key.Key}")),
        "$ref" => KeysOfSchema(rule.Root["$defs"][((string)w.Value).Split('/')[^1]], path),
        "oneOf" or "allOf" => w.Value.AsArray().SelectMany(choice => KeysOfSchema(choice, path)),
        "then" => KeysOfSchema(w.Value, path),
        "items" => KeysOfSchema(w.Value, $"{path}[]"),
        "enum" => w.Value.AsArray().Select(value => $"{path}={value}"),
        _ => [],
    });

    private static (int Status, string Output) Run(string[] args, string input = "")
    {
        using var output = new StringWriter();
        var terminal = new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, TextWriter.Null, default);
        return (Tool.Run(args, terminal), output.ToString());
    }
}

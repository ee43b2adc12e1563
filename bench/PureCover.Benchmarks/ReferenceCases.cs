using System.Text.Json;
using System.Text.Json.Nodes;
using PureCover.IO;

namespace PureCover.Benchmarks;

/// <summary>A problem, and its optimum where that is known from elsewhere.</summary>
internal sealed record Case(CoveringProblem Problem, double? Optimum = null);

/// <summary>
/// The cases with independently computed answers. They are kept beside the public test sets, outside the repository.
/// </summary>
internal static class ReferenceCases
{
    private static readonly string Folder =
        Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable("PURECOVER_DATA") ?? "../shared/data", ".."));
    private static readonly JsonNode[] All =
        [.. File.ReadLines(Path.Combine(Folder, "cases.jsonl")).Select(line => JsonNode.Parse(line)!)];

    public static Case[] Group(string group) => [.. All.Where(entry => (string?)entry["group"] == group).Select(Load)];

    public static Case Named(string name) => Load(All.First(entry => (string?)entry["name"] == name));

    public static IEnumerable<string> NamesHolding(string text) =>
        All.Select(entry => (string)entry["name"]!).Where(name => name.Contains(text, StringComparison.Ordinal));

    private static Case Load(JsonNode entry)
    {
        JsonNode json = entry["problem"]!.DeepClone();
        Recipe? recipe = entry["generate"]?.Deserialize<Recipe>(JsonSerializerOptions.Web);
        if (recipe is not null)
            json["points"] = new JsonArray([.. Enumerable.Range(1, Math.Max(recipe.Periods, 1))
                .Select(t => new JsonObject { ["x"] = 0, ["y"] = 0, ["z"] = 0, ["period"] = t })]);
        CoveringProblem read = ProblemFile.Parse(json.ToJsonString(), name => File.OpenRead(Path.Combine(Folder, name))).Problem;
        return new Case(recipe is null ? read : new CoveringProblem(read.Goal, recipe.Draw(), read.Facilities, read.Region,
            read.Overlap, read.RelocationCosts), (double?)entry["objective"]);
    }
}

using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Options;

/// <summary>The options that cover, avoid and solve share.</summary>
internal sealed class SolveFlags
{
    public Option<bool> Json { get; } = Flags.Switch("--json", "Print one line of JSON for each input, in place of the summary.");

    public Option<string> Map { get; } = Flags.Text("--map", "FILE", "Draw the answer: .svg, .html or .geojson.");

    public Option<string> Covered { get; } =
        Flags.Text("--covered", "FILE.csv", "Write the covered rows, each with its facility.");

    public Option<string> Top { get; } = Flags.Text("--top", "K", "The best placement, then the best on what remains, K times.");

    public Option<bool> SkipInvalid { get; } =
        Flags.Switch("--skip-invalid", "Skip and count bad rows, which are otherwise errors.");

    public Option<string> Method { get; } = Flags.Text("--method", "M",
        "auto (default), search, mip, continuous, approximate, branch-and-cut, dp, postponement or enumeration.");

    public Option<string> TimeLimit { get; } =
        Flags.Text("--time-limit", "S", "Seconds for each input; then report the best so far.");

    public Option<string> Gap { get; } =
        Flags.Text("--gap", "G", "Stop within this share of the bound, such as 0.01. Default 0.");

    public Option<string> Threads { get; } = Flags.Text("--threads", "N", "The most threads to use. Default: all cores.");

    public ThesisFlags Thesis { get; } = new();

    /// <summary>The options that name a file to write.</summary>
    public IEnumerable<Option<string>> Outputs => [Map, Covered, Thesis.Trace];

    /// <summary>The options that mean nothing for an MPS or LP model.</summary>
    public IEnumerable<Option> ForCoveringOnly => [Map, Covered, Top, .. Thesis.All];

    public void AddTo(Command command)
    {
        foreach (Option option in (Option[])[Json, Map, Covered, Top, SkipInvalid, Method, TimeLimit, Gap, Threads,
            .. Thesis.All])
            command.Options.Add(option);
    }

    public CoveringOptions Read(ParseResult parsed) => Thesis.Read(parsed) with
    {
        Method = parsed.Choice<Method>(Method, Names.Of) ?? default,
        TimeLimit = parsed.Number(TimeLimit, "a number of seconds", seconds => seconds >= 0) is < 1e9 and double limit
            ? TimeSpan.FromSeconds(limit)
            : null,
        Gap = parsed.Number(Gap, "a share from 0 to 1, such as 0.01 for 1%", gap => gap is >= 0 and <= 1) ?? 0,
        Threads = parsed.Count(Threads, 4096),
    };
}

using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Output;

/// <summary>The file that --trace names, and the nodes that go into it.</summary>
internal sealed record TraceFile(OutputFile File, TreeTrace Nodes)
{
    /// <summary>Null if the option was not given.</summary>
    public static TraceFile? Plan(OutputFiles outputs, ParseResult parsed, Option<string> option, ProblemFile input) =>
        outputs.Plan(parsed, option, ".csv", ".dot", ".html") is { } file
            ? new(file, new TreeTrace(input.Problem, input.Table))
            : null;

    public void Write(Terminal terminal)
    {
        File.WriteText(File.Extension switch { ".csv" => Nodes.WriteCsv, ".dot" => Nodes.WriteDot, _ => Nodes.WriteHtml });
        int most = File.Extension == ".csv" ? TreeTrace.MaxNodes : TreeTrace.MaxDrawnNodes;
        if (Nodes.Count > most)
            terminal.Warn($"{File.Name} has the first {Figures.Amount(most)} of {Figures.Count(Nodes.Count, "node")}.");
    }
}

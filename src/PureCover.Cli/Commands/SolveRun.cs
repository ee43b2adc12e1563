using System.CommandLine;
using PureCover.Cli.Options;
using PureCover.Cli.Output;
using PureCover.IO;
using PureCover.IO.Maps;
using PureCover.Mip;

namespace PureCover.Cli.Commands;

/// <summary>One input's way from having been read to having been reported: check the outputs, solve, print, write.</summary>
internal sealed class SolveRun(SolveFlags flags, ParseResult parsed, Terminal terminal)
{
    private readonly CoveringOptions _options = flags.Read(parsed) with { CancellationToken = terminal.Stop };
    private readonly int? _top = parsed.Count(flags.Top, CoveringProblem.MaxFacilities);
    private readonly bool _json = parsed.GetValue(flags.Json);

    public int Solve(ProblemFile file)
    {
        var outputs = new OutputFiles(file.InputPaths);
        OutputFile? map = outputs.Plan(parsed, flags.Map, Answer.MapExtensions);
        OutputFile? covered = outputs.Plan(parsed, flags.Covered, ".csv");
        if (map?.Extension == ".geojson" && file.Problem.Points.Coordinates == CoordinateSystem.Spatial)
            throw new InputException("--map: GeoJSON has no solids; draw an .svg or .html map.");
        if (map?.Extension == ".geojson" && file.Problem.Points.Coordinates == CoordinateSystem.Planar)
            terminal.Warn($"{map.Name}: it keeps the points' planar coordinates, so tell your GIS their system; "
                + "GeoJSON implies degrees.");
        OutputFile? traceFile = outputs.Plan(parsed, flags.Thesis.Trace, TreeTrace.Extensions);
        var trace = new TreeTrace(file.Problem, file.Table);
        terminal.Warn(file.Warnings);

        Answer answer;
        using (var progress = new ProgressLine(terminal))
        {
            CoveringOptions options = _options with
            {
                Method = flags.Thesis.Choose(parsed, _options.Method, file.Problem, terminal.Warn),
                OnNode = traceFile is null ? null : trace.Add,
                OnProgress = terminal.IsWatched ? state =>
                    progress.Show(state.Elapsed, state.Objective, state.Bound, state.Nodes) : null,
            };
            answer = _top is { } count
                ? new Answer(file.Problem, file.Problem.SolveTop(count, options), file.Table)
                : new Answer(file.Problem, file.Problem.Solve(options), file.Table);
        }

        terminal.Out.WriteLine(_json ? ResultJson.Of(answer, file.Warnings) : answer.ToSummary());

        // The result has been printed, so a failure from here on adds no second line of JSON.
        return Tool.Guard(terminal, false, null, () =>
        {
            if (map is not null)
                answer.WriteMap(map.Name);
            covered?.Write(answer.WriteCoveredRows);
            if (map?.Extension == ".geojson" && !GeoJsonMap.ListsPoints(answer))
                terminal.Warn($"{map.Name}: over {GeoJsonMap.MostPoints} points are covered, so they are left out; "
                    + "--covered writes them all.");
            if (traceFile is not null)
                Write(trace, traceFile);
            return answer.HasSolution ? ExitStatus.Success : ExitStatus.Negative;
        });
    }

    public int Solve(Model model, string path, List<string> warnings)
    {
        if (flags.ForCoveringOnly.FirstOrDefault(parsed.Has) is { } option)
            throw new InputException($"{path}: {option.Name} is for covering problems, and this is a model.");
        if (_options.Method is not (Method.Auto or Method.Mip))
            throw new InputException($"{path}: the method {Names.Of(_options.Method)} is for covering problems. "
                + "A model takes auto or mip.");
        terminal.Warn(warnings);

        SolveResult result;
        using (var progress = new ProgressLine(terminal))
        {
            result = model.Solve(new SolveOptions
            {
                TimeLimit = _options.TimeLimit,
                Gap = _options.Gap,
                CancellationToken = terminal.Stop,
                OnProgress = terminal.IsWatched ? state =>
                    progress.Show(state.Elapsed, state.Objective, state.Bound, state.Nodes) : null,
            });
        }

        terminal.Out.WriteLine(_json ? ResultJson.Of(model, result, warnings) : Summary.Of(model, result));
        return result.Status is SolveStatus.Optimal or SolveStatus.Feasible ? ExitStatus.Success : ExitStatus.Negative;
    }

    private void Write(TreeTrace trace, OutputFile file)
    {
        trace.Write(file.Name);
        int most = file.Extension == ".csv" ? TreeTrace.MaxNodes : TreeTrace.MaxDrawnNodes;
        if (trace.Count > most)
            terminal.Warn($"{file.Name} has the first {Figures.Amount(most)} of {Figures.Count(trace.Count, "node")}.");
        if (trace.Count == 0)
            terminal.Warn($"{file.Name} has no nodes, as the solve ended without a tree.");
    }
}

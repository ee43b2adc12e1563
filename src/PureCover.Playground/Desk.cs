using System.Text;
using System.Text.Json;
using PureCover.IO;
using PureCover.IO.Maps;

namespace PureCover.Playground;

/// <summary>The visitor's files, the problem on show, and its latest answer.</summary>
internal sealed class Desk
{
    private readonly Dictionary<string, byte[]> _files = [];
    private ProblemFile? _file;
    private Solved? _solved;

    private ProblemFile File => _file ?? throw new InputException("There is no problem yet.");

    private Solved Latest => _solved ?? throw new InputException("Solve the problem first.");

    public static string ExampleText(string name)
    {
        using var reader = new StreamReader(OpenExample(name));
        return reader.ReadToEnd();
    }

    public void AddFile(string name, byte[] content) => _files[name] = content;

    public void Show(string problem, Utf8JsonWriter json)
    {
        (_file, _solved) = (null, null);
        _file = ProblemFile.Parse(problem, name => _files.TryGetValue(name, out byte[]? content)
            ? new MemoryStream(content)
            : OpenExample(name));
        PointSet points = _file.Problem.Points;
        WriteScene(json, new Scene(_file.Problem,
            $"{Figures.Count(points.Count, "point")}, weighing {Figures.Amount(points.TotalWeight)} in all.", []));
        json.WriteString("details", string.Join('\n', _file.Warnings));
    }

    public void Solve(string method, Func<string, bool> report, Utf8JsonWriter json)
    {
        using var stop = new CancellationTokenSource();
        var trace = new TreeTrace(File.Problem, File.Table);
        CoveringResult result = File.Problem.Solve(new CoveringOptions
        {
            Method = Enum.GetValues<Method>().Single(known => Names.Of(known) == method),
            Threads = 1,
            OnNode = trace.Add,
            CancellationToken = stop.Token,
            OnProgress = state =>
            {
                if (report(Figures.Progress(state.Elapsed, state.Objective, state.Bound, state.Nodes)))
                    stop.Cancel();
            },
        });
        var answer = new Answer(File.Problem, result, File.Table);
        _solved = new Solved(answer, trace, new Attempt(answer));
        WriteScene(json, Scene.Of(answer));
        json.WriteString("details", string.Join('\n', answer.ToSummary().Split('\n').Skip(1).Concat(File.Warnings)));
        json.WriteBoolean("hasTree", trace.Count > 0);
        json.WriteBoolean("canDrag", result.HasSolution && File.Problem.Points.Coordinates != CoordinateSystem.Spatial);
    }

    public void Drag(int placement, Point from, Point to, Utf8JsonWriter json) =>
        WriteScene(json, Latest.Attempt.Drag(placement, from, to));

    public string Document(string kind)
    {
        if (kind == "json")
            return ResultJson.Of(Latest.Answer, File.Warnings);
        using var stream = new MemoryStream();
        using var text = new StreamWriter(stream) { AutoFlush = true };
        if (kind == "tree")
            Latest.Trace.WriteHtml(text);
        else
            Latest.Answer.WriteSvg(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static Stream OpenExample(string name) =>
        typeof(Desk).Assembly.GetManifestResourceStream(name)
            ?? throw new InputException($"The file {Spelling.Quote(name)} is not here; drop it on the page.");

    private void WriteScene(Utf8JsonWriter json, Scene scene)
    {
        json.WriteStartObject("scene");
        SceneJson.Write(json, scene, File.Table.IdOf);
        json.WriteEndObject();
    }

    private sealed record Solved(Answer Answer, TreeTrace Trace, Attempt Attempt);
}

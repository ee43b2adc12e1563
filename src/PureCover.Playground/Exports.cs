using System.Runtime.InteropServices.JavaScript;
using System.Text.Json;
using PureCover.IO;

namespace PureCover.Playground;

/// <summary>What worker.js can call. Each reply is JSON, and holds "error" if the input was bad.</summary>
internal static partial class Exports
{
    private static readonly Desk Desk = new();

    [JSExport]
    public static string AddFile(string name, byte[] content) => Reply(_ => Desk.AddFile(name, content));

    [JSExport]
    public static string Example(string name) => Reply(json => json.WriteString("text", Desk.ExampleText(name)));

    [JSExport]
    public static string Show(string problem) => Reply(json => Desk.Show(problem, json));

    [JSExport]
    public static string Solve(string method) => Reply(json => Desk.Solve(method, Report, json));

    [JSExport]
    public static string Drag(int placement, [JSMarshalAs<JSType.Array<JSType.Number>>] double[] path) =>
        Reply(json => Desk.Drag(placement, new Point(path[0], path[1]), new Point(path[2], path[3]), json));

    [JSExport]
    public static string Document(string kind) => Reply(json => json.WriteString("text", Desk.Document(kind)));

    /// <summary>Shows a line of progress; returns whether the stop button has been pressed.</summary>
    [JSImport("report", "worker")]
    private static partial bool Report(string line);

    private static string Reply(Action<Utf8JsonWriter> write)
    {
        try
        {
            return JsonLine.Of(write);
        }
        catch (Exception fault) when (fault is InputException or InvalidProblemException or UnsupportedProblemException)
        {
            return JsonLine.Of(json => json.WriteString("error", fault.Message));
        }
    }
}

using System.Text.Json;
using PureCover.Mip;

namespace PureCover.IO;

/// <summary>Results as JSON, in the form that docs/files.md describes.</summary>
internal static class ResultJson
{
    public static string Of(Answer answer, IReadOnlyList<string> warnings) => JsonLine.Of(json =>
    {
        CoveringResult first = answer.Turns[0];
        WriteVerdict(json, answer.Status, answer.StoppedBy, answer.Objective, answer.Turns.Count > 1 ? double.NaN : first.Bound);
        json.WriteString("method", Names.Of(first.Method));
        json.WriteNumber("seconds", Math.Round(answer.Seconds, 6));
        if (answer.IsTop)
            json.WriteNumber("top", answer.Placements.Count);
        json.WriteStartArray("placements");
        foreach (CoveringResult turn in answer.Turns)
        {
            foreach (Placement placement in turn.Placements)
                WritePlacement(json, answer, placement, turn);
        }

        json.WriteEndArray();
        json.WriteStartObject("statistics");
        json.WriteNumber("nodes", answer.Turns.Sum(turn => turn.Statistics.Nodes));
        json.WriteNumber("subproblems", answer.Turns.Sum(turn => turn.Statistics.Subproblems));
        json.WriteNumber("iterations", answer.Turns.Sum(turn => turn.Statistics.Iterations));
        json.WriteNumber("points", answer.Problem.Points.Count);
        json.WriteNumber("totalWeight", answer.Problem.Points.TotalWeight);
        if (answer.Table?.SkippedRows is > 0 and int skipped)
            json.WriteNumber("skippedRows", skipped);
        json.WriteEndObject();
        WriteWarnings(json, warnings);
    });

    public static string Of(Model model, SolveResult result, IReadOnlyList<string> warnings) => JsonLine.Of(json =>
    {
        double objective = result.Status == SolveStatus.Unbounded ? double.NaN : result.Objective;
        WriteVerdict(json, result.Status, result.StoppedBy, objective, result.Bound);
        json.WriteString("method", model.IntegerCount > 0 ? "mip" : "simplex");
        json.WriteNumber("seconds", Math.Round(result.Elapsed.TotalSeconds, 6));
        string Column(int index) => model.Variables[index].Name;
        string Row(int index) => model.Constraints[index].Name;
        WriteNamed(json, "values", result.Values, Column, result.HasSolution);
        WriteNamed(json, "duals", result.Duals, Row, result.Basis is not null);
        WriteNamed(json, "reducedCosts", result.ReducedCosts, Column, result.Basis is not null);
        WriteNamed(json, "farkasRay", result.FarkasRay, Row, false);
        WriteNamed(json, "unboundedRay", result.UnboundedRay, Column, false);
        json.WriteStartObject("statistics");
        json.WriteNumber("nodes", result.Statistics.Nodes);
        json.WriteNumber("iterations", result.Statistics.Iterations);
        json.WriteNumber("work", result.Statistics.Work);
        json.WriteEndObject();
        WriteWarnings(json, warnings);
    });

    public static string OfError(string message) => JsonLine.Of(json =>
    {
        json.WriteString("status", "error");
        json.WriteString("message", message);
    });

    private static void WriteVerdict(Utf8JsonWriter json, SolveStatus status, StopReason stoppedBy, double objective,
        double bound)
    {
        json.WriteNumber("version", 1);
        json.WriteString("status", Names.Of(status));
        if (stoppedBy != StopReason.None)
            json.WriteString("stoppedBy", Names.Of(stoppedBy));
        json.WriteFinite("objective", objective);
        json.WriteFinite("bound", bound);
    }

    private static void WritePlacement(Utf8JsonWriter json, Answer answer, Placement placement, CoveringResult turn)
    {
        bool isSolid = answer.Problem.Points.Coordinates == CoordinateSystem.Spatial;
        json.WriteStartObject();
        json.WriteNumber("facility", placement.FacilityIndex);
        if (answer.Problem.Facilities[placement.FacilityIndex].Name is { } name)
            json.WriteString("name", name);
        if (placement.Periods is var (first, last))
            json.WriteList("periods", [first, last], json.WriteNumberValue);
        json.WritePropertyName("position");
        json.WritePoint(placement.Position, isSolid);
        if (placement.Radius is { } radius)
            json.WriteNumber("radius", radius);
        else
            json.WriteList("vertices", placement.Vertices, vertex => json.WritePoint(vertex, isSolid));
        if (placement.Angle is { } angle)
            json.WriteFinite("angle", angle);
        json.WriteNumber("weight", placement.Weight);
        if (answer.IsTop)
        {
            json.WriteString("status", Names.Of(turn.Status));
            json.WriteFinite("bound", turn.Bound);
        }

        json.WriteList("covered", placement.Covered, point => json.WriteStringValue(answer.IdOf(point)));
        json.WriteFinite("margin", placement.Margin);
        json.WriteEndObject();
    }

    private static void WriteNamed(Utf8JsonWriter json, string key, IReadOnlyList<double> values, Func<int, string> name,
        bool evenIfEmpty)
    {
        if (values.Count == 0 && !evenIfEmpty)
            return;
        json.WriteStartObject(key);
        for (int i = 0; i < values.Count; i++)
            json.WriteFinite(name(i), values[i]);
        json.WriteEndObject();
    }

    private static void WriteWarnings(Utf8JsonWriter json, IReadOnlyList<string> warnings)
    {
        if (warnings.Count > 0)
            json.WriteList("warnings", warnings, warning => json.WriteStringValue(warning));
    }
}

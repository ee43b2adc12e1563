using System.Text.Json;

namespace PureCover.IO.Maps;

/// <summary>A scene as the JSON that viewer.js draws. Lists of places are flat: x, y, x, y.</summary>
internal static class SceneJson
{
    private const int MostDots = 100_000, LongestId = 48;

    public static void Write(Utf8JsonWriter json, Scene scene, Func<int, string> idOf)
    {
        json.WriteString("title", scene.Title);
        json.WriteString("note", scene.Note);
        json.WriteList("labels", scene.Figures, figure => json.WriteStringValue(figure.Label));
        json.WriteList("colours", Enumerable.Range(-1, scene.Figures.Count + 1), k => json.WriteStringValue(Scene.ColourOf(k)));
        int total = scene.Panels.Sum(panel => panel.Dots.Count);
        List<Dot>[] dots =
            [.. scene.Panels.Select(panel => total <= MostDots ? panel.Dots : Thinned(panel, MostDots / scene.Panels.Count))];
        json.WriteNumber("fullWeight", Dot.FullWeight(dots.SelectMany(list => list)));
        json.WriteList("panels", scene.Panels.Index(), panel => WritePanel(json, panel.Item, dots[panel.Index], idOf));
    }

    // People zoom in on the shapes, so the points nearest to them stay apart.
    private static List<Dot> Thinned(Panel panel, int most)
    {
        if (panel.Dots.Count <= most || panel.Shapes.Length == 0)
            return Dot.Merged(panel.Dots, most);
        Point[] centres = [.. panel.Shapes.Take(16).Select(shape => Window.Around(shape.Ring).Centre)];
        double[] distances = new double[panel.Dots.Count];
        for (int i = 0; i < distances.Length; i++)
        {
            distances[i] = double.MaxValue;
            foreach (Point centre in centres)
                distances[i] = Math.Min(distances[i], double.Hypot(panel.Dots[i].At.X - centre.X, panel.Dots[i].At.Y - centre.Y));
        }

        double reach = distances.Order().ElementAt(most / 2);
        if (panel.Dots.Where((dot, i) => dot.Owner >= 0 && distances[i] >= reach).Any())
            return Dot.Merged(panel.Dots, most);
        return [.. Dot.Merged([.. panel.Dots.Where((_, i) => distances[i] >= reach)], most / 2),
            .. panel.Dots.Where((_, i) => distances[i] < reach)];
    }

    private static void WritePanel(Utf8JsonWriter json, Panel panel, List<Dot> dots, Func<int, string> idOf)
    {
        double finest = Math.Min(1e-6 * panel.Whole.Size, 1e-4 * (panel.CloseUp ?? panel.Whole).Size);
        int decimals = (int)Math.Max(0, Math.Ceiling(-Math.Log10(finest)));
        void WritePlaces(string? name, IEnumerable<Point> places) => json.WriteList(name, places, place =>
        {
            json.WriteNumberValue(decimals <= 15 ? Math.Round(place.X, decimals) : place.X);
            json.WriteNumberValue(decimals <= 15 ? Math.Round(place.Y, decimals) : place.Y);
        });
        void WriteWindow(string name, Window window) =>
            json.WriteList(name, [window.Centre.X, window.Centre.Y, window.Width, window.Height], json.WriteNumberValue);

        json.WriteStartObject();
        json.WriteString("title", panel.Title);
        json.WriteString("view", panel.View.Kind);
        WriteWindow("whole", panel.Whole);
        if (panel.CloseUp is { } closeUp)
            WriteWindow("closeUp", closeUp);
        json.WriteList("limits", panel.Limits, ring => WritePlaces(null, ring));
        json.WriteList("zones", panel.Zones, ring => WritePlaces(null, ring));
        json.WriteList("shapes", panel.Shapes, shape => WritePlaces(null, shape.Ring));
        json.WriteList("figures", panel.Shapes, shape => json.WriteNumberValue(shape.Figure));
        WritePlaces("places", dots.Select(dot => dot.At));
        json.WriteList("weights", dots, dot => json.WriteNumberValue(dot.Weight));
        json.WriteList("owners", dots, dot => json.WriteNumberValue(dot.Owner));

        // A point has its id here, and a merged dot its count.
        json.WriteList("ids", dots, dot =>
        {
            if (dot.Count > 1)
                json.WriteNumberValue(dot.Count);
            else
                json.WriteStringValue(idOf(dot.Index) is var id && id.Length > LongestId
                    ? $"{Spelling.Printable(id.AsSpan(0, LongestId))}..."
                    : id);
        });
        json.WriteEndObject();
    }
}

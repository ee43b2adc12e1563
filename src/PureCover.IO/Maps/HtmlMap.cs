namespace PureCover.IO.Maps;

/// <summary>A scene as one page that needs nothing else. Only the base map, once switched on, uses the network.</summary>
internal static class HtmlMap
{
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: https://tile.openstreetmap.org";

    public static void Write(Answer answer, TextWriter page)
    {
        Scene scene = Scene.Of(answer);
        string details = string.Join('\n', answer.ToSummary().Split(Environment.NewLine).Skip(1).Select(Markup.Escape));
        page.Write($$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{{Policy}}">
            <title>{{Markup.Escape(scene.Title)}}</title>
            <style>
            body { margin: 0; height: 100vh; display: flex; flex-direction: column; }
            body { font: 14px system-ui, sans-serif; color: #1c2733; }
            h1 { margin: 12px 16px 4px; font-size: 18px; font-weight: 500; }
            details { margin: 0 16px 8px; } pre { margin: 6px 0; white-space: pre-wrap; max-height: 30vh; overflow: auto; }
            #map { flex: 1; }
            {{Resource("viewer.css")}}
            </style>
            <h1>{{Markup.Escape(scene.Title)}}</h1>
            <details><summary>Details</summary><pre>{{details}}</pre></details>
            <div id="map"><noscript>This map needs JavaScript. An .svg map does not.</noscript></div>
            <script type="application/json" id="scene">{{JsonLine.Of(json => SceneJson.Write(json, scene, answer.IdOf))}}</script>
            <script>
            {{Resource("viewer.js")}}
            const viewer = new Viewer(document.getElementById("map"));
            viewer.show(JSON.parse(document.getElementById("scene").textContent));
            </script>
            </html>

            """);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlMap).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

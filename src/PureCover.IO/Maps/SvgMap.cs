using PureCover.IO.Maps;
using static PureCover.IO.Markup;

namespace PureCover.IO;

/// <summary>A scene as one SVG element: a title, a grid of panels and a legend.</summary>
internal static class SvgMap
{
    private const double Width = 960, Gap = 16, LineHeight = 20, LetterWidth = 7;
    private const int MostDots = 24_000, MostLabels = 24;

    public static void Write(Scene scene, TextWriter svg)
    {
        Panel first = scene.Panels[0];
        Window? closeUp = scene.Panels.Count == 1 ? first.CloseUp : null;
        int count = closeUp is null ? scene.Panels.Count : 2, columns = count is 4 ? 2 : Math.Min(count, 3);
        double width = (Width - Gap) / columns - Gap;
        double aspect = count == 1 ? Math.Clamp(first.Whole.Height / first.Whole.Width, 0.4, 0.75) : count == 4 ? 0.8 : 1;
        double height = width * aspect;
        closeUp = closeUp?.Fitted(aspect, 1.8);
        (Panel Panel, Window Window)[] frames = [.. scene.Panels.Select(panel => (panel, panel.Whole.Fitted(aspect, 1.08)))];
        if (closeUp is { } near)
            frames = [(first with { Title = "All points" }, frames[0].Window), (first with { Title = "Close-up" }, near)];
        SvgPanel[] painters = [.. frames.Select(frame => new SvgPanel(frame.Panel, frame.Window, width, height, svg))];
        List<Dot>[] dots = [.. painters.Select(painter => painter.VisibleDots(MostDots / count))];

        // Panels share one scale of weights, so that they can be compared. A close-up has its own, and the legend shows that.
        (double Weight, double Radius) ScaleOf(List<Dot>[] some)
        {
            double weight = Dot.FullWeight(some.SelectMany(list => list));
            return (weight, some.Min(list => painters[0].FullRadius(list, weight)));
        }

        (double fullWeight, double fullRadius) = ScaleOf(closeUp is null ? dots : dots[1..]);
        double heading = count > 1 ? LineHeight : 0, pitch = heading + height + Gap + 12;
        double top = 40, legendTop = top + Math.Ceiling((double)count / columns) * pitch + 6;
        List<(string Symbol, string Text, double X, double Y)> legend =
            LayOut(Legend(scene, dots, fullWeight, fullRadius, closeUp is not null));
        string total = Pixels(legendTop + legend[^1].Y + 22);
        svg.WriteLine($"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Pixels(Width)} {total}\" "
            + $"width=\"{Pixels(Width)}\" height=\"{total}\" "
            + "font-family=\"system-ui, sans-serif\" font-size=\"12\" fill=\"#1c2733\" role=\"img\">");
        svg.WriteLine($"<title>{Escape(scene.Title)}</title><rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>");
        svg.WriteLine($"<text x=\"{Pixels(Gap)}\" y=\"26\" "
            + $"font-size=\"{Pixels(Math.Min(16, 1600.0 / Math.Max(1, scene.Title.Length)))}\">{Escape(scene.Title)}</text>");
        for (int k = 0; k < count; k++)
        {
            (double across, double down) = (Gap + k % columns * (width + Gap), top + heading + k / columns * pitch);
            svg.WriteLine($"<g class=\"panel\" transform=\"translate({Pixels(across)} {Pixels(down)})\">"
                + $"<text y=\"-6\" font-weight=\"600\">{Escape(frames[k].Panel.Title)}</text>");
            bool isOverview = closeUp is not null && k == 0;
            (double weight, double radius) = isOverview ? ScaleOf(dots[..1]) : (fullWeight, fullRadius);
            painters[k].Draw(dots[k], weight, radius, scene.Figures, isOverview ? closeUp : null);
            svg.WriteLine("</g>");
        }

        foreach ((string symbol, string text, double x, double y) in legend)
            svg.WriteLine($"<g class=\"legend\" transform=\"translate({Pixels(x)} {Pixels(legendTop + y)})\">{symbol}<text "
                + $"x=\"{(symbol.Length > 0 ? 20 : 0)}\" y=\"4\">{Escape(text)}</text></g>");
        svg.WriteLine("</svg>");
    }

    private static IEnumerable<(string Symbol, string Text)> Legend(Scene scene, List<Dot>[] dots, double fullWeight,
        double fullRadius, bool hasCloseUp)
    {
        static string Disc(double radius, string style) => $"<circle r=\"{Pixels(radius)}\" {style}/>";
        static string Square(string style) => $"<rect x=\"-6\" y=\"-6\" width=\"12\" height=\"12\" {style}/>";
        foreach ((int k, Figure figure) in scene.Figures.Take(MostLabels).Index())
            yield return (Disc(5, $"fill=\"{Scene.ColourOf(k)}\""), figure.Label.Length > 100
                ? $"{figure.Label[..60]}...{figure.Label[^37..]}"
                : figure.Label);
        if (scene.Figures.Count > MostLabels)
            yield return ("", $"and {scene.Figures.Count - MostLabels} more");
        yield return (Disc(5, $"fill=\"{Scene.ColourOf(-1)}\" fill-opacity=\".55\""), "not covered");
        if (scene.Panels[0].Limits.Length > 0)
            yield return (Square("fill=\"#fff\" stroke=\"#33414e\" stroke-dasharray=\"3 2\""), "region");
        if (scene.Panels[0].Zones.Length > 0)
            yield return (Square("fill=\"#c9d1d9\""), "excluded");
        if (dots[^1].Count > 0)
        {
            double sample = Math.Min(fullWeight, dots[^1].Max(dot => dot.Weight));
            yield return (Disc(SvgPanel.RadiusOf(sample, fullWeight, fullRadius), "fill=\"none\" stroke=\"#66788a\""),
                $"weight {Figures.Amount(sample, 3)}{(hasCloseUp ? " in the close-up" : "")}");
        }

        if (dots.Any(list => list.Exists(dot => dot.Count > 1)))
            yield return ("", "Near points are drawn as one.");
        if (scene.Note is { } note)
            yield return ("", note);
    }

    private static List<(string, string, double, double)> LayOut(IEnumerable<(string Symbol, string Text)> entries)
    {
        var placed = new List<(string, string, double, double)>();
        double left = Gap + 14, x = left, y = 0;
        foreach ((string symbol, string text) in entries)
        {
            double span = 48 + LetterWidth * text.Length;
            if (x > left && x + span > Width)
                (x, y) = (left, y + LineHeight + 4);
            placed.Add((symbol, text, x, y));
            x += span;
        }

        return placed;
    }
}

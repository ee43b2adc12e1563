using static PureCover.IO.Markup;

namespace PureCover.IO.Maps;

/// <summary>Draws one window on a panel, as a nested SVG element.</summary>
internal sealed class SvgPanel(Panel panel, Window window, double width, double height, TextWriter svg)
{
    private readonly double _zoom = width / window.Width;

    public List<Dot> VisibleDots(int most) => Dot.Merged(panel.Dots.FindAll(dot => window.Holds(dot.At)), most);

    /// <summary>The radius of the heaviest dot: small enough that dots seldom hide each other.</summary>
    public double FullRadius(List<Dot> dots, double fullWeight)
    {
        double ink = Math.Min(0.05 * width * height / Math.PI, dots.Count * Math.Pow(Math.Sqrt(width) / 5, 2));
        return Math.Clamp(Math.Sqrt(ink / Math.Max(1, dots.Sum(dot => Math.Min(1, dot.Weight / fullWeight)))), 1.2, 14);
    }

    public static double RadiusOf(double weight, double fullWeight, double fullRadius) =>
        Math.Max(Math.Min(0.9, fullRadius / 2), fullRadius * Math.Sqrt(Math.Min(1, weight / fullWeight)));

    public void Draw(List<Dot> dots, double fullWeight, double fullRadius, IReadOnlyList<Figure> figures, Window? marked)
    {
        svg.WriteLine($"<svg width=\"{Pixels(width)}\" height=\"{Pixels(height)}\">"
            + $"<rect width=\"100%\" height=\"100%\" fill=\"{(panel.Limits.Length > 0 ? "#eef1f4" : "#fbfcfd")}\"/>");
        DrawRings(panel.Limits,
            "class=\"region\" fill=\"#fff\" fill-rule=\"evenodd\" stroke=\"#33414e\" stroke-dasharray=\"5 3\"");
        foreach (Point[] zone in panel.Zones)
            DrawRings([zone], "class=\"excluded\" fill=\"#c9d1d9\"");
        foreach (IGrouping<int, Dot> group in dots.GroupBy(dot => dot.Owner).OrderBy(group => group.Key))
        {
            (string kind, string opacity) = group.Key < 0 ? ("points", ".55") : ("covered", ".85");
            svg.WriteLine($"<g class=\"{kind}\" fill=\"{Scene.ColourOf(group.Key)}\" fill-opacity=\"{opacity}\">");
            foreach (Dot dot in group)
                svg.WriteLine($"<circle cx=\"{Pixels(X(dot.At))}\" cy=\"{Pixels(Y(dot.At))}\" "
                    + $"r=\"{Pixels(RadiusOf(dot.Weight, fullWeight, fullRadius))}\"/>");
            svg.WriteLine("</g>");
        }

        foreach ((int figure, Point[] ring) in panel.Shapes)
        {
            string colour = Scene.ColourOf(figure);
            DrawRings([ring],
                $"class=\"shape\" fill=\"{colour}\" fill-opacity=\".1\" stroke=\"{colour}\" stroke-width=\"1.8\" "
                + "stroke-linejoin=\"round\"", figures[figure].Label);
        }

        if (marked is { } inset)
        {
            (double across, double down) = (Math.Max(10, inset.Width * _zoom), Math.Max(10, inset.Height * _zoom));
            svg.WriteLine($"<rect x=\"{Pixels(X(inset.Centre) - across / 2)}\" y=\"{Pixels(Y(inset.Centre) - down / 2)}\" "
                + $"width=\"{Pixels(across)}\" height=\"{Pixels(down)}\" fill=\"none\" stroke=\"#1c2733\"/>");
        }

        svg.WriteLine("<rect width=\"100%\" height=\"100%\" fill=\"none\" stroke=\"#b8c2cc\"/></svg>");
        DrawScale();
    }

    private double X(Point place) => width / 2 + (place.X - window.Centre.X) * _zoom;

    private double Y(Point place) => height / 2 - (place.Y - window.Centre.Y) * _zoom;

    private void DrawRings(Point[][] rings, string style, string? title = null)
    {
        if (rings.Length == 0)
            return;
        svg.Write($"<path {style} d=\"");
        foreach (Point[] ring in rings)
        {
            Point last = ring[0];
            svg.Write($"M{Pixels(X(last))} {Pixels(Y(last))}");
            foreach (Point vertex in ring)
            {
                // A step shorter than a pixel cannot be seen, and outside the window far longer ones cannot.
                double step = double.Hypot(vertex.X - last.X, vertex.Y - last.Y);
                double outside = double.Hypot(vertex.X - window.Centre.X, vertex.Y - window.Centre.Y) - window.Size;
                if (step * _zoom >= 0.5 && step >= outside / 8)
                    svg.Write($"L{Pixels(X(last = vertex))} {Pixels(Y(vertex))}");
            }

            svg.Write('Z');
        }

        svg.WriteLine(title is null ? "\"/>" : $"\"><title>{Escape(title)}</title></path>");
    }

    private void DrawScale()
    {
        double perPixel = panel.View.ScaleAt(window.Centre) / _zoom, longest = perPixel * width / 4;
        double power = Math.Pow(10, Math.Floor(Math.Log10(longest))),
            length = power * (longest >= 5 * power ? 5 : longest >= 2 * power ? 2 : 1);
        svg.WriteLine($"<g class=\"scale\" transform=\"translate(0 {Pixels(height + 12)})\">"
            + $"<path d=\"M0-4V0H{Pixels(length / perPixel)}V-4\" fill=\"none\" stroke=\"#1c2733\"/>"
            + $"<text x=\"{Pixels(length / perPixel + 6)}\" y=\"2\" "
            + $"font-size=\"11\">{Figures.Length(length, panel.View.IsMetres)}</text></g>");
    }
}

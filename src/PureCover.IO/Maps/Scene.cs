using PureCover.IO.Maps;

namespace PureCover.IO;

/// <summary>
/// All that a map shows, laid out in panels: one for each period, and for a solid each view. The SVG and the page both draw this.
/// </summary>
internal sealed class Scene
{
    private const int MostPeriods = 120;

    // Okabe and Ito's colours, which people with any common colour blindness can tell apart.
    private static readonly string[] Colours =
        ["#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#7b4fb3", "#8a6d00"];

    public Scene(CoveringProblem problem, string title, IReadOnlyList<Figure> figures, Func<int, string>? periodName = null,
        MapView[]? views = null)
    {
        (Title, Figures) = (title, figures);
        PointSet points = problem.Points;
        int[] owners = OwnersOf(points.Count, figures.Select(figure => figure.Covered));
        bool isGeographic = points.Coordinates == CoordinateSystem.Geographic;
        int periods = problem.RelocationCosts?.Count ?? 0;
        Note = periods > MostPeriods ? $"The first {MostPeriods} of {periods} periods are shown." : null;
        Point[][] rings = [.. figures.Select(figure => Outlines.Of(figure, isGeographic))];
        views ??= MapView.For(points, figures);
        var panels = new Panel[Math.Clamp(periods, 1, MostPeriods) * views.Length];
        for (int v = 0; v < views.Length; v++)
        {
            MapView view = views[v];
            Point[][] limits = [.. Outlines.Limits(problem.Region, isGeographic).Select(view.Project)];
            Point[][] zones = [.. problem.Region.Excluded.Select(zone => view.Project(Outlines.Of(zone, isGeographic)))];
            Point[][] shapes = Array.ConvertAll(rings, view.Project);
            List<Dot>[] dots =
                [.. Enumerable.Range(0, panels.Length / views.Length).Select(_ => new List<Dot>(periods > 0 ? 0 : points.Count))];
            for (int i = 0; i < points.Count; i++)
            {
                if ((periods > 0 ? points.Periods[i] - 1 : 0) is var period && period < dots.Length)
                    dots[period].Add(new Dot(view.Project(points[i]), points.Weights[i], owners[i], i));
            }

            Window whole = Window.Around(dots.SelectMany(list => list).Select(dot => dot.At)
                .Concat(limits.Concat(shapes).SelectMany(ring => ring)));
            for (int t = 1; t <= dots.Length; t++)
            {
                string?[] names = [periods > 0 ? $"Period {periodName?.Invoke(t) ?? IO.Figures.Amount(t)}" : null, view.Title];
                (int, Point[])[] present = [.. shapes.Index()
                    .Where(shape => figures[shape.Index].Periods is not var (first, last) || (first <= t && t <= last))];
                panels[(t - 1) * views.Length + v] =
                    new Panel(string.Join(", ", names.OfType<string>()), view, whole, dots[t - 1], limits, zones, present);
            }
        }

        Panels = panels;
    }

    public string Title { get; }

    public string? Note { get; }

    public IReadOnlyList<Figure> Figures { get; }

    public IReadOnlyList<Panel> Panels { get; }

    public static Scene Of(Answer answer) => new(answer.Problem, Summary.Headline(answer),
        [.. answer.Placements.Select((placement, k) =>
            Figure.Of(placement, $"{answer.LabelOf(k)}: weight {IO.Figures.Amount(placement.Weight)}"))],
        answer.PeriodName);

    /// <summary>For each point, the index of the list that has it, or -1.</summary>
    public static int[] OwnersOf(int count, IEnumerable<IReadOnlyList<int>> covered)
    {
        int[] owners = new int[count];
        Array.Fill(owners, -1);
        foreach ((int owner, IReadOnlyList<int> points) in covered.Index())
        {
            foreach (int point in points)
                owners[point] = owner;
        }

        return owners;
    }

    /// <summary>The colour of a figure and its points, or for -1 of the points that none covers.</summary>
    public static string ColourOf(int figure) => figure < 0 ? "#66788a" : Colours[figure % Colours.Length];
}

/// <summary>One picture of a scene, in its view's units.</summary>
internal sealed record Panel(string Title, MapView View, Window Whole, List<Dot> Dots, Point[][] Limits, Point[][] Zones,
    (int Figure, Point[] Ring)[] Shapes)
{
    /// <summary>A window on the shapes, where they are too small to make out in the whole; otherwise null.</summary>
    public Window? CloseUp
    {
        get
        {
            if (Shapes.Length == 0)
                return null;
            Window first = Window.Around(Shapes[0].Ring), all = Window.Around(Shapes.SelectMany(shape => shape.Ring));
            return all.Size < Whole.Size / 8 && all.Size < 30 * first.Size ? all
                : first.Size > Whole.Size / 20 ? null
                : all.Size < Math.Min(Whole.Size / 2, 10 * first.Size) ? all
                : first;
        }
    }
}

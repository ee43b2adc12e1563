using System.Text;

namespace PureCover.Benchmarks;

/// <summary>Draws solve time against the number of uniform points, on logarithmic axes.</summary>
internal static class ScalingPlot
{
    public static void Write(string path)
    {
        (string Name, Shape Shape, string Colour, int Most)[] series =
        [
            ("free aspect", Shape.Rectangle(15, 0.5, 1.5), "#cc79a7", 1_000_000),
            ("circle", Shape.Circle(1.5), "#d55e00", 10_000_000),
            ("hexagon", Shape.Regular(6, 10), "#0072b2", 10_000_000),
            ("rectangle", Shape.Rectangle(4, 3), "#009e73", 10_000_000),
        ];
        static double X(double count) => 70 + 108 * (Math.Log10(count) - 2);
        static double Y(double seconds) => 330 - 52 * (Math.Log10(seconds) + 4);
        var svg = new StringBuilder(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 660 380' font-family='sans-serif' font-size='13'>\n<rect width='660' height='380' fill='white'/>\n");
        void Draw(string element) => svg.Append(element).Append('\n');
        foreach ((int k, string label) in "100 1,000 10,000 100,000 1,000,000 10,000,000".Split(' ').Index())
            Draw($"<path d='M{X(Math.Pow(10, k + 2)):F0} 18V330' stroke='#ddd'/><text x='{X(Math.Pow(10, k + 2)):F0}' y='348' text-anchor='middle'>{label}</text>");
        foreach ((int k, string label) in "0.1 ms,1 ms,10 ms,100 ms,1 s,10 s,100 s".Split(',').Index())
            Draw($"<path d='M70 {Y(Math.Pow(10, k - 4)):F0}H610' stroke='#ddd'/><text x='62' y='{Y(Math.Pow(10, k - 4)) + 4:F0}' text-anchor='end'>{label}</text>");
        Draw("<text x='340' y='372' text-anchor='middle'>uniform points in a 10 × 10 square</text>");
        foreach ((int k, (string name, Shape shape, string colour, int most)) in series.Index())
        {
            var line = new List<string>();
            for (int count = 100; count <= most; count *= 10)
            {
                var problem = CoveringProblem.Cover(new Recipe(count, 50).Draw(), shape, Recipe.Square);
                double seconds = Clock.Median(() => problem.Solve());
                Console.WriteLine($"{name}, {count:N0} points: {seconds:G3} s");
                line.Add($"{X(count):F0},{Y(seconds):F0}");
            }

            Draw($"<polyline points='{string.Join(' ', line)}' fill='none' stroke='{colour}' stroke-width='2.5'/><text x='84' y='{40 + 18 * k}' fill='{colour}'>{name}</text>");
        }

        File.WriteAllText(path, svg.Append("</svg>\n").ToString());
    }
}

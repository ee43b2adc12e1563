using PureCover.Mip;

namespace PureCover.Benchmarks;

/// <summary>Whole solves, warm, in units of a sort in the same run. Every answer is checked.</summary>
internal static class SpeedTables
{
    private static readonly CoveringOptions Proof = new() { Method = Method.Search, TimeLimit = TimeSpan.FromSeconds(120) };

    public static int Print(string[] words)
    {
        double sort = Clock.Sort();
        bool isRight = true;
        Console.WriteLine(
            $"S = {1000 * sort:F1} ms, {Environment.ProcessorCount} cores\n\n| Work | Seconds | S | Aim, S | One thread / all | Nodes | Result |\n|---|--:|--:|--:|--:|--:|---|");
        foreach (Row row in Rows().Where(row => words.Length == 0 || words.Any(row.Name.Contains)))
        {
            (Case[] cases, CoveringResult[] results) = (row.Cases(), []);
            double Time(int? threads) => Clock.Median(() =>
                results = Array.ConvertAll(cases, c => c.Problem.Solve(Proof with { Gap = row.Gap, Threads = threads })));
            double? alone = row.Name.Contains("-1m-", StringComparison.Ordinal) ? Time(1) : null;
            double seconds = Time(null);
            bool isWrong = cases.Zip(results).Any(pair =>
                pair.Second.Status == SolveStatus.Optimal && Math.Abs(pair.First.Optimum - pair.Second.Objective ?? 0) > 1e-6);
            string verdict = isWrong ? "WRONG" : results.FirstOrDefault(r => r.Status != SolveStatus.Optimal) is { } open
                ? $"gap {open.Gap:P2}"
                : "proven";
            isRight &= !isWrong;
            Console.WriteLine(
                $"| {row.Name} | {seconds:G3} | {seconds / sort:F2} | {row.Aim} | {alone / seconds:F2} | {results.Sum(r => r.Statistics.Nodes):N0} | {verdict} |");
        }

        return isRight ? 0 : 1;
    }

    private static IEnumerable<Row> Rows()
    {
        static Row Named(string name, double? aim) => new(name, aim, () => [ReferenceCases.Named(name)]);
        static Row Made(string name, double? aim, Func<CoveringProblem> make) => new(name, aim, () => [new Case(make())]);
        static CoveringProblem Circles(string name, double radius, int count) =>
            CoveringProblem.Cover(ReferenceCases.Named(name).Problem.Points,
                new Facility(Shape.Circle(radius)) { Count = count });

        yield return new Row("the thesis's study, all 24", 3, () => ReferenceCases.Group("study"));
        foreach (string name in ReferenceCases.NamesHolding("-100k-").Take(5))
            yield return Named(name, 3);
        foreach (string name in ReferenceCases.NamesHolding("-1m-"))
            yield return Named(name, 25);
        yield return Named("flexible-100k-cover", 30);
        yield return Named("tetrahedron-100k-avoid", 30);
        yield return Named("two-flexible-10k-avoid", 15);
        yield return Named("three-flexible-5k-avoid", 15);
        yield return Named("periods-52x200-avoid", 10);
        foreach (string name in "groningen-200m tracts-2000m cities-25000m cities-100000m cities-3300000m zipcodes-50000m york-500m".Split(' '))
            yield return Named(name, 2);
        foreach (int count in new[] { 4, 5 })
        {
            foreach (Goal goal in new[] { Goal.Avoid, Goal.Cover })
            {
                Facility facility = new(Shape.Rectangle(10, 0.5, 1.5)) { Count = count };
                yield return Made($"{count} free rectangles, 200 points, {goal}", 1000, () =>
                    new(goal, new Recipe(200, 30).Draw(), [facility], Recipe.Square, overlap: false));
            }
        }

        foreach (string name in new[] { "turning-bar-1000-cover", "turning-triangle-1000-cover" })
        {
            yield return Named(name, 10);
            yield return Made(name.Replace("1000", "10k", StringComparison.Ordinal), 150,
                () => CoveringProblem.Cover(new Recipe(10_000, 31, Heaviest: 9).Draw(),
                    ReferenceCases.Named(name).Problem.Facilities[0]));
        }

        yield return Named("circles-10-of-400-cover", 30);
        yield return Made("5 circles of 2 km, San Francisco tracts", 150, () => Circles("tracts-2000m", 2000, 5));
        yield return Made("10 circles of 300 m, York crimes", 150, () => Circles("york-500m", 300, 10));
        yield return Made("10 circles of 200 m, Groningen, to 1%", null, () =>
            Circles("groningen-200m", 200, 10)) with
        { Gap = 0.01 };
        foreach ((string name, Func<CoveringProblem> make) in HardCases.All())
            yield return Made($"hard: {name}", null, make);
    }

    private sealed record Row(string Name, double? Aim, Func<Case[]> Cases, double Gap = 0);
}

using BenchmarkDotNet.Attributes;

namespace PureCover.Benchmarks;

/// <summary>Whole solves on 100,000 uniform points: the tuned path beside the same search, scalar on one thread.</summary>
[MemoryDiagnoser]
public class SolveBenchmarks
{
    private CoveringProblem _problem = null!;

    [Params("hexagon", "circle")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void Prepare() => _problem = CoveringProblem.Cover(
        new Recipe(100_000, 1).Draw(), Kind == "circle" ? Shape.Circle(1.8) : Shape.Regular(6, 10), Recipe.Square);

    [Benchmark]
    public double ScalarOnOneThread() => _problem.Solve(new CoveringOptions { Scalar = true, Threads = 1 }).Objective;

    [Benchmark(Baseline = true)]
    public double Tuned() => _problem.Solve().Objective;
}

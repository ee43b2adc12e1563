using BenchmarkDotNet.Attributes;
using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Search;

namespace PureCover.Benchmarks;

/// <summary>The classification kernel: one sift of 4,096 points for one box of positions.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks
{
    private readonly PointList _kept = new(isSolid: false);
    private Sieve _plain = null!, _vectors = null!;
    private PointRun _points;

    [Params("hexagon", "circle")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void Prepare()
    {
        var context = new SolveContext(new CoveringOptions());
        Shape shape = Kind == "circle" ? Shape.Circle(1.8) : Shape.Regular(6, 10);
        Instance instance = InstanceBuilder.Build(CoveringProblem.Cover(new Recipe(4096, 1).Draw(), shape), context);
        var space = PoseSpace.Of(instance, instance.Pieces[0]);
        _points = new PointRun(
            new PointIndex(instance.Points, new WeightScale(instance).Gains(instance.Weights, context), context).Points,
            0, instance.Count);
        (_plain, _vectors) = (space.NewSieve(useVectors: false), space.NewSieve(useVectors: true));
        _plain.Aim(default(Box).Grown(1, 2), space.BoundAllowance);
        _vectors.Aim(default(Box).Grown(1, 2), space.BoundAllowance);
    }

    [Benchmark(Baseline = true)]
    public long Scalar() => Sift(_plain);

    [Benchmark]
    public long Simd() => Sift(_vectors);

    private long Sift(Sieve sieve)
    {
        (Tally tally, _kept.Count) = (default, 0);
        sieve.Sift(_points, _kept, ref tally);
        return tally.Most;
    }
}

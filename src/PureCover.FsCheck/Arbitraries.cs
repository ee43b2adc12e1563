using FsCheck;
using FsCheck.Fluent;
using PureCover.FsCheck.Covering;
using PureCover.FsCheck.Models;
using PureCover.Mip;

namespace PureCover.FsCheck;

/// <summary>Generators of problems and models, each with a shrinker, for <c>Prop.ForAll</c>.</summary>
/// <remarks>
/// The arguments set the sizes, and FsCheck's own size is ignored. A replayed seed gives the same cases within one release; to
/// keep a case for good, paste the C# that it prints as.
/// </remarks>
public static class Arbitraries
{
    /// <summary>Covering problems, each of which the default method takes.</summary>
    /// <param name="settings">What they may have. By default: one plane shape, up to 20 points, and no extra feature.</param>
    /// <exception cref="ArgumentException">The least number of facilities is above the greatest.</exception>
    public static Arbitrary<CoveringCase> CoveringProblems(CoveringSettings? settings = null)
    {
        settings ??= new CoveringSettings();
        return settings.MinFacilities <= settings.MaxFacilities
            ? Arb.From(Seeded(random => new CoveringCase(new RandomProblem(random, settings).Build())), drawn => drawn.Shrink())
            : throw new ArgumentException("MinFacilities is above MaxFacilities.", nameof(settings));
    }

    /// <summary>
    /// Sparse and very degenerate LPs, with every kind of bound and row. Most have an optimum; some are infeasible or unbounded.
    /// </summary>
    /// <param name="size">About the most variables, and the most rows.</param>
    /// <param name="features">What the numbers may be, beyond small whole ones.</param>
    /// <exception cref="ArgumentOutOfRangeException">The size is not positive.</exception>
    public static Arbitrary<ModelCase> LinearModels(int size, ModelFeatures features = ModelFeatures.None)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(size);
        return Arb.From(Drawn(random => new RandomLps(random).Build(size), features), drawn => drawn.Shrink());
    }

    /// <summary>
    /// Bounded MIPs small enough to enumerate: about ten thousand integer points at most, and up to two continuous variables.
    /// </summary>
    /// <param name="features">What the numbers may be, beyond small round ones.</param>
    public static Arbitrary<ModelCase> SmallIntegerModels(ModelFeatures features = ModelFeatures.None) =>
        Arb.From(Drawn(RandomMips.Small, features), ModelShrinker.StayingBounded);

    /// <summary>
    /// Bounded MIPs of some tens of variables: knapsacks, fixed charges, set packing, covering and partitioning, and big-M rows.
    /// </summary>
    /// <param name="features">What the numbers may be, beyond small round ones.</param>
    public static Arbitrary<ModelCase> StructuredIntegerModels(ModelFeatures features = ModelFeatures.None) =>
        Arb.From(Drawn(RandomMips.Medium, features), ModelShrinker.StayingBounded);

    private static Gen<ModelCase> Drawn(Func<Random, Model> draw, ModelFeatures features) =>
        Seeded(random => Roughening.Apply(new ModelCase(draw(random)), features, random));

    private static Gen<T> Seeded<T>(Func<Random, T> draw) =>
        Gen.Choose(0, int.MaxValue - 1).Select(seed => draw(new Random(seed)));
}

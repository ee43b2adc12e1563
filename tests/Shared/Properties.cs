using FsCheck;
using FsCheck.Fluent;

namespace PureCover.Testing;

internal static class Properties
{
    public static Property ForAll<T>(this Arbitrary<T> cases, Action<T> check) => Prop.ForAll(cases, check);

    /// <summary>For a check that makes choices of its own. They stay the same while the case shrinks.</summary>
    public static Property ForAll<T>(this Arbitrary<T> cases, Action<T, Random> check) =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), cases, (seed, drawn) => check(drawn, new Random(seed)));
}

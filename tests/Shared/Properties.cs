using FsCheck;
using FsCheck.Fluent;

namespace PureCover.Testing;

internal static class Properties
{
    public static Property ForAll<T>(this Arbitrary<T> cases, Action<T> check) =>
        Prop.ForAll(cases, drawn => check(Noted(drawn)));

    /// <summary>For a check that makes choices of its own. They stay the same while the case shrinks.</summary>
    public static Property ForAll<T>(this Arbitrary<T> cases, Action<T, Random> check) =>
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), cases,
            (seed, drawn) => check(Noted(drawn), new Random(seed)));

    // FsCheck reports a case only when it ends. This lets the fuzzer print one that does not.
    private static T Noted<T>(T drawn)
    {
        AppContext.SetData("PureCover.CurrentCase", drawn);
        return drawn;
    }
}

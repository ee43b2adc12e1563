using FsCheck;
using FsCheck.Fluent;
using PureCover.FsCheck;

namespace PureCover.Tests;

internal static class Filters
{
    public static Arbitrary<CoveringCase> Where(this Arbitrary<CoveringCase> cases, Func<CoveringProblem, bool> condition) =>
        cases.Filter(drawn => condition(drawn.Problem));

    public static Arbitrary<CoveringCase> WithPeriods(this Arbitrary<CoveringCase> cases) =>
        cases.Where(problem => problem.RelocationCosts is not null);
}

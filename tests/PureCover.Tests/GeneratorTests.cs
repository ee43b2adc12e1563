using FsCheck;
using FsCheck.Fluent;
using PureCover.FsCheck;
using PureCover.Mip;

namespace PureCover.Tests;

/// <summary>The generators draw what their settings say, and the shrinkers find small cases.</summary>
public class GeneratorTests
{
    private static readonly CoveringSettings Everything = new()
    {
        Shapes = Enum.GetValues<ShapeKind>(),
        MaxPoints = 6,
        MaxFacilities = 3,
        Features = Enum.GetValues<CoveringFeatures>().Aggregate((a, b) => a | b),
    };

    private static readonly Dictionary<CoveringFeatures, Predicate<CoveringProblem>> Signs = new()
    {
        [CoveringFeatures.NearTies] =
            p => p.Points.Count > 0 && Math.Abs(Math.IEEERemainder(p.Points[0].X, 0.1)) is > 5e-13 and < 1e-8,
        [CoveringFeatures.FarCoordinates] = p => p.Points.Count > 0 && Math.Abs(p.Points[0].X) > 1e5,
        [CoveringFeatures.ExtremeScales] = p => p.Facilities[0].Shape.Diameter is < 1e-8 or > 1e8,
        [CoveringFeatures.ExtremeWeights] = p => p.Points.Weights.ToArray().Any(weight => weight > 1e8),
        [CoveringFeatures.Rotation] = p => p.Facilities.Any(facility => facility.Rotation is not null),
        [CoveringFeatures.PolygonRegions] = p => p.Region.Outlines.Count + p.Region.Excluded.Count > 0,
        [CoveringFeatures.FixedFacilities] = p => p.Facilities.Any(facility => facility.Fixed is not null),
        [CoveringFeatures.Periods] = p => p.RelocationCosts is not null,
        [CoveringFeatures.Geographic] = p => p.Points.Coordinates == CoordinateSystem.Geographic,
    };

    public static TheoryData<CoveringFeatures> Features => [.. Enum.GetValues<CoveringFeatures>().Skip(1)];

    [Theory]
    [MemberData(nameof(Features))]
    public void AFeatureTurnsUpOnlyWhenItIsAllowed(CoveringFeatures feature)
    {
        Assert.Contains(Problems(new CoveringSettings { Features = feature }), Signs[feature]);
        Assert.DoesNotContain(Problems(new CoveringSettings()), Signs[feature]);
    }

    [Fact]
    public void TheSettingsAreKept() => Assert.All(
        Problems(new() { Goal = Goal.Cover, Shapes = [ShapeKind.Circle], MinFacilities = 2, MaxFacilities = 4, Overlap = true }),
        problem =>
        {
            Assert.Equal((Goal.Cover, true), (problem.Goal, problem.Overlap));
            Assert.InRange(problem.Points.Count, 10, 20);
            Assert.InRange(problem.Facilities.Sum(facility => facility.Count), 2, 4);
            Assert.All(problem.Facilities, facility => Assert.Equal(ShapeKind.Circle, facility.Shape.Kind));
        });

    [Fact]
    public void SettingsThatAllowNoProblemAreRefused() => Assert.All<Action>(
        [
            () => _ = new CoveringSettings { MaxPoints = -1 }, () => _ = new CoveringSettings { Shapes = [] },
            () => Arbitraries.CoveringProblems(new() { MinFacilities = 2 }), () => Arbitraries.LinearModels(0),
        ],
        draw => Assert.ThrowsAny<ArgumentException>(draw));

    [SeededProperty(MaxTest = 200)]
    public Property TheDefaultMethodTakesEveryProblemAndItsShrinks() =>
        Arbitraries.CoveringProblems(Everything).ForAll((drawn, random) =>
        {
            int steps = 0;
            for (CoveringCase[] next = [drawn]; next.Length > 0; next = [.. drawn.Shrink()])
            {
                drawn = next[random.Next(next.Length)];
                Claims.AssertHolds(drawn.Problem, drawn.Problem.Solve(new CoveringOptions { TimeLimit = TimeSpan.Zero }));
                Assert.True(++steps < 100, "Shrinking does not end.");
            }
        });

    [Fact]
    public void AProblemShrinksToWhatMakesItFail()
    {
        static bool Fails(CoveringCase drawn) => drawn.Problem is { Points.Count: >= 2, Region.Excluded.Count: >= 1 };
        foreach (CoveringCase drawn in Sample(Arbitraries.CoveringProblems(Everything)).Where(Fails))
        {
            CoveringProblem least = Shrunk(drawn, c => c.Shrink(), Fails).Problem;
            Assert.Equal([1, 1], least.Points.Weights.ToArray());
            Assert.Single(least.Region.Excluded);
            Assert.Equal((1, null, null),
                (Assert.Single(least.Facilities).Count, least.Facilities[0].Rotation, least.RelocationCosts));
        }
    }

    [Fact]
    public void LinearModelsHaveEveryOutcome() => Assert.Equal(
        new[] { SolveStatus.Optimal, SolveStatus.Infeasible, SolveStatus.Unbounded }.Order(),
        Sample(Arbitraries.LinearModels(8)).Select(drawn => drawn.ToModel().Solve().Status).Distinct().Order());

    [Fact]
    public void AnUnboundedModelShrinksToOneVariableAndNoRow()
    {
        static bool Fails(ModelCase drawn) => drawn.ToModel().Solve().Status == SolveStatus.Unbounded;
        Model[] least =
            [.. Sample(Arbitraries.LinearModels(8)).Where(Fails).Select(c => Shrunk(c, d => d.Shrink(), Fails).ToModel())];
        Assert.NotEmpty(least);
        Assert.All(least, model => Assert.Equal((1, 0), (model.Variables.Count, model.Constraints.Count)));
    }

    [Fact]
    public void TheOraclesRefuseAFalseBound()
    {
        PointSet points = PointSet.Planar([0, 1, 5], [0, 0, 0]);
        var problem = CoveringProblem.Cover(points, Shape.Circle(1));
        CoveringResult right = problem.Solve(), narrow = CoveringProblem.Cover(points, Shape.Circle(0.1)).Solve();
        Assert.Equal(2, Witness.Objective(problem, right));
        Assert.Null(Witness.Objective(CoveringProblem.Cover(points, Shape.Circle(1), Region.Box(2, -1, 7, 1)), right));
        Assert.ThrowsAny<Exception>(() => Claims.AssertNoWorse(problem, narrow.Bound, Witness.Objective(problem, right), ""));
    }

    private static T[] Sample<T>(Arbitrary<T> cases) => cases.Generator.Sample(300, new Rnd(1), 1);

    private static IEnumerable<CoveringProblem> Problems(CoveringSettings settings) =>
        Sample(Arbitraries.CoveringProblems(settings)).Select(drawn => drawn.Problem);

    private static T Shrunk<T>(T drawn, Func<T, IEnumerable<T>> shrink, Func<T, bool> fails)
        where T : class => shrink(drawn).FirstOrDefault(fails) is { } simpler ? Shrunk(simpler, shrink, fails) : drawn;
}

using FsCheck;
using PureCover.Formulations;
using PureCover.FsCheck;
using PureCover.Methods;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Tests.Thesis;

/// <summary>The search and the thesis's methods share nothing but the recount, so each is held to the other.</summary>
public class AgreementProperties
{
    private static readonly CoveringSettings One = new() { MaxPoints = 22, Features = Claims.HardNumbers };
    private static readonly CoveringSettings Two =
        One with { MaxPoints = 12, MinFacilities = 2, MaxFacilities = 2, Overlap = false };
    private static readonly CoveringSettings Polygon = One with { Shapes = [ShapeKind.Polygon, ShapeKind.Rectangle] };
    private static readonly CoveringSettings Flexible = One with { Shapes = [ShapeKind.FlexibleRectangle] };
    private static readonly CoveringSettings Rectangles = Two with { Shapes = [ShapeKind.Rectangle], MaxFacilities = 3 };
    private static readonly CoveringSettings Flexibles = Two with { Shapes = [ShapeKind.FlexibleRectangle, ShapeKind.Rectangle] };
    private static readonly CoveringSettings Periods = One with { Features = Claims.HardNumbers | CoveringFeatures.Periods };
    private static readonly CoveringSettings FlexibleOrTwo = Flexibles with { MinFacilities = 1 };

    [SeededProperty(MaxTest = 60)]
    public Property One_polygon() => Agree(Polygon, Method.Mip);

    [SeededProperty(MaxTest = 40)]
    public Property One_polygon_by_branch_and_cut() => Agree(Polygon with { Goal = Goal.Cover }, Method.BranchAndCut);

    [SeededProperty(MaxTest = 40)]
    public Property One_circle() => Agree(One with { Shapes = [ShapeKind.Circle] }, Method.Mip);

    [SeededProperty(MaxTest = 30)]
    public Property One_solid() => Agree(One with { Shapes = [ShapeKind.Polyhedron] }, Method.Mip);

    [SeededProperty(MaxTest = 40)]
    public Property One_rectangle_of_free_aspect() => Agree(Flexible, Method.Mip, Method.Continuous);

    [SeededProperty(MaxTest = 30)]
    public Property Several_rigid_rectangles() => Agree(Rectangles, Method.Mip);

    [SeededProperty(MaxTest = 20)]
    public Property Several_rectangles_of_free_aspect() => Agree(Flexibles, Method.Mip, Method.Continuous);

    [SeededProperty(MaxTest = 20)]
    public Property Several_polygons_in_both_formulations() =>
        Agree(Two with { Shapes = [ShapeKind.Polygon], Overlap = null }, Method.Mip);

    [SeededProperty(MaxTest = 25)]
    public Property The_period_methods_and_the_single_model() =>
        Arbitraries.CoveringProblems(Periods).WithPeriods().ForAll(drawn =>
            AssertAgree(drawn.Problem, Method.Mip, Method.DynamicProgramming, Method.Postponement, Method.Enumeration));

    [SeededProperty(MaxTest = 40)]
    public Property Weights_and_costs_of_any_span(bool several) =>
        Arbitraries.CoveringProblems(several ? Rectangles with { MaxFacilities = 2 } : Periods).ForAll((drawn, random) =>
        {
            (CoveringProblem given, PointSet points) = (drawn.Problem, drawn.Problem.Points);
            double Spread(double number) => number * Math.Pow(10, 8 * random.Next(-2, 3));
            PointSet spread = PointSet.Of([.. Enumerable.Range(0, points.Count).Select(i => points[i])],
                [.. points.Weights.ToArray().Select(Spread)], [.. points.Periods], points.Coordinates);
            var problem = new CoveringProblem(given.Goal, spread, given.Facilities, given.Region, given.Overlap,
                given.RelocationCosts?.Select(Spread).ToArray());
            AssertAgree(problem, Method.Mip);
        });

    [SeededProperty(MaxTest = 20)]
    public Property Shapes_on_the_globe() =>
        Arbitraries.CoveringProblems(Flexible with
        {
            Shapes = [ShapeKind.FlexibleRectangle, ShapeKind.Rectangle],
            Features = CoveringFeatures.Geographic,
        })
            .Where(problem => problem.Points.Coordinates == CoordinateSystem.Geographic).ForAll(drawn =>
            {
                CoveringResult found = drawn.Problem.Solve(), other = drawn.Problem.Solve(new() { Method = Method.Continuous });
                Assert.Equal(found.Status, other.Status);
                Assert.Equal(found.Objective, other.Objective, 1e-9);
            });

    [SeededProperty(MaxTest = 40)]
    public Property No_cut_and_no_big_M_changes_an_optimum(Formulation formulation, bool several) =>
        Arbitraries.CoveringProblems(several ? Flexibles : Periods).ForAll((drawn, random) =>
        {
            var options = new CoveringOptions { Method = Method.Mip, Formulation = formulation, Cuts = ThesisCuts.None };
            AssertProvenAlike(drawn.Problem, options, options with { Cuts = ThesisCuts.All },
                options with { Cuts = (ThesisCuts)random.Next() & ThesisCuts.All, BigM = random.Next(2) == 0 ? 0.5 : 100 });
        });

    [SeededProperty(MaxTest = 30)]
    public Property To_avoid_the_optimum_is_between_each_tangent_and_the_chord(Formulation formulation) =>
        Arbitraries.CoveringProblems(FlexibleOrTwo with { Goal = Goal.Avoid, Features = CoveringFeatures.None }).ForAll(drawn =>
        {
            var context = new SolveContext(new CoveringOptions { Formulation = formulation });
            Blueprint plan = Blueprint.For(InstanceBuilder.Build(drawn.Problem, context), context.Options);
            double Optimum(AreaLines lines) => new ModelRun(plan.With(lines), context).SolveAsWritten().Bound;
            double exact = drawn.Problem.Solve().Bound;
            Assert.True(Optimum(AreaLines.FirstTangent) <= exact + 1e-9);
            Assert.True(Optimum(AreaLines.SecondTangent) <= exact + 1e-9);
            Assert.True(exact <= Optimum(AreaLines.Chord) + 1e-9);
        });

    [SeededProperty(MaxTest = 30)]
    public Property The_approximation_claims_no_more_than_is_true() => Arbitraries.CoveringProblems(FlexibleOrTwo).ForAll(drawn =>
        Claims.AssertConsistent(drawn.Problem, drawn.Problem.Solve(),
            drawn.Problem.Solve(new() { Method = Method.Approximate })));

    [SeededProperty(MaxTest = 40)]
    public Property A_solve_stopped_at_any_moment_has_a_true_bound(Formulation formulation, DoNotSize<uint> choice)
    {
        (Arbitrary<CoveringCase> cases, Method method) = (choice.Item % 5) switch
        {
            0 => (Arbitraries.CoveringProblems(Rectangles), Method.Mip),
            1 => (Arbitraries.CoveringProblems(FlexibleOrTwo), Method.Continuous),
            2 => (Arbitraries.CoveringProblems(Polygon with { Goal = Goal.Cover }), Method.BranchAndCut),
            3 => (Arbitraries.CoveringProblems(Periods).WithPeriods(), Method.DynamicProgramming),
            _ => (Arbitraries.CoveringProblems(Periods).WithPeriods(), Method.Enumeration),
        };
        var options = new CoveringOptions { Method = method, Formulation = formulation };
        return cases.ForAll((drawn, random) =>
            Stops.AssertStillTrue(drawn.Problem, drawn.Problem.Solve(options), options, random));
    }

    internal static void AssertAgree(CoveringProblem problem, params Method[] methods) => AssertProvenAlike(problem,
    [
        new CoveringOptions(),
        .. methods.SelectMany(method =>
            Enum.GetValues<Formulation>().Select(form => new CoveringOptions { Method = method, Formulation = form })),
    ]);

    private static Property Agree(CoveringSettings settings, params Method[] methods) =>
        Arbitraries.CoveringProblems(settings).ForAll(drawn => AssertAgree(drawn.Problem, methods));

    private static void AssertProvenAlike(CoveringProblem problem, params CoveringOptions[] ways)
    {
        // The printed rows can take minutes over the near-ties of three facilities. Stopped, they must still be true.
        bool isLarge = problem.Facilities.Sum(facility => facility.Count) > 2;
        CoveringResult[] results = Array.ConvertAll(ways, way => problem.Solve(
            isLarge && way.Formulation == Formulation.Thesis ? way with { TimeLimit = TimeSpan.FromSeconds(30) } : way));
        Claims.AssertConsistent(problem, results);

        // A great weight and a great cost that may cancel can neither be capped, so the bound stays weakened by them.
        bool IsBlurred(CoveringResult result) => problem is { Goal: Goal.Cover, RelocationCosts: { } costs }
            && result.Method != Method.Search
            && result.Bound - result.Objective < 2e-12 * costs.Concat(problem.Points.Weights.ToArray()).Max();
        Assert.All(results.Where(result => !IsBlurred(result) && result.StoppedBy != StopReason.TimeLimit), Claims.AssertProven);
    }
}

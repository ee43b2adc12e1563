using FsCheck;
using PureCover.Formulations;
using PureCover.Methods;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Tests.Thesis;

/// <summary>The search and the thesis's methods share nothing but the recount, so each is held to the other.</summary>
public class AgreementProperties
{
    [SeededProperty(MaxTest = 60)]
    public void One_polygon(DoNotSize<int> seed) => AgreeWithSearch(Kind.Polygon, seed.Item, Method.Mip);

    [SeededProperty(MaxTest = 40)]
    public void One_polygon_by_branch_and_cut(DoNotSize<int> seed) =>
        Agree(Draws.Problem(Kind.Polygon, seed.Item, Goal.Cover), Method.Search, Method.BranchAndCut);

    [SeededProperty(MaxTest = 40)]
    public void One_circle(DoNotSize<int> seed) => AgreeWithSearch(Kind.Circle, seed.Item, Method.Mip);

    [SeededProperty(MaxTest = 30)]
    public void One_solid(DoNotSize<int> seed) => AgreeWithSearch(Kind.Solid, seed.Item, Method.Mip);

    [SeededProperty(MaxTest = 40)]
    public void One_rectangle_of_free_aspect(DoNotSize<int> seed) =>
        AgreeWithSearch(Kind.Flexible, seed.Item, Method.Mip, Method.Continuous);

    [SeededProperty(MaxTest = 30)]
    public void Several_rigid_rectangles(DoNotSize<int> seed) => AgreeWithSearch(Kind.Rectangles, seed.Item, Method.Mip);

    [SeededProperty(MaxTest = 20)]
    public void Several_rectangles_of_free_aspect(DoNotSize<int> seed) =>
        AgreeWithSearch(Kind.Flexibles, seed.Item, Method.Mip, Method.Continuous);

    [SeededProperty(MaxTest = 20)]
    public void Several_polygons_in_both_formulations(DoNotSize<int> seed) =>
        Agree(Draws.Problem(Kind.Polygons, seed.Item), Method.Auto, Method.Mip);

    [SeededProperty(MaxTest = 25)]
    public void The_period_methods_and_the_single_model(DoNotSize<int> seed) =>
        AgreeWithSearch(Kind.Periods, seed.Item, Method.Mip, Method.DynamicProgramming, Method.Postponement, Method.Enumeration);

    [SeededProperty(MaxTest = 40)]
    public void No_cut_and_no_big_M_changes_an_optimum(Kind kind, DoNotSize<int> seed, Formulation formulation)
    {
        CoveringProblem problem = Draws.Problem(kind, seed.Item);
        var options = new CoveringOptions { Method = Method.Mip, Formulation = formulation, Cuts = ThesisCuts.None };
        CoveringResult plain = problem.Solve(options);
        ThesisCuts some = (ThesisCuts)new Random(seed.Item).Next() & ThesisCuts.All;
        AssertSame(plain, problem.Solve(options with { Cuts = ThesisCuts.All }), "all cuts");
        AssertSame(plain, problem.Solve(options with { Cuts = some, BigM = seed.Item % 2 == 0 ? 0.5 : 100 }), some.ToString());
    }

    [SeededProperty(MaxTest = 30)]
    public void To_avoid_the_optimum_is_between_each_tangent_and_the_chord(
        bool several, DoNotSize<int> seed, Formulation formulation)
    {
        CoveringProblem problem = Draws.Problem(several ? Kind.Flexibles : Kind.Flexible, seed.Item, Goal.Avoid);
        var context = new SolveContext(new CoveringOptions { Formulation = formulation });
        Blueprint plan = Blueprint.For(InstanceBuilder.Build(problem, context), context.Options);
        double Optimum(AreaLines lines) => new ModelRun(plan.With(lines), context).SolveAsWritten().Bound;
        double exact = problem.Solve().Bound;
        Assert.True(Optimum(AreaLines.FirstTangent) <= exact + 1e-9);
        Assert.True(Optimum(AreaLines.SecondTangent) <= exact + 1e-9);
        Assert.True(exact <= Optimum(AreaLines.Chord) + 1e-9);
    }

    [SeededProperty(MaxTest = 30)]
    public void The_approximation_claims_no_more_than_is_true(bool several, DoNotSize<int> seed)
    {
        CoveringProblem problem = Draws.Problem(several ? Kind.Flexibles : Kind.Flexible, seed.Item);
        AssertBrackets(problem, problem.Solve(new CoveringOptions { Method = Method.Approximate }));
    }

    [SeededProperty(MaxTest = 40)]
    public void A_solve_stopped_at_a_gap_or_cancelled_has_a_true_bound(DoNotSize<int> seed, bool cancels)
    {
        (Kind kind, Method method, Goal? goal) = new (Kind, Method, Goal?)[]
        {
            (Kind.Rectangles, Method.Mip, null), (Kind.Flexibles, Method.Continuous, null),
                (Kind.Polygon, Method.BranchAndCut, Goal.Cover),
            (Kind.Periods, Method.Enumeration, null),
        }[new Random(seed.Item).Next(4)];
        CoveringProblem problem = Draws.Problem(kind, seed.Item, goal);
        using var stop = new CancellationTokenSource();
        var options = new CoveringOptions
        {
            Method = method,
            Formulation = Formulation.Thesis,
            Threads = 1,
            CancellationToken = stop.Token
        };
        AssertBrackets(
            problem, problem.Solve(cancels ? options with { OnProgress = _ => stop.Cancel() } : options with { Gap = 0.4 }));
    }

    private static void AgreeWithSearch(Kind kind, int seed, params Method[] methods) =>
        Agree(Draws.Problem(kind, seed), Method.Search, methods);

    private static void Agree(CoveringProblem problem, Method reference, params Method[] methods)
    {
        CoveringResult expected = problem.Solve(new CoveringOptions { Method = reference });
        foreach (Method method in methods)
        {
            foreach (Formulation formulation in Enum.GetValues<Formulation>())
                AssertSame(expected, problem.Solve(new CoveringOptions { Method = method, Formulation = formulation }),
                    $"{method}, {formulation}");
        }
    }

    private static void AssertSame(CoveringResult expected, CoveringResult actual, string what) => Assert.True(
        expected.Status is SolveStatus.Optimal or SolveStatus.Infeasible && actual.Status == expected.Status
            && !(Math.Abs(actual.Objective - expected.Objective) > 1e-8),
        $"{expected.Method} is {expected.Status} at {expected.Objective}; {what} is {actual.Status} at {actual.Objective}, bound {actual.Bound}");

    private static void AssertBrackets(CoveringProblem problem, CoveringResult result)
    {
        int sign = problem.Goal == Goal.Cover ? 1 : -1;
        double optimum = sign * problem.Solve().Bound;
        Assert.True(sign * result.Bound >= optimum - 1e-8, $"The bound {result.Bound} excludes the optimum {sign * optimum}.");
        Assert.False(
            sign * result.Objective > optimum + 1e-8, $"The objective {result.Objective} beats the optimum {sign * optimum}.");
    }
}

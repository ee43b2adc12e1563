using FsCheck;
using PureCover.FsCheck;
using PureCover.FsCheck.Models;
using PureCover.Mip.Certificates;
using PureCover.Mip.Presolve;
using PureCover.Mip.Simplex;

namespace PureCover.Mip.Tests.Linear;

public class LpProperties
{
    private static readonly SolveOptions NoPresolve = new() { Presolve = false };

    [SeededProperty(MaxTest = 1500)]
    public Property Small_degenerate_LPs_agree_with_exact_arithmetic() => Arbitraries.LinearModels(7).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        (SolveStatus status, double objective) = ExactSolver.Solve(model);
        AssertAnswer(status, objective, model, model.Solve());
        AssertAnswer(status, objective, model, model.Solve(NoPresolve));
    });

    [Fact]
    public void The_random_LPs_are_of_all_three_kinds()
    {
        var counts = Enumerable.Range(0, 300)
            .CountBy(seed => ExactSolver.Solve(new RandomLps(new Random(seed)).Build(7)).Status);
        Assert.Equal(3, counts.Count(count => count.Value >= 10));
    }

    [SeededProperty(MaxTest = 2000)]
    public Property Presolve_on_and_off_agree_and_both_certificates_verify() => Arbitraries.LinearModels(60).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        SolveResult plain = model.Solve(NoPresolve);
        AssertAnswer(plain.Status, plain.Objective, model, plain);
        AssertAnswer(plain.Status, plain.Objective, model, model.Solve());
    });

    [SeededProperty(MaxTest = 1500)]
    public Property Shuffling_and_rescaling_keep_the_answer() => Arbitraries.LinearModels(40).ForAll((drawn, random) =>
    {
        Model model = drawn.ToModel(), disguised = Disguise.Of(model, random.Next());
        SolveResult plain = model.Solve();
        AssertAnswer(plain.Status, plain.Objective, disguised, disguised.Solve());
        AssertAnswer(plain.Status, plain.Objective, disguised, disguised.Solve(NoPresolve));
    });

    /// <summary>Such LPs may be beyond double precision. The solve must still end, and claim only what verifies.</summary>
    [SeededProperty(MaxTest = 1000)]
    public void Numbers_of_any_size_give_a_verified_answer_or_none(DoNotSize<int> seed)
    {
        var lps = new RandomLps(new Random(seed.Item));
        Model model = lps.Build(10);
        lps.Distort(seed.Item % 2 == 0 ? 300 : 15);
        SolveResult result = model.Solve();
        Assert.Equal(result.Status == SolveStatus.Unknown ? StopReason.NumericalTrouble : StopReason.None, result.StoppedBy);
        Assert.Equal(result.Status != SolveStatus.Unknown, SolutionChecker.Check(model, result).IsValid);
    }

    [Fact]
    public void Values_that_overflow_in_the_primal_simplex_end_the_solve_without_an_exception() =>
        Numbers_of_any_size_give_a_verified_answer_or_none(DoNotSize<int>.NewDoNotSize(345957100));

    [SeededProperty(MaxTest = 1000)]
    public Property The_dual_LP_has_the_same_optimum() => Arbitraries.LinearModels(30).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        (SolveResult primal, SolveResult dual) = (model.Solve(), Disguise.Dual(model).Solve());
        if (primal.Status == SolveStatus.Optimal)
            Assert.Equal(primal.Objective, dual.Objective, 1e-7);
        else if (primal.Status == SolveStatus.Unbounded)
            Assert.Equal(SolveStatus.Infeasible, dual.Status);
        else
            Assert.Contains(dual.Status, (SolveStatus[])[SolveStatus.Infeasible, SolveStatus.Unbounded]);
    });

    /// <summary>The driver would mend a wrong postsolve by simplex, so this goes round it.</summary>
    [SeededProperty(MaxTest = 4000)]
    public Property Postsolve_alone_gives_optimal_values_duals_and_basis() => Arbitraries.LinearModels(25).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        (FlatProblem problem, var budget) = (FlatProblem.From(model), new SolveBudget());
        if (model.Solve(NoPresolve).Status != SolveStatus.Optimal || LpPresolver.Run(problem, budget) is not { } presolver)
            return;
        var simplex = new SimplexSolver(presolver.Reduced, budget);
        Assert.Equal(LpStatus.Optimal, simplex.Solve());
        AssertBasicOptimum(problem, presolver.Postsolve(LpAnswer.Of(simplex, LpStatus.Optimal)), simplex.Objective);
    });

    [SeededProperty(MaxTest = 1000)]
    public Property The_dual_form_alone_gives_optimal_values_duals_and_basis() => Arbitraries.LinearModels(25).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        FlatProblem problem = FlatProblem.From(model);
        var form = new DualForm(problem);
        var simplex = new SimplexSolver(form.Dual, new SolveBudget());
        bool isOptimal = simplex.Solve() == LpStatus.Optimal;
        Assert.Equal(model.Solve(NoPresolve).Status == SolveStatus.Optimal, isOptimal);
        if (isOptimal)
            AssertBasicOptimum(problem, form.ToPrimal(LpAnswer.Of(simplex, LpStatus.Optimal)), -simplex.Objective);
    });

    [SeededProperty(MaxTest = 1000)]
    public Property The_elastic_form_gives_a_Farkas_ray_or_a_feasible_basis() => Arbitraries.LinearModels(12).ForAll(drawn =>
    {
        Model model = drawn.ToModel();
        FlatProblem problem = FlatProblem.From(model);
        var form = new ElasticForm(problem);
        var simplex = new SimplexSolver(form.Elastic, new SolveBudget());
        Assert.Equal(LpStatus.Optimal, simplex.Solve());
        LpAnswer answer = LpAnswer.Of(simplex, LpStatus.Optimal);
        if (model.Solve().Status == SolveStatus.Infeasible)
        {
            double[] ray = RayMender.Farkas(problem.Columns, problem.Lower, problem.Upper, form.Ray(answer));
            Assert.InRange(Residuals.OfFarkasRay(problem, ray), 0, 1e-9);
            return;
        }
        simplex = new SimplexSolver(problem with { Cost = new double[problem.ColumnCount] }, new SolveBudget());
        simplex.SetBasis(form.Basis(answer));
        Assert.Equal(LpStatus.Optimal, simplex.Solve(iterationLimit: 0));
    });

    [SeededProperty(MaxTest = 500)]
    public void Warm_solves_agree_with_cold_ones_after_any_changes(DoNotSize<int> seed)
    {
        var lps = new RandomLps(new Random(seed.Item));
        Model model = lps.Build(20);
        var solver = new LinearSolver(model);
        for (int step = 0; step < 20; step++)
        {
            if (lps.Random.Next(6) == 0)
                solver.Solve(new SolveOptions { IterationLimit = lps.Random.Next(3) });
            if (lps.Random.Next(6) == 0)
                solver.SetBasis(new Basis(model.Variables.Select(_ => AnyStatus()), model.Constraints.Select(_ => AnyStatus())));
            for (int left = lps.Random.Next(4); left > 0; left--)
                lps.Change();
            SolveResult cold = model.Solve(NoPresolve);
            AssertAnswer(cold.Status, cold.Objective, model, solver.Solve());
        }

        BasisStatus AnyStatus() => (BasisStatus)lps.Random.Next(4);
    }

    [SeededProperty(MaxTest = 1000)]
    public Property A_limit_or_a_cutoff_leaves_a_true_bound() => Arbitraries.LinearModels(40).ForAll((drawn, random) =>
    {
        Model model = drawn.ToModel();
        SolveResult full = model.Solve();
        if (full.Status != SolveStatus.Optimal)
            return;
        (double sign, double margin, bool presolve) = (model.SenseSign, random.Next(-20, 5) + 0.5, random.Next(2) == 0);
        SolveResult stopped = model.Solve(new SolveOptions { IterationLimit = random.Next(10), Presolve = presolve });
        Assert.True(sign * stopped.Bound <= sign * full.Objective + 1e-7);
        Assert.Equal(stopped.Status == SolveStatus.Optimal ? StopReason.None : StopReason.IterationLimit, stopped.StoppedBy);
        Assert.Equal(stopped.HasSolution, SolutionChecker.Check(model, stopped).IsValid);

        SolveResult cut = model.Solve(new SolveOptions { Cutoff = full.Objective + sign * margin, Presolve = presolve });
        Assert.Equal(margin > 0 ? (SolveStatus.Optimal, StopReason.None) : (SolveStatus.Unknown, StopReason.Cutoff),
            (cut.Status, cut.StoppedBy));
        Assert.InRange(sign * (cut.Bound - full.Objective), Math.Min(0, margin) - 1e-7, 1e-7);
    });

    private static void AssertBasicOptimum(FlatProblem problem, LpAnswer answer, double objective)
    {
        Assert.InRange(Residuals.OfOptimum(problem, answer.Values, answer.Duals, answer.ReducedCosts).Worst, 0, 1e-9);
        Assert.Equal(objective, problem.ObjectiveAt(answer.Values), 1e-7);
        Assert.Equal(problem.RowCount, answer.Basis.Count(status => status == BasisStatus.Basic));

        // Postsolve may leave a nonbasic free column off zero, where the simplex puts it. That basis may need a pivot.
        if (answer.Values.Where((value, j) => answer.Basis[j] == BasisStatus.Free && value != 0).Any())
            return;
        var simplex = new SimplexSolver(problem, new SolveBudget());
        simplex.SetBasis(answer.Basis);
        Assert.Equal(LpStatus.Optimal, simplex.Solve(iterationLimit: 0));
        if (!answer.Basis.Contains(BasisStatus.Free))
            Assert.Equal(answer.Values, simplex.ColumnValues.ToArray(), (a, b) => Math.Abs(a - b) < 1e-7);
    }

    private static void AssertAnswer(SolveStatus status, double objective, Model model, SolveResult result)
    {
        Assert.Equal(status, result.Status);
        if (status == SolveStatus.Optimal)
            Assert.Equal(objective, result.Objective, 1e-8 * (1 + Math.Abs(objective)));
        CheckReport report = SolutionChecker.Check(model, result);
        Assert.True(report.IsValid, report.ToString());
    }
}

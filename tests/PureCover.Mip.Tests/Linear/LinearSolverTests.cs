using PureCover.Mip.Simplex;

namespace PureCover.Mip.Tests.Linear;

public class LinearSolverTests
{
    [Fact]
    public void Duals_are_the_change_in_the_objective_for_a_unit_rise_in_either_sense()
    {
        var model = new Model();
        Variable chairs = model.AddContinuous(), tables = model.AddContinuous(), stools = model.AddContinuous();
        Constraint wood = model.Add(2 * chairs + 4 * tables + 2 * stools <= 22), hours = model.Add(chairs + tables + stools <= 8);
        model.Maximize(4 * chairs + 7 * tables + 3 * stools);
        SolveResult most = model.Solve();
        Assert.Equal([41, 5, 3, 1.5, 1, -1],
            [most.Objective, most[chairs], most[tables], most.Dual(wood), most.Dual(hours), most.ReducedCost(stools)]);
        Assert.Equal([BasisStatus.Basic, BasisStatus.Basic, BasisStatus.AtLower], most.Basis.Variables);
        Assert.Equal([BasisStatus.AtUpper, BasisStatus.AtUpper], most.Basis.Constraints);

        model.Minimize(-model.Objective);
        SolveResult least = model.Solve();
        Assert.Equal([-41, -1.5, 1], [least.Objective, least.Dual(wood), least.ReducedCost(stools)]);
    }

    [Fact]
    public void An_empty_model_has_its_constant_for_an_optimum()
    {
        var model = new Model { ObjectiveConstant = 3 };
        Assert.Equal((SolveStatus.Optimal, 3), (model.Solve().Status, model.Solve().Objective));
        model.Add(1, default(LinearExpression), 2);
        Assert.Equal(SolveStatus.Infeasible, model.Solve().Status);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void The_size_of_the_costs_does_not_matter(double factor)
    {
        Model model = Covering(40, 60);
        var solver = new LinearSolver(model);
        double objective = solver.Solve().Objective;
        LinearExpression costs = model.Objective;
        model.Maximize(costs);
        solver.Solve();
        model.Minimize(factor * costs);
        Assert.Equal(objective, solver.Solve().Objective / factor, 1e-7);
        Assert.Equal(objective, model.Solve().Objective / factor, 1e-7);
    }

    [Fact]
    public void A_warm_solve_takes_far_fewer_iterations_and_a_restored_basis_none()
    {
        Model model = Covering(150, 300);
        var solver = new LinearSolver(model);
        SolveResult root = solver.Solve();
        Variable x = model.Variables.Where(variable => root[variable] > 1e-6).MinBy(variable => root[variable]);
        model.SetBounds(x, 0, 0);
        Assert.InRange(solver.Solve().Statistics.Iterations, 1, root.Statistics.Iterations / 4);

        model.SetBounds(x, 0, 1);
        model.Add(LinearExpression.Sum(model.Variables) <= 1000);
        solver.SetBasis(root.Basis);
        SolveResult again = solver.Solve();
        Assert.Equal(0, again.Statistics.Iterations);
        Assert.Equal(root.Objective, again.Objective, 1e-9);
        Assert.Equal([.. root.Basis.Constraints, BasisStatus.Basic], solver.GetBasis().Constraints);
    }

    [Fact]
    public void A_warm_solve_after_a_bound_change_allocates_nothing_in_the_simplex()
    {
        var budget = new SolveBudget();
        var simplex = new SimplexSolver(FlatProblem.From(Covering(80, 120)), budget);
        for (int round = 0; round < 10; round++)
            FixEachColumn();
        (long iterations, long before) = (budget.Iterations, GC.GetAllocatedBytesForCurrentThread());
        int solved = FixEachColumn();
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(120, solved);
        Assert.True(budget.Iterations > iterations + 500);

        int FixEachColumn()
        {
            int count = 0;
            for (int j = 0; j < simplex.ColumnCount; j++)
            {
                simplex.SetColumnBounds(j, 1, 1);
                count += simplex.Solve() == LpStatus.Optimal && simplex.ColumnValues[j] == 1 ? 1 : 0;
                simplex.SetColumnBounds(j, 0, 1);
            }
            return count;
        }
    }

    [Fact]
    public void Each_limit_gives_its_reason()
    {
        Model model = Covering(150, 300);
        (SolveOptions Options, StopReason Reason)[] cases =
        [
            (new() { IterationLimit = 20 }, StopReason.IterationLimit),
            (new() { WorkLimit = 200_000 }, StopReason.WorkLimit),
            (new() { TimeLimit = TimeSpan.Zero }, StopReason.TimeLimit),
            (new() { CancellationToken = new CancellationToken(canceled: true) }, StopReason.Cancelled),
        ];
        double optimum = model.Solve().Objective;
        foreach ((SolveOptions options, StopReason reason) in cases)
        {
            SolveResult result = model.Solve(options);
            Assert.Equal((SolveStatus.Unknown, reason), (result.Status, result.StoppedBy));
            Assert.InRange(result.Bound, -1e-9, optimum);
            Assert.InRange(result.Statistics.Iterations, 0, options.IterationLimit ?? long.MaxValue);
        }
    }

    [Fact]
    public void A_stopped_solve_is_taken_up_again()
    {
        Model model = Covering(150, 300);
        (var solver, SolveResult whole) = (new LinearSolver(model), model.Solve());
        SolveResult last = Enumerable.Range(0, (int)whole.Statistics.Iterations / 10)
            .Select(_ => solver.Solve(new SolveOptions { IterationLimit = 20 })).First(result =>
                result.StoppedBy == StopReason.None);
        Assert.Equal(whole.Objective, last.Objective, 1e-9);
    }

    [Fact]
    public void The_log_gives_the_size_and_the_outcome()
    {
        List<string> lines = [];
        Covering(10, 20).Solve(new SolveOptions { Log = lines.Add });
        Assert.StartsWith("LP: 10 rows, 20 columns", lines[0], StringComparison.Ordinal);
        Assert.Contains("Optimal, objective", lines[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Solves_in_parallel_give_the_same_answer_to_the_bit()
    {
        Model model = Covering(100, 200);
        SolveResult[] results = [.. Enumerable.Range(0, 8).AsParallel().Select(_ => model.Solve())];
        Assert.All(results, result => Assert.Equal(results[0].Values, result.Values));
        Assert.Single(results.DistinctBy(result => result.Statistics.Work));
    }

    [Fact]
    public void A_tall_fit_is_solved_through_its_dual()
    {
        (var model, var random) = (new Model(), new Random(1));
        Variable slope = model.AddContinuous(double.NegativeInfinity), level = model.AddContinuous(double.NegativeInfinity);
        for (int k = 0; k < 1000; k++)
        {
            Variable over = model.AddVariable(0, double.PositiveInfinity, 1, false);
            Variable under = model.AddVariable(0, double.PositiveInfinity, 1, false);
            model.Add(random.NextDouble() * slope + level + over - under == random.NextDouble());
        }
        (SolveResult result, SolveResult plain) = (model.Solve(), model.Solve(new SolveOptions { Presolve = false }));
        Assert.Equal(plain.Objective, result.Objective, 1e-8);
        Assert.InRange(result.Statistics.Iterations, 1, plain.Statistics.Iterations / 10);
    }

    [Fact]
    public void A_violation_within_the_usual_tolerance_does_not_buy_a_far_better_objective()
    {
        var model = new Model();
        Variable x = model.AddContinuous(-0.1, 0.001), y = model.AddContinuous(0, 1);
        model.Add(-8, 2e-5 * x - 4 * y, -4);
        model.Add(1e-6 * y - 2 * x >= -3);
        model.Maximize(1e6 * x - 5 * y);
        Assert.Equal(-5, model.Solve().Objective, 1e-4);
        Assert.Equal(-5, model.Solve(new SolveOptions { Presolve = false }).Objective, 1e-4);
    }

    [Fact]
    public void Ever_tighter_bounds_on_one_long_column_take_linear_work()
    {
        var model = new Model();
        Variable x = model.AddVariable(0, double.PositiveInfinity, 1, false);
        for (int k = 1; k <= 20_000; k++)
            model.Add(x >= k);
        SolveResult result = model.Solve();
        Assert.Equal(20_000, result.Objective);
        Assert.InRange(result.Statistics.Work, 1, 5000L * model.NonzeroCount);
    }

    [Fact]
    public void Integrality_is_ignored_and_a_larger_models_basis_refused()
    {
        var model = new Model();
        Variable x = model.AddInteger();
        model.Add(2 * x <= 3);
        model.Maximize(x);
        var solver = new LinearSolver(model);
        Assert.Null(solver.GetBasis());
        Assert.Equal(1.5, solver.Solve()[x]);
        Assert.Throws<ArgumentException>(() => solver.SetBasis(Covering(3, 5).Solve().Basis));
        Assert.Throws<ArgumentException>(() => new Basis([(BasisStatus)9], []));
    }

    [DataTheory]
    [InlineData("netlib", 60)]
    [InlineData("infeasible", 20)]
    public void The_smaller_public_LPs_are_right_as_published_and_disguised(string set, int leastCount)
    {
        string folder = Path.Combine(TestData.Folder, set);
        string[][] lines = [.. File.ReadLines(Path.Combine(folder, "expected.csv")).Skip(1).Select(line => line.Split(','))];
        lines = [.. lines.Where(line => Number(line[4]) < 30_000)];
        Assert.True(lines.Length >= leastCount);
        foreach (string[] line in lines)
        {
            Model published = ModelFile.Read(Path.Combine(folder, line[1]));
            foreach (Model model in (Model[])[published, Disguise.Of(published, 1)])
            {
                SolveResult result = model.Solve();
                Assert.Equal($"{line[0]} {line[6]} True",
                    $"{line[0]} {result.Status} {SolutionChecker.Check(model, result).IsValid}", ignoreCase: true);
                if (result.HasSolution)
                    Assert.Equal(Number(line[7]), result.Objective, 1e-8 * Math.Max(1, Math.Abs(result.Objective)));
            }
        }

        static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
    }

    [DataTheory]
    [InlineData("netlib/scsd1")]
    [InlineData("miplib3/misc06")]
    [InlineData("miplib3/arki001")]
    public void An_objective_held_just_below_its_optimum_is_proven_infeasible(string name)
    {
        Model model = Disguise.Of(ModelFile.Read(Path.Combine(TestData.Folder, name + ".mps.gz")), 0, decades: 0);
        model.Add(model.Objective <= 0.9999 * model.Solve().Objective);
        SolveResult result = model.Solve();
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.True(SolutionChecker.Check(model, result).IsValid);
    }

    private static Model Covering(int rows, int columns)
    {
        (var model, var random) = (new Model(), new Random(rows));
        Variable[] x = [.. Enumerable.Range(0, columns).Select(_ => model.AddVariable(0, 1, 1 + random.NextDouble(), false))];
        for (int i = 0; i < rows; i++)
            model.Add(LinearExpression.Sum(random.GetItems(x, 8)) >= 1);
        return model;
    }
}

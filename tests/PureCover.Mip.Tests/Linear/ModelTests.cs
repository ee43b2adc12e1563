namespace PureCover.Mip.Tests.Linear;

public class ModelTests
{
    [Fact]
    public void Repeated_terms_add_up_and_constants_move_to_the_sides()
    {
        var model = new Model();
        Variable x = model.AddContinuous(name: "x"), y = model.AddContinuous(name: "y");
        Constraint row = model.Add(x + 2 * (x + y + 1) <= 2 * y + 7);
        Assert.Equal(("3 x", double.NegativeInfinity, 5), (row.Expression.ToString(), row.Lower, row.Upper));
    }

    [Fact]
    public void Sums_that_share_a_start_do_not_change_each_other()
    {
        var model = new Model();
        Variable x = model.AddContinuous(name: "x"), y = model.AddContinuous(name: "y");
        LinearExpression start = x + y, first = start + 2 * x, second = start + 3 * y;
        Assert.Equal(["1 x + 1 y", "1 x + 1 y + 2 x", "1 x + 1 y + 3 y"], [$"{start}", $"{first}", $"{second}"]);
    }

    [Fact]
    public void A_million_terms_added_one_by_one_take_memory_linear_in_their_number()
    {
        var model = new Model();
        LinearExpression sum = 0;
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int k = 0; k < 1_000_000; k++)
            sum = k % 2 == 0 ? sum + 2 * model.AddContinuous() : model.AddContinuous() + sum;
        model.Add(sum <= 1);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 500L * model.NonzeroCount);
        Assert.Equal(1_000_000, model.NonzeroCount);
    }

    [Fact]
    public void Bad_numbers_and_foreign_handles_throw_at_the_call_and_change_nothing()
    {
        Model model = new(), other = new();
        Variable x = model.AddContinuous(), stranger = other.AddContinuous();
        Constraint row = model.Add(x <= 1), removed = model.Add(x <= 2), foreign = other.Add(stranger <= 1);
        model.Remove(removed);
        Action[] calls =
        [
            () => model.AddContinuous(double.NaN),
            () => model.AddContinuous(double.PositiveInfinity),
            () => model.AddVariable(0, 1, double.NaN, false),
            () => model.AddVariable(0, 1, 0, false, entries: [(row, 1), (foreign, 1)]),
            () => _ = double.NaN * x,
            () => _ = x / 0,
            () => _ = new Relation(0, x, double.NaN),
            () => _ = x + stranger,
            () => _ = 2 * default(Variable),
            () => model.Add(stranger <= 1),
            () => model.Add(0, [new Term(x, double.NaN)], 1),
            () => model.Minimize(stranger),
            () => model.SetBounds(x, 5, double.NaN),
            () => model.SetBounds(removed, 0, 1),
            () => model.SetCost(x, double.PositiveInfinity),
            () => model.SetCoefficient(row, stranger, 1),
            () => model.Remove(row, foreign),
            () => _ = model.Solve()[stranger],
            () => _ = new SolveOptions { IterationLimit = -1 },
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
        Assert.Equal((1, 1, 1, 0), (model.Variables.Count, model.Constraints.Count, model.NonzeroCount, x.Lower));
    }

    [Fact]
    public void A_result_without_a_solution_says_so()
    {
        var model = new Model();
        Variable x = model.AddContinuous(2, 1);
        SolveResult result = model.Solve();
        Assert.Equal(SolveStatus.Infeasible, result.Status);
        Assert.Throws<InvalidOperationException>(() => result[x]);
    }
}

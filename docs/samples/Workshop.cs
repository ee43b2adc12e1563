#:project ../../src/PureCover.Mip
#:property PublishAot=false

// A workshop plans its week: first as a linear programme, then in whole pieces.
using PureCover.Mip;

var model = new Model();
Variable chairs = model.AddContinuous(name: "chairs"), tables = model.AddContinuous(name: "tables");
Constraint wood = model.Add(2 * chairs + 4 * tables <= 22, "wood");
model.Add(chairs + tables <= 8, "hours");
model.Maximize(4 * chairs + 7 * tables);

var solver = new LinearSolver(model);
SolveResult plan = solver.Solve();
Console.WriteLine($"{plan}, and a plank is worth {plan.Dual(wood)}");   // Optimal 41, and a plank is worth 1.5

// Five more planks. The solver starts from its last basis.
model.SetBounds(wood, double.NegativeInfinity, 27);
plan = solver.Solve();
Console.WriteLine($"{plan[chairs]} chairs, {plan[tables]} tables");     // 2.5 chairs, 5.5 tables

// Whole pieces, and a rule that is added only if a plan breaks it. Ctrl-C or a limit gives the best plan so far.
model.SetInteger(chairs, true);
model.SetInteger(tables, true);
using var stop = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = true;
    stop.Cancel();
};
plan = model.Solve(new SolveOptions
{
    TimeLimit = TimeSpan.FromMinutes(1),
    NodeLimit = 10_000,
    CancellationToken = stop.Token,
    LazyConstraints = point =>
    {
        if (point[tables] > point[chairs])
            point.Add(tables <= chairs);
    },
});
Console.WriteLine($"{plan}, gap {plan.Gap}");                           // Optimal 44, gap 0

// A file has the model's own rows, and so not the lazy rule.
ModelFile.Write(model, "workshop.lp");
Model copy = ModelFile.Read("workshop.lp");
Console.WriteLine($"{copy.Solve()[copy.GetVariable("tables")]} tables"); // 5 tables

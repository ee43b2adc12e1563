using System.Globalization;
using PureCover;
using PureCover.Mip;
using PureCover.Portable;

// The argument is the folder docs/examples.
Region square = Region.Box(0, 0, 10, 10);
PointSet table1 = Read("table1.csv");
var example2 = new CoveringProblem(Goal.Avoid, table1, [Shape.Rectangle(15, 0.5, 3), Shape.Rectangle(15, 0.6, 2.8)], square);
var example5 = new CoveringProblem(Goal.Avoid, Read("tables16-20.csv"), [Shape.Rectangle(4, 4)], square,
    relocationCosts: [18, 13, 15, 14, 17]);
int failures = 0;

Console.WriteLine($"SIMD: {System.Numerics.Vector.IsHardwareAccelerated}");
Cover("Example 1", CoveringProblem.Avoid(table1, Shape.Rectangle(20, 0.4, 4), square), 3, Method.Search, Method.Continuous);
Cover("Example 2", example2, 4, Method.Search);
Cover("Example 3", CoveringProblem.Cover(table1, Shape.Regular(6, 10), square), 10, Method.Search, Method.Mip);
Cover("Example 4", CoveringProblem.Cover(Read("table11.csv"), Shape.Regular(6, 15), square), 13, Method.Search,
    Method.BranchAndCut);
Cover("Example 5", example5, 128, Method.Search);

(Model planted, double optimum) = PlantedLp.Build(rows: 800, columns: 1600);
using var file = new MemoryStream();
ModelFile.Write(planted, file, ModelFormat.Mps);
file.Position = 0;
SolveResult solved = ModelFile.Read(file, ModelFormat.Mps).Solve();
Report("An LP of 800 rows and 1,600 columns, through MPS", solved.Status, solved.Objective, optimum);
return failures;

void Cover(string name, CoveringProblem problem, double expected, params Method[] methods)
{
    foreach (Method method in methods)
    {
        foreach (int threads in method == Method.Search ? (int[])[1, 2] : [1])
        {
            CoveringResult result = problem.Solve(new CoveringOptions { Method = method, Threads = threads });
            Report($"{name}, {method}, threads {threads}", result.Status, result.Objective, expected);
        }
    }
}

void Report(string name, SolveStatus status, double objective, double expected)
{
    bool isRight = status == SolveStatus.Optimal && Math.Abs(objective - expected) <= 1e-9 * Math.Abs(expected);
    failures += isRight ? 0 : 1;
    Console.WriteLine($"{(isRight ? "ok  " : "FAIL")} {name}: {status} {objective}, expected {expected}");
}

PointSet Read(string name)
{
    string[][] rows = [.. File.ReadAllLines(Path.Combine(args[0], name)).Select(line => line.Split(','))];
    double[] Column(string header) => Array.IndexOf(rows[0], header) is >= 0 and int column
        ? [.. rows.Skip(1).Select(row => double.Parse(row[column], CultureInfo.InvariantCulture))]
        : [];
    return PointSet.Planar(Column("x"), Column("y"), Column("weight"), Array.ConvertAll(Column("period"), period => (int)period));
}

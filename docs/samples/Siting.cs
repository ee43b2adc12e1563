#:project ../../src/PureCover.IO
#:property PublishAot=false

// Sites transmitters among towns, and a works that may move from period to period.
using PureCover;
using PureCover.IO;

// The columns say longitude and latitude, so sizes are metres.
PointTable towns = PointFile.Read("docs/examples/towns.csv", new PointFileOptions { Weight = "population", Id = "name" });
var options = new CoveringOptions { TimeLimit = TimeSpan.FromMinutes(1) };
CoveringResult one = CoveringProblem.Cover(towns.Points, Shape.Circle(radius: 25_000)).Solve(options);
Console.WriteLine(one);                                         // Optimal 3342754

// A hexagon and a strip that may turn, in the south and clear of Brussels.
Facility[] masts =
[
    new(Shape.Regular(sides: 6, area: 200e6)) { Name = "hexagon" },
    new(Shape.Rectangle(width: 20_000, height: 5_000)) { Name = "strip", Rotation = new AngleRange(0, 180) },
];
Region south = Region.Box(2.5, 49.5, 6.5, 51.5).Excluding(new(4.2, 50.7), new(4.5, 50.7), new(4.5, 51), new(4.2, 51));
var problem = CoveringProblem.Cover(towns.Points, masts, south);
CoveringResult result = problem.Solve(options);
foreach (Placement site in result.Placements)
{
    string largest = towns.IdOf(site.Covered.MaxBy(town => towns.Points.Weights[town]));
    Console.WriteLine($"The {masts[site.FacilityIndex].Name} at {site.Position} reaches {site.Weight}, most in {largest}");
}
Console.WriteLine($"{result.Status}, holds: {ExactChecker.Check(problem, result).Holds}");   // Optimal, holds: True

var answer = new Answer(problem, result, towns);
File.WriteAllText("masts.json", answer.ToJson());
answer.WriteMap("masts.html");

// The least harm over five periods, each with its own points and its own cost of moving.
PointTable homes = PointFile.Read("docs/examples/tables16-20.csv", new PointFileOptions { ReadPeriods = true });
CoveringResult plan = new CoveringProblem(Goal.Avoid, homes.Points, [Shape.Rectangle(width: 4, height: 4)],
    Region.Box(0, 0, 10, 10), relocationCosts: [18, 13, 15, 14, 17]).Solve(options);
Console.WriteLine(plan);                                        // Optimal 128
foreach (Placement stay in plan.Placements)
    Console.WriteLine($"Periods {stay.Periods} at {stay.Position}");

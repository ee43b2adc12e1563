#:project ../../src/PureCover.IO
#:property PublishAot=false

// Follows the thesis's branch-and-cut through its Example 4, and exports the model.
using PureCover;
using PureCover.IO;
using PureCover.Mip;
using PureCover.Study;

CoveringProblem problem = ThesisProblems.Example4;
var options = new CoveringOptions { Method = Method.BranchAndCut, Formulation = Formulation.Thesis };

var trace = new TreeTrace(problem);
CoveringResult result = problem.Solve(options with
{
    OnNode = node =>
    {
        trace.Add(node);
        Console.WriteLine($"{node.Number} under {node.Parent}: {node.Branch}, bound {node.Bound:0.##}, {node.Fate}");
    },
});
Console.WriteLine($"{result} in {result.Statistics.Nodes} nodes");   // Optimal 13 in 25 nodes
trace.Write("tree.html");

// Cuts change the work, and never the optimum.
CoveringResult uncut = problem.Solve(options with { Cuts = ThesisCuts.None });
Console.WriteLine(uncut);                                            // Optimal 13
Console.WriteLine($"Without the cuts it takes {uncut.Statistics.Nodes} nodes");

Model model = problem.BuildModel(options with { Cuts = ThesisCuts.None }).Model;
Console.WriteLine($"{model.Name} has {model.IntegerCount} binaries");   // PMCS has 70 binaries
ModelFile.Write(model, "pmcs.lp");

// A new problem by the thesis's recipe, on which the geometric search must agree.
CoveringProblem drawn = ThesisProblems.Draw(Recipe.Pmcs, points: 15, seed: 7);
Console.WriteLine(drawn.Solve(options).Objective == drawn.Solve().Objective);   // True

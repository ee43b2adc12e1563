using System.Text.RegularExpressions;
using PureCover.Mip;
using PureCover.Peers.Frame;
using PureCover.Study;

namespace PureCover.Peers.Integer;

/// <summary>
/// Hands CBC our files of each of the thesis's models, in both formulations and both formats. It must find the optimum of the
/// geometric search, or for the chord problem, which is not the true one, that of our engine.
/// </summary>
internal static partial class ExportAudit
{
    private static readonly (Recipe Recipe, int Points, int Facilities, Method Method)[] Cases =
    [
        (Recipe.Penra, 30, 1, Method.Mip), (Recipe.Penra, 30, 1, Method.Approximate), (Recipe.Penra, 16, 2, Method.Mip),
        (Recipe.Pmnr, 20, 1, Method.Mip), (Recipe.Pmnr, 10, 2, Method.Mip), (Recipe.Pmcs, 20, 1, Method.Mip),
        (Recipe.Specs, 24, 1, Method.Mip), (Recipe.Dpecs, 12, 1, Method.Mip), (Recipe.Tdecs, 45, 1, Method.Mip),
    ];

    public static bool Run(Arguments arguments)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        bool isRight = true;
        Markdown.Header(
            "model", "points", "facilities", "seed", "optimum", "strong .mps", "strong .lp", "thesis .mps", "thesis .lp");
        try
        {
            foreach ((Recipe recipe, int points, int facilities, Method method) in Cases)
            {
                for (int seed = 1; seed <= arguments.Number("seeds", 1); seed++)
                {
                    CoveringProblem problem = ThesisProblems.Draw(recipe, points, seed, facilities, periods: 3);
                    Model[] models =
                        [.. Enum.GetValues<Formulation>()
                            .Select(f => problem.BuildModel(new CoveringOptions { Formulation = f, Method = method }).Model)];
                    double optimum = method == Method.Approximate ? models[0].Solve().Objective : problem.Solve().Objective;
                    double[] found =
                        [.. models.SelectMany(model => (double[])[Cbc(model, folder, ".mps"), Cbc(model, folder, ".lp")])];
                    bool Agrees(double value) => Math.Abs(value - optimum) < 1e-5;
                    Markdown.Row([models[0].Name, $"{points}", $"{facilities}", $"{seed}", $"{optimum}",
                        .. found.Select(v => Agrees(v) ? $"{v}" : $"**{v}**")]);
                    isRight &= found.All(Agrees);
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }

        return isRight;
    }

    private static double Cbc(Model model, DirectoryInfo folder, string extension)
    {
        string path = Path.Combine(folder.FullName, "model" + extension);
        ModelFile.Write(model, path);
        Match match = ProvenObjective().Match(Solvers.Execute("cbc", ["-import", path, "-solve"], 300) ?? "");

        // An MPS file always minimises, so a model that maximises is written negated.
        int sign = extension == ".mps" && model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        return match.Success ? sign * Solvers.Number(match.Groups[1]) + 0.0 : double.NaN;
    }

    [GeneratedRegex(@"Optimal solution found\s+Objective value:\s+(\S+)")]
    private static partial Regex ProvenObjective();
}

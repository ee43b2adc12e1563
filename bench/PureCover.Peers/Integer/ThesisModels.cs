using PureCover.Mip;
using PureCover.Peers.Frame;
using PureCover.Study;

namespace PureCover.Peers.Integer;

/// <summary>The thesis's models as printed, each written to an MPS file and read back.</summary>
internal static class ThesisModels
{
    private static readonly (string Name, Recipe Recipe, int Facilities)[] Kinds =
    [
        ("pmcs", Recipe.Pmcs, 1), ("specs", Recipe.Specs, 1), ("penra1", Recipe.Penra, 1), ("penra2", Recipe.Penra, 2),
            ("penra3", Recipe.Penra, 3),
    ];

    public static IEnumerable<Instance> Selected(Arguments arguments)
    {
        foreach ((string kind, Recipe recipe, int facilities) in Kinds)
        {
            foreach (int points in (int[])[50, 100, 200])
            {
                string name = $"{kind}-{points}";
                if (!arguments.Selects("only", name) && !arguments.Selects("only", kind))
                    continue;
                CoveringProblem problem = ThesisProblems.Draw(recipe, points, (int)arguments.Number("seed", 1), facilities);
                Method method = recipe == Recipe.Penra ? Method.Approximate : Method.Mip;
                using var file = new MemoryStream();
                ModelFile.Write(problem.BuildModel(new() { Formulation = Formulation.Thesis, Method = method }).Model, file,
                    ModelFormat.Mps);
                file.Position = 0;
                using var instance = new Instance(name, ModelFile.Read(file, ModelFormat.Mps));
                yield return instance;
            }
        }
    }
}

using System.Runtime.CompilerServices;
using PureCover.Cli.Commands;

namespace PureCover.Cli;

/// <summary>
/// Most of a small solve is the JIT. So a second core solves a toy problem, and so compiles the search, while the first reads the
/// arguments and the files.
/// </summary>
internal static class WarmUp
{
    public static void Begin(string[] args)
    {
        if (RuntimeFeature.IsDynamicCodeCompiled && Environment.ProcessorCount > 1 && Helps(args))
            new Thread(SolveToy) { IsBackground = true }.Start();
    }

    /// <summary>Whether the command may run the search. A model does not, and would only lose a core to the toy.</summary>
    public static bool Helps(string[] args) => args is ["cover" or "avoid" or "solve", _, ..] && !args.Any(Inputs.IsModel);

    private static void SolveToy()
    {
        double[] x = new double[40], y = new double[40];
        for (int i = 0; i < x.Length; i++)
            (x[i], y[i]) = (i * 0.618 % 1, i * 0.414 % 1);
        var problem = CoveringProblem.Cover(PointSet.Planar(x, y), Shape.Rectangle(0.1, 0.5, 2), Region.Box(0, 0, 1, 1));
        problem.Solve(new CoveringOptions { Threads = 1 });
    }
}

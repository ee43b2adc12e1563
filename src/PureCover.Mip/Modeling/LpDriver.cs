namespace PureCover.Mip;

internal static class LpDriver
{
    public static SolveResult Solve(Model model, SolveOptions options) => new(model) { Status = SolveStatus.Unknown };
}

using System.Globalization;
using System.Text;
using System.Text.Json;
using PureCover.IO.Checking;
using PureCover.Mip;

namespace PureCover.IO;

/// <summary>
/// Re-measures results in exact rational arithmetic on the doubles given. It takes a shape's corners from the problem, and shares
/// no other geometry with the solvers. It cannot show that a search or a branch-and-bound missed nothing, and says so.
/// </summary>
public static class ExactChecker
{
    /// <summary>Checks a covering result's shapes, region, overlap, covered points and objective.</summary>
    /// <exception cref="InputException">The result is not one of this problem.</exception>
    public static Verdict Check(CoveringProblem problem, CoveringResult result) =>
        Check(problem, new Answer(problem, result).ToJson());

    /// <summary>Checks a result in JSON, in which a placement needs no more than its position.</summary>
    /// <param name="problem">The problem.</param>
    /// <param name="resultJson">The result.</param>
    /// <param name="table">The table of the points, for their ids; without one they are numbered from 1.</param>
    /// <exception cref="InputException">The text is not a result of this problem.</exception>
    public static Verdict Check(CoveringProblem problem, string resultJson, PointTable? table = null) =>
        Check(problem, InMemory(resultJson), table);

    /// <summary>Checks a model's values for feasibility and integrality, and an LP's duals or ray.</summary>
    /// <exception cref="InputException">The result is not one of this model.</exception>
    public static Verdict Check(Model model, SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(result);
        return Check(model, ResultJson.Of(model, result, []));
    }

    /// <summary>Checks a model's result in JSON, in which a variable that is left out is zero.</summary>
    /// <exception cref="InputException">The text is not a result of this model.</exception>
    public static Verdict Check(Model model, string resultJson) => Check(model, InMemory(resultJson));

    internal static Verdict Check(CoveringProblem problem, InputFile result, PointTable? table)
    {
        ArgumentNullException.ThrowIfNull(problem);
        Func<int, string> idOf = table is null ? point => (point + 1).ToString(CultureInfo.InvariantCulture) : table.IdOf;
        return Read(result, Limits.ResultBytes(problem, table), ["placements", "top"], new CoveringCheck(problem, idOf).Run);
    }

    internal static Verdict Check(Model model, InputFile result)
    {
        ArgumentNullException.ThrowIfNull(model);
        return Read(result, Limits.ResultBytes(model), ["values", "duals", "reducedCosts", "farkasRay", "unboundedRay"],
            root => new ModelCheck(model, root).Run());
    }

    private static InputFile InMemory(string resultJson) => InputFile.From(Encoding.UTF8.GetBytes(resultJson), "result");

    private static Verdict Read(InputFile file, long limit, string[] keys, Func<Setting, Verdict> check)
    {
        using JsonDocument document = JsonText.Parse(file, _ => { }, limit);
        var root = new Setting(document.RootElement, file.Name);
        root.RequireVersionOne();
        if (root["message"].IsGiven)
            throw root.Error("this is the error of a solve that failed, where a result was expected.");
        if (root["goal"].IsGiven)
            throw root.Error("this is a problem, where a result was expected.");

        // A misspelt "objective" must not pass unchecked.
        root.AllowOnly([.. keys, "version", "status", "stoppedBy", "objective", "bound", "method", "seconds", "statistics",
            "warnings"]);
        return check(root);
    }
}

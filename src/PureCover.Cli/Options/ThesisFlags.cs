using System.CommandLine;
using PureCover.IO;

namespace PureCover.Cli.Options;

/// <summary>The options of cover, avoid and solve that only the thesis's methods read.</summary>
internal sealed class ThesisFlags
{
    private readonly ModelFlags _model = new();

    public Option<string> Parts { get; } =
        Flags.Text("--parts", "N", "For continuous: the parts of each split interval. Default 3, or 2 for several facilities.");

    public Option<string> Trace { get; } =
        Flags.Text("--trace", "FILE", "Write a thesis method's tree, node by node: .csv, .dot or .html.");

    public Option[] All => [.. _model.All, Parts, Trace];

    public CoveringOptions Read(ParseResult parsed) => _model.Read(parsed) with
    {
        Parts = (int?)parsed.Number(
            Parts, "a whole number from 2 to 64", parts => parts is >= 2 and <= 64 && double.IsInteger(parts)),
    };

    /// <summary>
    /// The method to run. The search keeps no tree, so for a trace auto means the one that the thesis has for the problem.
    /// </summary>
    public Method Choose(ParseResult parsed, Method wanted, CoveringProblem problem, Action<string> warn)
    {
        if (wanted is not (Method.Auto or Method.Search) || Array.Find(All, parsed.Has) is not { } option)
            return wanted;
        if (!parsed.Has(Trace))
        {
            warn($"{option.Name} has no effect on the search, which builds no model. "
                + "Choose one of the thesis's methods with --method.");
            return wanted;
        }

        if (wanted == Method.Search)
        {
            throw new InputException(
                $"{Trace.Name}: the search keeps no tree. Leave --method out, or choose one of the thesis's methods.");
        }

        Method traced = ThesisMethodFor(problem);
        warn($"{Trace.Name}: the search keeps no tree, so this runs --method {Names.Of(traced)}, which is far slower "
            + "and takes fewer kinds of problem.");
        return traced;
    }

    private static Method ThesisMethodFor(CoveringProblem problem)
    {
        ShapeKind[] kinds = [.. problem.Facilities.Select(facility => facility.Shape.Kind).Distinct()];
        if (problem.RelocationCosts is not null)
            return Method.DynamicProgramming;
        if (kinds.Except([ShapeKind.Rectangle]).SequenceEqual([ShapeKind.FlexibleRectangle]))
            return Method.Continuous;
        return problem is { Goal: Goal.Cover, Facilities: [{ Count: 1, Shape.Kind: not ShapeKind.Circle }] }
            ? Method.BranchAndCut
            : Method.Mip;
    }
}

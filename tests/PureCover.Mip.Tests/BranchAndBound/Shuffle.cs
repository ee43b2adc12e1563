using PureCover.Mip.Algebra;

namespace PureCover.Mip.Tests.BranchAndBound;

internal static class Shuffle
{
    /// <summary>The same model with its rows and columns in another order.</summary>
    public static Model Of(Model model, int seed)
    {
        var random = new SeededRandom(seed);
        var copy = new Model { Name = model.Name, Sense = model.Sense, ObjectiveConstant = model.ObjectiveConstant };
        var images = new Variable[model.Variables.Count];
        foreach (Variable x in model.Variables.OrderBy(_ => random.NextBits()))
            images[x.Index] = copy.AddVariable(x.Lower, x.Upper, x.Cost, x.IsInteger);
        foreach (Constraint row in model.Constraints.OrderBy(_ => random.NextBits()))
        {
            Term[] terms = [.. row.Expression.Terms.ToArray().Select(term => term with { Variable = images[term.Variable.Index] })];
            copy.Add(row.Lower, terms, row.Upper);
        }
        return copy;
    }
}

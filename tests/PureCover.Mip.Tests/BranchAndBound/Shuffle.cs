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
            Term[] terms = [.. row.Expression.Terms.ToArray()
                .Select(term => term with { Variable = images[term.Variable.Index] })];
            copy.Add(row.Lower, terms, row.Upper);
        }
        return copy;
    }

    /// <summary>
    /// The same model with some variables moved far from zero, and its rows and continuous variables in other units.
    /// </summary>
    public static Model Rescaled(Model model, int seed)
    {
        var random = new Random(seed);
        var copy = new Model { Sense = model.Sense };
        LinearExpression[] images = [.. model.Variables.Select(x =>
        {
            (double unit, double shift) =
                (x.IsInteger ? 1 : Math.Pow(10, 4 * random.NextDouble() - 2), random.Next(2) * random.Next(10_000));
            return unit * copy.AddVariable((x.Lower + shift) / unit, (x.Upper + shift) / unit, 0, x.IsInteger) - shift;
        })];
        LinearExpression Image(LinearExpression sum) =>
            sum.Terms.ToArray().Aggregate((LinearExpression)sum.Constant, (total, term) =>
                total + term.Coefficient * images[term.Variable.Index]);

        foreach (Constraint row in model.Constraints)
        {
            double factor = Math.Pow(10, 2 * random.NextDouble() - 1);
            copy.Add(factor * row.Lower, factor * Image(row.Expression), factor * row.Upper);
        }
        copy.Minimize(Image(model.Objective));
        copy.Sense = model.Sense;
        return copy;
    }
}

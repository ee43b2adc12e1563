using PureCover.Mip.Algebra;

namespace PureCover.Mip.Tests.Linear;

/// <summary>The same LP in another form: rows and columns shuffled, and each multiplied by a factor of either sign.</summary>
internal static class Disguise
{
    /// <summary>The factors lie between ten to the minus and the plus <paramref name="decades"/>.</summary>
    public static Model Of(Model model, int seed, double decades = 2)
    {
        var random = new SeededRandom(seed);
        var copy = new Model { Name = model.Name, Sense = model.Sense, ObjectiveConstant = model.ObjectiveConstant };
        var images = new Term[model.Variables.Count];
        foreach (Variable variable in Shuffled(model.Variables))
        {
            double factor = Factor();
            (double lower, double upper) = Scaled(variable.Lower, variable.Upper, 1 / factor);
            images[variable.Index] = new Term(copy.AddVariable(lower, upper, variable.Cost * factor, false), factor);
        }
        foreach (Constraint row in Shuffled(model.Constraints))
        {
            double factor = Factor();
            (double lower, double upper) = Scaled(row.Lower, row.Upper, factor);
            Term[] terms = row.Expression.Terms.ToArray();
            foreach (ref Term term in terms.AsSpan())
            {
                Term image = images[term.Variable.Index];
                term = new Term(image.Variable, factor * term.Coefficient * image.Coefficient);
            }
            copy.Add(lower, terms, upper);
        }
        return copy;

        double Factor() => (2 * random.Next(2) - 1) * Math.Pow(10, decades * (2 * random.NextDouble() - 1));

        T[] Shuffled<T>(IEnumerable<T> items) => [.. items.OrderBy(_ => random.NextBits())];
    }

    private static (double Lower, double Upper) Scaled(double lower, double upper, double factor) =>
        factor > 0 ? (lower * factor, upper * factor) : (upper * factor, lower * factor);
}

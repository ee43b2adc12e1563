using PureCover.Mip.Algebra;

namespace PureCover.Mip.Tests.Linear;

/// <summary>Other LPs with the same optimum.</summary>
internal static class Disguise
{
    /// <summary>
    /// Rows and columns shuffled, and each multiplied by a factor of either sign, up to that many decades from one.
    /// Integer columns are relaxed, unless they are kept; then they only change sign.
    /// </summary>
    public static Model Of(Model model, int seed, double decades = 2, bool keepIntegers = false)
    {
        var random = new SeededRandom(seed);
        var copy = new Model { Name = model.Name, Sense = model.Sense, ObjectiveConstant = model.ObjectiveConstant };
        var images = new Term[model.Variables.Count];
        foreach (Variable variable in Shuffled(model.Variables))
        {
            bool isInteger = keepIntegers && variable.IsInteger;
            double factor = isInteger ? Math.Sign(Factor()) : Factor();
            (double lower, double upper) = Scaled(variable.Lower, variable.Upper, 1 / factor);
            images[variable.Index] = new Term(copy.AddVariable(lower, upper, variable.Cost * factor, isInteger), factor);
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

    /// <summary>The dual, with a variable for each finite bound and side.</summary>
    public static Model Dual(Model model)
    {
        double sign = model.SenseSign;
        var dual = new Model
        {
            Sense = sign > 0 ? ObjectiveSense.Maximize : ObjectiveSense.Minimize,
            ObjectiveConstant = model.ObjectiveConstant,
        };
        Constraint[] rows = [.. model.Variables.Select(x => dual.Add(default(LinearExpression) == sign * x.Cost))];
        foreach (Constraint row in model.Constraints)
            AddMultipliers(row.Lower, row.Expression, row.Upper);
        foreach (Variable x in model.Variables)
            AddMultipliers(x.Lower, x, x.Upper);
        return dual;

        void AddMultipliers(double lower, LinearExpression sum, double upper)
        {
            (Constraint, double)[] entries =
                [.. sum.Terms.ToArray().Select(term => (rows[term.Variable.Index], term.Coefficient))];
            if (double.IsFinite(lower))
                dual.AddVariable(0, double.PositiveInfinity, sign * lower, false, entries: entries);
            if (double.IsFinite(upper))
                dual.AddVariable(double.NegativeInfinity, 0, sign * upper, false, entries: entries);
        }
    }

    private static (double Lower, double Upper) Scaled(double lower, double upper, double factor) =>
        factor > 0 ? (lower * factor, upper * factor) : (upper * factor, lower * factor);
}

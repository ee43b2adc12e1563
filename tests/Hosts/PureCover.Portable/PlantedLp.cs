using PureCover.Mip;

namespace PureCover.Portable;

/// <summary>
/// A sparse LP built around a point and duals that meet the optimality conditions, so that its optimum is known.
/// </summary>
internal static class PlantedLp
{
    public static (Model Model, double Optimum) Build(int rows, int columns)
    {
        var random = new Random(2009);
        var model = new Model();
        double[] point = [.. Enumerable.Range(0, columns).Select(_ => Math.Max(0, random.Next(-15, 10)))];
        double[] costs = Array.ConvertAll(point, value => value > 0 ? 0.0 : random.Next(1, 10));
        Variable[] variables = Array.ConvertAll(point, _ => model.AddContinuous());
        for (int row = 0; row < rows; row++)
        {
            int dual = Math.Max(0, random.Next(-2, 8));
            Term[] terms = [.. Enumerable.Range(0, 8)
                .Select(_ => new Term(variables[(2 * row + random.Next(120)) % columns], random.Next(-4, 10)))];
            double activity = terms.Sum(term => term.Coefficient * point[term.Variable.Index]);
            model.Add(dual > 0 ? activity : activity - 3, terms, double.PositiveInfinity);
            foreach (Term term in terms)
                costs[term.Variable.Index] += dual * term.Coefficient;
        }

        model.Minimize(new LinearExpression(variables.Select(variable => new Term(variable, costs[variable.Index]))));
        return (model, variables.Sum(variable => costs[variable.Index] * point[variable.Index]));
    }
}

#nullable enable
namespace PureCover.Mip.Tests.BranchAndBound;

/// <summary>
/// Solves a bounded model with no help from the engine: every integer point, and every vertex of two continuous variables.
/// </summary>
internal static class Enumeration
{
    /// <summary>An optimal point, or null if there is none.</summary>
    public static double[]? Solve(Model model)
    {
        Variable[] integers = [.. model.Variables.Where(x => x.IsInteger)];
        int[] continuous = [.. model.Variables.Where(x => !x.IsInteger).Select(x => x.Index)];
        List<(double[] Values, double Side)> rows = [.. Inequalities(model)];
        double[] costs = [.. model.Variables.Select(x => model.SenseSign * x.Cost)];
        double[] point = [.. model.Variables.Select(x => x.IsInteger ? x.Lower : 0)];
        double[]? best = null;
        do
        {
            foreach (double[] vertex in Vertices(rows, point, continuous))
            {
                if ((best is null || Dot(costs, vertex) < Dot(costs, best))
                    && rows.TrueForAll(row => Dot(row.Values, vertex) <= row.Side + 1e-8))
                {
                    best = vertex;
                }
            }
        }
        while (Advance(integers, point));
        return best;
    }

    public static double ObjectiveAt(Model model, IReadOnlyList<double> point) =>
        model.ObjectiveConstant + model.Variables.Sum(x => x.Cost * point[x.Index]);

    public static bool IsSolution(Model model, IReadOnlyList<double> point) =>
        model.Variables.All(x => !x.IsInteger || point[x.Index] == Math.Round(point[x.Index]))
        && Inequalities(model).All(row => Dot(row.Values, [.. point]) <= row.Side + 1e-6);

    private static bool Advance(Variable[] integers, double[] point)
    {
        foreach (Variable x in integers)
        {
            if (++point[x.Index] <= x.Upper)
                return true;
            point[x.Index] = x.Lower;
        }
        return false;
    }

    private static IEnumerable<double[]> Vertices(List<(double[] Values, double Side)> rows, double[] point, int[] continuous)
    {
        double At(double[] values, int k) => k < continuous.Length ? values[continuous[k]] : 0;
        List<(double A, double B, double C)> lines =
            [.. rows.Select(row => (At(row.Values, 0), At(row.Values, 1), row.Side - Dot(row.Values, point)))];
        if (lines.Exists(line => line is (0, 0, < -1e-8)))
            yield break;
        lines.RemoveAll(line => line is (0, 0, _));
        lines.AddRange([(1, 0, 0), (0, 1, 0)]);
        for (int i = 0; i < lines.Count; i++)
        {
            foreach ((double a, double b, double c) in lines.Take(i))
            {
                double determinant = a * lines[i].B - b * lines[i].A;
                double[] crossing = [c * lines[i].B - b * lines[i].C, a * lines[i].C - c * lines[i].A];
                double[] vertex = [.. point];
                for (int k = 0; k < continuous.Length; k++)
                    vertex[continuous[k]] = crossing[k] / determinant;
                if (determinant != 0)
                    yield return vertex;
            }
        }
    }

    private static IEnumerable<(double[] Values, double Side)> Inequalities(Model model)
    {
        IEnumerable<(double Lower, Term[] Terms, double Upper)> ranges = model.Constraints
            .Select(row => (row.Lower, row.Expression.Terms.ToArray(), row.Upper))
            .Concat(model.Variables.Select(x => (x.Lower, new[] { new Term(x, 1) }, x.Upper)));
        foreach ((double lower, Term[] terms, double upper) in ranges)
        {
            var values = new double[model.Variables.Count];
            Array.ForEach(terms, term => values[term.Variable.Index] = term.Coefficient);
            if (double.IsFinite(upper))
                yield return (values, upper);
            if (double.IsFinite(lower))
                yield return (Array.ConvertAll(values, value => -value), -lower);
        }
    }

    private static double Dot(double[] a, double[] b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
            sum += a[j] * b[j];
        return sum;
    }
}

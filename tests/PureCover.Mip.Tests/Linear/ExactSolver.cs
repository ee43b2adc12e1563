namespace PureCover.Mip.Tests.Linear;

/// <summary>
/// The textbook two-phase simplex on a dense tableau of fractions, with Bland's rule. It shares nothing with the engine.
/// </summary>
internal static class ExactSolver
{
    public static (SolveStatus Status, double Objective) Solve(Model model)
    {
        // A fixed variable moves into the sides. Any other is the difference of two that are not negative, and each of its
        // bounds, like each side, is a row "at most".
        Variable[] free = [.. model.Variables.Where(x => x.Lower != x.Upper)];
        List<(Term[] Terms, double Sign, double Side)> rows = [];
        foreach (Variable x in free)
            rows.AddRange(([new Term(x, 1)], 1, x.Upper), ([new Term(x, 1)], -1, x.Lower));
        foreach (Constraint row in model.Constraints)
            rows.AddRange((row.Expression.Terms.ToArray(), 1, row.Upper), (row.Expression.Terms.ToArray(), -1, row.Lower));
        rows.RemoveAll(row => double.IsInfinity(row.Side));

        // The columns are one artificial variable, the pairs, the slacks and the sides. The last two rows are the objectives.
        (int m, int slacks) = (rows.Count, 1 + 2 * free.Length);
        double sense = model.Sense == ObjectiveSense.Maximize ? -1 : 1;
        Rational[][] tableau = [.. rows.Append((model.Objective.Terms.ToArray(), sense, 0)).Append(([], 1, 0)).Select(ToLine)];
        int[] basis = [.. Enumerable.Range(slacks, m)];
        tableau[m + 1][0] = 1;
        int worst = Enumerable.Range(0, m).Aggregate(0, (a, b) => (tableau[b][^1] - tableau[a][^1]).Sign < 0 ? b : a);
        if (m > 0 && tableau[worst][^1].Sign < 0)
        {
            Pivot(tableau, basis, worst, 0);
            Minimize(tableau, basis, m + 1, 0);
        }

        // Bland's rule lets the artificial variable, being the first, leave as soon as it can reach zero.
        if (tableau[m + 1][^1].Sign != 0)
            return (SolveStatus.Infeasible, double.NaN);
        return Minimize(tableau, basis, m, 1)
            ? (SolveStatus.Optimal, model.ObjectiveConstant - sense * tableau[m][^1].ToDouble())
            : (SolveStatus.Unbounded, double.NaN);

        Rational[] ToLine((Term[] Terms, double Sign, double Side) row, int i)
        {
            Rational[] line = [.. Enumerable.Repeat<Rational>(0, slacks + m), row.Sign * row.Side];
            foreach ((Variable x, double coefficient) in row.Terms)
            {
                if (Array.IndexOf(free, x) is var k and >= 0)
                    (line[1 + 2 * k], line[2 + 2 * k]) = (row.Sign * coefficient, -row.Sign * coefficient);
                else
                    line[^1] -= (Rational)(row.Sign * coefficient) * x.Lower;
            }
            if (i < m)
                (line[0], line[slacks + i]) = (-1, 1);
            return line;
        }
    }

    private static bool Minimize(Rational[][] tableau, int[] basis, int objective, int firstColumn)
    {
        while (true)
        {
            int column =
                Array.FindIndex(tableau[objective], firstColumn, tableau[0].Length - 1 - firstColumn, cost => cost.Sign < 0);
            if (column < 0)
                return true;
            int best = -1;
            foreach (int i in Enumerable.Range(0, basis.Length).Where(i => tableau[i][column].Sign > 0).OrderBy(i => basis[i]))
            {
                if (best < 0 || (tableau[i][^1] / tableau[i][column] - tableau[best][^1] / tableau[best][column]).Sign < 0)
                    best = i;
            }
            if (best < 0)
                return false;
            Pivot(tableau, basis, best, column);
        }
    }

    private static void Pivot(Rational[][] tableau, int[] basis, int row, int column)
    {
        Rational[] line = [.. tableau[row].Select(entry => entry / tableau[row][column])];
        for (int i = 0; i < tableau.Length; i++)
        {
            Rational factor = tableau[i][column];
            for (int j = 0; j < line.Length && factor.Sign != 0; j++)
                tableau[i][j] = line[j].Sign == 0 ? tableau[i][j] : tableau[i][j] - factor * line[j];
        }
        (tableau[row], basis[row]) = (line, column);
    }
}

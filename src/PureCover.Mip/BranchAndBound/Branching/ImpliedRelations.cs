namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>
/// Rows for propagation that tie the threshold columns to each other directly. Bounds on x + w and x - w say little about x or w
/// through the rows that define them; Gauss-Jordan elimination of x and w gives rows that carry the bounds across.
/// </summary>
internal static class ImpliedRelations
{
    private const int LongestRow = 12;
    private const int MostEquations = 500;

    public static List<Inequality> Among(int[] thresholdColumns, MipProblem problem)
    {
        HashSet<int> kept = [.. thresholdColumns];
        FlatProblem flat = problem.Flat;
        bool IsContinuousEquation(int i) => flat.RowLower[i] == flat.RowUpper[i] && problem.Rows.Length(i) <= LongestRow
            && !problem.Rows.Indices(i).ToArray().Any(j => flat.IsInteger[j]);
        List<Row> equations = [.. Enumerable.Range(0, problem.RowCount).Where(IsContinuousEquation).Take(MostEquations)
            .Select(i => new Row(problem.Rows.Indices(i), problem.Rows.Values(i), flat.RowUpper[i]))];

        var pivots = new List<(int Column, Row Equation)>();
        foreach (Row equation in equations)
        {
            double largest = equation.Terms.Values.DefaultIfEmpty().Max(Math.Abs);
            int pivot = equation.Terms.Where(term => !kept.Contains(term.Key) && Math.Abs(term.Value) > 1e-3 * largest)
                .OrderByDescending(term => Math.Abs(term.Value)).Select(term => term.Key).DefaultIfEmpty(-1).First();
            if (pivot < 0)
                continue;
            pivots.Add((pivot, equation));
            foreach (Row other in equations.Where(other => other != equation))
                other.Eliminate(pivot, equation);
        }

        List<Inequality> rows = [.. equations.Where(row => row.HasChanged && row.Terms.Count is > 0 and <= LongestRow)
            .SelectMany(row => new[] { row.ToInequality(1), row.ToInequality(-1) })];
        HashSet<int> eliminated = [.. pivots.Select(pivot => pivot.Column)];
        foreach (Inequality inequality in problem.Inequalities()
            .Where(row => row.Length <= LongestRow && row.Columns.Any(eliminated.Contains)))
        {
            var row = new Row(inequality.Columns, inequality.Values, inequality.Side);
            foreach ((int column, Row equation) in pivots)
                row.Eliminate(column, equation);
            if (row.Terms.Count > 0 && row.Terms.Count <= inequality.Length)
                rows.Add(row.ToInequality(1));
        }
        return rows;
    }

    private sealed class Row
    {
        private double _side;

        public Row(ReadOnlySpan<int> columns, ReadOnlySpan<double> values, double side)
        {
            _side = side;
            for (int k = 0; k < columns.Length; k++)
                Terms.Add(columns[k], values[k]);
        }

        public SortedList<int, double> Terms { get; } = [];

        public bool HasChanged { get; private set; }

        public void Eliminate(int column, Row equation)
        {
            if (!Terms.TryGetValue(column, out double value))
                return;
            double factor = value / equation.Terms[column];
            foreach (KeyValuePair<int, double> term in equation.Terms)
            {
                Terms.TryGetValue(term.Key, out double old);
                Terms[term.Key] = Numerics.Sum(old, -factor * term.Value);
                if (Terms[term.Key] == 0)
                    Terms.Remove(term.Key);
            }
            _side -= factor * equation._side;
            HasChanged = true;
        }

        public Inequality ToInequality(double sign) =>
            new([.. Terms.Keys], [.. Terms.Values.Select(value => sign * value)],
                sign * _side + Numerics.Epsilon * (1 + 1e-3 * Math.Abs(_side)));
    }
}

using PureCover.Mip.BranchAndBound.Inference;

namespace PureCover.Mip.BranchAndBound.Branching;

/// <summary>A row that holds a continuous column to one side of a value, unless a binary releases it.</summary>
/// <param name="Value">Just past the limit, so that beyond it propagation releases the row despite its tolerance.</param>
/// <param name="Release">The binary's bound that releases the row.</param>
/// <param name="Obstacles">The rows that the release can violate; null if it has a cost, or they are many.</param>
internal readonly record struct Threshold(double Value, BoundChange Release, Inequality[]? Obstacles)
{
    /// <summary>Unreleased, the row is Slope x column &lt;= Side.</summary>
    public double Slope { get; init; }

    public double Side { get; init; }

    public double Excess(double column) => Slope * column - Side;
}

/// <summary>Finds the thresholds of a problem.</summary>
internal static class Thresholds
{
    /// <summary>A column counts once it has this many distinct thresholds.</summary>
    public const int LeastCount = 6;

    private const double LeastShareOfIntegers = 0.25;
    private const int MostObstacleEntries = 60;

    /// <summary>Whether thresholds are a large enough part of a problem to steer its search.</summary>
    public static bool Suit(int columns, int binaries, int integers) =>
        columns > 0 && binaries >= LeastShareOfIntegers * integers && binaries >= 3 * columns;

    /// <summary>The columns that have many, each with its thresholds in rising order.</summary>
    public static (int Column, Threshold[] Thresholds)[] Of(MipProblem problem, Domain domain) =>
    [
        .. Enumerable.Range(0, problem.RowCount).Where(i => problem.Rows.Length(i) == 2)
            .SelectMany(i => new[] { problem.Side(i, 1), problem.Side(i, -1) })
            .Select(row => Read(row, problem, domain))
            .Where(found => found.Column >= 0)
            .GroupBy(found => found.Column, found => found.Threshold)
            .Where(group => group.Select(threshold => threshold.Value).Distinct().Count() >= LeastCount)
            .Select(group => (group.Key, group.OrderBy(threshold => threshold.Value).ToArray())),
    ];

    private static (int Column, Threshold Threshold) Read(Inequality row, MipProblem problem, Domain domain)
    {
        int y = domain.IsBinary(row.Columns[0]) ? 0 : 1;
        (int binary, double m, int column, double a) = (row.Columns[y], row.Values[y], row.Columns[1 - y], row.Values[1 - y]);
        double value = (row.Side - Math.Max(m, 0) + 4 * Numerics.Feasibility + 4 * Numerics.Epsilon * Math.Abs(m)) / a;
        if (problem.IsInteger[column] || !domain.IsBinary(binary) || !double.IsFinite(value)
            || Math.Min(value - domain.Lower[column], domain.Upper[column] - value) < 1e-4 / Math.Abs(a))
        {
            return (-1, default);
        }
        BoundChange release = m > 0 ? BoundChange.AtMost(binary, 0) : BoundChange.AtLeast(binary, 1);
        Inequality[]? obstacles = Obstacles(binary, m > 0 ? -1 : 1, problem);
        return (column, new Threshold(value, release, obstacles) { Slope = a, Side = row.Side - Math.Max(m, 0) });
    }

    private static Inequality[]? Obstacles(int binary, double direction, MipProblem problem)
    {
        FlatProblem flat = problem.Flat;
        if (flat.Cost[binary] * direction > 0)
            return null;
        (List<Inequality> rows, int entries) = ([], 0);
        for (int k = flat.Columns.Start[binary]; k < flat.Columns.Start[binary + 1]; k++)
        {
            (int row, bool rises) = (flat.Columns.Index[k], flat.Columns.Value[k] * direction > 0);
            if (!double.IsFinite(rises ? flat.RowUpper[row] : flat.RowLower[row]))
                continue;
            if ((entries += problem.Rows.Length(row)) > MostObstacleEntries)
                return null;
            rows.Add(problem.Side(row, rises ? 1 : -1));
        }
        return [.. rows];
    }
}

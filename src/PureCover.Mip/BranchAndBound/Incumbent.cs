namespace PureCover.Mip.BranchAndBound;

internal enum Verdict
{
    /// <summary>It is a solution, whether or not it is the best so far.</summary>
    Feasible,

    /// <summary>It violates a row, and was not mended. That proves nothing of its integer values.</summary>
    Violated,

    /// <summary>It violates a lazy constraint.</summary>
    Rejected,
}

/// <summary>
/// The best solution, in the problem as it was given. A candidate is rounded first and checked afterwards, so that nothing
/// leaks through a big-M row (Klotz and Newman 2013); if rounding breaks a row, the continuous columns are solved for again.
/// </summary>
internal sealed class Incumbent(FlatProblem problem, SolveBudget budget, double cutoff)
{
    private readonly double _step = MipProblem.StepOf(problem);

    public double[]? Values { get; private set; }

    /// <summary>The objective to beat: the best solution's, or else the caller's cutoff.</summary>
    public double Objective { get; private set; } = cutoff;

    /// <summary>By how much a solution must be better to count. However large the objective, a whole step of it does.</summary>
    public double Tolerance => Math.Min(
        Numerics.ObjectiveTolerance(Objective),
        _step > 0 ? Math.Max(_step / 4, Numerics.SumError * Math.Abs(Objective)) : double.MaxValue);

    public Completion Completion { get; } = new(problem, budget);

    public int Improvements { get; private set; }

    /// <summary>Says whether a solution meets the lazy constraints.</summary>
    public Func<double[], bool>? Approve { get; set; }

    /// <summary>The lazy constraints met so far, which a mended candidate must keep to as well.</summary>
    public IReadOnlyList<Inequality> LazyRows { get; set; } = [];

    public Action? Improved { get; set; }

    /// <summary>Judges a candidate, whose array it takes over, and keeps it if it is the best.</summary>
    public Verdict Offer(double[] values, out double objective)
    {
        for (int j = 0; j < values.Length; j++)
        {
            double value = Math.Max(problem.Lower[j], Math.Min(problem.Upper[j], values[j]));
            values[j] = (problem.IsInteger[j] ? Math.Round(value) : value) + 0;
        }
        objective = double.PositiveInfinity;
        double violation = Completion.Violation(values);
        if (!(violation <= Numerics.Epsilon))
        {
            double[]? mended = Completion.Mend(values, LazyRows)
                ?? (violation <= Numerics.Feasibility ? values : Completion.MendAroundSlips(values, LazyRows));
            if (mended is null)
                return Verdict.Violated;
            values = mended;
        }

        objective = problem.ObjectiveAt(values);
        if (double.IsFinite(Objective) && objective > Objective - 0.5 * Tolerance)
            return Verdict.Feasible;
        if (Approve?.Invoke(values) == false)
            return Verdict.Rejected;
        (Values, Objective) = (values, objective);
        Improvements++;
        Improved?.Invoke();
        return Verdict.Feasible;
    }
}

using PureCover.Mip.Certificates;

namespace PureCover.Mip;

/// <summary>
/// Verifies a result from the model's own numbers, in a pass or two over them. It shares no code with the simplex.
/// </summary>
public static class SolutionChecker
{
    /// <summary>The tolerance that every result of the solver meets.</summary>
    internal const double DefaultTolerance = 1e-6;

    /// <summary>Checks what the status claims: values and duals if optimal, the ray if infeasible or unbounded.</summary>
    /// <remarks>
    /// Branch-and-bound leaves no certificate. Of its results only the values and the objective are checked, so an infeasible
    /// one is not reported valid. A result of <see cref="LinearSolver"/> is checked as an LP, whatever the model's integers.
    /// </remarks>
    /// <exception cref="ArgumentException">The result does not have the model's numbers of variables and constraints.</exception>
    public static CheckReport Check(Model model, SolveResult result, double tolerance = DefaultTolerance)
    {
        ArgumentNullException.ThrowIfNull(result);
        FlatProblem problem = Flatten(model, tolerance);
        (int n, int m, double sign) = (problem.ColumnCount, problem.RowCount, model.SenseSign);
        if (result.Status == SolveStatus.Infeasible && result.IsOfLp)
            return Judged(new() { RayViolation = Residuals.OfFarkasRay(problem, Copy(result.FarkasRay, m)) }, tolerance);
        if (!result.HasSolution)
            return new CheckReport();

        double[] values = Copy(result.Values, n);
        CheckReport report = result.Status == SolveStatus.Optimal && result.IsOfLp
            ? Residuals.OfOptimum(problem, values, Copy(result.Duals, m, sign), Copy(result.ReducedCosts, n, sign))
            : new CheckReport { PrimalViolation = Residuals.OfPoint(problem, values) };
        double objective = problem.ObjectiveAt(values);
        return Judged(report with
        {
            Gap = Math.Max(report.Gap, Math.Abs(objective - sign * result.Objective) / (1 + Math.Abs(objective))),
            IntegralityViolation = result.IsOfLp ? 0 : Residuals.OfIntegrality(problem, values),
            RayViolation = result.Status == SolveStatus.Unbounded && result.IsOfLp
                ? Residuals.OfUnboundedRay(problem, Copy(result.UnboundedRay, n))
                : 0,
        }, tolerance);
    }

    /// <summary>Checks that values from anywhere, one for each variable, are feasible and whole where they must be.</summary>
    /// <exception cref="ArgumentException">There is not one value for each variable.</exception>
    public static CheckReport Check(Model model, IReadOnlyList<double> values, double tolerance = DefaultTolerance)
    {
        ArgumentNullException.ThrowIfNull(values);
        FlatProblem problem = Flatten(model, tolerance);
        double[] point = Copy(values, problem.ColumnCount);
        (double outside, double fraction) = (Residuals.OfPoint(problem, point), Residuals.OfIntegrality(problem, point));
        return Judged(new() { PrimalViolation = outside, IntegralityViolation = fraction }, tolerance);
    }

    private static FlatProblem Flatten(Model model, double tolerance)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!(tolerance >= 0 && double.IsFinite(tolerance)))
            throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must be finite and not negative.");
        return FlatProblem.From(model);
    }

    private static CheckReport Judged(CheckReport report, double tolerance) =>
        report with { IsValid = report.Worst <= tolerance };

    private static double[] Copy(IReadOnlyList<double> list, int count, double sign = 1) => list.Count == count
        ? [.. list.Select(value => sign * value)]
        : throw new ArgumentException(FormattableString.Invariant($"The model needs {count} numbers, not {list.Count}."));
}

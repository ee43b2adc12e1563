// One solve of an LP, from the simplex's first status to an answer whose certificate holds on the caller's own problem.
// An answer that fails is worked on: to tighter tolerances, and then afresh with another perturbation.
using PureCover.Mip.Certificates;
using PureCover.Mip.Presolve;
using PureCover.Mip.Simplex;

namespace PureCover.Mip;

internal sealed class LpDriver(FlatProblem problem, SolveOptions options, SolveBudget budget, double cutoff, LpLog? log)
{
    /// <summary>An answer with residuals this small is not worked on further.</summary>
    private const double Accurate = 1e-9;

    private const int MostFreshStarts = 3;

    /// <summary>The simplex that holds the problem itself: given for a warm start, or made when it is needed.</summary>
    public SimplexSolver? Simplex { get; set; }

    /// <summary>The problem that the simplex was first run on.</summary>
    public FlatProblem Reduced { get => field ?? problem; private set; }

    public static SolveResult Solve(Model model, SolveOptions options) => new LinearSolver(model).Solve(options);

    public LpAnswer Run()
    {
        log?.Size("LP", problem);
        LpAnswer? answer = Simplex is null && options.Presolve ? SolveReduced() : null;
        if (answer is null && Simplex is not null)
            answer = Certified(Simplex);
        for (int start = 0; answer is null && start < MostFreshStarts; start++)
            answer = Certified(Simplex = new SimplexSolver(problem, budget, options.Seed + start));
        return answer ?? new LpAnswer(SolveStatus.Unknown) { StoppedBy = StopReason.NumericalTrouble };
    }

    /// <summary>
    /// Solves the presolved LP. Short of an accurate optimum it returns null, and leaves the simplex on the problem itself at
    /// the basis that was reached, from which the last digits or a ray are seldom far.
    /// </summary>
    private LpAnswer? SolveReduced()
    {
        if (LpPresolver.Run(problem, budget) is not { } presolver)
            return null;
        Reduced = presolver.Reduced;
        log?.Size("Presolved", Reduced);
        var simplex = new SimplexSolver(Reduced, budget, options.Seed);
        simplex.Progress = log?.Follow(simplex);
        LpStatus status = simplex.Solve(cutoff);
        if (status == LpStatus.Optimal)
            status = simplex.Polish(Accurate);
        if (status == LpStatus.Failed)
            return null;

        LpAnswer answer = presolver.Postsolve(LpAnswer.Of(simplex, LpStatus.Optimal));
        if (status == LpStatus.Optimal && Residual(answer) <= Accurate)
            return answer;
        if (status == LpStatus.Limit)
            return Interrupted(answer);
        Simplex = new SimplexSolver(problem, budget, options.Seed);
        Simplex.SetBasis(answer.Basis);
        return null;
    }

    /// <summary>Solves, and returns an answer that holds; or null.</summary>
    private LpAnswer? Certified(SimplexSolver simplex)
    {
        simplex.Progress = log?.Follow(simplex);
        LpStatus status = simplex.Solve(cutoff);
        if (status == LpStatus.Cutoff)
        {
            double bound = Residuals.DualBound(problem, simplex.RowDuals);
            if (bound >= cutoff)
                return new LpAnswer(SolveStatus.Unknown) { StoppedBy = StopReason.Cutoff, Bound = bound };
            status = simplex.Solve();
        }

        (LpAnswer? best, double least) = (null, SolutionChecker.DefaultTolerance);
        foreach (double tolerance in (ReadOnlySpan<double>)[1e-9, 1e-11, 0])
        {
            if (status == LpStatus.Limit)
                return best ?? Interrupted(LpAnswer.Of(simplex, status));
            if (status == LpStatus.Failed)
                break;
            LpAnswer answer = LpAnswer.Of(simplex, status);
            double residual = Residual(answer);
            if (residual <= least)
                (best, least) = (answer, residual);
            if (tolerance == 0 || (best is not null && (least <= Accurate || tolerance < Accurate)))
                break;
            status = simplex.Polish(tolerance);
        }
        return best;
    }

    private double Residual(LpAnswer answer) => answer.Status switch
    {
        SolveStatus.Optimal => Residuals.OfOptimum(problem, answer.Values, answer.Duals, answer.ReducedCosts).Worst,
        SolveStatus.Infeasible => Residuals.OfFarkasRay(problem, answer.Ray),
        _ => Math.Max(Residuals.OfPoint(problem, answer.Values), Residuals.OfUnboundedRay(problem, answer.Ray)),
    };

    /// <summary>What an unfinished solve's basic solution proves.</summary>
    private LpAnswer Interrupted(LpAnswer reached)
    {
        bool isFeasible = Residuals.OfPoint(problem, reached.Values) <= SolutionChecker.DefaultTolerance;
        return new LpAnswer(isFeasible ? SolveStatus.Feasible : SolveStatus.Unknown)
        {
            StoppedBy = budget.Check(),
            Bound = Residuals.DualBound(problem, reached.Duals),
            Values = isFeasible ? reached.Values : [],
            Basis = reached.Basis,
        };
    }
}

// One solve of an LP, from the simplex's first status to an answer whose certificate holds on the caller's own problem.
// An answer that fails is worked on: to tighter tolerances, then through the elastic form, then afresh with another seed.
using PureCover.Mip.Certificates;
using PureCover.Mip.Presolve;
using PureCover.Mip.Simplex;

namespace PureCover.Mip;

internal sealed class LpDriver(FlatProblem problem, SolveOptions options, SolveBudget budget, double cutoff, LpLog? log)
{
    /// <summary>An answer with residuals this small is not worked on further.</summary>
    private const double Accurate = 1e-9;

    /// <summary>The simplex that holds the problem itself: given for a warm start, or made when it is needed.</summary>
    public SimplexSolver? Simplex { get; set; }

    /// <summary>The problem that the simplex was first run on.</summary>
    public FlatProblem Reduced { get => field ?? problem; private set; }

    /// <summary>Solves an LP that the engine has made for itself, from cold.</summary>
    public static LpAnswer Solve(FlatProblem problem, SolveBudget budget) =>
        new LpDriver(problem, new SolveOptions(), budget, double.PositiveInfinity, log: null).Run();

    public LpAnswer Run()
    {
        log?.Size("LP", problem);
        return (Simplex is null && options.Presolve ? SolveReduced() : null)
            ?? Certified(Simplex ?? StartAfresh(0))
            ?? SolveElastic()
            ?? Certified(StartAfresh(1))
            ?? Certified(StartAfresh(2))
            ?? new LpAnswer(SolveStatus.Unknown) { StoppedBy = StopReason.NumericalTrouble };
    }

    private SimplexSolver StartAfresh(int attempt) => Simplex = new SimplexSolver(problem, budget, options.Seed + attempt);

    /// <summary>
    /// Solves the presolved LP, or its dual. Short of an accurate optimum it returns null, and leaves the simplex on the problem
    /// itself at the basis that was reached, from which the last digits or a ray are seldom far.
    /// </summary>
    private LpAnswer? SolveReduced()
    {
        LpPresolver? presolver = LpPresolver.Run(problem, budget);
        Reduced = presolver?.Reduced ?? problem;
        log?.Size("Presolved", Reduced);
        (LpStatus status, LpAnswer? answer) = DualForm.Pays(Reduced) ? SolveDual() : (LpStatus.Failed, null);
        if (status is not (LpStatus.Optimal or LpStatus.Limit) && presolver is not null)
            (status, answer) = Attempt(Reduced, cutoff, Accurate);
        if (status == LpStatus.Failed)
            return null;

        answer = presolver?.Postsolve(answer!) ?? answer!;
        if (status == LpStatus.Optimal && Residual(answer) <= Accurate)
            return answer;
        if (status == LpStatus.Limit)
            return Interrupted(answer);
        StartAfresh(0).SetBasis(answer.Basis);
        return null;
    }

    private (LpStatus, LpAnswer?) SolveDual()
    {
        var form = new DualForm(Reduced);
        LpPresolver? presolver = LpPresolver.Run(form.Dual, budget);
        FlatProblem dual = presolver?.Reduced ?? form.Dual;
        log?.Size("Solving the dual", dual);
        (LpStatus status, LpAnswer answer) = Attempt(dual, double.PositiveInfinity, Accurate, objectiveSign: -1);
        return (status, form.ToPrimal(presolver?.Postsolve(answer) ?? answer));
    }

    private LpAnswer? SolveElastic()
    {
        var form = new ElasticForm(problem);
        log?.Size("Minimising the violations", form.Elastic);
        (LpStatus status, LpAnswer answer) = Attempt(form.Elastic, double.PositiveInfinity, Residuals.Rounding);
        LpAnswer infeasible = Mended(LpAnswer.Infeasible(form.Ray(answer)));
        if (status == LpStatus.Optimal && Residual(infeasible) <= SolutionChecker.DefaultTolerance)
            return infeasible;
        SimplexSolver simplex = StartAfresh(0);
        simplex.SetBasis(form.Basis(answer));
        return Certified(simplex);
    }

    /// <summary>Runs the simplex on another form of the problem, and returns the basic solution at which it ends.</summary>
    private (LpStatus, LpAnswer) Attempt(FlatProblem form, double stopAt, double tolerance, double objectiveSign = 1)
    {
        var simplex = new SimplexSolver(form, budget, options.Seed);
        simplex.Progress = log?.Follow(simplex, objectiveSign);
        LpStatus status = simplex.Solve(stopAt);
        return (status == LpStatus.Optimal ? simplex.Polish(tolerance) : status, LpAnswer.Of(simplex, LpStatus.Optimal));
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
            simplex.RefineRay(status);
            LpAnswer answer = Mended(LpAnswer.Of(simplex, status));
            double residual = Residual(answer);
            if (residual <= least)
                (best, least) = (answer, residual);
            if (tolerance == 0 || least <= Accurate)
                break;
            status = simplex.Polish(tolerance);
        }
        return best;
    }

    /// <summary>A ray that fails is mended as it is, and then without its least entries, which may be all noise.</summary>
    private LpAnswer Mended(LpAnswer answer)
    {
        if (answer.Status == SolveStatus.Optimal || Residual(answer) == 0)
            return answer;
        LpAnswer With(double[] ray) => answer with
        {
            Ray = answer.Status == SolveStatus.Unbounded
                ? RayMender.Unbounded(problem, ray)
                : RayMender.Farkas(problem.Columns, problem.Lower, problem.Upper, ray),
        };
        LpAnswer mended = With(answer.Ray);
        return Residual(mended) <= SolutionChecker.DefaultTolerance ? mended : With(RayMender.WithoutNoise(answer.Ray));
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

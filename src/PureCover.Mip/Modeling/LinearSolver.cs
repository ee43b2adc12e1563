using PureCover.Mip.Simplex;

namespace PureCover.Mip;

/// <summary>
/// Solves a model as an LP again and again while it changes, each time from the last basis. Integrality is ignored.
/// </summary>
/// <remarks>
/// Change the model in any way between solves: bounds, costs, sides, coefficients, new variables, new or removed constraints.
/// Only a first solve without a basis uses presolve. A solver is for one thread at a time.
/// </remarks>
/// <example><code>
/// var solver = new LinearSolver(model);
/// SolveResult root = solver.Solve();
/// model.SetBounds(x, 0, Math.Floor(root[x]));
/// SolveResult child = solver.Solve();
/// </code></example>
public sealed class LinearSolver
{
    private static readonly SolveOptions Defaults = new();

    private readonly Model _model;
    private readonly SolveBudget _budget = new();

    // The model as it was last seen, and either a simplex that holds it or the statuses that one is to start from.
    private FlatProblem? _problem;
    private Constraint[] _rows = [];
    private long _matrixVersion;
    private SimplexSolver? _simplex;
    private BasisStatus[]? _start;

    /// <summary>A solver that follows this model.</summary>
    public LinearSolver(Model model)
    {
        ArgumentNullException.ThrowIfNull(model);
        _model = model;
    }

    /// <summary>Solves the model as it now stands. A solve that a limit stops is taken up again by the next.</summary>
    /// <remarks>Of the options for integer models, only <see cref="SolveOptions.Cutoff"/> applies.</remarks>
    public SolveResult Solve(SolveOptions? options = null)
    {
        options ??= Defaults;
        _budget.Restart(options);
        FlatProblem problem = FollowModel();
        if (_start is not null)
            (_simplex ??= new SimplexSolver(problem, _budget, options.Seed)).SetBasis(_start);

        LpLog? log = options.Log is null ? null : new LpLog(options.Log, _budget, _model.SenseSign);
        double cutoff = _model.SenseSign * options.Cutoff ?? double.PositiveInfinity;
        var driver = new LpDriver(problem, options, _budget, cutoff, log) { Simplex = _simplex };
        (_simplex, _start) = (null, null); // A log that throws leaves the simplex halfway through a step.
        LpAnswer answer = driver.Run();
        (_simplex, _start) = (driver.Simplex, driver.Simplex is null && answer.Basis.Length > 0 ? answer.Basis : null);

        SolveResult result = ToResult(answer, problem, driver.Reduced, cutoff);
        log?.End(result);
        return result;
    }

    /// <summary>The basis that the next solve would start from, whatever the last one's status; null if there is none.</summary>
    public Basis? GetBasis()
    {
        int n = FollowModel().ColumnCount;
        return Statuses() is { } statuses ? new Basis(statuses, n) : null;
    }

    /// <summary>
    /// Starts the next solve from a basis, matched by index. Variables beyond its end start at a bound, and constraints beyond
    /// its end start basic, so a basis stays usable as the model grows.
    /// </summary>
    /// <exception cref="ArgumentException">The basis has more variables or constraints than the model.</exception>
    public void SetBasis(Basis basis)
    {
        ArgumentNullException.ThrowIfNull(basis);
        (int n, int m) = (_model.Variables.Count, _model.Constraints.Count);
        if (basis.Variables.Count > n || basis.Constraints.Count > m)
            throw new ArgumentException("The basis has more variables or constraints than the model.", nameof(basis));
        FollowModel();
        _start = new BasisStatus[n + m];
        _start.AsSpan(n).Fill(BasisStatus.Basic);
        basis.CopyTo(_start, _start.AsSpan(n));
    }

    private BasisStatus[]? Statuses()
    {
        if (_start is not null || _simplex is null)
            return _start;
        var statuses = new BasisStatus[_simplex.ColumnCount + _simplex.RowCount];
        _simplex.GetBasis(statuses);
        return statuses;
    }

    private FlatProblem FollowModel()
    {
        bool hasSameColumns = _problem is not null && _matrixVersion == _model.MatrixVersion;

        // Rows keep their order, so if the last is in its place then none has been removed.
        bool hasKeptRows = _rows.Length == 0 || _rows[_rows.Length - 1].Index == _rows.Length - 1;
        bool hasSameRows = hasKeptRows && _rows.Length == _model.Constraints.Count;
        FlatProblem problem = hasSameColumns && hasSameRows ? _problem!.Refilled(_model) : FlatProblem.From(_model);
        if (hasSameColumns && (hasSameRows || _start is null) && _simplex is not null && _simplex.SuitsCosts(problem.Cost))
        {
            if (!hasKeptRows)
                _simplex.RemoveRows(Array.ConvertAll(_rows, row => row.Index < 0));
            for (int i = _simplex.RowCount; i < problem.RowCount; i++)
            {
                Constraint row = _model.Constraints[i];
                _simplex.AddRow(row.Columns, row.Coefficients, row.Lower, row.Upper);
            }
            _simplex.SetBoundsAndCosts(problem);
        }
        else if (Statuses() is { } statuses)
        {
            (_start, _simplex) = (Carried(statuses, problem), null);
        }
        (_problem, _matrixVersion, _rows) = (problem, _model.MatrixVersion, hasSameRows ? _rows : [.. _model.Constraints]);
        return problem;
    }

    /// <summary>The statuses of the model as it was last seen, moved to where their variables and rows are now.</summary>
    private BasisStatus[] Carried(BasisStatus[] old, FlatProblem problem)
    {
        (int n, int oldColumns) = (problem.ColumnCount, old.Length - _rows.Length);
        var statuses = new BasisStatus[n + problem.RowCount];
        old.AsSpan(0, oldColumns).CopyTo(statuses);
        statuses.AsSpan(n).Fill(BasisStatus.Basic);
        for (int i = 0; i < _rows.Length; i++)
        {
            if (_rows[i].Index >= 0)
                statuses[n + _rows[i].Index] = old[oldColumns + i];
        }
        return statuses;
    }

    private SolveResult ToResult(LpAnswer answer, FlatProblem problem, FlatProblem reduced, double cutoff)
    {
        double sign = _model.SenseSign;
        double objective = answer.Values.Length == problem.ColumnCount ? problem.ObjectiveAt(answer.Values) : double.NaN;
        if (answer.Status == SolveStatus.Optimal)
        {
            answer = objective < cutoff
                ? answer with { Bound = objective }
                : new LpAnswer(SolveStatus.Unknown) { StoppedBy = StopReason.Cutoff, Bound = objective };
        }
        return new SolveResult(_model)
        {
            IsOfLp = true,
            Status = answer.Status,
            StoppedBy = answer.StoppedBy,
            Objective = answer.Status is SolveStatus.Unknown or SolveStatus.Infeasible ? double.NaN : sign * objective + 0.0,
            Bound = sign * answer.Bound + 0.0,
            Values = Signed(answer.Values, 1),
            Duals = Signed(answer.Duals, sign),
            ReducedCosts = Signed(answer.ReducedCosts, sign),
            FarkasRay = answer.Status == SolveStatus.Infeasible ? Signed(answer.Ray, 1) : [],
            UnboundedRay = answer.Status == SolveStatus.Unbounded ? Signed(answer.Ray, 1) : [],
            Basis = answer.Status == SolveStatus.Optimal ? new Basis(answer.Basis, problem.ColumnCount) : null,
            Rows = _rows,
            Statistics = new SolveStatistics
            {
                Iterations = _budget.Iterations,
                Work = _budget.Work,
                PresolvedRows = reduced.RowCount,
                PresolvedColumns = reduced.ColumnCount,
                PresolvedNonzeros = reduced.Columns.EntryCount,
            },
            Elapsed = _budget.Elapsed,
        };
    }

    /// <summary>Multiplies in place. Adding zero turns a negative zero into a plain one.</summary>
    private static double[] Signed(double[] numbers, double sign)
    {
        foreach (ref double number in numbers.AsSpan())
            number = sign * number + 0.0;
        return numbers;
    }
}

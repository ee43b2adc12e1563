namespace PureCover.Mip;

/// <summary>The outcome of one solve. Immutable, and safe to share between threads.</summary>
/// <remarks>Lists are indexed as the model was when it was solved, and are empty where they do not apply.</remarks>
public sealed class SolveResult
{
    private readonly Model _model;

    /// <summary>Starts a result that claims nothing. Its numbers are in the model's own sense.</summary>
    internal SolveResult(Model model)
    {
        _model = model;
        Bound = model.SenseSign * double.NegativeInfinity;
    }

    /// <summary>What has been established.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>Why the solve ended short of a proof, if it did.</summary>
    public StopReason StoppedBy { get; internal init; }

    /// <summary>Whether <see cref="Values"/> holds a feasible point: always, unless infeasible or unknown.</summary>
    public bool HasSolution => Status is SolveStatus.Feasible or SolveStatus.Optimal or SolveStatus.Unbounded;

    /// <summary>The objective at <see cref="Values"/>; NaN if there is no solution.</summary>
    public double Objective { get; internal init; } = double.NaN;

    /// <summary>No solution has a better objective than this, whatever the status. May be infinite.</summary>
    public double Bound { get; internal init; }

    /// <summary>
    /// |objective - bound| over the larger of their sizes. NaN without a solution, and 1 while the bound is infinite.
    /// </summary>
    public double Gap => GapBetween(Objective, Bound);

    /// <summary>The value of each variable.</summary>
    public IReadOnlyList<double> Values { get; internal init => field = Frozen(value); } = [];

    /// <summary>For an optimal LP: the change in the objective for a unit rise in each constraint's active side.</summary>
    public IReadOnlyList<double> Duals { get; internal init => field = Frozen(value); } = [];

    /// <summary>For an optimal LP: the change in the objective for a unit rise in each variable's active bound.</summary>
    public IReadOnlyList<double> ReducedCosts { get; internal init => field = Frozen(value); } = [];

    /// <summary>
    /// For an infeasible LP: a multiplier for each constraint, positive for its lower side and negative for its upper, whose
    /// weighted sum no point within the variables' bounds can meet. All zero if some lower bound exceeds its own upper bound.
    /// </summary>
    public IReadOnlyList<double> FarkasRay { get; internal init => field = Frozen(value); } = [];

    /// <summary>For an unbounded LP: a direction from <see cref="Values"/> that stays feasible and improves for ever.</summary>
    public IReadOnlyList<double> UnboundedRay { get; internal init => field = Frozen(value); } = [];

    /// <summary>For an optimal LP: the final basis. Otherwise null.</summary>
    public Basis? Basis { get; internal init; }

    /// <summary>How long the solve took.</summary>
    public TimeSpan Elapsed { get; internal init; }

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics { get; internal init; } = new();

    /// <summary>The value of a variable.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="ArgumentException">The variable was not in the model that was solved.</exception>
    public double this[Variable variable] => Read(Values, _model.IndexOf(variable), HasSolution, "solution");

    /// <summary>The value of an expression.</summary>
    /// <exception cref="InvalidOperationException">There is no solution.</exception>
    /// <exception cref="ArgumentException">A variable was not in the model that was solved.</exception>
    public double Evaluate(LinearExpression expression)
    {
        double sum = expression.Constant;
        foreach (Term term in expression.Terms)
            sum += term.Coefficient * this[term.Variable];
        return sum;
    }

    /// <summary>A constraint's entry in <see cref="Duals"/>.</summary>
    /// <exception cref="InvalidOperationException">This is not an optimal LP.</exception>
    /// <exception cref="ArgumentException">The constraint was not in the model that was solved, or has been removed.</exception>
    public double Dual(Constraint constraint)
    {
        int index = _model.IndexOf(constraint);
        if (index < Rows.Length && Rows[index] == constraint)
            return Read(Duals, index, Basis is not null, "duals");
        index = Array.IndexOf(Rows, constraint); // it has moved up since the solve, or is newer
        return Read(Duals, index < 0 ? int.MaxValue : index, Basis is not null, "duals");
    }

    /// <summary>A variable's entry in <see cref="ReducedCosts"/>.</summary>
    /// <exception cref="InvalidOperationException">This is not an optimal LP.</exception>
    /// <exception cref="ArgumentException">The variable was not in the model that was solved.</exception>
    public double ReducedCost(Variable variable) =>
        Read(ReducedCosts, _model.IndexOf(variable), Basis is not null, "reduced costs");

    /// <summary>The status and any objective, for people, such as <c>Optimal 41</c>.</summary>
    public override string ToString() => HasSolution ? FormattableString.Invariant($"{Status} {Objective}") : $"{Status}";

    /// <summary>The constraints that <see cref="Duals"/> belongs to.</summary>
    internal Constraint[] Rows { get; init; } = [];

    /// <summary>Whether this came from the simplex alone, and so ignores integrality and carries a certificate.</summary>
    internal bool IsOfLp { get; init; }

    internal static double GapBetween(double objective, double bound) =>
        objective == bound ? 0
        : double.IsInfinity(bound) && !double.IsNaN(objective) ? 1
        : Math.Abs(objective - bound) / Math.Max(Math.Abs(objective), Math.Abs(bound));

    private static IReadOnlyList<double> Frozen(IReadOnlyList<double> list) =>
        list is double[] array ? Array.AsReadOnly(array) : list;

    private double Read(IReadOnlyList<double> list, int index, bool present, string what)
    {
        if (!present)
            throw new InvalidOperationException($"This result has no {what}; its status is {Status}.");
        return index < list.Count ? list[index] : throw new ArgumentException("It was added to the model after this solve.");
    }
}

namespace PureCover.Mip;

/// <summary>Whether the objective is to be small or large.</summary>
public enum ObjectiveSense
{
    /// <summary>The least objective is best.</summary>
    Minimize,

    /// <summary>The greatest objective is best.</summary>
    Maximize,
}

/// <summary>A linear or mixed-integer program.</summary>
/// <remarks>
/// A bound of 1e20 or more in size is infinite. A lower bound above its upper bound is allowed, and makes the model infeasible.
/// NaN, an infinite coefficient or a handle of another model throws <see cref="ArgumentException"/> and changes nothing.
/// Any number of threads may read or solve a model while none changes it.
/// </remarks>
/// <example><code>
/// var model = new Model();
/// Variable x = model.AddInteger(0, 10, "x"), y = model.AddContinuous(0, 4, "y");
/// model.Add(2 * x + 3 * y &lt;= 12);
/// model.Maximize(5 * x + 4 * y);
/// double best = model.Solve()[x];
/// </code></example>
public sealed class Model
{
    private readonly List<Variable> _variables = [];
    private readonly List<Constraint> _constraints = [];
    private readonly TermMerger _merger = new();
    private ColumnData[] _columns = [];

    /// <summary>An empty model that minimises zero.</summary>
    public Model()
    {
        Variables = _variables.AsReadOnly();
        Constraints = _constraints.AsReadOnly();
    }

    /// <summary>The model's name, for files and logs. Empty by default, and never null.</summary>
    public string Name { get; set => field = value ?? throw new ArgumentNullException(nameof(value)); } = "";

    /// <summary>The variables, in the order they were added. A live view: it grows with the model.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>The constraints, in the order they were added. A live view: it changes with the model.</summary>
    public IReadOnlyList<Constraint> Constraints { get; }

    /// <summary>Whether the objective is minimised or maximised. Changing it leaves the costs as they are.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is neither.</exception>
    public ObjectiveSense Sense
    {
        get;
        set => field = value is ObjectiveSense.Minimize or ObjectiveSense.Maximize
            ? value
            : throw new ArgumentOutOfRangeException(nameof(value), "The sense is to minimise or to maximise.");
    }

    /// <summary>The constant in the objective.</summary>
    /// <exception cref="ArgumentException">The value is not finite.</exception>
    public double ObjectiveConstant { get; set => field = Require.Finite(value, nameof(value)); }

    /// <summary>A copy of the objective, with its constant.</summary>
    public LinearExpression Objective =>
        new(_variables.Where(variable => variable.Cost != 0).Select(variable => new Term(variable, variable.Cost)),
            ObjectiveConstant);

    /// <summary>How many variables are integer.</summary>
    public int IntegerCount { get; private set; }

    /// <summary>How many nonzero coefficients the constraints have, counted on each call.</summary>
    public int NonzeroCount => _constraints.Sum(constraint => constraint.Columns.Length);

    /// <summary>Rises when a column is added or a coefficient changes, which a warm solver cannot follow in place.</summary>
    internal long MatrixVersion { get; private set; }

    /// <summary>One for minimising, minus one for maximising.</summary>
    internal double SenseSign => Sense == ObjectiveSense.Maximize ? -1 : 1;

    /// <summary>Adds a variable that takes any value between its bounds.</summary>
    /// <exception cref="ArgumentException">A bound is NaN, or infinite in the wrong direction.</exception>
    public Variable AddContinuous(double lower = 0, double upper = double.PositiveInfinity, string? name = null) =>
        AddVariable(lower, upper, 0, false, name);

    /// <summary>Adds a variable that takes whole numbers between its bounds.</summary>
    /// <exception cref="ArgumentException">A bound is NaN, or infinite in the wrong direction.</exception>
    public Variable AddInteger(double lower = 0, double upper = double.PositiveInfinity, string? name = null) =>
        AddVariable(lower, upper, 0, true, name);

    /// <summary>Adds a variable that is 0 or 1.</summary>
    public Variable AddBinary(string? name = null) => AddVariable(0, 1, 0, true, name);

    /// <summary>Adds a variable with its cost and, for column generation, its coefficients in existing constraints.</summary>
    /// <param name="lower">The least value; minus infinity for none.</param>
    /// <param name="upper">The greatest value; infinity for none.</param>
    /// <param name="cost">Its coefficient in the objective.</param>
    /// <param name="isInteger">Whether it takes whole numbers only.</param>
    /// <param name="name">Any text, or null to be named by its index.</param>
    /// <param name="entries">Its coefficients. Those of a repeated constraint add up.</param>
    /// <exception cref="ArgumentException">A number is out of range, or a constraint is not this model's.</exception>
    public Variable AddVariable(double lower, double upper, double cost, bool isInteger, string? name = null,
        IEnumerable<(Constraint Constraint, double Coefficient)>? entries = null)
    {
        var column = new ColumnData
        {
            Lower = Require.LowerBound(lower, nameof(lower)),
            Upper = Require.UpperBound(upper, nameof(upper)),
            Cost = Require.Finite(cost, nameof(cost)),
            IsInteger = isInteger,
            Name = name,
        };
        (Constraint, double)[] copy = entries is null ? [] : [.. entries];
        foreach ((Constraint constraint, double coefficient) in copy)
        {
            IndexOf(constraint);
            Require.Finite(coefficient, nameof(entries));
        }

        var variable = new Variable(this, _variables.Count);
        if (variable.Index == _columns.Length)
            Array.Resize(ref _columns, 2 * _columns.Length + 8);
        _columns[variable.Index] = column;
        _variables.Add(variable);
        foreach ((Constraint constraint, double coefficient) in copy)
            constraint.AddToNewestColumn(variable.Index, coefficient);
        IntegerCount += isInteger ? 1 : 0;
        MatrixVersion++;
        return variable;
    }

    /// <summary>Adds a constraint such as <c>2 * x + y &lt;= 3</c>. Repeated terms add up; constants move to the sides.</summary>
    /// <exception cref="ArgumentException">A variable is not this model's.</exception>
    public Constraint Add(Relation relation, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(relation);
        return Add(relation.Lower, relation.Expression, relation.Upper, name);
    }

    /// <summary>Adds the ranged constraint <c>lower &lt;= expression &lt;= upper</c>.</summary>
    /// <exception cref="ArgumentException">A number is out of range, or a variable is not this model's.</exception>
    public Constraint Add(double lower, LinearExpression expression, double upper, string? name = null) =>
        Add(Require.LowerBound(lower, nameof(lower)) - expression.Constant, expression.Terms,
            Require.UpperBound(upper, nameof(upper)) - expression.Constant, name);

    /// <summary>Adds the ranged constraint <c>lower &lt;= terms &lt;= upper</c> without building an expression.</summary>
    /// <exception cref="ArgumentException">A number is out of range, or a variable is not this model's.</exception>
    public Constraint Add(double lower, ReadOnlySpan<Term> terms, double upper, string? name = null)
    {
        lower = Require.LowerBound(lower, nameof(lower));
        upper = Require.UpperBound(upper, nameof(upper));
        (int[] columns, double[] coefficients) = Merge(terms);
        var constraint = new Constraint(this, _constraints.Count, name, columns, coefficients) { Lower = lower, Upper = upper };
        _constraints.Add(constraint);
        return constraint;
    }

    /// <summary>Removes constraints, in one pass over the model. Later ones move up; their handles stay valid.</summary>
    /// <exception cref="ArgumentException">
    /// A constraint is not this model's, or was removed before. None is removed then.
    /// </exception>
    public void Remove(params IEnumerable<Constraint> constraints)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        Constraint[] doomed = [.. constraints];
        foreach (Constraint constraint in doomed)
            IndexOf(constraint);
        foreach (Constraint constraint in doomed)
            constraint.Index = -1;
        _constraints.RemoveAll(constraint => constraint.Index < 0);
        for (int row = 0; row < _constraints.Count; row++)
            _constraints[row].Index = row;
    }

    /// <summary>The first variable of this name, in time linear in their number. Letter case counts.</summary>
    /// <exception cref="KeyNotFoundException">No variable has the name.</exception>
    public Variable GetVariable(string name) => _variables.FindIndex(variable => variable.Name == name) is >= 0 and var index
        ? _variables[index]
        : throw new KeyNotFoundException($"The model has no variable named '{name}'.");

    /// <summary>The first constraint of this name, in time linear in their number. Letter case counts.</summary>
    /// <exception cref="KeyNotFoundException">No constraint has the name.</exception>
    public Constraint GetConstraint(string name) => _constraints.Find(constraint => constraint.Name == name)
        ?? throw new KeyNotFoundException($"The model has no constraint named '{name}'.");

    /// <summary>Replaces the objective, and minimises it.</summary>
    /// <exception cref="ArgumentException">A variable is not this model's.</exception>
    public void Minimize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Minimize);

    /// <summary>Replaces the objective, and maximises it.</summary>
    /// <exception cref="ArgumentException">A variable is not this model's.</exception>
    public void Maximize(LinearExpression objective) => SetObjective(objective, ObjectiveSense.Maximize);

    /// <summary>Changes a variable's bounds.</summary>
    /// <exception cref="ArgumentException">A bound is out of range, or the variable is not this model's.</exception>
    public void SetBounds(Variable variable, double lower, double upper)
    {
        ref ColumnData column = ref _columns[IndexOf(variable)];
        (column.Lower, column.Upper) = (Require.LowerBound(lower, nameof(lower)), Require.UpperBound(upper, nameof(upper)));
    }

    /// <summary>
    /// Changes a constraint's sides. They bound its terms alone: a constant moved to the sides when it was added.
    /// </summary>
    /// <exception cref="ArgumentException">A side is out of range, or the constraint is not this model's.</exception>
    public void SetBounds(Constraint constraint, double lower, double upper)
    {
        IndexOf(constraint);
        (constraint.Lower, constraint.Upper) =
            (Require.LowerBound(lower, nameof(lower)), Require.UpperBound(upper, nameof(upper)));
    }

    /// <summary>Changes a variable's coefficient in the objective.</summary>
    /// <exception cref="ArgumentException">The cost is not finite, or the variable is not this model's.</exception>
    public void SetCost(Variable variable, double cost) => _columns[IndexOf(variable)].Cost = Require.Finite(cost, nameof(cost));

    /// <summary>Makes a variable integer or continuous. Its bounds stay as they are.</summary>
    /// <exception cref="ArgumentException">The variable is not this model's.</exception>
    public void SetInteger(Variable variable, bool isInteger)
    {
        ref ColumnData column = ref _columns[IndexOf(variable)];
        IntegerCount += (isInteger ? 1 : 0) - (column.IsInteger ? 1 : 0);
        column.IsInteger = isInteger;
    }

    /// <summary>Changes one coefficient, in time linear in the constraint's length. Zero removes the term.</summary>
    /// <exception cref="ArgumentException">The coefficient is not finite, or a handle is not this model's.</exception>
    public void SetCoefficient(Constraint constraint, Variable variable, double coefficient)
    {
        IndexOf(constraint);
        constraint.SetCoefficient(IndexOf(variable), Require.Finite(coefficient, nameof(coefficient)));
        MatrixVersion++;
    }

    /// <summary>
    /// Solves the model from scratch, on the calling thread: by branch-and-cut if it has an integer variable or there are lazy
    /// constraints, and otherwise by the simplex method. To solve an LP that keeps changing, use a <see cref="LinearSolver"/>.
    /// </summary>
    /// <remarks>Infeasibility, a limit and cancellation are results, not exceptions. The model is not changed.</remarks>
    /// <exception cref="ArgumentException">
    /// The options name a variable of another model, or a start that is not finite.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// A callback broke its rule: see <see cref="SolveOptions.LazyVariables"/> and <see cref="SolveOptions.BranchingRule"/>.
    /// </exception>
    public SolveResult Solve(SolveOptions? options = null)
    {
        options ??= new SolveOptions();
        if (IntegerCount > 0 || options.LazyConstraints is not null)
            return BranchAndBound.MipSolver.Solve(this, options);
        return new LinearSolver(this).Solve(options);
    }

    internal ref readonly ColumnData Column(int index) => ref _columns[index];

    internal Constraint Row(int index) => _constraints[index];

    internal string NameOf(Variable variable) =>
        _columns[variable.Index].Name ?? FormattableString.Invariant($"x{variable.Index}");

    /// <summary>The index of a variable, which must be this model's.</summary>
    internal int IndexOf(Variable variable) => variable.Owner == this
        ? variable.Index
        : throw new ArgumentException($"The variable '{variable}' does not belong to this model.", nameof(variable));

    /// <summary>The index of a constraint, which must be this model's.</summary>
    internal int IndexOf(Constraint constraint)
    {
        ArgumentNullException.ThrowIfNull(constraint);
        if (constraint.Owner != this || constraint.Index < 0)
            throw new ArgumentException($"The constraint '{constraint}' does not belong to this model.", nameof(constraint));
        return constraint.Index;
    }

    private void SetObjective(LinearExpression objective, ObjectiveSense sense)
    {
        (int[] columns, double[] costs) = Merge(objective.Terms);
        for (int column = 0; column < _variables.Count; column++)
            _columns[column].Cost = 0;
        for (int k = 0; k < columns.Length; k++)
            _columns[columns[k]].Cost = costs[k];
        (Sense, ObjectiveConstant) = (sense, objective.Constant);
    }

    private (int[] Columns, double[] Coefficients) Merge(ReadOnlySpan<Term> terms)
    {
        foreach (Term term in terms)
            IndexOf(term.Variable);
        return _merger.Merge(terms, _columns.Length);
    }

    internal struct ColumnData
    {
        public double Lower;
        public double Upper;
        public double Cost;
        public bool IsInteger;
        public string? Name;
    }
}

namespace PureCover.Mip;

/// <summary>A point that the search shows to a callback, in the caller's own variables.</summary>
/// <remarks>Use it only during the call that it is passed to, and on that thread.</remarks>
public abstract class PointContext
{
    private protected PointContext(Model model, double[] values, int depth)
    {
        (Model, Depth) = (model, depth);
        Values = Array.AsReadOnly(values);
    }

    /// <summary>The value of each variable, by its <see cref="Variable.Index"/>.</summary>
    public IReadOnlyList<double> Values { get; }

    /// <summary>The objective at this point.</summary>
    public double Objective => Evaluate(Model.Objective);

    /// <summary>The depth of the node being solved; 0 at the root.</summary>
    public int Depth { get; }

    private protected Model Model { get; }

    /// <summary>The value of a variable.</summary>
    /// <exception cref="ArgumentException">The variable is not the model's.</exception>
    public double this[Variable variable] => Values[Model.IndexOf(variable)];

    /// <summary>The value of an expression.</summary>
    /// <exception cref="ArgumentException">A variable is not the model's.</exception>
    public double Evaluate(LinearExpression expression)
    {
        double sum = expression.Constant;
        foreach (Term term in expression.Terms)
            sum += term.Coefficient * this[term.Variable];
        return sum;
    }
}

/// <summary>A point, and a way to add constraints that hold for the rest of the solve. The model is not changed.</summary>
public sealed class ConstraintContext : PointContext
{
    internal ConstraintContext(Model model, double[] values, int depth)
        : base(model, values, depth)
    {
    }

    internal List<BranchAndBound.Inequality> Added { get; } = [];

    /// <summary>Adds a constraint, such as <c>x + y &lt;= 1</c>, which must hold in every part of the tree.</summary>
    /// <exception cref="ArgumentException">A variable is not the model's.</exception>
    public void Add(Relation relation)
    {
        ArgumentNullException.ThrowIfNull(relation);
        Term[] terms = relation.Expression.Terms.ToArray();
        int[] columns = [.. terms.Select(term => Model.IndexOf(term.Variable))];
        double constant = relation.Expression.Constant;
        if (double.IsFinite(relation.Upper))
            Added.Add(new(columns, [.. terms.Select(term => term.Coefficient)], relation.Upper - constant));
        if (double.IsFinite(relation.Lower))
            Added.Add(new(columns, [.. terms.Select(term => -term.Coefficient)], constant - relation.Lower));
    }
}

/// <summary>A node's LP solution, and the variables that could be branched on.</summary>
public sealed class BranchingContext : PointContext
{
    internal BranchingContext(Model model, double[] values, int depth, Variable[] candidates)
        : base(model, values, depth) => Candidates = Array.AsReadOnly(candidates);

    /// <summary>The integer variables that presolve kept and whose values are fractional. Never empty.</summary>
    public IReadOnlyList<Variable> Candidates { get; }
}

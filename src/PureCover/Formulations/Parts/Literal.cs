using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>A binary variable, its complement, or a constant.</summary>
internal readonly record struct Literal(Variable? Variable, bool Value)
{
    public static Literal True => new(null, true);

    public static Literal False => new(null, false);

    /// <summary>One where the literal holds, zero where it does not.</summary>
    public LinearExpression Indicator => Variable is { } variable ? (Value ? variable : 1 - variable) : (Value ? 1 : 0);

    public static Literal IsOne(Variable variable) => new(variable, true);

    public static Literal IsZero(Variable variable) => new(variable, false);

    public static Literal operator !(Literal literal) => literal with { Value = !literal.Value };

    public bool HoldsIn(IReadOnlyList<double> values) => Variable is { } variable ? values[variable.Index] > 0.5 == Value : Value;

    /// <summary>The row that makes at least one of the literals hold.</summary>
    public static Relation Any(IEnumerable<Literal> literals) => LinearExpression.Sum(literals.Select(one => one.Indicator)) >= 1;
}

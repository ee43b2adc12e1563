namespace PureCover.Mip;

/// <summary>The statement <c>Lower &lt;= Expression &lt;= Upper</c>, not yet part of a model.</summary>
/// <remarks>Immutable. Comparing expressions makes one, as in <c>2 * x &lt;= y</c>.</remarks>
public sealed class Relation
{
    internal const string NoInequation = "A linear model cannot state that two things differ.";

    /// <summary>A ranged relation. Either side may be infinite; one of 1e20 or more in size counts as infinite.</summary>
    /// <exception cref="ArgumentException">A side is NaN, or infinite in the wrong direction.</exception>
    public Relation(double lower, LinearExpression expression, double upper)
    {
        Lower = Require.LowerBound(lower, nameof(lower));
        Expression = expression;
        Upper = Require.UpperBound(upper, nameof(upper));
    }

    /// <summary>The least value allowed.</summary>
    public double Lower { get; }

    /// <summary>What is bounded, its constant included.</summary>
    public LinearExpression Expression { get; }

    /// <summary>The greatest value allowed.</summary>
    public double Upper { get; }
}

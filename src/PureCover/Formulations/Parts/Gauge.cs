using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// A length that is linear in the continuous variables, such as the place of a facility's right edge, and the range it keeps to.
/// Every geometric statement in a model compares one gauge with a number.
/// </summary>
internal sealed class Gauge(LinearExpression expression, double min, double max)
{
    public LinearExpression Expression { get; } = expression;

    public double Min { get; } = min;

    public double Max { get; } = max;

    public double ValueIn(IReadOnlyList<double> values)
    {
        double sum = Expression.Constant;
        foreach (Term term in Expression.Terms)
            sum += term.Coefficient * values[term.Variable.Index];
        return sum;
    }

    public Limit AtLeast(double level) => new(this, 1, level);

    public Limit AtMost(double level) => new(this, -1, level);
}

/// <summary>The statement that a gauge is at least (sign 1) or at most (sign -1) a level.</summary>
internal readonly record struct Limit(Gauge Gauge, int Sign, double Level)
{
    /// <summary>How far the statement is from failing; negative where it fails.</summary>
    public LinearExpression Slack => Sign * (Gauge.Expression - Level);

    /// <summary>The most by which it can fail, which is the least valid big M.</summary>
    public double WorstShortfall => Sign > 0 ? Level - Gauge.Min : Gauge.Max - Level;

    public bool AlwaysHolds => WorstShortfall <= 0;

    public bool NeverHolds => Opposite.WorstShortfall < 0;

    /// <summary>The other side of the same level. Both hold on the level itself.</summary>
    public Limit Opposite => this with { Sign = -Sign };

    public double SlackIn(IReadOnlyList<double> values) => Sign * (Gauge.ValueIn(values) - Level);
}

/// <summary>A limit that the model imposes wherever a literal holds.</summary>
internal readonly record struct Condition(Literal When, Limit Limit);

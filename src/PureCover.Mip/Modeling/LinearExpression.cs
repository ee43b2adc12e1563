using System.Globalization;

namespace PureCover.Mip;

/// <summary>A sum of terms and a constant. Immutable and safe to share between threads; the default value is zero.</summary>
/// <remarks>
/// Building a sum term by term, as in <c>sum += 2 * x</c>, takes time linear in its length: an expression is a prefix of a
/// shared buffer, and the first sum to extend it writes in place. The operators throw <see cref="ArgumentException"/> for a
/// coefficient or constant that is not finite, and for variables of two models.
/// </remarks>
public readonly struct LinearExpression : IEquatable<LinearExpression>
{
    private readonly Buffer? _buffer;
    private readonly int _count;

    /// <summary>One term.</summary>
    /// <exception cref="ArgumentException">The coefficient is not finite, or the variable is the default value.</exception>
    public LinearExpression(Variable variable, double coefficient)
        : this(new Buffer([Checked(new Term(variable, coefficient))], 1), 1, 0)
    {
    }

    /// <summary>The sum of the terms and the constant.</summary>
    /// <exception cref="ArgumentException">A number is not finite, or the variables are not all of one model.</exception>
    public LinearExpression(IEnumerable<Term> terms, double constant = 0)
    {
        ArgumentNullException.ThrowIfNull(terms);
        Term[] copy = [.. terms];
        foreach (Term term in copy)
            RequireOneModel(Checked(term), copy[0]);
        this = new LinearExpression(new Buffer(copy, copy.Length), copy.Length, constant);
    }

    private LinearExpression(Buffer? buffer, int count, double constant) =>
        (_buffer, _count, Constant) = (buffer, count, Require.Finite(constant, nameof(constant)));

    /// <summary>The terms, in no fixed order. A variable may occur in several, which then add up.</summary>
    public ReadOnlySpan<Term> Terms => _buffer is null ? default : _buffer.Terms.AsSpan(0, _count);

    /// <summary>The constant.</summary>
    public double Constant { get; }

    /// <summary>The variable alone.</summary>
    public static implicit operator LinearExpression(Variable variable) => new(variable, 1);

    /// <summary>The constant alone.</summary>
    public static implicit operator LinearExpression(double constant) => new(null, 0, constant);

    /// <summary>The sum.</summary>
    /// <exception cref="ArgumentException">The two are of different models.</exception>
    public static LinearExpression operator +(LinearExpression left, LinearExpression right)
    {
        double constant = left.Constant + right.Constant;
        (LinearExpression longer, LinearExpression shorter) = left._count >= right._count ? (left, right) : (right, left);
        if (shorter._count == 0)
            return new LinearExpression(longer._buffer, longer._count, constant);
        RequireOneModel(left.Terms[0], right.Terms[0]);
        return new LinearExpression(longer._buffer!.Append(longer._count, shorter.Terms), left._count + right._count, constant);
    }

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(LinearExpression left, LinearExpression right) => left + -right;

    /// <summary>The negation.</summary>
    public static LinearExpression operator -(LinearExpression expression) => -1 * expression;

    /// <summary>The multiple.</summary>
    public static LinearExpression operator *(double factor, LinearExpression expression)
    {
        Require.Finite(factor, nameof(factor));
        if (expression._count == 0)
            return factor * expression.Constant;
        Term[] terms = expression.Terms.ToArray();
        for (int k = 0; k < terms.Length; k++)
            terms[k] = Checked(terms[k] with { Coefficient = factor * terms[k].Coefficient });
        return new LinearExpression(new Buffer(terms, terms.Length), terms.Length, factor * expression.Constant);
    }

    /// <summary>The multiple.</summary>
    public static LinearExpression operator *(LinearExpression expression, double factor) => factor * expression;

    /// <summary>The product with one over the divisor, which must not be zero.</summary>
    public static LinearExpression operator /(LinearExpression expression, double divisor) => 1 / divisor * expression;

    /// <summary>States that the left is at most the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator <=(LinearExpression left, LinearExpression right) =>
        new(double.NegativeInfinity, left - right, 0);

    /// <summary>States that the left is at least the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator >=(LinearExpression left, LinearExpression right) =>
        new(0, left - right, double.PositiveInfinity);

    /// <summary>States that the left equals the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator ==(LinearExpression left, LinearExpression right) => new(0, left - right, 0);

    /// <summary>Not a linear relation; using it is a compile-time error.</summary>
    [Obsolete(Relation.NoInequation, error: true)]
    public static Relation operator !=(LinearExpression left, LinearExpression right) =>
        throw new NotSupportedException(Relation.NoInequation);

    /// <summary>The sum of the variables, in linear time; zero if there are none.</summary>
    /// <exception cref="ArgumentException">They are not all of one model.</exception>
    public static LinearExpression Sum(IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(variables);
        return new LinearExpression(variables.Select(variable => new Term(variable, 1)));
    }

    /// <summary>The sum of the expressions, in linear time; zero if there are none.</summary>
    /// <exception cref="ArgumentException">They are not all of one model.</exception>
    public static LinearExpression Sum(IEnumerable<LinearExpression> expressions)
    {
        ArgumentNullException.ThrowIfNull(expressions);
        return expressions.Aggregate(default(LinearExpression), (sum, next) => sum + next);
    }

    /// <summary>Whether both have the same constant and the same terms in the same order.</summary>
    public bool Equals(LinearExpression other) => Constant == other.Constant && Terms.SequenceEqual(other.Terms);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is LinearExpression other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => _count ^ (Constant + 0.0).GetHashCode();

    /// <summary>The expression as text, such as <c>2 x + -1 y + 5</c>.</summary>
    public override string ToString()
    {
        List<string> parts = [.. Terms.ToArray().Select(term => $"{Text(term.Coefficient)} {term.Variable}")];
        if (Constant != 0 || _count == 0)
            parts.Add(Text(Constant));
        return string.Join(" + ", parts);

        static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);
    }

    private static Term Checked(Term term)
    {
        Require.Finite(term.Coefficient, "coefficient");
        return term.Variable.Owner is null ? throw new ArgumentException("This variable was not made by a model.") : term;
    }

    private static void RequireOneModel(Term first, Term second)
    {
        if (first.Variable.Owner != second.Variable.Owner)
            throw new ArgumentException($"The variables '{first.Variable}' and '{second.Variable}' belong to different models.");
    }

    private sealed class Buffer(Term[] terms, int used)
    {
        private int _used = used;

        public Term[] Terms { get; } = terms;

        /// <summary>A buffer of the first <paramref name="count"/> terms and more: this one, if its tail is unclaimed.</summary>
        public Buffer Append(int count, ReadOnlySpan<Term> more)
        {
            int total = count + more.Length;
            Buffer target = this;
            if (total > Terms.Length || Interlocked.CompareExchange(ref _used, total, count) != count)
            {
                target = new Buffer(new Term[2 * total], total);
                Array.Copy(Terms, target.Terms, count);
            }
            more.CopyTo(target.Terms.AsSpan(count));
            return target;
        }
    }
}

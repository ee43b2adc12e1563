namespace PureCover.Mip;

/// <summary>A handle to one variable of a <see cref="Mip.Model"/>. The default value belongs to no model.</summary>
/// <remarks>
/// <c>x == y</c> compares two handles; the constraint is written <c>x - y == 0</c>. The properties show the model as it now
/// stands, and all but <see cref="Index"/> throw <see cref="InvalidOperationException"/> on the default value. The operators
/// throw <see cref="ArgumentException"/> for a coefficient that is not finite, and for variables of two models.
/// </remarks>
public readonly struct Variable : IEquatable<Variable>
{
    internal Variable(Model model, int index) => (Owner, Index) = (model, index);

    /// <summary>The place in <see cref="Model.Variables"/>, from 0.</summary>
    public int Index { get; }

    /// <summary>The name given, or <c>x</c> and the index. Names need not be unique.</summary>
    public string Name => Model.NameOf(this);

    /// <summary>The lower bound, which may be minus infinity.</summary>
    public double Lower => Model.Column(Index).Lower;

    /// <summary>The upper bound, which may be infinity.</summary>
    public double Upper => Model.Column(Index).Upper;

    /// <summary>The coefficient in the objective.</summary>
    public double Cost => Model.Column(Index).Cost;

    /// <summary>Whether the value must be a whole number.</summary>
    public bool IsInteger => Model.Column(Index).IsInteger;

    internal Model? Owner { get; }

    private Model Model => Owner ?? throw new InvalidOperationException("This variable was not made by a model.");

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(Variable left, Variable right) => (LinearExpression)left + right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(Variable left, double right) => (LinearExpression)left + right;

    /// <summary>The sum.</summary>
    public static LinearExpression operator +(double left, Variable right) => (LinearExpression)right + left;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(Variable left, Variable right) => (LinearExpression)left - right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(Variable left, double right) => (LinearExpression)left - right;

    /// <summary>The difference.</summary>
    public static LinearExpression operator -(double left, Variable right) => -right + left;

    /// <summary>The negation.</summary>
    public static LinearExpression operator -(Variable variable) => new(variable, -1);

    /// <summary>The multiple.</summary>
    public static LinearExpression operator *(double factor, Variable variable) => new(variable, factor);

    /// <summary>The multiple.</summary>
    public static LinearExpression operator *(Variable variable, double factor) => new(variable, factor);

    /// <summary>The product with one over the divisor, which must not be zero.</summary>
    public static LinearExpression operator /(Variable variable, double divisor) => new(variable, 1 / divisor);

    /// <summary>States that the left is at most the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator <=(Variable left, Variable right) => (LinearExpression)left <= right;

    /// <summary>States that the left is at least the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator >=(Variable left, Variable right) => (LinearExpression)left >= right;

    /// <summary>States that the left is at most the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator <=(Variable left, double right) => (LinearExpression)left <= right;

    /// <summary>States that the left is at least the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator >=(Variable left, double right) => (LinearExpression)left >= right;

    /// <summary>States that the left is at most the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator <=(double left, Variable right) => right >= left;

    /// <summary>States that the left is at least the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator >=(double left, Variable right) => right <= left;

    /// <summary>States that the left equals the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator ==(Variable left, double right) => (LinearExpression)left == right;

    /// <summary>Not a linear relation; using it is a compile-time error.</summary>
    [Obsolete(Relation.NoInequation, error: true)]
    public static Relation operator !=(Variable left, double right) => throw new NotSupportedException(Relation.NoInequation);

    /// <summary>States that the left equals the right, for <see cref="Model.Add(Relation, string)"/>.</summary>
    public static Relation operator ==(double left, Variable right) => right == left;

    /// <summary>Not a linear relation; using it is a compile-time error.</summary>
    [Obsolete(Relation.NoInequation, error: true)]
    public static Relation operator !=(double left, Variable right) => throw new NotSupportedException(Relation.NoInequation);

    /// <summary>Whether both handles name the same variable.</summary>
    public static bool operator ==(Variable left, Variable right) => left.Equals(right);

    /// <summary>Whether the handles name different variables.</summary>
    public static bool operator !=(Variable left, Variable right) => !left.Equals(right);

    /// <inheritdoc/>
    public bool Equals(Variable other) => Owner == other.Owner && Index == other.Index;

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is Variable other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => Index;

    /// <summary>The name.</summary>
    public override string ToString() => Owner is null ? "(no variable)" : Name;
}

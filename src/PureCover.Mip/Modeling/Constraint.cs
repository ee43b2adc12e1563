namespace PureCover.Mip;

/// <summary>A handle to one row of a <see cref="Model"/>, <c>Lower &lt;= terms &lt;= Upper</c>.</summary>
/// <remarks>Its properties show the model as it now stands. Change it through the model.</remarks>
public sealed class Constraint
{
    private readonly string? _name;
    private int[] _columns;
    private double[] _coefficients;
    private int _count;

    internal Constraint(Model model, int index, string? name, int[] columns, double[] coefficients)
    {
        (Owner, Index, _name) = (model, index, name);
        (_columns, _coefficients, _count) = (columns, coefficients, columns.Length);
    }

    /// <summary>The place in <see cref="Model.Constraints"/>, from 0; or -1 once it has been removed.</summary>
    public int Index { get; internal set; }

    /// <summary>The name given, or <c>c</c> and the index. Names need not be unique.</summary>
    public string Name => _name ?? FormattableString.Invariant($"c{Index}");

    /// <summary>The least value allowed, which may be minus infinity.</summary>
    public double Lower { get; internal set; }

    /// <summary>The greatest value allowed, which may be infinity.</summary>
    public double Upper { get; internal set; }

    /// <summary>A copy of the terms: each variable once, no zero coefficient and no constant.</summary>
    public LinearExpression Expression =>
        new(Enumerable.Range(0, _count).Select(k => new Term(new Variable(Owner, _columns[k]), _coefficients[k])));

    internal Model Owner { get; }

    internal ReadOnlySpan<int> Columns => _columns.AsSpan(0, _count);

    internal ReadOnlySpan<double> Coefficients => _coefficients.AsSpan(0, _count);

    /// <summary>The name.</summary>
    public override string ToString() => Name;

    /// <summary>Adds to the coefficient of the model's newest column, which can only be the last entry.</summary>
    internal void AddToNewestColumn(int column, double coefficient)
    {
        if (_count > 0 && _columns[_count - 1] == column)
            coefficient += _coefficients[--_count];
        Append(column, coefficient);
    }

    internal void SetCoefficient(int column, double coefficient)
    {
        int place = Columns.IndexOf(column);
        if (place >= 0)
        {
            _count--;
            (_columns[place], _coefficients[place]) = (_columns[_count], _coefficients[_count]);
        }
        Append(column, coefficient);
    }

    private void Append(int column, double coefficient)
    {
        if (coefficient == 0)
            return;
        if (_count == _columns.Length)
        {
            Array.Resize(ref _columns, 2 * _count + 4);
            Array.Resize(ref _coefficients, _columns.Length);
        }
        (_columns[_count], _coefficients[_count]) = (column, coefficient);
        _count++;
    }
}

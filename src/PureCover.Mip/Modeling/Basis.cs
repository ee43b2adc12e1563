namespace PureCover.Mip;

/// <summary>Where a variable, or a constraint's activity, stands in a simplex basis.</summary>
public enum BasisStatus : byte
{
    /// <summary>Held at its lower bound.</summary>
    AtLower,

    /// <summary>Held at its upper bound.</summary>
    AtUpper,

    /// <summary>Determined by the others.</summary>
    Basic,

    /// <summary>Held at zero, having no bound.</summary>
    Free,
}

/// <summary>A simplex basis: a status for each variable and each constraint, by index. Immutable.</summary>
public sealed class Basis
{
    private readonly BasisStatus[] _variables, _constraints;

    /// <summary>Copies the statuses. A solver mends a basis that is singular or has the wrong number of members.</summary>
    /// <exception cref="ArgumentException">A status is not one of the four.</exception>
    public Basis(IEnumerable<BasisStatus> variables, IEnumerable<BasisStatus> constraints)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(constraints);
        (_variables, _constraints) = ([.. variables], [.. constraints]);
        if (_variables.Concat(_constraints).Any(status => status > BasisStatus.Free))
            throw new ArgumentException("A basis holds a value that is not a status.");
    }

    internal Basis(ReadOnlySpan<BasisStatus> statuses, int variableCount) =>
        (_variables, _constraints) = (statuses.Slice(0, variableCount).ToArray(), statuses.Slice(variableCount).ToArray());

    /// <summary>The status of each variable.</summary>
    public IReadOnlyList<BasisStatus> Variables => field ??= Array.AsReadOnly(_variables);

    /// <summary>The status of each constraint.</summary>
    public IReadOnlyList<BasisStatus> Constraints => field ??= Array.AsReadOnly(_constraints);

    internal void CopyTo(Span<BasisStatus> variables, Span<BasisStatus> constraints)
    {
        _variables.CopyTo(variables);
        _constraints.CopyTo(constraints);
    }
}

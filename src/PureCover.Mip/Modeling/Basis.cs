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
    /// <summary>Copies the statuses. A solver mends a basis that is singular or has the wrong number of members.</summary>
    public Basis(IEnumerable<BasisStatus> variables, IEnumerable<BasisStatus> constraints)
    {
        ArgumentNullException.ThrowIfNull(variables);
        ArgumentNullException.ThrowIfNull(constraints);
        Variables = Array.AsReadOnly(variables.ToArray());
        Constraints = Array.AsReadOnly(constraints.ToArray());
    }

    /// <summary>The status of each variable.</summary>
    public IReadOnlyList<BasisStatus> Variables { get; }

    /// <summary>The status of each constraint.</summary>
    public IReadOnlyList<BasisStatus> Constraints { get; }
}

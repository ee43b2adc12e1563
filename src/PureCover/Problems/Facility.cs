namespace PureCover;

/// <summary>A range of angles, in degrees anticlockwise.</summary>
/// <param name="From">The least angle.</param>
/// <param name="To">The greatest angle.</param>
public readonly record struct AngleRange(double From, double To);

/// <summary>
/// A shape to place, with how many copies and how freely. A bare <see cref="PureCover.Shape"/> converts to one.
/// </summary>
/// <remarks>Immutable. Its parts are checked when a <see cref="CoveringProblem"/> is made of it.</remarks>
public sealed record Facility
{
    /// <summary>One copy of a shape, free to stand anywhere, that does not turn.</summary>
    public Facility(Shape shape) => Shape = shape;

    /// <summary>Its form and size.</summary>
    public Shape Shape { get; init; }

    /// <summary>A label for people; the solver ignores it.</summary>
    public string? Name { get; init; }

    /// <summary>How many copies to place: at least 1, the default.</summary>
    public int Count { get; init; } = 1;

    /// <summary>
    /// The angles, between -720 and 720, through which a polygon or a rigid rectangle may turn; null if it may not.
    /// </summary>
    public AngleRange? Rotation { get; init; }

    /// <summary>
    /// The centroid of a facility that already stands, whose points count in the objective; null for one to place. One that
    /// stands has a count of 1, one aspect and one angle.
    /// </summary>
    public Point? Fixed { get; init; }

    /// <summary>One facility of this shape.</summary>
    public static implicit operator Facility(Shape shape) => new(shape);
}

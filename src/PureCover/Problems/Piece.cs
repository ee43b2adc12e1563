using PureCover.Geometry;

namespace PureCover.Problems;

/// <summary>One copy of a facility, in working coordinates.</summary>
/// <param name="Facility">Its index among the problem's facilities.</param>
/// <param name="Shape">Its shape, scaled.</param>
/// <param name="Tolerance">What an answer may be off by against points, the region and other shapes.</param>
internal sealed record Piece(int Facility, Shape Shape, double Tolerance)
{
    /// <summary>
    /// Half the tolerance. Methods solve, and bounds hold, for the shape grown (cover) or shrunk (avoid) by this.
    /// </summary>
    public double Allowance => Tolerance / 2;

    /// <summary>What the recount allows. The rest of the tolerance is for rounding the answer to the caller's numbers.</summary>
    public double Leeway => 0.9375 * Tolerance;

    /// <summary>The least angle, in radians.</summary>
    public double MinAngle { get; init; }

    public double MaxAngle { get; init; }

    /// <summary>Where it stands, if it is not to be placed.</summary>
    public Pose? Fixed { get; init; }

    public bool Turns => MinAngle < MaxAngle;

    /// <summary>Whether it keeps the orientation that its shape has.</summary>
    public bool IsUpright => MinAngle == 0 && MaxAngle == 0;

    /// <summary>Whether the two could swap places in any solution.</summary>
    public bool IsTwinOf(Piece other) =>
        Fixed is null && other.Fixed is null && (MinAngle, MaxAngle) == (other.MinAngle, other.MaxAngle)
            && Shape.Matches(other.Shape);
}

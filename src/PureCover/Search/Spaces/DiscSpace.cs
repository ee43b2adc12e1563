using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>A circle in the plane. The axes are its centre's.</summary>
internal class DiscSpace(Instance instance, Piece piece) : PoseSpace(instance, piece)
{
    public double Radius { get; } = piece.Shape.Radius;

    public override int Axes => 2;

    public override Box Whole => Instance.Room;

    public override Pose ToPose(Point at) => new(at);

    public override Reach ReachAlong(Point direction, Box box) => new(direction, Radius, Radius);

    public override Box Clip(Box box, double allowance) => box.Intersection(Instance.Room.Grown(allowance - Radius, 2));

    public override Sieve NewSieve(bool useVectors) => new BallSieve(this, useVectors);

    /// <summary>The centre, in the coordinates that the points have.</summary>
    public virtual Point CentreAt(Point at) => at;

    /// <summary>The straight distance, in the points' coordinates, that a distance along the ground spans.</summary>
    public virtual double Span(double distance) => distance;
}

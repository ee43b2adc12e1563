using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// All that the search knows of a shape: its poses as points of a box with two or three axes, and a sieve for points.
/// Immutable, and shared between threads.
/// </summary>
internal abstract class PoseSpace(Instance instance, Piece piece)
{
    public Instance Instance { get; } = instance;

    public Piece Piece { get; } = piece;

    /// <summary>What bounds allow: the piece's allowance, and a little for rounding.</summary>
    public double BoundAllowance { get; } = 1.125 * piece.Allowance;

    /// <summary>
    /// What candidates may use. It is more, so a small enough box is closed by its own centre, whatever the ties.
    /// </summary>
    public double CandidateAllowance { get; } = 1.625 * piece.Allowance;

    public abstract int Axes { get; }

    /// <summary>Holds every pose that matters.</summary>
    public abstract Box Whole { get; }

    public static PoseSpace Of(Instance instance, Piece piece) => piece.Shape.Kind switch
    {
        ShapeKind.Circle when instance.Chart is GlobeChart globe => new CapSpace(instance, piece, globe),
        ShapeKind.Circle => new DiscSpace(instance, piece),
        ShapeKind.FlexibleRectangle => new FlexibleSpace(instance, piece),
        _ when piece.Turns => new TurningSpace(instance, piece),
        _ => new SlidingSpace(instance, piece),
    };

    public abstract Pose ToPose(Point at);

    /// <summary>
    /// For each axis, a measure of what the boundary sweeps over the box's length. The greatest is halved next.
    /// </summary>
    public virtual Point Sweep(Box box) => box.Size;

    /// <summary>No point of the shape is farther than this from where it is at the box's centre.</summary>
    public virtual double Drift(Box box) => box.Reach.Length;

    /// <summary>The box cut across its greatest sweep; null if doubles cannot halve it.</summary>
    public (Box Low, Box High)? Halves(Box box)
    {
        Point sweep = Sweep(box), centre = box.Centre;
        for (int axis = sweep.LongestAxis; sweep.At(axis) > 0; sweep = sweep.With(axis, 0), axis = sweep.LongestAxis)
        {
            if (centre.At(axis) > box.Min.At(axis) && centre.At(axis) < box.Max.At(axis))
                return box.Halves(axis);
        }

        return null;
    }

    /// <summary>Whether offsets within the box round far more finely than the allowance.</summary>
    public bool IsPrecise(Box box) => Drift(box) < 1e13 * Piece.Allowance;

    public abstract Sieve NewSieve(bool useVectors);

    /// <summary>Over the box, how far the shape reaches along a unit direction, from its position at the box's centre.</summary>
    public abstract Reach ReachAlong(Point direction, Box box);

    /// <summary>A box that holds every pose of the given one which keeps within the walls; it may be empty.</summary>
    public virtual Box Clip(Box box, double allowance)
    {
        Box given = box;
        for (int wall = 0; wall < 2 * Instance.Dimensions && !box.IsEmpty; wall++)
        {
            (Reach reach, double room) = ToWall(wall, box);
            Point half = box.Reach, centre = box.Centre;
            double spread = reach.Slope.Abs().Dot(half), spare = room + allowance - reach.Least + spread;
            if (spare >= 2 * spread)
                continue;
            if (spare < 0)
                return Box.Empty;
            for (int axis = 0; axis < Axes; axis++)
            {
                double slope = reach.Slope.At(axis), end = centre.At(axis) + (spare / slope - Math.Sign(slope) * half.At(axis));
                if (slope > 0 && end < box.Max.At(axis))
                    box = box with { Max = box.Max.With(axis, Math.Max(end, box.Min.At(axis))) };
                else if (slope < 0 && end > box.Min.At(axis))
                    box = box with { Min = box.Min.With(axis, Math.Min(end, box.Max.At(axis))) };
            }
        }

        // A later wall may have left only what an earlier one forbids, and a box that cannot be halved gets no second look.
        return box != given && Halves(box) is null ? Clip(box, allowance) : box;
    }

    /// <summary>The shape's reach towards a wall, and the wall's distance from the position at the box's centre.</summary>
    public (Reach Reach, double Room) ToWall(int wall, Box box)
    {
        int axis = wall / 2, outwards = wall % 2 == 0 ? -1 : 1;
        double limit = (outwards < 0 ? Instance.Room.Min : Instance.Room.Max).At(axis);
        return (ReachAlong(default(Point).With(axis, outwards), box), outwards * (limit - ToPose(box.Centre).Position.At(axis)));
    }
}

/// <summary>
/// A length that depends on the pose: at an offset t from a box's centre, it is Slope · t plus something from Least to Most.
/// </summary>
internal readonly record struct Reach(Point Slope, double Least, double Most);

/// <summary>A facet over a box of poses: a point is behind it where its offset along the normal is at most the reach.</summary>
internal readonly record struct Fence(Point Normal, Reach Reach);

/// <summary>The poses of a shape with flat sides.</summary>
internal abstract class PolytopeSpace(Instance instance, Piece piece) : PoseSpace(instance, piece)
{
    public abstract int FenceCount { get; }

    /// <summary>Writes the facets as they stand over the box.</summary>
    public abstract void Raise(Box box, Span<Fence> fences);

    public override Sieve NewSieve(bool useVectors) => new FenceSieve(this, useVectors);
}

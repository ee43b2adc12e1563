using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A rectangle of free aspect. The third axis is its width w; its height A / w lies between a chord and a tangent.
/// </summary>
internal sealed class FlexibleSpace : PolytopeSpace
{
    private readonly double _area;

    public FlexibleSpace(Instance instance, Piece piece)
        : base(instance, piece)
    {
        _area = piece.Shape.Area;
        Point room = instance.Room.Grown(BoundAllowance, 2).Size;
        Whole = new Box(
            instance.Room.Min with { Z = Math.Max(piece.Shape.MinWidth, _area / room.Y) },
            instance.Room.Max with { Z = Math.Min(piece.Shape.MaxWidth, room.X) });
    }

    public override int Axes => 3;

    public override Box Whole { get; }

    public override int FenceCount => 4;

    public override Pose ToPose(Point at) => new(new Point(at.X, at.Y), at.Z);

    public override Point Sweep(Box box)
    {
        double widest = box.Max.Z, tallest = _area / box.Min.Z;
        return new Point(box.Size.X * tallest, box.Size.Y * widest, box.Size.Z * tallest);
    }

    public override double Drift(Box box) =>
        new Point(box.Reach.X + box.Reach.Z / 2, box.Reach.Y + (_area / box.Min.Z - _area / box.Centre.Z) / 2).Length;

    // The narrowest and the lowest rectangle limit the position, and the position limits width and height in turn.
    public override Box Clip(Box box, double allowance)
    {
        (Point min, Point max) = Instance.Room.Grown(allowance, 2);
        double widest = 2 * Math.Min(box.Max.X - min.X, max.X - box.Min.X);
        double tallest = 2 * Math.Min(box.Max.Y - min.Y, max.Y - box.Min.Y);
        double least = Math.Max(box.Min.Z, _area / Math.Max(tallest, 0)), most = Math.Min(box.Max.Z, widest);
        var half = new Point(least / 2, _area / most / 2);
        return least > most
            ? Box.Empty
            : box.Intersection(new Box((min + half) with { Z = least }, (max - half) with { Z = most }));
    }

    public override void Raise(Box box, Span<Fence> fences)
    {
        Reach right = ReachAlong(new Point(1, 0), box), top = ReachAlong(new Point(0, 1), box);
        fences[0] = new Fence(new Point(0, -1), top with { Slope = top.Slope with { Y = -1 } });
        fences[1] = new Fence(new Point(1, 0), right);
        fences[2] = new Fence(new Point(0, 1), top);
        fences[3] = new Fence(new Point(-1, 0), right with { Slope = right.Slope with { X = -1 } });
    }

    public override Reach ReachAlong(Point direction, Box box)
    {
        double narrow = box.Min.Z, wide = box.Max.Z, middle = box.Centre.Z, fall = _area / (narrow * wide);
        double chord = fall * (narrow + wide - middle), tangent = fall * (2 * Math.Sqrt(narrow * wide) - middle);
        double x = Math.Abs(direction.X) / 2, y = Math.Abs(direction.Y) / 2;
        return new Reach(direction with { Z = x - y * fall }, x * middle + y * tangent, x * middle + y * chord);
    }
}

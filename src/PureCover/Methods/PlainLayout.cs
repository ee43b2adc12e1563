using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Methods;

/// <summary>
/// A layout that takes no thought, for a solve that a limit stops before it has any: the facilities side by side in rows from a
/// corner of the room. It ignores the points, and no method starts from it.
/// </summary>
internal static class PlainLayout
{
    /// <summary>Empty if they do not fit that way.</summary>
    public static Stay[] Of(Instance instance)
    {
        (Box room, Point corner, double rowTop) = (instance.Room, instance.Room.Min, instance.Room.Min.Y);
        var poses = new Pose[instance.Pieces.Length];
        for (int k = 0; k < poses.Length; k++)
        {
            Piece piece = instance.Pieces[k];
            Shape shape = piece.Shape;
            double width = shape.Kind != ShapeKind.FlexibleRectangle
                ? 0
                : Math.Max(shape.MinWidth, Math.Min(shape.MaxWidth, shape.Area / room.Size.Y));
            Body body = instance.Place(piece, new Pose(default, width, piece.MinAngle));
            Box extent = body.Radius > 0 ? default(Box).Grown(body.Radius, 2) : Box.Around(body.Corners);
            if (corner.X + extent.Size.X > room.Max.X + piece.Allowance)
                corner = room.Min with { Y = rowTop };
            poses[k] = new Pose(corner - extent.Min, width, piece.MinAngle);
            if (!instance.Overlap)
                (rowTop, corner) = (Math.Max(rowTop, corner.Y + extent.Size.Y), corner with { X = corner.X + extent.Size.X });
        }

        return Clearances.AreKept(instance, poses)
            ? [new Stay(poses, instance.HasPeriods ? 1 : 0, instance.RelocationCosts.Length)] : [];
    }
}

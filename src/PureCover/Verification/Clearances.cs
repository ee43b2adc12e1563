using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Verification;

/// <summary>How far a body is from breaking each rule about where it stands; negative where it does.</summary>
internal static class Clearances
{
    /// <summary>Whether every piece keeps its ranges, stays in the region and clears the others, within its tolerance.</summary>
    public static bool AreKept(Instance instance, Pose[] poses)
    {
        Body[] bodies = [.. poses.Select((pose, k) => instance.Place(instance.Pieces[k], pose))];
        for (int k = 0; k < bodies.Length; k++)
        {
            Piece piece = instance.Pieces[k];
            if (piece.Fixed is { } standing)
            {
                if (poses[k].Position != standing.Position)
                    return false;
                continue;
            }

            if (!KeepsRanges(piece, poses[k]) || !(ToRegion(instance, bodies[k]) >= -piece.Leeway))
                return false;
            for (int other = 0; other < bodies.Length && !instance.Overlap; other++)
            {
                if (other != k
                    && !(bodies[k].Separation(bodies[other]) >= -Math.Max(piece.Leeway, instance.Pieces[other].Leeway)))
                    return false;
            }
        }

        return true;
    }

    public static double ToRegion(Instance instance, Body body)
    {
        double least = double.PositiveInfinity;
        for (int wall = 0; wall < WallCount(instance); wall++)
            least = Math.Min(least, ToWall(instance, body, wall));
        if (instance.Terrain is not { } terrain)
            return least;
        foreach (Segment edge in terrain.Edges)
            least = Math.Min(least, body.Separation(edge));
        return terrain.Holds(body.Position) ? least : double.NegativeInfinity;
    }

    public static int WallCount(Instance instance) => instance.HasWalls ? 2 * instance.Dimensions : 0;

    /// <summary>Wall 2a is the room's lower limit on axis a, and 2a + 1 its upper one.</summary>
    public static double ToWall(Instance instance, Body body, int wall)
    {
        int axis = wall / 2, outwards = wall % 2 == 0 ? -1 : 1;
        double limit = (outwards < 0 ? instance.Room.Min : instance.Room.Max).At(axis);
        double gap = outwards * (limit - body.Position.At(axis));
        if (instance.Chart is not DegreeChart globe)
            return gap - body.Support(default(Point).With(axis, outwards));
        return globe.DistanceToLimit(instance.Room, axis, limit, gap, body.Position.Y) - body.Radius;
    }

    private static bool KeepsRanges(Piece piece, Pose pose)
    {
        const double Rounding = 1e-12;
        Shape shape = piece.Shape;
        return pose.Position.IsFinite && pose.Angle >= piece.MinAngle - Rounding && pose.Angle <= piece.MaxAngle + Rounding
            && (shape.Kind != ShapeKind.FlexibleRectangle
                || (pose.Width >= shape.MinWidth * (1 - Rounding) && pose.Width <= shape.MaxWidth * (1 + Rounding)));
    }
}

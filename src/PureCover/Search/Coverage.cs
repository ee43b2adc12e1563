using PureCover.Geometry;
using PureCover.Problems;
using PureCover.Verification;

namespace PureCover.Search;

internal static class Coverage
{
    /// <summary>The points that a pose covers, ascending, just as the recount will find them.</summary>
    public static int[] Of(Instance instance, Piece piece, Pose pose)
    {
        Body body = instance.Place(piece, pose);
        PointColumns points = instance.PointsFor(piece);
        Point centre = body.Globe is null ? body.Position : body.Pole;
        double far = 1.001 * Survey.Farthest(piece, body, piece.Tolerance);
        var covered = new List<int>();
        for (int i = 0; i < instance.Count; i++)
        {
            if (Math.Abs(points.X[i] - centre.X) <= far && Math.Abs(points.Y[i] - centre.Y) <= far
                && Survey.Covers(instance, piece, body.Depth(points[i])))
                covered.Add(i);
        }

        return [.. covered];
    }
}

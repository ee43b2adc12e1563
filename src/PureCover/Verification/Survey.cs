using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Verification;

/// <summary>One pass over the points for one body: which it covers, and which are nearest its boundary.</summary>
/// <param name="Covered">The indices of the covered points, ascending.</param>
/// <param name="Nearest">The points nearest the boundary, nearest first, each with its distance from it.</param>
/// <param name="Horizon">No other point is nearer the boundary than this.</param>
internal sealed record Survey(int[] Covered, (double Distance, int Index)[] Nearest, double Horizon)
{
    private const int NearestCount = 96;
    private const int Chunk = 1 << 15;

    public static Survey Of(Instance instance, Piece piece, Pose pose, SolveContext context)
    {
        Body body = instance.Place(piece, pose);
        var parts = new Survey[(instance.Count + Chunk - 1) / Chunk];
        context.For(parts.Length, part =>
            parts[part] = OfRange(instance, piece, body, part * Chunk, Math.Min(instance.Count, (part + 1) * Chunk)));
        if (parts.Length == 1)
            return parts[0];

        List<(double, int)> nearest = [.. parts.SelectMany(part => part.Nearest)];
        double horizon = Trim(nearest, parts.Select(part => part.Horizon).DefaultIfEmpty(double.PositiveInfinity).Min());
        var covered = new List<int>(parts.Sum(part => part.Covered.Length));
        foreach (Survey part in parts)
            covered.AddRange(part.Covered);
        return new Survey([.. covered], [.. nearest], horizon);
    }

    /// <summary>Only the covered points, ascending, which is quicker than a whole survey.</summary>
    public static int[] CoveredBy(Instance instance, Piece piece, Pose pose)
    {
        Body body = instance.Place(piece, pose);
        PointColumns points = instance.PointsFor(piece);
        Point centre = body.Globe is null ? body.Position : body.Pole;
        double far = 1.001 * Farthest(piece, body, piece.Tolerance);
        var covered = new List<int>();
        for (int i = 0; i < instance.Count; i++)
        {
            if (Math.Abs(points.X[i] - centre.X) <= far && Math.Abs(points.Y[i] - centre.Y) <= far
                && Covers(instance, piece, body.Depth(points[i])))
                covered.Add(i);
        }

        return [.. covered];
    }

    /// <summary>Whether a point at this depth counts as covered.</summary>
    public static bool Covers(Instance instance, Piece piece, double depth) =>
        instance.Goal == Goal.Cover ? depth >= -piece.Leeway : depth > piece.Leeway;

    private static Survey OfRange(Instance instance, Piece piece, Body body, int start, int end)
    {
        PointColumns points = instance.PointsFor(piece);
        var covered = new List<int>();
        var nearest = new List<(double, int)>();
        double horizon = double.PositiveInfinity, farSquared = double.PositiveInfinity;
        Point centre = body.Globe is null ? body.Position : body.Pole;
        for (int i = start; i < end; i++)
        {
            Point point = points[i], offset = point - centre;
            if (offset.Dot(offset) > farSquared)
                continue;
            double depth = body.Depth(point);
            if (Covers(instance, piece, depth))
                covered.Add(i);
            if (Math.Abs(depth) >= horizon)
                continue;
            nearest.Add((Math.Abs(depth), i));
            if (nearest.Count < 2 * NearestCount)
                continue;
            horizon = Trim(nearest, horizon);
            double far = 1.001 * Farthest(piece, body, horizon + piece.Tolerance);
            farSquared = far * far;
        }

        horizon = Trim(nearest, horizon);
        return new Survey([.. covered], [.. nearest], horizon);
    }

    // Beyond this from the centre, a point is outside by more than the distance: a body grown by it lies within a scaled copy.
    private static double Farthest(Piece piece, Body body, double distance) =>
        body.Globe is { } globe ? Sphere.Chord((body.Radius + distance) / globe.Radius)
        : body.Radius > 0 ? body.Radius + distance
        : piece.Shape.Reach * (1 + distance / body.Facets.Min(facet => facet.Offset));

    private static double Trim(List<(double Distance, int Index)> nearest, double horizon)
    {
        nearest.Sort();
        if (nearest.Count <= NearestCount)
            return horizon;
        horizon = Math.Min(horizon, nearest[NearestCount].Distance);
        nearest.RemoveRange(NearestCount, nearest.Count - NearestCount);
        return horizon;
    }
}

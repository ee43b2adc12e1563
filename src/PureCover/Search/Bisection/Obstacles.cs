using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>What a shape must keep clear of besides the walls: the edges of the region, then the bodies that it may not overlap.</summary>
internal sealed class Obstacles
{
    private readonly PoseSpace _space;
    private readonly Segment[] _edges;
    private readonly Body[] _bodies;

    public Obstacles(PoseSpace space)
    {
        Instance instance = space.Instance;
        (_space, _edges) = (space, instance.Terrain?.Edges ?? []);
        _bodies = [.. instance.Pieces.Where(piece => piece.Fixed is not null && !instance.Overlap).Select(piece => instance.Place(piece, piece.Fixed!.Value))];
    }

    public int Count => _edges.Length + _bodies.Length;

    /// <summary>
    /// Pushes those of the listed obstacles that the shape may meet somewhere in the box. False if no pose of the box is allowed.
    /// <paramref name="isInside"/> turns true once the whole box is known to put the centroid in the region.
    /// </summary>
    public bool Narrow(Box box, List<int> near, int start, int count, ref bool isInside)
    {
        Body body = Place(box.Centre);
        double drift = _space.Drift(box), nearestEdge = double.PositiveInfinity;
        for (int k = start; k < start + count; k++)
        {
            double clearance = Clearance(near[k], body);
            if (clearance + drift < -_space.BoundAllowance)
                return false;
            if (clearance - drift >= 0)
                continue;
            near.Add(near[k]);
            if (!isInside && near[k] < _edges.Length)
                nearestEdge = Math.Min(nearestEdge, _edges[near[k]].Distance(body.Position));
        }

        return isInside || nearestEdge <= drift || (isInside = IsInside(body));
    }

    public bool Allow(Point at, List<int> near, int start, int count, bool isInside)
    {
        Body body = Place(at);
        for (int k = start; k < start + count; k++)
        {
            if (Clearance(near[k], body) < -_space.CandidateAllowance)
                return false;
        }

        return isInside || IsInside(body);
    }

    /// <summary>Adds the boundaries at which the shape touches an obstacle; false if they are too curved.</summary>
    public bool Outline(int obstacle, Box box, Arrangement arrangement)
    {
        Body body = Place(box.Centre);
        if (obstacle < _edges.Length)
            return Outline(_edges[obstacle], body, box, arrangement);
        Body other = _bodies[obstacle - _edges.Length];
        if (other.Radius == 0)
            return other.Edges().All(edge => Outline(edge, body, box, arrangement));
        if (body.Radius > 0)
            arrangement.AddRing(other.Position - body.Position, body.Radius + other.Radius - _space.BoundAllowance);
        return body.Radius > 0;
    }

    private bool Outline(Segment edge, Body body, Box box, Arrangement arrangement)
    {
        bool Touches(Point direction, Point point) =>
            arrangement.AddPlane(_space.ReachAlong(direction, box), direction.Dot(point - body.Position) + _space.BoundAllowance);
        if (body.Radius > 0)
        {
            arrangement.AddRing(edge.From - body.Position, body.Radius - _space.BoundAllowance);
            arrangement.AddRing(edge.To - body.Position, body.Radius - _space.BoundAllowance);
        }

        return Touches(edge.Normal, edge.From) && Touches(-edge.Normal, edge.From)
            && body.Facets.All(facet => Touches(facet.Normal, edge.From) && Touches(facet.Normal, edge.To));
    }

    private Body Place(Point at) => _space.Instance.Place(_space.Piece, _space.ToPose(at));

    private bool IsInside(Body body) => _space.Instance.Terrain?.Holds(body.Position) ?? true;

    private double Clearance(int obstacle, Body body) =>
        obstacle < _edges.Length ? body.Separation(_edges[obstacle]) : body.Separation(_bodies[obstacle - _edges.Length]);
}

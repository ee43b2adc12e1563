using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// The obstacles within reach of a box, as a stretch of their stack, and whether the whole box puts the centroid in the region.
/// </summary>
internal readonly record struct Nearby(int Start, int Count, bool IsInside);

/// <summary>
/// What a shape must keep clear of besides the walls: the edges of the region, then the bodies that it may not overlap.
/// A clearance changes no faster than the shape moves, so its value at a box's centre bounds it over the box. Each thread has its
/// own.
/// </summary>
internal sealed class Obstacles
{
    private readonly PoseSpace _space;
    private readonly Segment[] _edges;
    private readonly Body[] _bodies;
    private readonly List<int> _stack = [];

    public Obstacles(PoseSpace space)
    {
        Instance instance = space.Instance;
        (_space, _edges) = (space, instance.Terrain?.Edges ?? []);
        _bodies = [.. instance.Pieces.Where(piece => piece.Fixed is not null && !instance.Overlap)
            .Select(piece => instance.Place(piece, piece.Fixed!.Value))];
    }

    /// <summary>The height of the stack. Set it back to drop what was pushed since.</summary>
    public int Mark { get => _stack.Count; set => _stack.RemoveRange(value, _stack.Count - value); }

    /// <summary>Starts the stack anew with every obstacle.</summary>
    public Nearby All()
    {
        _stack.Clear();
        for (int k = 0; k < _edges.Length + _bodies.Length; k++)
            _stack.Add(k);
        return new Nearby(0, _stack.Count, _edges.Length == 0);
    }

    /// <summary>
    /// Keeps those obstacles that the shape may meet somewhere in a smaller box. False if no pose of the box is allowed.
    /// </summary>
    public bool Narrow(Box box, ref Nearby nearby)
    {
        if (nearby.Count == 0)
            return true;
        Body body = Place(box.Centre);
        double drift = _space.Drift(box), nearestEdge = double.PositiveInfinity;
        int start = Mark;
        for (int k = nearby.Start; k < nearby.Start + nearby.Count; k++)
        {
            double clearance = Clearance(_stack[k], body);
            if (clearance + drift < -_space.BoundAllowance)
                return false;
            if (clearance - drift > 0)
                continue;
            _stack.Add(_stack[k]);
            if (!nearby.IsInside && _stack[k] < _edges.Length)
                nearestEdge = Math.Min(nearestEdge, _edges[_stack[k]].Distance(body.Position));
        }

        // If the centroid cannot reach an edge, one test settles its side for the whole box.
        bool isSettled = !nearby.IsInside && nearestEdge > drift;
        nearby = new Nearby(start, Mark - start, nearby.IsInside || isSettled);
        return !isSettled || IsInside(body);
    }

    public bool Allow(Point at, Nearby nearby)
    {
        if (nearby.Count == 0)
            return true;
        Body body = Place(at);
        for (int k = nearby.Start; k < nearby.Start + nearby.Count; k++)
        {
            if (Clearance(_stack[k], body) < -_space.CandidateAllowance)
                return false;
        }

        return nearby.IsInside || IsInside(body);
    }

    /// <summary>
    /// Adds the boundaries at which the shape touches an obstacle. False for a flexible rectangle near a circle.
    /// </summary>
    public bool Outline(Nearby nearby, Box box, Arrangement arrangement)
    {
        foreach (int obstacle in _stack.GetRange(nearby.Start, nearby.Count))
        {
            (Body body, Body? other) = (Place(box.Centre), obstacle < _edges.Length ? null : _bodies[obstacle - _edges.Length]);
            if (other is { Radius: > 0 } && _space is FlexibleSpace)
                return false;
            if (other is { Radius: > 0 })
                Outline(other.Position - body.Position, other.Radius - _space.BoundAllowance, body, box, arrangement);
            foreach (Segment edge in other?.Edges() ?? [_edges[obstacle]])
                Outline(edge, body, box, arrangement);
        }

        return true;
    }

    // A circle is touched by the shape's own circle, by a corner, or by a side.
    private void Outline(Point centre, double radius, Body body, Box box, Arrangement arrangement)
    {
        if (body.Radius > 0)
            arrangement.AddRing(centre, body.Radius + radius);
        foreach (Point corner in body.Corners)
            arrangement.AddRing(((SlidingSpace)_space).OnAxes(centre - corner), radius);
        foreach (Point direction in body.Facets.Select(facet => facet.Normal))
            arrangement.AddPlane(_space.ReachAlong(direction, box), direction.Dot(centre) - radius);
    }

    private void Outline(Segment edge, Body body, Box box, Arrangement arrangement)
    {
        foreach (Point end in new[] { edge.From - body.Position, edge.To - body.Position })
        {
            if (body.Radius > 0)
                arrangement.AddRing(end, body.Radius - _space.BoundAllowance);
            foreach (Point direction in body.Facets.Select(facet => facet.Normal).Concat([edge.Normal, -edge.Normal]))
                arrangement.AddPlane(_space.ReachAlong(direction, box), direction.Dot(end) + _space.BoundAllowance);
        }
    }

    private Body Place(Point at) => _space.Instance.Place(_space.Piece, _space.ToPose(at));

    private bool IsInside(Body body) => _space.Instance.Terrain?.Holds(body.Position) ?? true;

    private double Clearance(int obstacle, Body body) =>
        obstacle < _edges.Length ? body.Separation(_edges[obstacle]) : body.Separation(_bodies[obstacle - _edges.Length]);
}

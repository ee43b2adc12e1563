using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A rigid polygon or polyhedron that only slides. The axes are its position's, but a sliver gets axes along and across itself:
/// boxes can then be slivers too, and it is no harder than a round shape.
/// </summary>
internal sealed class SlidingSpace : PolytopeSpace
{
    private const double SliverRatio = 6;

    private readonly Body _body;
    private readonly Point _u = new(1, 0), _v = new(0, 1), _w = new(0, 0, 1), _thickness;
    private readonly Fence[] _fences;

    // With upright axes, the positions that keep within the walls.
    private readonly Box? _within;

    public SlidingSpace(Instance instance, Piece piece)
        : base(instance, piece)
    {
        _body = new Body(piece.Shape, new Pose(default, Angle: piece.MinAngle));
        Point across = _body.Facets.Select(facet => facet.Normal).Aggregate((a, b) => Thickness(b) < Thickness(a) ? b : a);
        double upright = new[] { _u, _v, _w }.Take(Axes).Min(Thickness);

        // Turned axes round positions more coarsely, so they need coordinates that are far finer than the tolerance.
        double farthest = Math.Max(instance.Room.Min.LargestCoordinate, instance.Room.Max.LargestCoordinate);
        if (upright > SliverRatio * Thickness(across) && farthest < 1e13 * piece.Tolerance)
        {
            Point along =
                _body.Corners.Select(c => c - c.Dot(across) * across).Aggregate((a, b) => b.Length > a.Length ? b : a).Unit();
            (_u, _v, _w) = (along, across, along.Cross(across));
        }
        else
        {
            Box extent = Box.Around(_body.Corners);
            _within = new Box(instance.Room.Min - extent.Min, instance.Room.Max - extent.Max);
        }

        IsUprightRectangle = piece.Shape.Kind == ShapeKind.Rectangle && piece.IsUpright;
        _thickness = new Point(Thickness(_u), Thickness(_v), Axes == 3 ? Thickness(_w) : 1);
        _fences = Array.ConvertAll(_body.Facets, f => new Fence(f.Normal, new Reach(OnAxes(f.Normal), f.Offset, f.Offset)));
        (Point min, Point max) = instance.Room;
        Whole = Box.Around(instance.Room.Corners().SelectMany(c => new[] { c with { Z = min.Z }, c with { Z = max.Z } })
            .Select(OnAxes));
    }

    public bool IsUprightRectangle { get; }

    public override int Axes => Instance.Dimensions;

    public override Box Whole { get; }

    public override int FenceCount => _fences.Length;

    public override Pose ToPose(Point at) => new(_within is null ? at.X * _u + at.Y * _v + at.Z * _w : at, Angle: Piece.MinAngle);

    public override Point Sweep(Box box) => new(box.Size.X / _thickness.X, box.Size.Y / _thickness.Y, box.Size.Z / _thickness.Z);

    public override Box Clip(Box box, double allowance) =>
        _within is { } within ? box.Intersection(within.Grown(allowance, Axes)) : base.Clip(box, allowance);

    public override void Raise(Box box, Span<Fence> fences) => _fences.CopyTo(fences);

    public override Reach ReachAlong(Point direction, Box box)
    {
        double support = _body.Support(direction);
        return new Reach(OnAxes(direction), support, support);
    }

    /// <summary>The step along the axes that moves the shape by a vector.</summary>
    public Point OnAxes(Point p) => new(p.Dot(_u), p.Dot(_v), Axes == 3 ? p.Dot(_w) : 0);

    private double Thickness(Point direction) => _body.Support(direction) + _body.Support(-direction);
}

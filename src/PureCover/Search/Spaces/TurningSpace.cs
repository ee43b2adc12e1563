using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>A polygon that turns. The third axis is its angle, over no more than one period of its symmetry.</summary>
internal sealed class TurningSpace : PolytopeSpace
{
    private readonly double _lever;

    public TurningSpace(Instance instance, Piece piece)
        : base(instance, piece)
    {
        Radius = piece.Shape.Reach;
        Inradius = piece.Shape.Facets.Min(facet => facet.Offset);
        double last = Math.Min(piece.MaxAngle, piece.MinAngle + SymmetryPeriod(piece));
        Whole = new Box(instance.Room.Min with { Z = piece.MinAngle }, instance.Room.Max with { Z = last });

        // A turn moves an edge outwards in proportion to the distance along it from the foot of the centroid.
        Point[] corners = piece.Shape.Corners;
        _lever = corners.Select((corner, i) => (corner, edge: corners[(i + 1) % corners.Length] - corner))
            .Max(side => Math.Max(Math.Abs(side.corner.Dot(side.edge)),
                Math.Abs((side.corner + side.edge).Dot(side.edge))) / side.edge.Length);
    }

    /// <summary>At any angle the polygon lies within this circle about its centroid.</summary>
    public double Radius { get; }

    /// <summary>At any angle it holds this circle.</summary>
    public double Inradius { get; }

    public override int Axes => 3;

    public override Box Whole { get; }

    public override int FenceCount => Piece.Shape.Facets.Length;

    public override Pose ToPose(Point at) => new(new Point(at.X, at.Y), Angle: at.Z);

    public override Point Sweep(Box box) =>
        box.Size with { Z = box.Size.Z * (0.6 * _lever + Radius * Math.Min(box.Size.Z, 1) / 4) };

    public override double Drift(Box box) => (box.Reach with { Z = 0 }).Length + Radius * Math.Min(box.Reach.Z, 2);

    /// <summary>The facets at the middle angle. What a turn adds depends on the point, and is left to the sieve.</summary>
    public override void Raise(Box box, Span<Fence> fences)
    {
        double cos = Math.Cos(box.Centre.Z), sin = Math.Sin(box.Centre.Z);
        Facet[] facets = Piece.Shape.Facets;
        for (int j = 0; j < facets.Length; j++)
        {
            Point normal = facets[j].Normal.Turned(cos, sin);
            fences[j] = new Fence(normal, new Reach(normal, facets[j].Offset, facets[j].Offset));
        }
    }

    public override Reach ReachAlong(Point direction, Box box)
    {
        Point seen = direction.Turned(Math.Cos(box.Centre.Z), -Math.Sin(box.Centre.Z)), farthest = default;
        foreach (Point corner in Piece.Shape.Corners)
            farthest = seen.Dot(corner) > seen.Dot(farthest) ? corner : farthest;
        double turn = box.Reach.Z, least = seen.Dot(farthest) - Radius * turn * turn / 2;
        return least > Inradius / 2
            ? new Reach(direction with { Z = farthest.Cross(seen).Z }, least, double.PositiveInfinity)
            : new Reach(direction, Inradius, double.PositiveInfinity);
    }

    // Most poses are far from every wall, and need no sine.
    public override Box Clip(Box box, double allowance)
    {
        (Point min, Point max) = Instance.Room.Grown(-Radius, 2);
        return box.Min.X > min.X && box.Min.Y > min.Y && box.Max.X < max.X && box.Max.Y < max.Y ? box : base.Clip(box, allowance);
    }

    // The least turn that takes each corner to another, up to rounding.
    private static double SymmetryPeriod(Piece piece)
    {
        Point[] corners = piece.Shape.Corners;
        double rounding = 1e-12 * piece.Shape.Diameter;
        for (int step = 1; step <= corners.Length / 2; step++)
        {
            double turn = 2 * Math.PI * step / corners.Length, cos = Math.Cos(turn), sin = Math.Sin(turn);
            if (corners.Length % step == 0
                && Enumerable.Range(0, corners.Length)
                    .All(i => (corners[i].Turned(cos, sin) - corners[(i + step) % corners.Length]).Length <= rounding))
            {
                return turn;
            }
        }

        return 2 * Math.PI;
    }
}

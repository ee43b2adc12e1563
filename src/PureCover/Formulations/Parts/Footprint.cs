using PureCover.Geometry;
using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>How far a facility reaches along a direction: <c>Sign * Gauge + Offset</c>.</summary>
internal readonly record struct Edge(Gauge Gauge, int Sign, double Offset)
{
    public LinearExpression Expression => Sign * Gauge.Expression + Offset;

    public double Min => Offset + (Sign > 0 ? Gauge.Min : -Gauge.Max);

    public double Max => Offset + (Sign > 0 ? Gauge.Max : -Gauge.Min);

    public Limit AtLeast(double level) => new(Gauge, Sign, Sign * (level - Offset));

    public Limit AtMost(double level) => AtLeast(level).Opposite;
}

/// <summary>One side of a facility, with the superscript that its binaries have in the thesis.</summary>
internal readonly record struct Side(string Name, Point Normal, Edge Edge);

/// <summary>
/// The continuous variables of one facility in one period, and its sides in terms of them. Every half-space of every model is
/// derived here, from the shape's vertices.
/// </summary>
internal sealed class Footprint
{
    // A circle enters the model as a polygon that relaxes it: around it to cover, inside it to avoid.
    private const int CircleSides = 16;

    // Normals that differ by less than this are rounded versions of one direction.
    private const double SameDirection = 1e-13;

    private readonly Box _room;
    private readonly Body? _body;
    private readonly List<(Point Direction, Gauge Gauge)> _gauges = [];

    public Footprint(Model model, Blueprint plan, int facility, string? index)
    {
        Instance instance = plan.Instance;
        (Piece, Formation, Index) = (instance.Pieces[facility], plan.Formations[facility], index);
        Allowance = plan.HasExactLevels ? 0 : Piece.Allowance;
        Growth = instance.Sign * Allowance;
        _room = instance.Room.Grown(Allowance, instance.Dimensions);
        _body = Formation is null ? new Body(Piece.Shape, new Pose(default, Angle: Piece.MinAngle)) : null;
        Position =
        [
            .. Enumerable.Range(0, instance.Dimensions).Select(axis => model.AddContinuous(
                _room.Min.At(axis) + LeastReach(-Axis(axis)), _room.Max.At(axis) - LeastReach(Axis(axis)),
                    Names.Of($"x{axis + 1}", index))),
        ];
        if (Formation is not null)
        {
            Width = model.AddContinuous(Formation.MinWidth, Formation.MaxWidth, Names.Of("w", index));
            Length = model.AddContinuous(Formation.MinLength, Formation.MaxLength, Names.Of("l", index));
        }

        Sides = [.. MakeSides(instance.Goal, plan.IsChapterFour)];
    }

    public Piece Piece { get; }

    /// <summary>What sets its names apart from those of other facilities and periods; null if there are none.</summary>
    public string? Index { get; }

    /// <summary>Null for a rigid shape.</summary>
    public Formation? Formation { get; }

    /// <summary>The centroid: x1, x2 and in space x3.</summary>
    public Variable[] Position { get; }

    /// <summary>w, if there is a formation.</summary>
    public Variable Width { get; }

    /// <summary>l, the thesis's word for the height, if there is a formation.</summary>
    public Variable Length { get; }

    public IEnumerable<Variable> Variables => Formation is null ? Position : [.. Position, Width, Length];

    public Side[] Sides { get; }

    /// <summary>How far it may cross a wall or another facility.</summary>
    public double Allowance { get; }

    /// <summary>How much the shape is grown against points: the allowance to cover, and minus that to avoid.</summary>
    public double Growth { get; }

    public static Point Axis(int axis) => default(Point).With(axis, 1);

    /// <summary>The statement that a point is on the inner side of one side.</summary>
    public Limit Holds(Side side, Point point) => side.Edge.AtLeast(side.Normal.Dot(point) - Growth);

    /// <summary>The statement that it keeps to one wall of the room.</summary>
    public Limit Inside(int axis, int outwards) =>
        EdgeAlong(outwards * Axis(axis)).AtMost(outwards * (outwards > 0 ? _room.Max : _room.Min).At(axis));

    /// <summary>The most that it can measure along a unit direction, as grown.</summary>
    public double GreatestExtent(Point direction) => 2 * Math.Abs(Growth) + (_body is not null
        ? _body.Support(direction) + _body.Support(-direction)
        : Math.Abs(direction.X) * Formation!.MaxWidth + Math.Abs(direction.Y) * Formation.MaxLength);

    /// <summary>How far it reaches along a unit direction. Opposite edges of a rigid shape share one gauge.</summary>
    public Edge EdgeAlong(Point direction)
    {
        int sign = Leading(direction) > 0 ? 1 : -1;
        Point key = _body is null ? direction : sign * direction;
        Gauge? gauge = _gauges.Find(known => (known.Direction - key).LargestCoordinate < SameDirection).Gauge;
        if (gauge is null)
            _gauges.Add((key, gauge = _body is null ? FlexibleGauge(direction, sign) : RigidGauge(key)));
        return new Edge(gauge, sign, _body?.Support(direction) ?? 0);
    }

    /// <summary>The pose that some values of its variables stand for, at the exact area.</summary>
    public Pose PoseAt(Func<Variable, double> value) => new(
        new Point(value(Position[0]), value(Position[1]), Position.Length > 2 ? value(Position[2]) : 0),
        Formation is null ? 0 : Math.Clamp(value(Width), Piece.Shape.MinWidth, Piece.Shape.MaxWidth),
        Piece.MinAngle);

    private static double Leading(Point direction) =>
        Math.Abs(direction.X) > SameDirection ? direction.X : Math.Abs(direction.Y) > SameDirection ? direction.Y : direction.Z;

    private double LeastReach(Point direction) =>
        _body?.Support(direction)
            ?? (Math.Abs(direction.X) * Formation!.MinWidth + Math.Abs(direction.Y) * Formation.MinLength) / 2;

    private LinearExpression Along(Point direction) => LinearExpression.Sum(
        Position.Select((x, axis) => Math.Abs(direction.At(axis)) < 1e-15 ? 0 : direction.At(axis) * x));

    private Gauge RigidGauge(Point direction)
    {
        double Extreme(int sign) =>
            Position.Select((x, axis) => direction.At(axis) * (sign * direction.At(axis) > 0 ? x.Upper : x.Lower)).Sum();
        return new Gauge(Along(direction), Extreme(-1), Extreme(1));
    }

    private Gauge FlexibleGauge(Point direction, int sign)
    {
        LinearExpression reach = Along(direction) + Math.Abs(direction.X) / 2 * Width + Math.Abs(direction.Y) / 2 * Length;
        double middle = direction.Dot(_room.Centre), half = direction.Abs().Dot(_room.Half);
        double least = middle - half + 2 * LeastReach(direction), greatest = middle + half;
        return sign > 0 ? new Gauge(reach, least, greatest) : new Gauge(-reach, -greatest, -least);
    }

    private IEnumerable<Side> MakeSides(Goal goal, bool isChapterFour)
    {
        if (isChapterFour && Piece.Shape.IsRectangle && Piece.IsUpright)
        {
            (string Name, Point Normal)[] sides = [("11", -Axis(0)), ("12", Axis(0)), ("21", -Axis(1)), ("22", Axis(1))];
            return sides.Select(side => new Side(side.Name, side.Normal, EdgeAlong(side.Normal)));
        }

        double apothem = _body!.Radius * (goal == Goal.Cover ? 1 : Math.Cos(Math.PI / CircleSides));
        IEnumerable<Facet> facets = _body.Radius == 0 ? _body.Facets : Enumerable.Range(0, CircleSides)
            .Select(r => 2 * Math.PI * r / CircleSides)
                .Select(angle => new Facet(new Point(Math.Cos(angle), Math.Sin(angle)), apothem));
        return facets.Select(
            (facet, r) => new Side(Names.Number(r), facet.Normal, EdgeAlong(facet.Normal) with { Offset = facet.Offset }));
    }
}

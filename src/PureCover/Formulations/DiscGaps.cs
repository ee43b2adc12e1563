using PureCover.Geometry;

namespace PureCover.Formulations;

/// <summary>
/// Finds a point of a convex cell that is in none of some equal discs. If there is one, the leftmost is a corner of the cell or a
/// crossing of two boundaries. The cell is grown and the discs are shrunk by a part of the allowance, so that rounding loses
/// none.
/// </summary>
internal sealed class DiscGaps(Box box, double allowance)
{
    private readonly List<(Point Normal, double Constant)> _sides = [];

    public List<Point> Corners { get; private set; } = [.. box.Corners()];

    /// <summary>Keeps the part of the cell where normal · p + constant is not negative.</summary>
    public void Keep(Point normal, double constant)
    {
        _sides.Add((normal, constant));
        var kept = new List<Point>();
        foreach ((Point from, Point to) in Edges())
        {
            double before = normal.Dot(from) + constant + 0.6 * allowance, after = normal.Dot(to) + constant + 0.6 * allowance;
            if (before >= 0)
                kept.Add(from);
            if (before >= 0 != after >= 0)
                kept.Add(from + before / (before - after) * (to - from));
        }

        Corners = kept;
    }

    /// <summary>Whether a disc reaches into the cell.</summary>
    public bool Meets(Point centre, double radius) =>
        Holds(centre) || Edges().Any(edge => (Nearest(edge.From, edge.To, centre) - centre).Length < radius);

    public Point? Find(Point[] centres, double radius)
    {
        double drawn = radius - 0.6 * allowance, least = radius - 0.8 * allowance;
        IEnumerable<Point> candidates = Corners
            .Concat(Edges().SelectMany(edge => centres.SelectMany(centre => Crossings(edge.From, edge.To, centre, drawn))))
            .Concat(centres.SelectMany((a, i) => centres.Take(i).SelectMany(b => Crossings(a, b, drawn))).Where(Holds));
        return candidates.Where(p => Array.TrueForAll(centres, centre => (p - centre).Length >= least)).Select(p => (Point?)p)
            .FirstOrDefault();
    }

    private static Point Nearest(Point from, Point to, Point target) =>
        from == to ? from : from + Math.Clamp((target - from).Dot(to - from) / (to - from).Dot(to - from), 0, 1) * (to - from);

    private static IEnumerable<Point> Crossings(Point from, Point to, Point centre, double radius)
    {
        Point along = (to - from).Unit();
        double foot = (centre - from).Dot(along), across = (centre - from).Cross(along).Z,
            half = Math.Sqrt(radius * radius - across * across);
        return new[] { foot - half, foot + half }.Where(s => s >= 0 && s <= (to - from).Length).Select(s => from + s * along);
    }

    private static Point[] Crossings(Point a, Point b, double radius)
    {
        double half = (b - a).Length / 2;
        if (half == 0 || half > radius)
            return [];
        Point across = Math.Sqrt(radius * radius - half * half) * (b - a).Unit().Turned(0, 1), middle = 0.5 * (a + b);
        return [middle + across, middle - across];
    }

    private bool Holds(Point point) => _sides.TrueForAll(side => side.Normal.Dot(point) + side.Constant + 0.7 * allowance >= 0);

    private IEnumerable<(Point From, Point To)> Edges() =>
        Corners.Select((corner, i) => (corner, Corners[(i + 1) % Corners.Count]));
}

namespace PureCover.Search;

/// <summary>
/// A node of the search for several rectangles: a room for each, and what is known of how each pair is parted.
/// Way 0 puts the first of a pair left of the second, and way 1 right of it; ways 2 and 3 put it below and above.
/// </summary>
internal sealed class Layout
{
    private readonly RectangleSizes[] _sizes;

    // For each pair, a bit for each way that is still open, and above those a bit for each that is known not to hold.
    private readonly byte[] _ways;

    public Layout(RectangleSizes[] sizes)
    {
        (_sizes, Rooms, Picks) = (sizes, Array.ConvertAll(sizes, size => size.Whole()),
            Array.ConvertAll(sizes, _ => new Pick(-1, long.MaxValue / 128)));
        _ways = new byte[sizes.Length * (sizes.Length - 1) / 2];
        Array.Fill(_ways, (byte)15);
        Groups = [.. sizes.Select((size, k) =>
            size.Piece.Fixed is null ? Array.FindIndex(sizes, other => other.Piece.IsTwinOf(size.Piece)) : k)];
    }

    public Layout(Layout parent) =>
        (_sizes, _ways, Rooms, Picks, Groups, Claims) =
            (parent._sizes, [.. parent._ways], [.. parent.Rooms], [.. parent.Picks], parent.Groups, parent.Claims);

    public Frame[] Rooms { get; }

    /// <summary>The best that each piece can do alone in its room.</summary>
    public Pick[] Picks { get; }

    /// <summary>For each piece, the first of the copies that no branching has yet told from it.</summary>
    public int[] Groups { get; init; }

    public Claim[] Claims { get; set; } = [];

    public long Bound { get; set; }

    /// <summary>
    /// Of a pair parted one way: the piece that comes first and its high edge, then the other and its low edge.
    /// </summary>
    public static (int Before, int High, int After, int Low) Facing(int i, int j, int way) =>
        way % 2 == 0 ? (i, way + 1, j, way) : (j, way, i, way - 1);

    /// <summary>How far two pieces' frames may pass each other while the pieces count as apart.</summary>
    public double Play(int i, int j) => _sizes[i].Growth + _sizes[j].Growth + Math.Max(_sizes[i].Allowance, _sizes[j].Allowance);

    public bool MustPart(int i, int j) => _sizes[i].Piece.Fixed is null || _sizes[j].Piece.Fixed is null;

    /// <summary>For i less than j, as in all that follow.</summary>
    public bool IsOpen(int i, int j, int way) => (Ways(i, j) & 1 << way) != 0;

    /// <summary>The one way that is left, or -1.</summary>
    public int OnlyWay(int i, int j) => (Ways(i, j) & 15) switch { 1 => 0, 2 => 1, 4 => 2, 8 => 3, _ => -1 };

    public Layout With(int piece, in Frame room)
    {
        var child = new Layout(this);
        child.Rooms[piece] = room;
        return child;
    }

    public Layout With(int i, int j, int way, bool holds)
    {
        var child = new Layout(this);
        child.Ways(i, j) = (byte)(holds ? Ways(i, j) & 0xF0 | 1 << way : Ways(i, j) & ~(1 << way) | 16 << way);
        return child;
    }

    /// <summary>
    /// Narrows the rooms by the pairs' ways, and closes ways that the rooms rule out. False if no solution is left.
    /// </summary>
    public bool Propagate()
    {
        bool changed = true;
        for (int pass = 0; changed && pass <= Rooms.Length; pass++)
        {
            changed = false;
            for (int j = 0; j < Rooms.Length; j++)
            {
                if (_sizes[j].Piece.Fixed is null && !_sizes[j].Tighten(ref Rooms[j]))
                    return false;
                for (int i = 0; i < j; i++)
                {
                    if (MustPart(i, j) && !Propagate(i, j, ref changed))
                        return false;
                }
            }
        }

        return true;
    }

    private bool Propagate(int i, int j, ref bool changed)
    {
        ref byte ways = ref Ways(i, j);
        double play = Play(i, j);
        (Extent x, Extent y, Extent otherX, Extent otherY) = (Rooms[i].X, Rooms[i].Y, Rooms[j].X, Rooms[j].Y);
        ways &= (byte)(0xF0 | (x.HighMin <= otherX.LowMax + play ? 1 : 0) | (otherX.HighMin <= x.LowMax + play ? 2 : 0)
            | (y.HighMin <= otherY.LowMax + play ? 4 : 0) | (otherY.HighMin <= y.LowMax + play ? 8 : 0));
        int only = OnlyWay(i, j);
        for (int way = 0; way < 4 && (only >= 0 || ways > 15); way++)
        {
            (int before, int high, int after, int low) = Facing(i, j, way);
            if (way == only)
                changed |= Order(before, high, after, low, play);
            else if ((ways & 16 << way) != 0)
                changed |= Order(after, low, before, high, -play);
        }

        return (ways & 15) != 0;
    }

    // Keeps one piece's edge at most the other's plus the play.
    private bool Order(int first, int firstEdge, int second, int secondEdge, double play)
    {
        double most = Rooms[second].Most(secondEdge) + play, least = Rooms[first].Least(firstEdge) - play;
        bool changes = most < Rooms[first].Most(firstEdge) || least > Rooms[second].Least(secondEdge);
        if (changes && _sizes[first].Piece.Fixed is null)
            Rooms[first] = Rooms[first].AtMost(firstEdge, most);
        if (changes && _sizes[second].Piece.Fixed is null)
            Rooms[second] = Rooms[second].AtLeast(secondEdge, least);
        return changes;
    }

    private ref byte Ways(int i, int j) => ref _ways[j * (j - 1) / 2 + i];
}

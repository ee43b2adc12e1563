using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// Places rectangles in their rooms, parted as a layout says, each as near to a wanted frame as can be. That is a convex problem
/// once width × height may exceed the area: a linear programme, with tangents to the hyperbola added as needed.
/// </summary>
internal sealed class JointFit
{
    private const int MostRounds = 100;

    private readonly RectangleSizes[] _sizes;
    private readonly Frame[] _wanted;
    private readonly int[] _pieces;
    private readonly SmallLp _lp;

    // Variables 4k to 4k + 3 are the edges of the k-th piece, measured from the origin. The last is the greatest miss.
    private readonly int _miss;
    private readonly Point _origin;

    public JointFit(RectangleSizes[] sizes, Layout layout, Frame[] wanted, int[] pieces)
    {
        (_sizes, _wanted, _pieces, _miss) = (sizes, wanted, pieces, 4 * pieces.Length);
        _origin = new Point(wanted[pieces[0]].X.LowMin, wanted[pieces[0]].Y.LowMin);
        double[] costs = new double[_miss + 1], lower = new double[_miss + 1], upper = new double[_miss + 1];
        for (int v = 0; v < _miss; v++)
        {
            Frame room = layout.Rooms[pieces[v / 4]];
            (lower[v], upper[v]) = (room.Least(v % 4) - Origin(v), room.Most(v % 4) - Origin(v));
            upper[_miss] = Math.Max(upper[_miss], 2 * (upper[v] - lower[v]));
        }

        costs[_miss] = -1;
        _lp = new SmallLp(costs, lower, upper);
        for (int k = 0; k < pieces.Length; k++)
        {
            AddPiece(k);
            for (int other = 0; other < k; other++)
            {
                if (layout.MustPart(pieces[other], pieces[k]) && layout.OnlyWay(pieces[other], pieces[k]) is >= 0 and int way)
                {
                    (int before, int high, int after, int low) = Layout.Facing(other, k, way);
                    Add(layout.Play(pieces[other], pieces[k]), (4 * before + high, 1), (4 * after + low, -1));
                }
            }
        }
    }

    public SmallLp.Verdict Solve()
    {
        double tolerance = _pieces.Min(piece => _sizes[piece].Allowance) / 32;
        for (int round = 0; round < MostRounds; round++)
        {
            if (_lp.Solve(tolerance / 2) is not SmallLp.Verdict.Solved and var verdict)
                return verdict;
            bool isCut = false;
            for (int k = 0; k < _pieces.Length; k++)
            {
                (RectangleSizes size, double width, double height) = (_sizes[_pieces[k]], Length(k, 0), Length(k, 1));
                if ((width + 4 * tolerance) * (height + 4 * tolerance) >= size.Area)
                    continue;

                // The tangent where the hyperbola has the same aspect.
                double w = Math.Sqrt(size.Area * width / height), h = size.Area / w, norm = w + h;
                Add(-2 * size.Area / norm - 2 * size.Growth, (4 * k, h / norm), (4 * k + 1, -h / norm), (4 * k + 2, w / norm),
                    (4 * k + 3, -w / norm));
                isCut = true;
            }

            if (!isCut)
                return SmallLp.Verdict.Solved;
        }

        return SmallLp.Verdict.Failed;
    }

    /// <summary>Where the solution has an edge of the k-th piece.</summary>
    public double Edge(int k, int edge) => _lp.Solution[4 * k + edge] + Origin(edge);

    /// <summary>
    /// A rectangle of the right area within the k-th piece's solution, which misses its wanted frame by no more.
    /// </summary>
    public Pose PoseOf(int k)
    {
        RectangleSizes size = _sizes[_pieces[k]];
        Frame wanted = _wanted[_pieces[k]];
        Extent Within(Extent inner, double low, double high) => size.Growth > 0
            ? new Extent(low, Math.Max(low, inner.LowMax), Math.Min(high, inner.HighMin), high)
            : new Extent(low, high, low, high);
        var frame = new Frame(Within(wanted.X, Edge(k, 0), Edge(k, 1)), Within(wanted.Y, Edge(k, 2), Edge(k, 3)));
        return size.Middle(frame, size.Allowance / 8);
    }

    private void AddPiece(int k)
    {
        RectangleSizes size = _sizes[_pieces[k]];
        if (size.Piece.Fixed is not null)
            return;
        Add(-size.MinWidth - 2 * size.Growth, (4 * k, 1), (4 * k + 1, -1));
        Add(-size.Area / size.MaxWidth - 2 * size.Growth, (4 * k + 2, 1), (4 * k + 3, -1));

        // To cover, an edge may not fall short of the wanted frame; to avoid, it may not pass it.
        for (int edge = 0; edge < 4; edge++)
        {
            if (size.Growth > 0 == (edge % 2 == 0))
                Add(_wanted[_pieces[k]].Most(edge) - Origin(edge), (4 * k + edge, 1), (_miss, -1));
            else
                Add(Origin(edge) - _wanted[_pieces[k]].Least(edge), (4 * k + edge, -1), (_miss, -1));
        }
    }

    private double Length(int k, int axis) =>
        _lp.Solution[4 * k + 2 * axis + 1] - _lp.Solution[4 * k + 2 * axis] - 2 * _sizes[_pieces[k]].Growth;

    private double Origin(int variable) => _origin.At(variable % 4 / 2);

    private void Add(double limit, params (int Variable, double Coefficient)[] terms)
    {
        double[] row = new double[_miss + 1];
        foreach ((int variable, double coefficient) in terms)
            row[variable] = coefficient;
        _lp.Add(row, limit);
    }
}

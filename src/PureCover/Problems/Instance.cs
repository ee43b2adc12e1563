using PureCover.Geometry;

namespace PureCover.Problems;

/// <summary>
/// A problem as the methods see it: flat arrays in recentred, rescaled coordinates, and one piece for each copy.
/// </summary>
internal sealed record Instance
{
    public required Goal Goal { get; init; }

    public required Chart Chart { get; init; }

    /// <summary>2 or 3.</summary>
    public required int Dimensions { get; init; }

    public required PointColumns Points { get; init; }

    /// <summary>The points as unit vectors, if there are circles on the globe.</summary>
    public PointColumns? Vectors { get; init; }

    public required double[] Weights { get; init; }

    /// <summary>Each point's period, from 1; empty without relocation costs.</summary>
    public required int[] Periods { get; init; }

    /// <summary>One for each period; empty for a static problem.</summary>
    public required double[] RelocationCosts { get; init; }

    public required Piece[] Pieces { get; init; }

    public required bool Overlap { get; init; }

    /// <summary>The box that every shape stays inside. Without a region it is wide enough to lose no optimum.</summary>
    public required Box Room { get; init; }

    /// <summary>Whether <see cref="Room"/> is a limit that the caller set.</summary>
    public required bool HasWalls { get; init; }

    /// <summary>The region's polygons and excluded zones, if it has any.</summary>
    public Terrain? Terrain { get; init; }

    public int Count => Weights.Length;

    public bool HasPeriods => RelocationCosts.Length > 0;

    /// <summary>1 to cover and -1 to avoid: the objective times this is to be maximised.</summary>
    public int Sign => Goal == Goal.Cover ? 1 : -1;

    public Body Place(Piece piece, Pose pose) => new(piece.Shape, pose, Chart as GlobeChart);

    /// <summary>The points in the form that the piece's <see cref="Body.Depth"/> measures.</summary>
    public PointColumns PointsFor(Piece piece) => piece.Shape.Kind == ShapeKind.Circle ? Vectors ?? Points : Points;

    /// <summary>The static problem of standing still from the first period to the last.</summary>
    public Instance During(int first, int last) => Subset(IndicesDuring(first, last));

    public int[] IndicesDuring(int first, int last)
    {
        var indices = new List<int>();
        for (int i = 0; i < Periods.Length; i++)
        {
            if (Periods[i] >= first && Periods[i] <= last)
                indices.Add(i);
        }

        return [.. indices];
    }

    /// <summary>The static problem on some of the points.</summary>
    public Instance Subset(int[] indices) => this with
    {
        Points = Points.Subset(indices),
        Vectors = Vectors?.Subset(indices),
        Weights = Array.ConvertAll(indices, i => Weights[i]),
        Periods = [],
        RelocationCosts = [],
    };
}

/// <summary>Coordinates as a structure of arrays. Z is empty in the plane.</summary>
internal sealed record PointColumns(double[] X, double[] Y, double[] Z)
{
    public Point this[int index] => new(X[index], Y[index], Z.Length > 0 ? Z[index] : 0);

    public PointColumns Subset(int[] indices) => new(
        Array.ConvertAll(indices, i => X[i]), Array.ConvertAll(indices, i => Y[i]), Z.Length > 0
            ? Array.ConvertAll(indices, i => Z[i])
            : []);
}

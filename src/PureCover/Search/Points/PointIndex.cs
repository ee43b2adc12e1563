using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A k-d tree over the points, with the gain of each cell, so that a sieve looks only at points near the shape's boundary.
/// Bentley, "Multidimensional binary search trees used for associative searching" (1975). It is built a dozen levels at a time,
/// by a counting sort on a grid.
/// </summary>
internal sealed class PointIndex
{
    private const int LeafSize = 64;
    private const int MostGridBits = 12;
    private const int Chunk = 1 << 14;

    public PointIndex(PointColumns points, long[] gains, SolveContext context)
    {
        int count = gains.Length, chunks = Math.Clamp(count / Chunk, 1, 16);
        Points = new PointList(points.Z.Length > 0, count) { Count = count };
        var parts = new Box[chunks];
        context.For(chunks, c =>
            parts[c] = Extent(points.X, points.Y, points.Z, Share(count, c, chunks), Share(count, c + 1, chunks)));
        Root = new Cell(0, count) { Bounds = parts.Aggregate((a, b) => a.Union(b)) };

        var leaves = new List<Cell>();
        int[] starts = Distribute(points, gains, Root, chunks, context);
        Subdivide(Root, starts, 0, starts.Length - 1, leaves);
        context.For(chunks, c =>
        {
            for (int k = Share(leaves.Count, c, chunks); k < Share(leaves.Count, c + 1, chunks); k++)
                Complete(leaves[k]);
        });
        Summarise(Root);
    }

    /// <summary>The points in the order of the leaves.</summary>
    public PointList Points { get; }

    public Cell Root { get; }

    private static int Share(int count, int part, int parts) => (int)((long)count * part / parts);

    private static Box Extent(double[] x, double[] y, double[] z, int start, int end)
    {
        (double Least, double Greatest) Range(double[] values)
        {
            if (values.Length == 0 || start == end)
                return (0, 0);
            double least = values[start], greatest = least;
            foreach (double value in values.AsSpan(start, end - start))
                (least, greatest) = (Lanes.Min(least, value), Lanes.Max(greatest, value));
            return (least, greatest);
        }

        var (xs, ys, zs) = (Range(x), Range(y), Range(z));
        return new Box(new Point(xs.Least, ys.Least, zs.Least), new Point(xs.Greatest, ys.Greatest, zs.Greatest));
    }

    // Sorts the points into the cell's stretch by their place on a grid. Returns where each grid square starts, and the end.
    private int[] Distribute(PointColumns points, long[] gains, Cell cell, int chunks, SolveContext? context)
    {
        int count = gains.Length, bits = 1;
        while (bits < MostGridBits && (LeafSize / 2) << bits < count)
            bits++;
        var grid = new InterleavedGrid(cell.Bounds, bits);
        ushort[] keys = GC.AllocateUninitializedArray<ushort>(count);
        int[][] next = new int[chunks][];
        void CountKeys(int c) => next[c] = grid.Assign(points, keys, Share(count, c, chunks), Share(count, c + 1, chunks));
        void Move(int c)
        {
            (double[] x, double[] y, double[] z, long[] sorted, int[] slots) =
                (Points.X, Points.Y, Points.Z, Points.Gains, next[c]);
            for (int i = Share(count, c, chunks), end = Share(count, c + 1, chunks); i < end; i++)
            {
                int slot = slots[keys[i]]++;
                (x[slot], y[slot], sorted[slot]) = (points.X[i], points.Y[i], gains[i]);
                if (z.Length > 0)
                    z[slot] = points.Z[i];
            }
        }

        void ForChunks(Action<int> body)
        {
            if (context is null)
                body(0);
            else
                context.For(chunks, body);
        }

        ForChunks(CountKeys);
        int[] starts = new int[(1 << bits) + 1];
        starts[0] = cell.Start;
        for (int key = 0, slot = cell.Start; key < 1 << bits; starts[++key] = slot)
        {
            foreach (int[] counts in next)
                (counts[key], slot) = (slot, slot + counts[key]);
        }

        ForChunks(Move);
        return starts;
    }

    private static void Subdivide(Cell cell, int[] starts, int from, int to, List<Cell> leaves)
    {
        while (cell.Count > LeafSize && to - from > 1)
        {
            int middle = (from + to) / 2, below = starts[middle] - cell.Start;
            if (below > 0 && below < cell.Count)
            {
                Subdivide(cell.Low = new Cell(cell.Start, below), starts, from, middle, leaves);
                Subdivide(cell.High = new Cell(starts[middle], cell.Count - below), starts, middle, to, leaves);
                return;
            }

            (from, to) = below == 0 ? (middle, to) : (from, middle);
        }

        leaves.Add(cell);
    }

    // Measures a cell, and gives it a grid of its own if it is crowded. Coincident points become one.
    private void Complete(Cell cell)
    {
        cell.Bounds = Extent(Points.X, Points.Y, Points.Z, cell.Start, cell.Start + cell.Count);
        foreach (long gain in Points.Gains.AsSpan(cell.Start, cell.Count))
            cell.Gain += gain;
        if (cell.Count > 1 && cell.Bounds.Size == default)
            (cell.Count, Points.Gains[cell.Start]) = (1, cell.Gain);
        if (cell.Count <= LeafSize || cell.Bounds.Size.LargestCoordinate < InterleavedGrid.LeastExtent)
            return;

        T[] Copy<T>(T[] values) => values.Length == 0 ? [] : values.AsSpan(cell.Start, cell.Count).ToArray();
        int[] starts =
            Distribute(new PointColumns(Copy(Points.X), Copy(Points.Y), Copy(Points.Z)), Copy(Points.Gains), cell, 1, null);
        var leaves = new List<Cell>();
        Subdivide(cell, starts, 0, starts.Length - 1, leaves);
        leaves.ForEach(Complete);
    }

    private static void Summarise(Cell cell)
    {
        if (cell is not { Low: { } low, High: { } high })
            return;
        Summarise(low);
        Summarise(high);
        (cell.Bounds, cell.Gain, cell.Count) = (low.Bounds.Union(high.Bounds), low.Gain + high.Gain, low.Count + high.Count);
    }

    /// <summary>A leaf has no halves, and holds the points from its start on.</summary>
    internal sealed class Cell(int start, int count)
    {
        public int Start { get; } = start;

        public int Count { get; set; } = count;

        // A field, so that sieves read it in place.
        public Box Bounds;

        public long Gain { get; set; }

        public Cell? Low { get; set; }

        public Cell? High { get; set; }
    }
}

using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A grid made by halving a box's longest side again and again. A square's key has one bit for each halving, the first on top.
/// </summary>
internal sealed class InterleavedGrid
{
    /// <summary>A smaller box cannot be divided without overflow, and is far below any tolerance.</summary>
    public const double LeastExtent = 1e-100;

    private readonly int[][] _keyBits = [[0], [0], [0]];
    private readonly Point _origin, _scale;
    private readonly int _bits;

    public InterleavedGrid(Box box, int bits)
    {
        Point side = box.Size;
        for (int bit = bits - 1; bit >= 0; bit--)
        {
            int axis = side.LongestAxis;
            side = side.With(axis, side.At(axis) / 2);
            int[] coarse = _keyBits[axis], fine = _keyBits[axis] = new int[2 * coarse.Length];
            for (int k = 0; k < fine.Length; k++)
                fine[k] = coarse[k / 2] | (k & 1) << bit;
        }

        // Just short of the whole, so that the far edge falls in the last square.
        double Scale(int axis) => 0.999999 * _keyBits[axis].Length / Math.Max(box.Size.At(axis), LeastExtent);
        (_origin, _scale, _bits) = (box.Min, new Point(Scale(0), Scale(1), Scale(2)), bits);
    }

    /// <summary>Writes the keys of a range of points, and returns how many have each.</summary>
    public int[] Assign(PointColumns points, ushort[] keys, int start, int end)
    {
        int[] counts = new int[1 << _bits], xBits = _keyBits[0], yBits = _keyBits[1], zBits = _keyBits[2];
        (double[] x, double[] y, double[] z) = points;
        for (int i = start; i < end; i++)
        {
            int key = xBits[Lanes.Truncate((x[i] - _origin.X) * _scale.X)] | yBits[Lanes.Truncate((y[i] - _origin.Y) * _scale.Y)];
            if (z.Length > 0)
                key |= zBits[Lanes.Truncate((z[i] - _origin.Z) * _scale.Z)];
            keys[i] = (ushort)key;
            counts[key]++;
        }

        return counts;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;

namespace PureCover.Search;

/// <summary>
/// The last step of each vector kernel: adds up gains by side, and pushes the undecided points on a list that has room.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal struct KeptPoints(PointList list)
{
    private readonly double[] _x = list.X, _y = list.Y, _z = list.Z;
    private readonly long[] _gains = list.Gains;
    private readonly bool _isSolid = list.IsSolid;
    private int _count = list.Count;
    private Vector<long> _sure, _undecided;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(Vector<long> isIn, Vector<long> isOut, Vector<double> x, Vector<double> y, Vector<double> z,
        Vector<long> gains)
    {
        Vector<long> isUndecided = ~(isIn | isOut);
        _sure += gains & isIn;
        _undecided += gains & isUndecided;
        var packer = new Lanes.Packer(isUndecided);
        packer.Store(x, ref Lanes.First(_x), _count);
        packer.Store(y, ref Lanes.First(_y), _count);
        if (_isSolid)
            packer.Store(z, ref Lanes.First(_z), _count);
        packer.Store(gains, ref Lanes.First(_gains), _count);
        _count += packer.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Finish(PointList target, ref Tally tally)
    {
        target.Count = _count;
        tally.Sure += Lanes.Sum(_sure);
        tally.Undecided += Lanes.Sum(_undecided);
    }
}

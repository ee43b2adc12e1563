using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

// Enters each undecided point in the slack table of the facet that it is farthest beyond.
// To cover, that is enough: a covered point is behind that facet. To avoid, the entry must imply the point's other facets too.
internal sealed partial class FenceSieve
{
    private const int Batch = 256;

    private readonly double[] _slots = new double[Batch];

    private Ruler[] _rulers = [];

    public override bool Tabulate(PointRun run, SlackTables tables)
    {
        if (_turn > 0 || !IsSmallBox() || !tables.Begin(_poses, _fences.Length, run.Count))
            return false;
        if (_rulers.Length == 0)
            _rulers = new Ruler[_fences.Length];
        Point half = _poses.Reach;
        for (int j = 0; j < _fences.Length; j++)
        {
            Reach reach = _fences[j].Reach;
            _rulers[j] = new Ruler((_growth > 0 ? reach.Most : reach.Least) + _growth, tables.SetSlope(j, reach.Slope),
                reach.Slope.Times(half));
        }

        for (int start = run.Start; start < run.End;)
        {
            ReadOnlySpan<Gate> gates = NextBlock(run, start, out int end);
            while (_useVectors && end - start >= Vector<double>.Count)
            {
                int count = FindSlots(gates, run.List, start, Math.Min(end - start, Batch), tables);
                tables.Add(_slots, run.List.Gains.AsSpan(start, count));
                start += count;
            }

            for (; start < end; start++)
                Enter(gates, run.List[start] - _position, run.List.Gains[start], tables);
        }

        return true;
    }

    // In a larger box too many points depend on several facets.
    private bool IsSmallBox()
    {
        foreach (Gate gate in _gates)
        {
            if (gate.In < 0.8 * gate.Out)
                return false;
        }

        return true;
    }

    private void Enter(ReadOnlySpan<Gate> gates, Point d, long gain, SlackTables tables)
    {
        int first = 0;
        double farthest = double.NegativeInfinity;
        foreach (ref readonly Gate gate in gates)
        {
            double bins = (gate.X * d.X + gate.Y * d.Y + gate.Z * d.Z - _rulers[gate.Fence].Zero) * _rulers[gate.Fence].Scale;
            (first, farthest) = bins > farthest ? (gate.Fence, bins) : (first, farthest);
        }

        // To avoid: far enough behind the first facet to be behind the others, however they move against it.
        foreach (ref readonly Gate gate in _growth < 0 ? gates : [])
        {
            double along = gate.X * d.X + gate.Y * d.Y + gate.Z * d.Z;
            if (along > gate.In)
            {
                Point against = (_rulers[gate.Fence].Travel - _rulers[first].Travel).Abs();
                farthest = Math.Max(farthest,
                    (along - _rulers[gate.Fence].Zero + (against.X + against.Y + against.Z)) * _rulers[first].Scale);
            }
        }

        tables.Add(first, farthest, gain);
    }

    // The same for whole vectors of points, as far as their slots. Returns how many were done.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindSlots(ReadOnlySpan<Gate> gates, PointList source, int start, int count, SlackTables tables)
    {
        ref double xs = ref Lanes.First(source.X), ys = ref Lanes.First(source.Y), zs = ref Lanes.First(source.Z);
        ref double slots = ref Lanes.First(_slots);
        Vector<double> px = new(_position.X), py = new(_position.Y), pz = new(_position.Z), half = new(tables.HalfBins);
        Vector<long> allowed = new(_growth > 0 ? long.MinValue : -1);
        Ruler[] rulers = _rulers;
        bool isSolid = _isSolid;
        int k = 0;
        for (; k <= count - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> dx = Lanes.Load(ref xs, start + k) - px, dy = Lanes.Load(ref ys, start + k) - py;
            Vector<double> dz = isSolid ? Lanes.Load(ref zs, start + k) - pz : default;
            Vector<double> farthest = new(double.NegativeInfinity), first = default;
            Vector<long> minusUndecided = default;
            foreach (ref readonly Gate gate in gates)
            {
                ref Ruler ruler = ref rulers[gate.Fence];
                Vector<double> along = gate.Along(dx, dy, dz, isSolid);
                Vector<double> bins = (along - new Vector<double>(ruler.Zero)) * new Vector<double>(ruler.Scale);
                first = Vector.ConditionalSelect(Vector.GreaterThan(bins, farthest), new Vector<double>(gate.Fence), first);
                farthest = Lanes.Max(bins, farthest);
                minusUndecided += Vector.GreaterThan(along, new Vector<double>(gate.In));
            }

            if (Vector.LessThanAny(minusUndecided, allowed))
            {
                Vector<double> tx = default, ty = default, tz = default, scale = default;
                foreach (ref readonly Gate gate in gates)
                {
                    ref Ruler ruler = ref rulers[gate.Fence];
                    Vector<double> isFirst = Vector.AsVectorDouble(Vector.Equals(first, new Vector<double>(gate.Fence)));
                    tx |= isFirst & new Vector<double>(ruler.Travel.X);
                    ty |= isFirst & new Vector<double>(ruler.Travel.Y);
                    tz |= isFirst & new Vector<double>(ruler.Travel.Z);
                    scale |= isFirst & new Vector<double>(ruler.Scale);
                }

                foreach (ref readonly Gate gate in gates)
                {
                    ref Ruler ruler = ref rulers[gate.Fence];
                    Vector<double> along = gate.Along(dx, dy, dz, isSolid);
                    Vector<double> against = Vector.Abs(new Vector<double>(ruler.Travel.X) - tx)
                        + Vector.Abs(new Vector<double>(ruler.Travel.Y) - ty)
                        + Vector.Abs(new Vector<double>(ruler.Travel.Z) - tz);
                    Vector<double> bins = (along - new Vector<double>(ruler.Zero) + against) * scale;
                    farthest = Vector.ConditionalSelect(Vector.GreaterThan(along, new Vector<double>(gate.In)),
                        Lanes.Max(farthest, bins), farthest);
                }
            }

            Lanes.Store(tables.Slots(first, Lanes.Min(Lanes.Max(farthest, -half), half)), ref slots, k);
        }

        return k;
    }

    /// <summary>How a facet's table measures.</summary>
    /// <param name="Zero">The offset along the normal that the table's middle stands for.</param>
    /// <param name="Scale">The bins in a unit of length.</param>
    /// <param name="Travel">How far the facet moves over half the box, on each axis.</param>
    private readonly record struct Ruler(double Zero, double Scale, Point Travel);
}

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

    // For each facet, the offset along its normal that a table's middle stands for, and the bins in a unit of length.
    private (double Zero, double Scale)[] _rulers = [];

    public override bool Tabulate(PointRun run, SlackTables tables)
    {
        if (_turn > 0 || !IsSmallBox() || !tables.Begin(_poses, _fences.Length, run.Count))
            return false;
        if (_rulers.Length == 0)
            _rulers = new (double, double)[_fences.Length];
        bool covers = _growth > 0;
        for (int j = 0; j < _fences.Length; j++)
        {
            Reach reach = _fences[j].Reach;
            _rulers[j] = ((covers ? reach.Most : reach.Least) + _growth, tables.SetSlope(j, reach.Slope));
        }

        for (int start = run.Start; start < run.End;)
        {
            ReadOnlySpan<Gate> gates = NextBlock(run, start, out int end);
            while (_useVectors && end - start >= Vector<double>.Count)
            {
                int count = FindSlots(gates, run.List, start, Math.Min(end - start, Batch), tables);
                for (int k = tables.Add(_slots, run.List.Gains, start, 0, count); k < count; k = tables.Add(_slots, run.List.Gains, start, k + 1, count))
                    Enter(gates, run.List[start + k] - _position, run.List.Gains[start + k], tables);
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
            if (gate.In < Tuning.SmallBox * gate.Out)
                return false;
        }

        return true;
    }

    private void Enter(ReadOnlySpan<Gate> gates, Point d, long gain, SlackTables tables)
    {
        int first = 0, other = 0, undecided = 0;
        double farthest = double.NegativeInfinity;
        foreach (ref readonly Gate gate in gates)
        {
            double along = gate.X * d.X + gate.Y * d.Y + gate.Z * d.Z, bins = (along - _rulers[gate.Fence].Zero) * _rulers[gate.Fence].Scale;
            if (bins > farthest)
                (first, farthest) = (gate.Fence, bins);
            if (along > gate.In)
                (other, undecided) = (other + gate.Fence, undecided + 1);
        }

        if (_growth < 0 && undecided == 2 && _fences[first].Normal.Dot(_fences[other -= first].Normal) < Tuning.Parallel)
        {
            // Behind both is at least: behind one, plus behind the other, minus one.
            tables.Add(other, (_fences[other].Normal.Dot(d) - _rulers[other].Zero) * _rulers[other].Scale, gain);
            tables.Base -= gain;
        }
        else if (_growth < 0 && undecided > 1)
        {
            // Far enough behind the first facet to be behind the others, however they move against it.
            Point slope = _fences[first].Reach.Slope, half = _poses.Reach;
            foreach (ref readonly Gate gate in gates)
            {
                double along = gate.X * d.X + gate.Y * d.Y + gate.Z * d.Z;
                if (along > gate.In)
                    farthest = Math.Max(farthest, (along - _rulers[gate.Fence].Zero + (_fences[gate.Fence].Reach.Slope - slope).Abs().Dot(half)) * _rulers[first].Scale);
            }
        }

        tables.Add(first, farthest, gain);
    }

    // Finds the table slots of whole vectors of points; a negative one is left to Enter. Returns how many were done.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindSlots(ReadOnlySpan<Gate> gates, PointList source, int start, int count, SlackTables tables)
    {
        ref double xs = ref Lanes.First(source.X), ys = ref Lanes.First(source.Y), zs = ref Lanes.First(source.Z), slots = ref Lanes.First(_slots);
        Vector<double> px = new(_position.X), py = new(_position.Y), pz = new(_position.Z), half = new(tables.HalfBins);
        Vector<long> allowed = new(_growth > 0 ? long.MinValue : -1);
        (double Zero, double Scale)[] rulers = _rulers;
        bool isSolid = _isSolid;
        int k = 0;
        for (; k <= count - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> dx = Lanes.Load(ref xs, start + k) - px, dy = Lanes.Load(ref ys, start + k) - py;
            Vector<double> dz = isSolid ? Lanes.Load(ref zs, start + k) - pz : default, farthest = new(double.NegativeInfinity), first = default;
            Vector<long> minusUndecided = default;
            foreach (ref readonly Gate gate in gates)
            {
                Vector<double> along = new Vector<double>(gate.X) * dx + new Vector<double>(gate.Y) * dy;
                if (isSolid)
                    along += new Vector<double>(gate.Z) * dz;
                ref (double Zero, double Scale) ruler = ref rulers[gate.Fence];
                Vector<double> bins = (along - new Vector<double>(ruler.Zero)) * new Vector<double>(ruler.Scale);
                first = Vector.ConditionalSelect(Vector.GreaterThan(bins, farthest), new Vector<double>(gate.Fence), first);
                farthest = Lanes.Max(bins, farthest);
                minusUndecided += Vector.GreaterThan(along, new Vector<double>(gate.In));
            }

            Vector<double> slot = tables.Slots(first, Lanes.Min(Lanes.Max(farthest, -half), half));
            Lanes.Store(Vector.ConditionalSelect(Vector.LessThan(minusUndecided, allowed), new Vector<double>(-1), slot), ref slots, k);
        }

        return k;
    }
}

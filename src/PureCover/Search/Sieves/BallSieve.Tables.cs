using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

// A circle has no facets, so its tables are for directions: each side of a square about the centre is cut into equal parts.
// A point's offset has a major and a minor coordinate, and its table's direction is (1, s) in those. Along that direction the
// circle reaches as far as the point's sideways offset lets it; the entry takes the kindest offset over the box to cover, the
// harshest to avoid.
internal sealed partial class BallSieve
{
    private const int Batch = 256;

    // Adding and subtracting this rounds a small number to a whole one.
    private const double Rounder = 3L << 51;

    private readonly double[] _slots = new double[Batch];

    public override bool Tabulate(PointRun run, SlackTables tables)
    {
        int parts = run.Count < 1000 ? 4 : run.Count < 16_000 ? 8 : 16;
        if (_isCap || _half.Length > _radius / 8 || !tables.Begin(_poses, 4 * parts, run.Count / 2))
            return false;
        for (int part = 0; part < parts; part++)
        {
            double s = (2.0 * part + 1) / parts - 1;
            tables.SetSlope(part, new Point(1, s));
            tables.SetSlope(parts + part, new Point(-1, s));
            tables.SetSlope(2 * parts + part, new Point(s, 1));
            tables.SetSlope(3 * parts + part, new Point(s, -1));
        }

        int start = run.Start;
        while (useVectors && run.End - start >= Vector<double>.Count)
        {
            int count = FindSlots(run.List, start, Math.Min(run.End - start, Batch), parts, tables);
            tables.Add(_slots, run.List.Gains.AsSpan(start, count));
            start += count;
        }

        double sign = -space.Instance.Sign;
        for (; start < run.End; start++)
        {
            Point d = run.List[start] - _centre, half = _half;
            int side = 0;
            if (Math.Abs(d.Y) > Math.Abs(d.X))
                (d, half, side) = (new Point(d.Y, d.X), new Point(half.Y, half.X), 2);
            double major = Math.Abs(d.X), part = (d.Y / major + 1) * (0.499 * parts) - 0.499 + Rounder - Rounder;
            double s = (part + 0.5) * (2.0 / parts) - 1;
            double sideways = Math.Max(Math.Abs(d.Y - s * major) + sign * (half.Y + Math.Abs(s) * half.X), 0);
            double beyond = major + s * d.Y - Math.Sqrt((1 + s * s) * _in - sideways * sideways);
            tables.Add((side + (d.X < 0 ? 1 : 0)) * parts + (int)part,
                beyond * (tables.HalfBins / (half.X + Math.Abs(s) * half.Y + tables.Padding)), run.List.Gains[start]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int FindSlots(PointList source, int start, int count, int parts, SlackTables tables)
    {
        ref double xs = ref Lanes.First(source.X), ys = ref Lanes.First(source.Y), slots = ref Lanes.First(_slots);
        Vector<double> cx = new(_centre.X), cy = new(_centre.Y), hx = new(_half.X), hy = new(_half.Y), squared = new(_in);
        Vector<double> one = Vector<double>.One;
        Vector<double> sign = new(-space.Instance.Sign), bins = new(tables.HalfBins), padding = new(tables.Padding);
        Vector<double> rounder = new(Rounder);
        Vector<double> stretch = new(0.499 * parts), width = new(2.0 / parts), side = new(parts);
        int k = 0;
        for (; k <= count - Vector<double>.Count; k += Vector<double>.Count)
        {
            Vector<double> dx = Lanes.Load(ref xs, start + k) - cx, dy = Lanes.Load(ref ys, start + k) - cy;
            Vector<long> swap = Vector.GreaterThan(Vector.Abs(dy), Vector.Abs(dx));
            Vector<double> signed = Vector.ConditionalSelect(swap, dy, dx);
            Vector<double> minor = Vector.ConditionalSelect(swap, dx, dy), major = Vector.Abs(signed);
            Vector<double> halfMajor = Vector.ConditionalSelect(swap, hy, hx), halfMinor = Vector.ConditionalSelect(swap, hx, hy);
            Vector<double> part = (minor / major + one) * stretch - new Vector<double>(0.499) + rounder - rounder;
            Vector<double> s = (part + new Vector<double>(0.5)) * width - one;
            Vector<double> sideways =
                Lanes.Max(Vector.Abs(minor - s * major) + sign * (halfMinor + Vector.Abs(s) * halfMajor), default);
            Vector<double> beyond = major + s * minor - Vector.SquareRoot((one + s * s) * squared - sideways * sideways);
            Vector<double> table = part + Vector.ConditionalSelect(swap, side + side, default)
                + Vector.ConditionalSelect(Vector.LessThan(signed, default), side, default);
            Vector<double> place = beyond * (bins / (halfMajor + Vector.Abs(s) * halfMinor + padding));
            Lanes.Store(tables.Slots(table, Lanes.Min(Lanes.Max(place, -bins), bins)), ref slots, k);
        }

        return k;
    }
}

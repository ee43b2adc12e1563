using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>The sieve of a circle, in the plane or on the globe: it compares squared distances from the box's centre.</summary>
internal sealed partial class BallSieve(DiscSpace space, bool useVectors) : Sieve
{
    private readonly bool _isCap = space is CapSpace;
    private Box _poses;
    private Point _centre, _half;
    private double _radius, _in, _out;

    public override void Aim(Box poses, double growth)
    {
        // In the plane each point is measured to the box's nearest and farthest place. On the globe the box counts as round.
        double drift = _isCap ? space.Drift(poses) : 0;
        (_poses, _centre, _half, _radius) =
            (poses, space.CentreAt(poses.Centre), _isCap ? default : poses.Reach, space.Radius + growth);
        double inner = space.Span(_radius - drift), outer = space.Span(_radius + drift);
        (_in, _out) = (_radius > drift ? inner * inner : -1, outer * outer);
    }

    public override void KeepCovered() => _in = -1;

    public override Side Judge(in Box bounds)
    {
        Point low = bounds.Min - _centre, high = bounds.Max - _centre;
        Point near = (low.Max(-high) - _half).Max(default), far = high.Max(-low) + _half;
        return near.Dot(near) > _out ? Side.Out : far.Dot(far) <= _in ? Side.In : Side.Undecided;
    }

    public override void Sift(PointRun run, PointList target, ref Tally tally)
    {
        target.Reserve(run.Count);
        for (int i = useVectors ? SiftVectors(run, target, ref tally) : run.Start; i < run.End; i++)
        {
            Point point = run.List[i], d = (point - _centre).Abs(), near = (d - _half).Max(default), far = d + _half;
            long gain = run.List.Gains[i];
            if (far.Dot(far) <= _in)
            {
                tally.Sure += gain;
            }
            else if (near.Dot(near) <= _out)
            {
                tally.Undecided += gain;
                target.Set(target.Count++, point, gain);
            }
        }
    }

    public override void Outline(PointRun run, Arrangement arrangement)
    {
        for (int i = run.Start; i < run.End; i++)
            arrangement.AddRing(run.List[i] - _centre, _radius);
    }

    // The same sums in the same order, a vector at a time. Returns where the plain loop must take over.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SiftVectors(PointRun run, PointList target, ref Tally tally)
    {
        ref double xs = ref Lanes.First(run.List.X), ys = ref Lanes.First(run.List.Y), zs = ref Lanes.First(run.List.Z);
        ref long gains = ref Lanes.First(run.List.Gains);
        var kept = new KeptPoints(target);
        Vector<double> cx = new(_centre.X), cy = new(_centre.Y), cz = new(_centre.Z), hx = new(_half.X);
        Vector<double> hy = new(_half.Y), inner = new(_in), outer = new(_out);
        bool isCap = _isCap;
        int i = run.Start;
        for (int last = run.End - Vector<double>.Count; i <= last; i += Vector<double>.Count)
        {
            Vector<double> x = Lanes.Load(ref xs, i), y = Lanes.Load(ref ys, i), z = default, dx = Vector.Abs(x - cx);
            Vector<double> dy = Vector.Abs(y - cy), near, far;
            if (isCap)
            {
                z = Lanes.Load(ref zs, i);
                near = far = dx * dx + dy * dy + (z - cz) * (z - cz);
            }
            else
            {
                Vector<double> nearX = Lanes.Max(dx - hx, default), nearY = Lanes.Max(dy - hy, default), farX = dx + hx;
                Vector<double> farY = dy + hy;
                (near, far) = (nearX * nearX + nearY * nearY, farX * farX + farY * farY);
            }

            kept.Take(Vector.LessThanOrEqual(far, inner), Vector.GreaterThan(near, outer), x, y, z, Lanes.Load(ref gains, i));
        }

        kept.Finish(target, ref tally);
        return i;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using PureCover.Geometry;

namespace PureCover.Search;

/// <summary>
/// The sieve of a shape with flat sides: a point is in if it is behind every facet at every pose, and out if never behind one.
/// </summary>
internal sealed partial class FenceSieve : Sieve
{
    // With more facets than this, each block of neighbouring points is tested against only those that pass near it.
    private const int FewFacets = 12;
    private const int Block = 64;

    private readonly PolytopeSpace _space;
    private readonly bool _useVectors, _isSolid;
    private readonly Fence[] _fences;
    private readonly Gate[] _gates, _nearGates;
    private Box _poses;
    private Point _position;
    private double _growth;

    // Half the range of angles; and the squared radii within which a turning shape holds every point, and beyond which none.
    private double _turn, _alwaysIn, _alwaysOut;

    public FenceSieve(PolytopeSpace space, bool useVectors)
    {
        (_space, _useVectors, _isSolid) = (space, useVectors, space.Instance.Dimensions == 3);
        _fences = new Fence[space.FenceCount];
        (_gates, _nearGates) = (new Gate[_fences.Length], new Gate[_fences.Length]);
    }

    public override void Aim(Box poses, double growth)
    {
        (_poses, _growth, _position) = (poses, growth, _space.ToPose(poses.Centre).Position);
        _space.Raise(poses, _fences);
        Point half = poses.Reach;
        if (_space is TurningSpace turning)
        {
            double slide = (half with { Z = 0 }).Length, inner = Math.Max(turning.Inradius + growth - slide, 0);
            double outer = turning.Radius * (1 + Math.Max(growth, 0) / turning.Inradius) + slide;
            (_turn, _alwaysIn, _alwaysOut) = (half.Z, inner * inner, outer * outer);
        }

        for (int j = 0; j < _fences.Length; j++)
        {
            (Point normal, Reach reach) = _fences[j];
            double range = reach.Slope.Abs().Dot(half);
            double spread = range + _turn * (Math.Abs(normal.Y) * half.X + Math.Abs(normal.X) * half.Y);
            _gates[j] = new Gate(normal.X, normal.Y, normal.Z, reach.Least + growth - spread, reach.Most + growth + spread, j);
        }
    }

    public override void KeepCovered()
    {
        _alwaysIn = 0;
        foreach (ref Gate gate in _gates.AsSpan())
            gate = gate with { In = double.MinValue };
    }

    public override Side Judge(in Box bounds)
    {
        Point low = bounds.Min - _position, high = bounds.Max - _position;
        Side side = Side.In;
        if (_turn > 0 && new Box(low, high).Clamp(default) is var nearest && nearest.Dot(nearest) > _alwaysOut)
            return Side.Out;
        foreach (ref readonly Gate gate in _gates.AsSpan())
        {
            (double least, double most) = Span(gate, low, high);
            if (least > gate.Out)
                return Side.Out;
            side = most > gate.In ? Side.Undecided : side;
        }

        return side;
    }

    public override void Sift(PointRun run, PointList target, ref Tally tally)
    {
        target.Reserve(run.Count);
        for (int start = run.Start; start < run.End;)
        {
            ReadOnlySpan<Gate> gates = NextBlock(run, start, out int end);
            if (_useVectors)
                start = SiftVectors(gates, run.List, start, end, target, ref tally);
            SiftPlainly(gates, run.List, start, end, target, ref tally);
            start = end;
        }
    }

    public override void Outline(PointRun run, Arrangement arrangement)
    {
        for (int i = run.Start; i < run.End; i++)
        {
            Point offset = run.List[i] - _position;
            foreach (Fence fence in _fences)
                arrangement.AddPlane(fence.Reach, fence.Normal.Dot(offset) - _growth);
        }
    }

    // The least and greatest offset along the gate's normal, over a box of offsets and the range of angles.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double Least, double Most) Span(in Gate gate, in Point low, in Point high)
    {
        double x0 = gate.X * low.X, x1 = gate.X * high.X, y0 = gate.Y * low.Y, y1 = gate.Y * high.Y, z0 = gate.Z * low.Z;
        double z1 = gate.Z * high.Z;
        double least = Lanes.Min(x0, x1) + Lanes.Min(y0, y1) + Lanes.Min(z0, z1);
        double most = Lanes.Max(x0, x1) + Lanes.Max(y0, y1) + Lanes.Max(z0, z1);
        if (_turn == 0)
            return (least, most);
        double swing = _turn * Math.Max(1, _turn / 2) * Math.Sqrt(2) * low.Abs().Max(high.Abs()).Length;
        return (least - swing, most + swing);
    }

    private ReadOnlySpan<Gate> NextBlock(PointRun run, int start, out int end)
    {
        end = _gates.Length <= FewFacets ? run.End : Math.Min(run.End, start + Block);
        if (_gates.Length <= FewFacets || end - start < Block / 4)
            return _gates;
        Point low = run.List[start], high = low;
        for (int i = start + 1; i < end; i++)
            (low, high) = (low.Min(run.List[i]), high.Max(run.List[i]));
        (low, high) = (low - _position, high - _position);
        int count = 0;
        foreach (ref readonly Gate gate in _gates.AsSpan())
        {
            if (Span(gate, low, high).Most > gate.In)
                _nearGates[count++] = gate;
        }

        return _nearGates.AsSpan(0, count);
    }

    // A turn by δ changes the offset n · d by at most δ |n × d| + δ² |n · d| / 2.
    private void SiftPlainly(ReadOnlySpan<Gate> gates, PointList source, int start, int end, PointList target, ref Tally tally)
    {
        for (int i = start; i < end; i++)
        {
            Point point = source[i], d = point - _position;
            bool isIn = true, isOut = false;
            foreach (ref readonly Gate gate in gates)
            {
                double along = gate.X * d.X + gate.Y * d.Y + gate.Z * d.Z;
                double swing = _turn > 0
                    ? _turn * Math.Abs(gate.X * d.Y - gate.Y * d.X) + _turn * _turn / 2 * Math.Abs(along)
                    : 0;
                isIn &= along + swing <= gate.In;
                isOut |= along - swing > gate.Out;
            }

            if (_turn > 0)
                (isIn, isOut) = (isIn | d.Dot(d) < _alwaysIn, isOut | d.Dot(d) > _alwaysOut);
            long gain = source.Gains[i];
            if (isIn)
            {
                tally.Sure += gain;
            }
            else if (!isOut)
            {
                tally.Undecided += gain;
                target.Set(target.Count++, point, gain);
            }
        }
    }

    // The same sums in the same order, a vector at a time. Returns where the plain loop must take over.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int SiftVectors(ReadOnlySpan<Gate> gates, PointList source, int start, int end, PointList target, ref Tally tally)
    {
        ref double xs = ref Lanes.First(source.X), ys = ref Lanes.First(source.Y), zs = ref Lanes.First(source.Z);
        ref long gains = ref Lanes.First(source.Gains);
        var kept = new KeptPoints(target);
        Vector<double> px = new(_position.X), py = new(_position.Y), pz = new(_position.Z), turn = new(_turn);
        Vector<double> bend = new(_turn * _turn / 2);
        bool isSolid = _isSolid, turns = _turn > 0;
        int i = start;
        for (; i <= end - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> x = Lanes.Load(ref xs, i), y = Lanes.Load(ref ys, i), z = default, dx = x - px, dy = y - py;
            Vector<long> isIn = new(-1), isOut = default;
            if (turns)
            {
                foreach (ref readonly Gate gate in gates)
                {
                    Vector<double> nx = new(gate.X), ny = new(gate.Y), along = nx * dx + ny * dy;
                    Vector<double> swing = turn * Vector.Abs(nx * dy - ny * dx) + bend * Vector.Abs(along);
                    isIn &= Vector.LessThanOrEqual(along + swing, new Vector<double>(gate.In));
                    isOut |= Vector.GreaterThan(along - swing, new Vector<double>(gate.Out));
                }

                Vector<double> squared = dx * dx + dy * dy;
                isIn |= Vector.LessThan(squared, new Vector<double>(_alwaysIn));
                isOut |= Vector.GreaterThan(squared, new Vector<double>(_alwaysOut));
            }
            else
            {
                if (isSolid)
                    z = Lanes.Load(ref zs, i);
                Vector<double> dz = z - pz, pastIn = new(-1), pastOut = pastIn;
                foreach (ref readonly Gate gate in gates)
                {
                    Vector<double> along = gate.Along(dx, dy, dz, isSolid);
                    pastIn = Lanes.Max(pastIn, along - new Vector<double>(gate.In));
                    pastOut = Lanes.Max(pastOut, along - new Vector<double>(gate.Out));
                }

                (isIn, isOut) = (Vector.LessThanOrEqual(pastIn, default), Vector.GreaterThan(pastOut, default));
            }

            kept.Take(isIn, isOut, x, y, z, Lanes.Load(ref gains, i));
        }

        kept.Finish(target, ref tally);
        return i;
    }

    /// <summary>
    /// A fence as the kernel reads it: always behind it at offsets along the normal up to In, and never beyond Out.
    /// </summary>
    private readonly record struct Gate(double X, double Y, double Z, double In, double Out, int Fence)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector<double> Along(Vector<double> x, Vector<double> y, Vector<double> z, bool isSolid)
        {
            Vector<double> along = new Vector<double>(X) * x + new Vector<double>(Y) * y;
            return isSolid ? along + new Vector<double>(Z) * z : along;
        }
    }
}

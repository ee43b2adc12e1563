// Chooses the entering variable. As the dual step grows, reduced costs reach zero one after another. A boxed variable can be
// passed by flipping it to its other bound, for as long as the leaving variable stays infeasible (Fourer 1994). Breakpoints
// within the dual tolerance of one another form a group, from which the largest pivot is taken (Harris 1973).
// Koberstein, "The dual simplex method, techniques for a fast and stable implementation" (2005), chapter 6.
using PureCover.Mip.Algebra;

namespace PureCover.Mip.Simplex;

internal sealed class DualRatioTest(ScaledLp lp, Vertex vertex, PivotRow row)
{
    private Breakpoint[] _points = [];
    private int[] _places = [], _groupEnds = [];

    /// <summary>How many variables the last choice passes, which must be flipped.</summary>
    public int FlipCount { get; private set; }

    public void Resize()
    {
        Arrays.Grow(ref _points, lp.VariableCount + 1);
        Arrays.Grow(ref _places, lp.VariableCount + 1);
        Arrays.Grow(ref _groupEnds, lp.VariableCount + 1);
    }

    public int Flipped(int k) => row.Variables[_points[k].Place];

    /// <summary>The entering variable's place in the pivot row, or -1 if no step ends the infeasibility.</summary>
    /// <param name="sign">1 if the leaving variable is above its upper bound, -1 if below its lower.</param>
    /// <param name="slope">The size of its infeasibility, which is the rate at which the dual objective rises.</param>
    /// <param name="smallestPivot">Entries up to this size are passed over.</param>
    [MethodImpl(Kernel.Hot)]
    public int Choose(double sign, double slope, double smallestPivot)
    {
        int count = Collect(sign, slope, smallestPivot);
        if (count > 24)
            count = Narrow(count, slope);

        Unchecked<Breakpoint> points = _points;
        (int passed, int groups, double largest, double step) = (0, 0, 0, double.PositiveInfinity);
        for (int k = 0; k < count; k++)
            step = Kernel.Min(step, points[k].Relaxed);
        while (slope > 0 && passed < count)
        {
            (double next, int before) = (double.PositiveInfinity, passed);
            for (int k = passed; k < count; k++)
            {
                ref Breakpoint point = ref points[k];
                if (point.Ratio <= step)
                {
                    slope -= point.Drop;
                    largest = Kernel.Max(largest, point.Pivot);
                    (points[passed], point) = (point, points[passed]);
                    passed++;
                }
                else
                {
                    next = Kernel.Min(next, point.Relaxed);
                }
            }
            if (passed == before)
                break;
            (_groupEnds[groups++], step) = (passed, next);
        }
        if (slope > 0)
            return -1;

        // The longest step is best, unless its pivot is much smaller than an earlier group's.
        double enough = Kernel.Min(1, 0.1 * largest);
        for (int group = groups - 1; group >= 0; group--)
        {
            int best = FlipCount = group == 0 ? 0 : _groupEnds[group - 1];
            for (int k = best + 1, end = _groupEnds[group]; k < end; k++)
                best = points[k].Pivot > points[best].Pivot ? k : best;
            if (points[best].Pivot >= enough)
                return points[best].Place;
        }
        return -1;
    }

    /// <summary>Lists the breakpoints, but for those beyond one that is known to end the step by itself.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Collect(double sign, double slope, double smallestPivot)
    {
        Unchecked<int> variables = row.Variables, places = _places;
        Unchecked<double> entries = row.Entries;
        Unchecked<sbyte> move = vertex.Move;
        int eligible = 0;
        for (int k = 0, length = row.Count; k < length; k++)
        {
            places[eligible] = k;
            eligible += sign * entries[k] * move[variables[k]] > smallestPivot ? 1 : 0;
        }
        if (vertex.MayHaveFree)
        {
            Unchecked<BasisStatus> status = vertex.Status;
            for (int k = 0, length = row.Count; k < length; k++)
            {
                if (status[variables[k]] == BasisStatus.Free && Math.Abs(entries[k]) > smallestPivot)
                    places[eligible++] = k;
            }
        }

        Unchecked<double> dual = vertex.Dual, lower = vertex.Lower, upper = vertex.Upper, tolerance = lp.DualTolerance;
        Unchecked<Breakpoint> points = _points;
        (int count, double longest) = (0, double.PositiveInfinity);
        for (int e = 0; e < eligible; e++)
        {
            int k = places[e], j = variables[k];
            double entry = sign * entries[k], ratio = dual[j] / entry;
            if (ratio > longest)
                continue;
            double pivot = Math.Abs(entry), drop = pivot * (upper[j] - lower[j]);
            double relaxed = Kernel.Max(0, ratio + 0.5 * tolerance[j] / pivot);
            points[count++] = new Breakpoint(k, pivot, ratio, relaxed, drop);
            if (drop >= slope)
                longest = Kernel.Min(longest, relaxed);
        }

        int kept = 0;
        for (int k = 0; k < count; k++)
        {
            if (points[k].Ratio <= longest)
                points[kept++] = points[k];
        }
        return kept;
    }

    /// <summary>Keeps only the first breakpoints, enough to use up the slope, as grouping takes quadratic time.</summary>
    [MethodImpl(Kernel.Hot)]
    private int Narrow(int count, double slope)
    {
        Unchecked<Breakpoint> points = _points;
        (int kept, double step) = (0, double.PositiveInfinity);
        for (int k = 0; k < count; k++)
            step = Kernel.Min(step, points[k].Relaxed);
        while (slope > 0 && kept < count && step < double.PositiveInfinity)
        {
            (double limit, step) = (4 * step, double.PositiveInfinity);
            for (int k = kept; k < count; k++)
            {
                ref Breakpoint point = ref points[k];
                if (point.Ratio <= limit)
                {
                    slope -= point.Drop;
                    (points[kept], point) = (point, points[kept]);
                    kept++;
                }
                else
                {
                    step = Kernel.Min(step, point.Relaxed);
                }
            }
        }
        return kept;
    }

    /// <summary>The steps at which a reduced cost reaches zero and its tolerance, and the slope lost by passing it.</summary>
    private readonly record struct Breakpoint(int Place, double Pivot, double Ratio, double Relaxed, double Drop);
}

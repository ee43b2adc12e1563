using System.Runtime.InteropServices;

namespace PureCover.IO.Maps;

/// <summary>A point on the page, or several that lie close together.</summary>
/// <param name="At">Where it is in the view.</param>
/// <param name="Weight">Its weight, or theirs.</param>
/// <param name="Owner">The figure that covers it, or -1.</param>
/// <param name="Index">The index of its first point.</param>
/// <param name="Count">How many points it stands for.</param>
internal readonly record struct Dot(Point At, double Weight, int Owner, int Index, int Count = 1)
{
    /// <summary>At most about so many dots, by merging those of one owner within the cells of ever coarser grids.</summary>
    public static List<Dot> Merged(List<Dot> dots, int most)
    {
        Window extent = Window.Around(dots.Select(dot => dot.At));
        for (double cells = 1024; dots.Count > most && cells >= 1; cells /= 2)
        {
            var slots = new Dictionary<(int, int, int), int>();
            var merged = new List<Dot>();
            int Cell(double offset) => (int)Math.Floor(offset / extent.Size * cells);
            foreach (Dot dot in dots)
            {
                var key = (Cell(dot.At.X - extent.Centre.X), Cell(dot.At.Y - extent.Centre.Y), dot.Owner);
                ref int slot = ref CollectionsMarshal.GetValueRefOrAddDefault(slots, key, out bool isTaken);
                if (isTaken)
                {
                    merged[slot] = merged[slot].With(dot);
                    continue;
                }

                slot = merged.Count;
                merged.Add(dot);
            }

            dots = merged;
        }

        return dots;
    }

    /// <summary>The weight that is drawn at full size. A few outliers are cut down to it, or all else would be specks.</summary>
    public static double FullWeight(IEnumerable<Dot> dots)
    {
        double[] weights = [.. dots.Select(dot => dot.Weight).Where(weight => weight > 0)];
        Array.Sort(weights);
        return weights.Length == 0 ? 1 : Math.Max(weights[^(1 + weights.Length / 2000)], 2 * weights[weights.Length / 2]);
    }

    private Dot With(Dot other)
    {
        double share = (double)other.Count / (Count + other.Count);
        var mean = new Point(At.X + share * (other.At.X - At.X), At.Y + share * (other.At.Y - At.Y));
        return this with { At = mean, Weight = Weight + other.Weight, Count = Count + other.Count };
    }
}

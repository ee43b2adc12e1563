using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A full lattice of equal gains looks the same from every cell, so bisection would solve the same problem once for each.
/// A shift by whole steps takes any pose into one window well inside the lattice without loss, and only that is searched.
/// </summary>
internal static class Lattice
{
    /// <summary>The instance with its room cut down to such a window; or as it is, if its points are no lattice.</summary>
    public static Instance Reduced(Instance instance, long[] gains)
    {
        Piece piece = instance.Pieces[0];
        if (instance.Pieces.Length > 1 || instance.Terrain is not null || instance.Chart is not FlatChart
            || gains.Length < 100 || !HasRepeats(instance) || Array.Exists(gains, gain => gain != gains[0]))
        {
            return instance;
        }

        double[][] columns = [.. new[] { instance.Points.X, instance.Points.Y, instance.Points.Z }.Take(instance.Dimensions)];
        Line[] lines = Array.ConvertAll(columns, Line.Through);
        if (lines.Aggregate(1.0, (count, line) => count * line.Count) != gains.Length
            || !IsFull(columns, lines, piece.Allowance / 32))
            return instance;

        Point size = piece.Turns || piece.Shape.Corners.Length == 0
            ? 2 * piece.Shape.Reach * new Point(1, 1, 1)
            : Box.Around(new Body(piece.Shape, new Pose(default, Angle: piece.MinAngle)).Corners).Size;
        Box room = instance.Room;
        foreach ((Line line, int axis) in lines.Select((line, axis) => (line, axis)))
        {
            // To avoid, a pose that overhangs the lattice is better than its shifts, so there must be none.
            (double min, double max) = (room.Min.At(axis), room.Max.At(axis));
            bool overhangs = min < line.First - line.Step / 2 || max > line.Last + line.Step / 2;
            double from = Math.Max(min, line.First), to = from + size.At(axis) + 1.5 * line.Step;
            if (to <= Math.Min(max, line.Last) && line.Step > 1000 * piece.Tolerance
                && (instance.Goal == Goal.Cover || !overhangs))
                room = new Box(room.Min.With(axis, from), room.Max.With(axis, to));
        }

        return instance with { Room = room };
    }

    // A quick way out for scattered points: in a lattice of n, some axis has at most √n values.
    private static bool HasRepeats(Instance instance)
    {
        int sample = (int)Math.Sqrt(instance.Count) + 1;
        return new[] { instance.Points.X, instance.Points.Y, instance.Points.Z }.Take(instance.Dimensions)
            .Any(values => values.Take(sample).Distinct().Count() < sample);
    }

    // Whether each point is on a node of its own. There are as many points as nodes.
    private static bool IsFull(double[][] columns, Line[] lines, double rounding)
    {
        bool[] isTaken = new bool[columns[0].Length];
        for (int i = 0; i < isTaken.Length; i++)
        {
            int node = 0;
            for (int axis = 0; axis < lines.Length; axis++)
            {
                Line line = lines[axis];
                double steps = line.Count > 1 ? Math.Round((columns[axis][i] - line.First) / line.Step) : 0;
                if (Math.Abs(line.First + steps * line.Step - columns[axis][i]) > rounding)
                    return false;
                node = node * (int)line.Count + (int)steps;
            }

            if (isTaken[node])
                return false;
            isTaken[node] = true;
        }

        return true;
    }

    /// <summary>Evenly spaced values, guessed from the least two and the greatest.</summary>
    private readonly record struct Line(double First, double Last, double Count)
    {
        public double Step => (Last - First) / Math.Max(Count - 1, 1);

        public static Line Through(double[] values)
        {
            double first = values[0], second = double.PositiveInfinity, last = first;
            foreach (double value in values)
            {
                if (value < second && value != first)
                    (first, second) = (Math.Min(first, value), Math.Max(first, value));
                if (value > last)
                    last = value;
            }

            return new Line(first, last, 1 + Math.Round((last - first) / (second - first)));
        }
    }
}

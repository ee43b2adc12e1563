using System.Runtime.CompilerServices;
using PureCover.Geometry;
using PureCover.Problems;

namespace PureCover.Search;

/// <summary>
/// A set of upright rectangles, given by a range for each edge. Edges 0 and 1 are left and right, 2 and 3 bottom and top. They
/// are those of the rectangle as grown or shrunk by its allowance, so a point changes sides exactly where an edge meets it.
/// </summary>
internal record struct Frame(Extent X, Extent Y)
{
    public readonly double Least(int edge) => edge switch { 0 => X.LowMin, 1 => X.HighMin, 2 => Y.LowMin, _ => Y.HighMin };

    public readonly double Most(int edge) => edge switch { 0 => X.LowMax, 1 => X.HighMax, 2 => Y.LowMax, _ => Y.HighMax };

    public readonly Frame AtLeast(int edge, double limit) => !(limit > Least(edge)) ? this : edge switch
    {
        0 => new Frame(X with { LowMin = limit }, Y),
        1 => new Frame(X with { HighMin = limit }, Y),
        2 => new Frame(X, Y with { LowMin = limit }),
        _ => new Frame(X, Y with { HighMin = limit }),
    };

    public readonly Frame AtMost(int edge, double limit) => !(limit < Most(edge)) ? this : edge switch
    {
        0 => new Frame(X with { LowMax = limit }, Y),
        1 => new Frame(X with { HighMax = limit }, Y),
        2 => new Frame(X, Y with { LowMax = limit }),
        _ => new Frame(X, Y with { HighMax = limit }),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Frame Intersection(in Frame other) => new(X.Intersection(other.X), Y.Intersection(other.Y));
}

/// <summary>The ranges of a rectangle's two edges along one axis.</summary>
internal readonly record struct Extent(double LowMin, double LowMax, double HighMin, double HighMax)
{
    public bool IsEmpty => (LowMin > LowMax) | (HighMin > HighMax);

    public double Shortest => HighMin - LowMax;

    public double Longest => HighMax - LowMin;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Extent Intersection(in Extent other) =>
        new(Lanes.Max(LowMin, other.LowMin), Lanes.Min(LowMax, other.LowMax), Lanes.Max(HighMin, other.HighMin),
            Lanes.Min(HighMax, other.HighMax));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Extent WithLength(double shortest, double longest) => new(
        Lanes.Max(LowMin, HighMin - longest), Lanes.Min(LowMax, HighMax - shortest), Lanes.Max(HighMin, LowMin + shortest),
            Lanes.Min(HighMax, LowMax + longest));
}

/// <summary>The sizes that one piece's rectangle may have.</summary>
internal sealed class RectangleSizes(Instance instance, Piece piece)
{
    // Keeps rounding from emptying a frame that holds one single rectangle.
    private readonly double _padding = piece.Allowance / 64;

    public Piece Piece { get; } = piece;

    public double Allowance { get; } = 1.125 * piece.Allowance;

    /// <summary>How far each edge of a frame lies outside the true one.</summary>
    public double Growth { get; } = 1.125 * piece.Allowance * instance.Sign;

    public double Area { get; } = piece.Shape.Area;

    public double MinWidth { get; } = piece.Shape.MinWidth;

    public double MaxWidth { get; } = piece.Shape.MaxWidth;

    /// <summary>Every rectangle within the walls; or for a fixed piece, its own.</summary>
    public Frame Whole()
    {
        Extent Between(double min, double max) => new(min - Allowance - Growth, max, min, max + Allowance + Growth);
        Extent About(double middle, double half) => new(middle - half, middle - half, middle + half, middle + half);
        return Piece.Fixed is { Position: var at }
            ? new Frame(About(at.X, MinWidth / 2 + Growth), About(at.Y, Area / MinWidth / 2 + Growth))
            : new Frame(Between(instance.Room.Min.X, instance.Room.Max.X), Between(instance.Room.Min.Y, instance.Room.Max.Y));
    }

    /// <summary>The true widths of the frame's rectangles that have the right area.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double Least, double Most) Widths(in Frame frame)
    {
        double spare = _padding - 2 * Growth, lack = _padding + 2 * Growth;
        return (Lanes.Max(Lanes.Max(MinWidth, frame.X.Shortest - lack), Area / Lanes.Max(frame.Y.Longest + spare, 0)),
            Lanes.Min(Lanes.Min(MaxWidth, frame.X.Longest + spare), Area / Lanes.Max(frame.Y.Shortest - lack, 0)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Fits(in Frame frame) =>
        !frame.X.IsEmpty && !frame.Y.IsEmpty && Widths(frame) is var (least, most) && least <= most;

    /// <summary>
    /// Narrows each edge's range to what the others and the size leave it. False if the frame holds no rectangle.
    /// </summary>
    public bool Tighten(ref Frame frame)
    {
        (double least, double most) = Widths(frame);
        if (frame.X.IsEmpty || frame.Y.IsEmpty || least > most)
            return false;
        double less = 2 * (Growth - _padding), more = 2 * (Growth + _padding);
        frame = new Frame(frame.X.WithLength(least + less, most + more),
            frame.Y.WithLength(Area / most + less, Area / least + more));
        return true;
    }

    /// <summary>A rectangle in the middle of a frame, which holds one if each of its lengths may be off by the slack.</summary>
    public Pose Middle(in Frame frame, double slack = 0)
    {
        Extent Loose(Extent extent) => extent with { LowMax = extent.LowMax + slack, HighMax = extent.HighMax + slack };
        (double least, double most) = Widths(new Frame(Loose(frame.X), Loose(frame.Y)));
        double width = Math.Clamp((least + most) / 2, MinWidth, MaxWidth);
        double Centre(Extent extent, double half) =>
            (Math.Max(extent.LowMin + half, extent.HighMin - half) + Math.Min(extent.LowMax + half, extent.HighMax - half)) / 2;
        return Piece.Fixed
            ?? new Pose(new Point(Centre(frame.X, width / 2 + Growth), Centre(frame.Y, Area / width / 2 + Growth)), width);
    }

    /// <summary>Where a pose puts an edge of its frame.</summary>
    public double Edge(Pose pose, int edge)
    {
        double width = Piece.Fixed is null ? pose.Width : MinWidth;
        return pose.Position.At(edge / 2) + (edge % 2 == 0 ? -1 : 1) * ((edge < 2 ? width : Area / width) / 2 + Growth);
    }
}

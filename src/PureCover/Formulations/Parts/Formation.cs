using PureCover.Mip;
using PureCover.Problems;

namespace PureCover.Formulations;

/// <summary>The straight lines that stand in for the curve w l = A.</summary>
[Flags]
internal enum AreaLines
{
    /// <summary>On the chord (18): a rectangle at least as large as it should be.</summary>
    Chord = 1,

    /// <summary>On or above the tangent at the least width, T1 of Figure 15.</summary>
    FirstTangent = 2,

    /// <summary>On or above the tangent at the greatest width, T2 of Figure 15.</summary>
    SecondTangent = 4,

    /// <summary>On or above some tangents in between.</summary>
    InnerTangents = 8,

    /// <summary>Anywhere between the tangents and the chord, which includes the curve itself.</summary>
    Band = Chord | FirstTangent | SecondTangent | InnerTangents,
}

/// <summary>
/// A segment of a rectangle's trade-off curve, and the lines that replace it in a linear model (sections 4.3 and 4.6).
/// </summary>
internal sealed record Formation(double Area, double MinWidth, double MaxWidth, AreaLines Lines)
{
    // Neighbouring inner tangents touch at widths in about this ratio, which leaves the area short by at most 0.1%.
    private const double TangentSpacing = 1.065;
    private const int MostTangents = 40;

    public double MinLength => Area / MaxWidth;

    public double MaxLength => Area / MinWidth;

    public double MinAspect => MinLength / MaxWidth;

    public double MaxAspect => MaxLength / MinWidth;

    /// <summary>The whole curve of each piece; null for a rigid one.</summary>
    public static Formation?[] Of(Instance instance, AreaLines lines) =>
    [
        .. instance.Pieces.Select(piece => piece.Shape).Select(shape =>
            shape.Kind == ShapeKind.FlexibleRectangle ? new Formation(shape.Area, shape.MinWidth, shape.MaxWidth, lines) : null),
    ];

    /// <summary>The part of the segment that fits a room, or all of it if none does.</summary>
    public Formation Within(double width, double length)
    {
        double least = Math.Max(MinWidth, Area / length), greatest = Math.Min(MaxWidth, width);
        return least <= greatest ? this with { MinWidth = least, MaxWidth = greatest } : this;
    }

    /// <summary>Equal parts of the interval of aspects, from the least aspect up.</summary>
    public Formation[] Split(int parts)
    {
        double WidthAt(int cut) =>
            cut == 0 ? MaxWidth : cut == parts ? MinWidth : Math.Sqrt(Area / (MinAspect + (MaxAspect - MinAspect) * cut / parts));
        return [.. Enumerable.Range(0, parts)
            .Select(part => this with { MinWidth = WidthAt(part + 1), MaxWidth = WidthAt(part) })];
    }

    /// <summary>
    /// The row that keeps (w, l) on or above the tangent at a width. It is scaled so that its slack is a distance.
    /// </summary>
    public Relation Tangent(Variable w, Variable l, double width)
    {
        double length = Area / width, diagonal = Math.Sqrt(width * width + length * length);
        return length / diagonal * w + width / diagonal * l >= 2 * Area / diagonal;
    }

    public void AddRows(Model model, Variable w, Variable l, string? index)
    {
        LinearExpression aboveChord = l - MaxLength + MaxLength / MaxWidth * (w - MinWidth);
        if (Lines == AreaLines.Chord)
            model.Add(aboveChord == 0, Names.Of("chord", index));
        else if (Lines.HasFlag(AreaLines.Chord))
            model.Add(aboveChord <= 0, Names.Of("chord", index));
        if (Lines.HasFlag(AreaLines.FirstTangent))
            model.Add(Tangent(w, l, MinWidth), Names.Of("T1", index));
        if (Lines.HasFlag(AreaLines.SecondTangent))
            model.Add(Tangent(w, l, MaxWidth), Names.Of("T2", index));
        if (!Lines.HasFlag(AreaLines.InnerTangents))
            return;
        int steps = (int)Math.Min(MostTangents, Math.Ceiling(Math.Log(MaxWidth / MinWidth) / Math.Log(TangentSpacing)));
        for (int step = 1; step < steps; step++)
            model.Add(
                Tangent(w, l, MinWidth * Math.Pow(MaxWidth / MinWidth, (double)step / steps)), Names.Of("tangent", index, step));
    }
}

namespace PureCover.Geometry;

/// <summary>The half-space Normal · p ≤ Offset. The normal points outwards and has length 1.</summary>
internal readonly record struct Facet(Point Normal, double Offset)
{
    /// <summary>How far inside the point is; negative outside.</summary>
    public double Slack(Point point) => Offset - Normal.Dot(point);
}

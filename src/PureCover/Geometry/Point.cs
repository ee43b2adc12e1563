namespace PureCover;

/// <summary>
/// A place in the plane or in space. On the globe, <paramref name="X"/> is the longitude and <paramref name="Y"/> the latitude.
/// </summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate; zero in the plane.</param>
public readonly record struct Point(double X, double Y, double Z = 0)
{
    /// <summary>The coordinates in the invariant culture, such as <c>(2, 0.5)</c>, with Z only if it is not zero.</summary>
    public override string ToString() =>
        FormattableString.Invariant(Z == 0 ? (FormattableString)$"({X}, {Y})" : $"({X}, {Y}, {Z})");
}

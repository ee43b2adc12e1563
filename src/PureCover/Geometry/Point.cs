namespace PureCover;

/// <summary>
/// A place in the plane or in space. On the globe, <paramref name="X"/> is the longitude and <paramref name="Y"/> the latitude.
/// </summary>
/// <param name="X">The first coordinate.</param>
/// <param name="Y">The second coordinate.</param>
/// <param name="Z">The third coordinate; zero in the plane.</param>
public readonly record struct Point(double X, double Y, double Z = 0);

namespace PureCover.IO;

/// <summary>
/// Longitudes and latitudes on the sphere. Written apart from the solvers' geometry, since the checker relies on it.
/// </summary>
internal static class Globe
{
    public const double Radius = 6_371_008.8;

    /// <summary>The longitude, give or take whole turns, that is nearest to another.</summary>
    public static double Near(double longitude, double other) => longitude - 360 * Math.Round((longitude - other) / 360);

    public static double Sin(double degrees) => double.SinPi(degrees / 180);

    public static double Cos(double degrees) => double.CosPi(degrees / 180);

    /// <summary>The shortest range of longitudes that holds the places, and their latitudes. The greatest may pass 180.</summary>
    public static (Point Min, Point Max) Extent(IReadOnlyCollection<Point> places)
    {
        double[] longitudes = [.. places.Select(place => Near(place.X, 0))];
        Array.Sort(longitudes);
        (double west, double east) = (longitudes[0], longitudes[^1]);
        for (int i = 1; i < longitudes.Length; i++)
        {
            if (longitudes[i - 1] + 360 - longitudes[i] < east - west)
                (west, east) = (longitudes[i], longitudes[i - 1] + 360);
        }

        return (new Point(west, places.Min(place => place.Y)), new Point(east, places.Max(place => place.Y)));
    }

    public static Point Middle(IReadOnlyCollection<Point> places)
    {
        (Point min, Point max) = Extent(places);
        return new Point((min.X + max.X) / 2, (min.Y + max.Y) / 2);
    }
}

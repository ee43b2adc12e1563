namespace PureCover.Geometry;

/// <summary>Places on the globe as unit vectors.</summary>
internal static class Sphere
{
    /// <summary>The Earth's mean radius in metres.</summary>
    public const double EarthRadius = 6371008.8;

    public const double Degree = Math.PI / 180;

    /// <summary>From longitude and latitude in degrees.</summary>
    public static Point ToVector(Point place)
    {
        double longitude = place.X * Degree, latitude = place.Y * Degree, cos = Math.Cos(latitude);
        return new Point(cos * Math.Cos(longitude), cos * Math.Sin(longitude), Math.Sin(latitude));
    }

    public static Point ToPlace(Point vector) =>
        new(Math.Atan2(vector.Y, vector.X) / Degree,
            Math.Atan2(vector.Z, Math.Sqrt(vector.X * vector.X + vector.Y * vector.Y)) / Degree);

    /// <summary>The angle between two unit vectors, accurate also when it is near 0 or π.</summary>
    public static double Angle(Point a, Point b) => 2 * Math.Atan2((a - b).Length, (a + b).Length);

    /// <summary>The straight distance between two unit vectors at the given angle.</summary>
    public static double Chord(double angle) => 2 * Math.Sin(Math.Clamp(angle, 0, Math.PI) / 2);

    /// <summary>The same longitude, from -180 to 180.</summary>
    public static double Wrap(double longitude) =>
        Math.Abs(longitude) <= 180 ? longitude : longitude - 360 * Math.Round(longitude / 360);

    /// <summary>
    /// The ranges of longitude and latitude. The longitudes go on past 180 where that makes their range shorter.
    /// </summary>
    public static Box Extent(IEnumerable<Point> places)
    {
        double west = 180, east = -180, leastEastern = 180, greatestWestern = -180, south = 90, north = -90;
        foreach (Point place in places)
        {
            double longitude = Wrap(place.X);
            (west, east) = (Math.Min(west, longitude), Math.Max(east, longitude));
            (south, north) = (Math.Min(south, place.Y), Math.Max(north, place.Y));
            if (longitude >= 0)
                leastEastern = Math.Min(leastEastern, longitude);
            else
                greatestWestern = Math.Max(greatestWestern, longitude);
        }

        bool crosses = west < 0 && east >= 0 && greatestWestern + 360 - leastEastern < east - west;
        return new Box(new Point(crosses ? leastEastern : west, south), new Point(crosses ? greatestWestern + 360 : east, north));
    }
}

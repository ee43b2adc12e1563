using System.Text.Json;
using NetTopologySuite.Geometries.Utilities;
using Nts = NetTopologySuite.Geometries;

namespace PureCover.IO.Maps;

/// <summary>
/// An answer as an RFC 7946 FeatureCollection: the placements, the edges of the region, and the covered points.
/// </summary>
internal sealed class GeoJsonMap(Answer answer, Utf8JsonWriter json)
{
    /// <summary>Past this many, covered points are left to --covered, so that the file stays small.</summary>
    public const int MostPoints = 20_000;

    private readonly bool _isGeographic = answer.Problem.Points.Coordinates == CoordinateSystem.Geographic;

    public static bool ListsPoints(Answer answer) => answer.Placements.Sum(placement => placement.Covered.Count) <= MostPoints;

    public void Write()
    {
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        for (int k = 0; k < answer.Placements.Count; k++)
            WritePlacement(k);
        Region region = answer.Problem.Region;
        WriteEdges("region", Outlines.Limits(region, _isGeographic));
        WriteEdges("excluded", region.Excluded.Select(zone => Outlines.Of(zone, _isGeographic)));
        for (int k = 0; k < answer.Placements.Count && ListsPoints(answer); k++)
        {
            foreach (int point in answer.Placements[k].Covered)
                WriteCovered(point, k);
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private void WritePlacement(int index)
    {
        Placement placement = answer.Placements[index];
        Figure figure = Figure.Of(placement, "");

        // The polygon that stands for a circle goes round it to cover, and within it to avoid, so that it keeps the promise.
        if (answer.Problem.Goal == Goal.Cover)
            figure = figure with { Radius = figure.Radius / Globe.Cos(180.0 / Outlines.CircleSteps) };
        Point[] ring = Outlines.Of(figure, _isGeographic);
        Nts.Geometry area = _isGeographic ? Antimeridian.Area(ring) : Antimeridian.Polygon(ring);
        WriteFeature("placement", "Polygon", [.. PolygonExtracter.GetPolygons(area).Cast<Nts.Polygon>()], WritePolygon, () =>
        {
            json.WriteNumber("placement", index + 1);
            json.WriteNumber("facility", placement.FacilityIndex);
            json.WriteString("name", Names.Of(answer.Problem.Facilities[placement.FacilityIndex]));
            json.WriteString("status", Names.Of(answer.Turns[answer.IsTop ? index : 0].Status));
            json.WriteNumber("weight", placement.Weight);
            json.WriteNumber("points", placement.Covered.Count);
            json.WriteNumber("x", placement.Position.X);
            json.WriteNumber("y", placement.Position.Y);
            json.WriteFinite("radius", placement.Radius ?? double.NaN);
            json.WriteFinite("angle", placement.Angle ?? double.NaN);
            json.WriteFinite("margin", placement.Margin);
            if (placement.Periods is var (first, last))
            {
                json.WriteNumber("firstPeriod", first);
                json.WriteNumber("lastPeriod", last);
            }
        });
    }

    private void WriteEdges(string kind, IEnumerable<Point[]> rings)
    {
        Nts.LineString[] lines = [.. rings.Select(Closed)
            .SelectMany(line => LineStringExtracter.GetLines(_isGeographic ? Antimeridian.Cut(line) : line))
            .Cast<Nts.LineString>().Where(line => !line.IsEmpty)];
        if (lines.Length > 0)
            WriteFeature(kind, "LineString", lines, line => WriteLine(line.Coordinates), null);
    }

    // A ring round a pole ends a whole turn from where it began.
    private Nts.LineString Closed(Point[] ring) =>
        new([.. ring.Append(_isGeographic ? ring[0] with { X = Globe.Near(ring[0].X, ring[^1].X) } : ring[0])
            .Select(place => new Nts.Coordinate(place.X, place.Y))]);

    private void WriteCovered(int point, int placement)
    {
        Point place = answer.Problem.Points[point];
        WriteFeature("covered", "Point", [_isGeographic ? place with { X = Globe.Near(place.X, 0) } : place],
            only => json.WritePoint(only), () =>
        {
            json.WriteNumber("placement", placement + 1);
            json.WriteString("pointId", answer.IdOf(point));
            json.WriteNumber("weight", answer.Problem.Points.Weights[point]);
        });
    }

    private void WriteFeature<T>(string kind, string type, T[] parts, Action<T> writePart, Action? writeProperties)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        writeProperties?.Invoke();
        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", parts.Length == 1 ? type : $"Multi{type}");
        json.WritePropertyName("coordinates");
        if (parts.Length == 1)
            writePart(parts[0]);
        else
            json.WriteList(null, parts, writePart);
        json.WriteEndObject();
        json.WriteEndObject();
    }

    // RFC 7946, 3.1.6: the shell runs anticlockwise, and holes clockwise.
    private void WritePolygon(Nts.Polygon polygon) => json.WriteList(null, polygon.Holes.Prepend(polygon.Shell), ring =>
        WriteLine(ring.IsCCW == ReferenceEquals(ring, polygon.Shell) ? ring.Coordinates : Enumerable.Reverse(ring.Coordinates)));

    private void WriteLine(IEnumerable<Nts.Coordinate> line) =>
        json.WriteList(null, line, place => json.WritePoint(new Point(place.X, place.Y)));
}

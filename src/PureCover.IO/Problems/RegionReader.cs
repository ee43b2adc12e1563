namespace PureCover.IO.Problems;

/// <summary>Reads "region".</summary>
internal sealed class RegionReader(ProblemSource source, PointSet points)
{
    public Region? Read(Setting region)
    {
        if (!region.IsGiven)
            return null;
        region.AllowOnly("min", "max", "polygon", "file", "exclude");
        Region limits = region.Build(() => ReadLimits(region));
        if (!region["exclude"].IsGiven)
            return limits;
        List<Setting> zones = region["exclude"].Items("a list of polygons");
        return zones.Count == 0 ? limits : region["exclude"].Build(() => limits.ExcludingAll(zones.SelectMany(ReadZone)));
    }

    private Region ReadLimits(Setting region)
    {
        bool isBox = region["min"].IsGiven || region["max"].IsGiven, isSolid = points.Coordinates == CoordinateSystem.Spatial;
        if ((isBox ? 1 : 0) + (region["polygon"].IsGiven ? 1 : 0) + (region["file"].IsGiven ? 1 : 0) > 1)
            throw region.Error("give only one of min and max, polygon, and file.");
        if (region["polygon"].IsGiven)
            return Region.Polygon(ReadRing(region["polygon"]));
        if (region["file"].IsGiven)
            return Region.Polygons(ReadFile(region["file"]).Rings());
        if (!isBox)
            return Region.Default;
        Point min = region["min"].Point(isSolid), max = region["max"].Point(isSolid);
        return isSolid ? Region.Box(min.X, min.Y, min.Z, max.X, max.Y, max.Z) : Region.Box(min.X, min.Y, max.X, max.Y);
    }

    private IEnumerable<IEnumerable<Point>> ReadZone(Setting zone)
    {
        if (!zone.IsObject)
            return [ReadRing(zone)];
        zone.AllowOnly("file");
        return ReadFile(zone["file"]).Pieces();
    }

    // A GIS saves GeoJSON in degrees even from a projected layer. Such a zone would exclude nothing, and no one would notice.
    private OutlineFile ReadFile(Setting name)
    {
        InputFile file = source.Open(name);
        var outline = OutlineFile.Read(file, points.Coordinates == CoordinateSystem.Geographic, source.Warnings);
        if (points.Coordinates == CoordinateSystem.Planar && points.Count > 0
            && outline.Extent is { MinX: >= -180, MaxX: <= 180, MinY: >= -90, MaxY: <= 90 }
            && Enumerable.Range(0, points.Count).All(i => double.Hypot(points[i].X, points[i].Y) > 1000))
        {
            source.Warnings.Add($"{file.Name}: it looks like degrees, but the points are planar and far from it; "
                + "save it in the points' coordinate system.");
        }

        return outline;
    }

    private List<Point> ReadRing(Setting polygon)
    {
        List<Point> ring = polygon.Items("a list of [x, y]").ConvertAll(vertex => vertex.Point(false));
        OutlineFile.CheckSimple(polygon, points.Coordinates == CoordinateSystem.Geographic
            ? ring.ConvertAll(vertex => vertex with { X = Globe.Near(vertex.X, ring[0].X) })
            : ring);
        return ring;
    }
}

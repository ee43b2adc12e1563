namespace PureCover.IO.Problems;

/// <summary>Reads "region".</summary>
internal sealed class RegionReader(ProblemSource source, CoordinateSystem coordinates)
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
        return zones.Count == 0 ? limits : region["exclude"].Build(() => limits.Excluding(zones.SelectMany(ReadZone)));
    }

    private Region ReadLimits(Setting region)
    {
        bool isBox = region["min"].IsGiven || region["max"].IsGiven, isSolid = coordinates == CoordinateSystem.Spatial;
        if ((isBox ? 1 : 0) + (region["polygon"].IsGiven ? 1 : 0) + (region["file"].IsGiven ? 1 : 0) > 1)
            throw region.Error("give only one of min and max, polygon, and file.");
        if (region["polygon"].IsGiven)
            return Region.Polygon(ReadRing(region["polygon"]));
        if (region["file"].IsGiven)
            return Region.Polygons(OutlineFile.Read(source.Open(region["file"]), source.Warnings).Rings());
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
        return OutlineFile.Read(source.Open(zone["file"]), source.Warnings).Pieces();
    }

    private List<Point> ReadRing(Setting polygon)
    {
        List<Point> ring = polygon.Items("a list of [x, y]").ConvertAll(vertex => vertex.Point(false));
        OutlineFile.CheckSimple(polygon, coordinates == CoordinateSystem.Geographic
            ? ring.ConvertAll(vertex => vertex with { X = Globe.Near(vertex.X, ring[0].X) })
            : ring);
        return ring;
    }
}

namespace PureCover.FsCheck.Covering;

/// <summary>Each step takes something away or makes a number plain, and none undoes another, so shrinking ends.</summary>
internal static class ProblemShrinker
{
    public static IEnumerable<CoveringProblem> Simpler(CoveringProblem problem)
    {
        var parts = new ProblemParts(problem);
        return FewerFacilities(parts).Concat(FewerPoints(parts)).Concat(FewerZones(parts)).Concat(FewerPeriods(parts))
            .Concat(PlainerNumbers(parts)).Select(simpler => simpler.Assemble()).OfType<CoveringProblem>();
    }

    private static IEnumerable<ProblemParts> FewerFacilities(ProblemParts parts)
    {
        Facility[] all = parts.Facilities;
        foreach (Facility[] kept in Lists.Thinnings(all.Length).Select(all.At).Where(kept => kept.Any(f => f.Fixed is null)))
            yield return parts with { Facilities = kept };
        for (int k = 0; k < all.Length; k++)
        {
            if (all[k].Count > 1)
                yield return parts with { Facilities = all.With(k, all[k] with { Count = all[k].Count - 1 }) };
            if (all[k].Rotation is not null)
                yield return parts with { Facilities = all.With(k, all[k] with { Rotation = null }) };
        }
    }

    private static IEnumerable<ProblemParts> FewerPoints(ProblemParts parts) =>
        Lists.Thinnings(parts.Places.Length).Select(kept => parts with
        {
            Places = parts.Places.At(kept),
            Weights = parts.Weights.At(kept),
            Periods = parts.Periods.Length == 0 ? [] : parts.Periods.At(kept),
        });

    private static IEnumerable<ProblemParts> FewerZones(ProblemParts parts)
    {
        Region region = parts.Region;
        Region limits = region.Outlines.Count > 0 ? Region.Polygons(region.Outlines)
            : region is { Min: { } min, Max: { } max } ? Region.Box(min.X, min.Y, max.X, max.Y)
            : Region.Default;
        foreach (int[] kept in Lists.Thinnings(region.Excluded.Count))
            yield return parts with { Region = limits.ExcludingAll(region.Excluded.At(kept)) };
        if (parts.Original.Goal == Goal.Cover && limits != Region.Default)
            yield return parts with { Region = Region.Default.ExcludingAll(region.Excluded) };
    }

    private static IEnumerable<ProblemParts> FewerPeriods(ProblemParts parts)
    {
        if (parts.Costs is not { } costs)
            yield break;
        yield return parts with { Costs = null, Periods = [] };
        if (costs.Length > 1)
        {
            int[] periods = [.. parts.Periods.Select(t => Math.Min(t, costs.Length - 1))];
            yield return parts with { Costs = costs[..^1], Periods = periods };
        }
        foreach (int t in Enumerable.Range(0, costs.Length).Where(t => costs[t] != 0))
            yield return parts with { Costs = costs.With(t, 0) };
    }

    private static IEnumerable<ProblemParts> PlainerNumbers(ProblemParts parts)
    {
        if (parts.Weights.Any(weight => weight != 1))
            yield return parts with { Weights = [.. parts.Weights.Select(_ => 1)] };

        // To a hundredth of the shape or finer, so that a point stays near its place at any scale, and on the globe too.
        double size = parts.Facilities.Min(facility => facility.Shape.Diameter);
        bool inDegrees = parts.Original.Points.Coordinates == CoordinateSystem.Geographic;
        int digits = (int)Math.Ceiling(2 - Math.Log10(inDegrees ? size / 1e5 : size));
        for (int i = 0; i < parts.Places.Length; i++)
        {
            if (parts.Weights[i] != 1)
                yield return parts with { Weights = parts.Weights.With(i, 1) };
            Point place = parts.Places[i], round = new(Round(place.X), Round(place.Y), Round(place.Z));
            if (round != place)
                yield return parts with { Places = parts.Places.With(i, round) };
        }

        double Round(double value) =>
            digits is >= 0 and <= 15 && Math.Abs(value) < Math.Pow(10, 14 - digits) ? Math.Round(value, digits) : value;
    }
}

using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The rows that make a facility pay for each point inside it: PENR, PENRA and PENRM (1-5, 20-24), SPECS (81) and TDECS
/// (appendix C). A point goes unpaid only if it is beyond some side.
/// </summary>
internal static class ExpropriationBuilder
{
    /// <summary>As printed: a side's binary may be 0 only with the point beyond that side, and all ones force the point's own.</summary>
    public static void AddThesisRows(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        Variable[][] sides = stage.AddSideBinaries(k);
        for (int i = 0; i < sides.Length; i++)
        {
            Condition[] ways =
            [
                .. facility.Sides.Select((side, r) => stage.Impose(
                    Literal.IsZero(sides[i][r]), facility.Holds(side, stage.PointAt(i)).Opposite, Names.Of("side" + side.Name, i + 1, facility.Index))),
            ];
            stage.Model.Add(LinearExpression.Sum(sides[i]) <= ways.Length - 1 + stage.Covered[k][i], Names.Of("point", i + 1, facility.Index));
            stage.Demands.Add(new Demand(Literal.IsOne(stage.Covered[k][i]), ways));
        }
    }

    /// <summary>The same with a chain for each gauge in place of the big-M rows. The chains also decide the extra limits.</summary>
    public static void AddStrongRows(Stage stage, int k, IEnumerable<Limit> extra)
    {
        Footprint facility = stage.Footprints[k];
        Limit[][] beyond =
            [.. stage.Points.Select((_, i) => Array.ConvertAll(facility.Sides, side => facility.Holds(side, stage.PointAt(i)).Opposite))];
        int[] reachable = [.. Enumerable.Range(0, beyond.Length).Where(i => !beyond[i].Any(limit => limit.AlwaysHolds))];
        foreach (IGrouping<Gauge, Limit> limits in reachable.SelectMany(i => beyond[i]).Concat(extra).GroupBy(limit => limit.Gauge))
            stage.Chains[limits.Key] = new Chain(stage.Model, limits.Key, limits);
        foreach (int i in reachable)
        {
            Condition[] ways = Array.ConvertAll(beyond[i], limit => new Condition(stage.Chains[limit.Gauge].Imposing(limit), limit));
            var paid = Literal.IsOne(stage.Covered[k][i]);
            stage.Model.Add(Literal.Any(ways.Select(way => way.When).Append(paid)), Names.Of("point", i + 1, facility.Index));
            stage.Demands.Add(new Demand(paid, ways));
        }

        if (facility.Formation is not { } formation)
            return;
        TieOppositeEdges(stage, facility, 0, formation.MinWidth, formation.MaxWidth);
        TieOppositeEdges(stage, facility, 1, formation.MinLength, formation.MaxLength);
    }

    private static void TieOppositeEdges(Stage stage, Footprint facility, int axis, double least, double greatest)
    {
        if (stage.Chains.TryGetValue(facility.Sides[2 * axis].Edge.Gauge, out Chain? low)
            && stage.Chains.TryGetValue(facility.Sides[2 * axis + 1].Edge.Gauge, out Chain? high))
        {
            low.Push(stage.Model, high, least, Literal.False);
            high.Push(stage.Model, low, -greatest, Literal.False);
        }
    }
}

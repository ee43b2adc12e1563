using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The rows that make a facility pay for each point inside it: PENR, PENRA and PENRM (1-5, 20-24), SPECS (81) and TDECS
/// (appendix C). A point goes unpaid only if it is beyond some side.
/// </summary>
internal static class ExpropriationBuilder
{
    /// <summary>
    /// As printed: a side's binary may be 0 only with the point beyond that side, and all ones force the point's own.
    /// </summary>
    public static void AddThesisRows(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        for (int i = 0; i < stage.Points.Length; i++)
            AddPoint(stage, k, i, [.. facility.Sides.Select(side => AddSide(stage, facility, side, i))]);
    }

    /// <summary>
    /// The same without the points that the facility cannot reach and the sides that it cannot pass. Points at one level, as on a
    /// grid, share a binary.
    /// </summary>
    public static void AddStrongRows(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        var known = new Dictionary<Limit, Condition>();
        for (int i = 0; i < stage.Points.Length; i++)
        {
            Limit[] beyond = Array.ConvertAll(facility.Sides, side => Beyond(stage, facility, side, i));
            if (Array.Exists(beyond, limit => limit.AlwaysHolds))
                continue;
            var ways = new Condition[beyond.Length];
            for (int r = 0; r < ways.Length; r++)
            {
                if (beyond[r].NeverHolds)
                    ways[r] = new Condition(Literal.False, beyond[r]);
                else if (!known.TryGetValue(beyond[r], out ways[r]))
                    ways[r] = known[beyond[r]] = AddSide(stage, facility, facility.Sides[r], i);
            }

            AddPoint(stage, k, i, ways);
        }
    }

    private static Limit Beyond(Stage stage, Footprint facility, Side side, int i) =>
        facility.Holds(side, stage.PointAt(i)).Opposite;

    // (1-4).
    private static Condition AddSide(Stage stage, Footprint facility, Side side, int i) => stage.Impose(
        Literal.IsZero(stage.AddSideBinary(facility, side, i)), Beyond(stage, facility, side, i),
            Names.Of("side" + side.Name, i + 1, facility.Index));

    // (5).
    private static void AddPoint(Stage stage, int k, int i, Condition[] ways)
    {
        Literal[] within = stage.Within[k][i] = Array.ConvertAll(ways, way => !way.When);
        stage.Model.Add(
            LinearExpression.Sum(within.Select(side => side.Indicator)) <= ways.Length - 1 + stage.Covered[k][i],
            Names.Of("point", i + 1, stage.Footprints[k].Index));
        stage.Demands.Add(new Demand(Literal.IsOne(stage.Covered[k][i]), ways));
    }
}

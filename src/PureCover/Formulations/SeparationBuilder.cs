using PureCover.Geometry;
using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The rows that keep facilities apart (34-38). Two convex polygons do not overlap exactly when a side of one of them parts them,
/// so a pair has a binary for each such direction, and at least one is 0. For rectangles those are the thesis's four.
/// </summary>
internal static class SeparationBuilder
{
    public static void AddRows(Stage stage, int j, int k)
    {
        Footprint first = stage.Footprints[j], second = stage.Footprints[k];
        double allowance = Math.Max(first.Allowance, second.Allowance);
        string pair = Names.Of(Names.Number(j), second.Index);
        var ways = new List<Condition>();
        foreach ((string name, Point direction) in Directions(first, second))
        {
            // Twins that are ordered from left to right cannot stand the other way round.
            if (AreOrdered(stage.Plan, j, k) && direction == -Footprint.Axis(0))
                continue;
            Edge ahead = first.EdgeAlong(direction), behind = second.EdgeAlong(-direction);
            var overlap = new Gauge(ahead.Expression + behind.Expression, ahead.Min + behind.Min, ahead.Max + behind.Max);
            var parted = Literal.IsZero(stage.Model.AddBinary(Names.Of("theta" + name, pair)));
            ways.Add(stage.Impose(parted, overlap.AtMost(allowance), Names.Of("apart" + name, pair)));
        }

        stage.Model.Add(
            LinearExpression.Sum(ways.Select(way => (!way.When).Indicator)) <= ways.Count - 1, Names.Of("apart", pair));
        stage.Demands.Add(new Demand(Literal.False, [.. ways]));
    }

    /// <summary>Puts each facility's left edge no farther left than that of the twin before it.</summary>
    public static void OrderTwins(Stage stage)
    {
        for (int k = 1; k < stage.Footprints.Length; k++)
        {
            int j = Enumerable.Range(0, k).Reverse().Where(other => AreOrdered(stage.Plan, other, k)).DefaultIfEmpty(-1).First();
            if (j < 0)
                continue;
            Gauge left = stage.Footprints[j].EdgeAlong(-Footprint.Axis(0)).Gauge,
                right = stage.Footprints[k].EdgeAlong(-Footprint.Axis(0)).Gauge;
            stage.Model.Add(left.Expression <= right.Expression, Names.Of("order", stage.Footprints[k].Index));
        }
    }

    private static bool AreOrdered(Blueprint plan, int j, int k) => plan.IsStrong && !plan.IsForCaller && plan.AreTwins(j, k);

    // Each points from the first facility to the second.
    private static List<(string Name, Point Direction)> Directions(Footprint first, Footprint second)
    {
        List<(string Name, Point Direction)> directions = [.. second.Sides.Select(side => (side.Name, -side.Normal))];
        foreach (Side side in first.Sides)
        {
            if (!directions.Exists(known => known.Direction == side.Normal))
                directions.Add((side.Name + "j", side.Normal));
        }

        return directions;
    }
}

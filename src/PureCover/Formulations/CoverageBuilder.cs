using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The rows that let a facility count a point only if it is inside: PMCS (58-64, appendix B) and PMNR (appendix D).
/// </summary>
internal static class CoverageBuilder
{
    /// <summary>
    /// As printed: a side's binary may be 1 only with the point within that side, and the point's own needs them all.
    /// </summary>
    public static void AddThesisRows(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        for (int i = 0; i < stage.Points.Length; i++)
        {
            var counted = Literal.IsOne(stage.Covered[k][i]);
            Literal[] sides = stage.Within[k][i] =
                Array.ConvertAll(facility.Sides, side => Literal.IsOne(stage.AddSideBinary(facility, side, i)));
            for (int r = 0; r < sides.Length; r++)
            {
                Limit within = facility.Holds(facility.Sides[r], stage.PointAt(i));
                stage.Impose(sides[r], within, Names.Of("side" + facility.Sides[r].Name, i + 1, facility.Index));
                stage.Demands.Add(new Demand(!counted, [new Condition(counted, within)]));
            }

            // (64) times the number of sides, which keeps its coefficients whole.
            stage.Model.Add(
                LinearExpression.Sum(sides.Select(side => side.Indicator)) >= sides.Length * stage.Covered[k][i],
                Names.Of("point", i + 1, facility.Index));
        }
    }

    /// <summary>One binary for a point, which imposes all the sides itself.</summary>
    public static void AddStrongRows(Stage stage, int k)
    {
        Footprint facility = stage.Footprints[k];
        for (int i = 0; i < stage.Points.Length; i++)
        {
            var counted = Literal.IsOne(stage.Covered[k][i]);
            foreach (Side side in facility.Sides)
            {
                Limit within = facility.Holds(side, stage.PointAt(i));
                if (within.NeverHolds)
                    stage.Model.SetBounds(stage.Covered[k][i], 0, 0);
                else
                    stage.Demands.Add(new Demand(
                        !counted, [stage.Impose(counted, within, Names.Of("side" + side.Name, i + 1, facility.Index))]));
            }
        }
    }
}

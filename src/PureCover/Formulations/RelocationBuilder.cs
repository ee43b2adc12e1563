using PureCover.Mip;

namespace PureCover.Formulations;

/// <summary>
/// The rows of DPECS that make a move cost (83, 84): without it, each variable keeps its value from the period before.
/// </summary>
internal static class RelocationBuilder
{
    public static void AddRows(Stage before, Stage after)
    {
        Model model = after.Model;

        // Chapter 4 uses z for the points, so a model with its symbols needs another for the move.
        Variable moves = model.AddBinary(Names.Of(after.Plan.IsChapterFour ? "move" : "z", after.Period));
        after.Moves = Literal.IsOne(moves);
        foreach ((Footprint old, Footprint now) in before.Footprints.Zip(after.Footprints, (old, now) => (old, now)))
        {
            foreach ((Variable was, Variable x) in old.Variables.Zip(now.Variables, (was, x) => (was, x)))
            {
                double span = Math.Max(x.Upper - x.Lower, 1e-3);
                model.Add(x - was <= span * moves, Names.Of("rise", x.Name));
                model.Add(was - x <= span * moves, Names.Of("fall", x.Name));
            }
        }
    }
}

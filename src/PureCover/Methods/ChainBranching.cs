using PureCover.Formulations;
using PureCover.Mip;

namespace PureCover.Methods;

/// <summary>
/// Branches in the middle of the chain whose fractional binaries span the greatest length, which halves the room left to that
/// gauge. Moves and the ways that facilities part come first: they decide which chains bear on each other.
/// </summary>
internal static class ChainBranching
{
    /// <summary>Null for a model without chains.</summary>
    public static Func<BranchingContext, Variable?>? For(BuiltModel built)
    {
        Chain[] chains = [.. built.Stages.SelectMany(stage => stage.Chains.Values)];
        if (chains.Length == 0)
            return null;
        var places = new (int Chain, double Level)?[built.Model.Variables.Count];
        for (int c = 0; c < chains.Length; c++)
        {
            for (int j = 0; j < chains[c].Passed.Length; j++)
                places[chains[c].Passed[j].Index] = (c, chains[c].Levels[j]);
        }

        HashSet<Variable> moves = [.. built.Stages.Select(stage => stage.Moves.Variable).OfType<Variable>()];
        double[] least = new double[chains.Length], greatest = new double[chains.Length];
        return node =>
        {
            Array.Fill(least, double.PositiveInfinity);
            Array.Fill(greatest, double.NegativeInfinity);
            int widest = -1;
            foreach (Variable candidate in node.Candidates)
            {
                if (moves.Contains(candidate))
                    return candidate;
                if (places[candidate.Index] is not (int c, double level))
                    continue;
                (least[c], greatest[c]) = (Math.Min(least[c], level), Math.Max(greatest[c], level));
                widest = widest < 0 || greatest[c] - least[c] > greatest[widest] - least[widest] ? c : widest;
            }

            Variable? choice = null;
            double nearest = double.PositiveInfinity;
            foreach (Variable candidate in node.Candidates)
            {
                if (places[candidate.Index] is (int c, double level) && c == widest && Math.Abs(level - (least[c] + greatest[c]) / 2) is var off && off < nearest)
                    (choice, nearest) = (candidate, off);
            }

            return choice;
        };
    }
}

namespace PureCover.Methods;

/// <summary>A node of a tree over periods: one stay, which is one static problem, and the node of the stays after it.</summary>
/// <param name="First">The stay's first period, at whose start the facility moves.</param>
/// <param name="Last">Its last period.</param>
/// <param name="Rest">The index of the node that follows it, <see cref="End"/> or <see cref="BestOfStage"/>.</param>
internal readonly record struct StayNode(int First, int Last, int Rest)
{
    /// <summary>The stay lasts to the end of the horizon.</summary>
    public const int End = -1;

    /// <summary>It is followed by the best node that starts in the next period.</summary>
    public const int BestOfStage = -2;
}

/// <summary>
/// The trees of the three methods over periods. Each works backwards, so a node comes after the one that follows it in time.
/// </summary>
internal static class PeriodTrees
{
    /// <summary>Section 6.5.1: every stay of every vector of relocations, (88) in all.</summary>
    public static List<StayNode> Enumeration(int periods)
    {
        var nodes = new List<StayNode>();
        for (int moves = 1; moves < 1 << periods; moves += 2)
        {
            for (int first = periods, last = periods; first >= 1; first--)
            {
                if ((moves >> (first - 1) & 1) == 0)
                    continue;
                nodes.Add(new StayNode(first, last, last == periods ? StayNode.End : nodes.Count - 1));
                last = first - 1;
            }
        }

        return nodes;
    }

    /// <summary>Section 6.5.2: at each stage, a stay to the end and one up to each node of a later stage, (90) in all.</summary>
    public static List<StayNode> Postponement(int periods)
    {
        var nodes = new List<StayNode>();
        for (int first = periods; first >= 1; first--)
        {
            int later = nodes.Count;
            nodes.Add(new StayNode(first, periods, StayNode.End));
            for (int rest = 0; rest < later; rest++)
                nodes.Add(new StayNode(first, nodes[rest].First - 1, rest));
        }

        return nodes;
    }

    /// <summary>Section 6.6: the same, but only the best node of a later stage is followed (91), so (92) in all.</summary>
    public static List<StayNode> DynamicProgramme(int periods)
    {
        var nodes = new List<StayNode>();
        for (int first = periods; first >= 1; first--)
        {
            for (int last = periods; last >= first; last--)
                nodes.Add(new StayNode(first, last, last == periods ? StayNode.End : StayNode.BestOfStage));
        }

        return nodes;
    }
}

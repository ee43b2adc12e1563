namespace PureCover.Mip.BranchAndBound.Reductions;

/// <summary>
/// Where columns are interchangeable, picks a leader and asks that it be the greatest of them, then goes on with the symmetries
/// that leave the leader in place. Salvagnin, "Symmetry breaking inequalities from the Schreier-Sims table" (2018).
/// Binaries do not lead: such rows among them cost more than they save.
/// </summary>
internal static class SymmetryBreaking
{
    private const int MostLeaders = 30;
    private const int MostFailures = 3;

    public static void Apply(WorkingProblem working, SolveBudget budget)
    {
        List<WorkingColumn> columns = working.Columns.FindAll(column => !column.IsRemoved);
        if (columns.TrueForAll(column => column.IsGuarded || column.IsBinary))
            return;
        foreach ((int leader, int follower) in Pairs(working.Finish().Problem, [.. columns.Select(column => column.IsGuarded)],
            budget))
        {
            WorkingRow row = working.AddRow(0, double.PositiveInfinity);
            working.Insert(row, columns[leader], 1);
            working.Insert(row, columns[follower], -1);
        }
    }

    private static List<(int Leader, int Follower)> Pairs(FlatProblem problem, bool[] guarded, SolveBudget budget)
    {
        var search = new Automorphisms(problem, budget);
        long grant = 100L * problem.Columns.EntryCount + 2_000_000, workLimit = budget.Work + grant;
        ulong[] colours = search.Colours(guarded);
        List<(int Leader, int Follower)> pairs = [];
        for (int leaders = 0, failures = 0;
            leaders < MostLeaders && failures < MostFailures && budget.Work < workLimit; leaders++)
        {
            if (ChooseClass(problem, colours, pairs) is not { } alike)
                break;
            ulong[] led = search.SingleOut(colours, alike[0]);
            HashSet<int> orbit = [alike[0]];
            List<int[]> generators = [];
            for (int k = 1; k < alike.Length && budget.Work < workLimit; k++)
            {
                if (orbit.Contains(alike[k])
                    || search.Find(led, search.SingleOut(colours, alike[k]), workLimit) is not { } images)
                {
                    continue;
                }
                generators.Add(images);
                workLimit += grant / (pairs.Count + generators.Count + 1);
                Close(orbit, generators);
            }
            pairs.AddRange(alike.Skip(1).Where(orbit.Contains).Select(follower => (alike[0], follower)));
            (colours, failures) = (led, failures + (orbit.Count == 1 ? 1 : 0));
        }
        return pairs;
    }

    /// <summary>Columns of one colour, the leader first: a follower so far if there is one, else a long column.</summary>
    private static int[]? ChooseClass(FlatProblem problem, ulong[] colours, List<(int Leader, int Follower)> pairs)
    {
        HashSet<int> followers = [.. pairs.Select(pair => pair.Follower)];
        return Enumerable.Range(0, problem.ColumnCount).GroupBy(j => colours[j]).Where(group => group.Skip(1).Any())
            .Select(group => group.ToArray())
            .Where(group => !problem.IsInteger[group[0]] || problem.Upper[group[0]] - problem.Lower[group[0]] > 1)
            .OrderByDescending(group =>
                (followers.Contains(group[0]), !problem.IsInteger[group[0]], problem.Columns.Length(group[0])))
            .FirstOrDefault();
    }

    private static void Close(HashSet<int> orbit, List<int[]> generators)
    {
        for (var waiting = new Stack<int>(orbit); waiting.Count > 0;)
        {
            int column = waiting.Pop();
            foreach (int[] images in generators.Where(images => orbit.Add(images[column])))
                waiting.Push(images[column]);
        }
    }
}

using PureCover.Mip;
using PureCover.Mip.BranchAndBound;
using PureCover.Peers.Frame;

namespace PureCover.Peers.Integer;

/// <summary>
/// What each technique is worth: the same instances with it switched off, over those that the whole engine proves.
/// </summary>
internal static class WorthTable
{
    private const double WorkShift = 1e7;

    public static bool Run(Arguments arguments)
    {
        double limit = arguments.Number("time-limit", 5);
        var all = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(limit) };
        (string Name, SolveOptions Options)[] variants =
        [
            ("Presolve", all with { Presolve = false }),
            .. Enum.GetValues<Technique>().Where(t => t is not (Technique.None or Technique.All))
            .Select(t => ($"{t}", all with { Disabled = t })),
        ];
        variants = [("nothing", all), .. variants.Where(variant => arguments.Selects("off", variant.Name))];
        (string Name, Func<IEnumerable<Instance>> Instances)[] sets =
            [("miplib3", () => Instance.OfSet("miplib3", arguments)), ("thesis", () => ThesisModels.Selected(arguments))];
        bool isRight = true;
        foreach ((string set, Func<IEnumerable<Instance>> instances) in sets.Where(set => arguments.Selects("set", set.Name)))
        {
            List<(Run Run, long Work)[]> rows = [];
            foreach (Instance instance in instances())
            {
                MipTables.WarmUp(instance);
                (Run Run, long Work) whole = MipSolvers.Measure(instance, all);
                if (whole.Run.Status == "optimal")
                    rows.Add([whole, .. variants.Skip(1).Select(variant => MipSolvers.Measure(instance, variant.Options))]);
            }
            if (rows.Count > 0)
                isRight &= Print(set, [.. variants.Select(variant => variant.Name)], rows, limit);
        }
        return isRight;
    }

    private static bool Print(string set, string[] names, List<(Run Run, long Work)[]> rows, double limit)
    {
        double Time(int k) =>
            Frame.Run.ShiftedGeometricMean(rows.Select(row => MipTables.Counted(row[k].Run, limit)), MipTables.Shift);
        double Work(int k) => Frame.Run.ShiftedGeometricMean(rows.Select(row => (double)row[k].Work), WorkShift);
        int Wrong(int k) => rows.Count(row => row[k].Run.Status == "wrong" || MipTables.Contradicts(row[k].Run, row[0].Run));

        Markdown.Header($"{set}: switched off", $"proven in {limit} s", "wrong", "time, relative", "work, relative");
        for (int k = 0; k < names.Length; k++)
        {
            Markdown.Row(names[k], $"{rows.Count(row => row[k].Run.Status == "optimal")} of {rows.Count}", $"{Wrong(k)}",
                $"{Time(k) / Time(0):F2}", $"{Work(k) / Work(0):F2}");
        }
        Console.WriteLine();
        return Enumerable.Range(0, names.Length).All(k => Wrong(k) == 0);
    }
}

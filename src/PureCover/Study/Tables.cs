using PureCover.Mip;
using static PureCover.Study.Trial;

namespace PureCover.Study;

/// <summary>The thesis's experiments. It did not publish their problems, so ours are new draws by the same recipes.</summary>
internal static class Tables
{
    private const string NewDraws = "Our problems are new draws by the thesis's recipe, so the objectives differ by chance.";
    private const string OldClock = " Its times are from a 1.6 GHz machine of 2009.";

    // For each number of points, the printed cells for one, two and three facilities.
    private static readonly (int Points, string[] Printed)[] Table7 =
    [
        (5, ["0 3 0:00:04", "0 4 0:00:04", "0 5 0:00:08"]),
        (10, ["0 3 0:00:04", "0 4 0:00:04", "0 5 0:00:08"]),
        (20, ["0 3 0:00:07", "0 4 0:00:18", "0 5 0:00:18"]),
        (50, ["1 4 0:00:24", "2 7 0:03:41", "5 39 0:49:34"]),
        (75, ["4 10 0:02:05", "8 16 0:45:12", "13 21 2:05:56"]),
        (100, ["6 10 0:07:20", "13* 9 3:00:00*", "20* 10 3:00:00*"]),
        (200, ["15 9 1:25:54", "33* 7 3:00:00*", "57* 6 3:00:00*"]),
        (500, ["44* 4 3:00:00*", "108* 4 3:00:00*", "177* 4 3:00:00*"]),
    ];

    private static readonly (int Points, string[] Printed)[] Table22 =
    [
        (5, ["0:00:03 0:00:03", "0:00:03 0:00:03", "0:00:08 0:00:07"]),
        (10, ["0:00:05 0:00:04", "0:00:11 0:00:08", "0:00:39 0:00:32"]),
        (20, ["0:00:37 0:00:32", "0:01:41 0:01:24", "0:52:19 0:35:51"]),
        (50, ["0:13:55 0:12:11", "1:54:22 1:30:27", "2:57:34 2:23:34"]),
        (75, ["3:00:00* 2:51:17", "3:00:00* 3:00:00*", "3:00:00* 3:00:00*"]),
    ];

    private static readonly (int Points, string[] Printed)[] Table23 =
    [
        (25, ["0:00:04 0:00:03", "0:00:11 0:00:08", "0:00:17 0:00:12"]),
        (50, ["0:00:06 0:00:05", "0:00:42 0:00:29", "0:03:18 0:02:02"]),
        (75, ["0:00:29 0:00:22", "0:03:04 0:02:21", "0:09:52 0:06:26"]),
        (100, ["0:00:54 0:00:42", "0:18:13 0:11:03", "0:38:56 0:21:18"]),
        (200, ["0:17:21 0:12:34", "0:49:14 0:31:15", "1:37:18 0:56:12"]),
    ];

    private static readonly (int Points, string Printed)[] Table13 =
    [
        (3, "7 8.9963 7 100%"), (5, "12 22.9881 12 100%"), (10, "24 54.9619 27.99 87.08%"), (20, "33 93.9393 47 77.02%"),
        (50, "72 263.8102 132 68.72%"), (75, "90 1011.7463 631 41.3%"), (100, "118 1136.6788 805.934 32.46%"),
        (200, "259 1668.1534 1387.4254 19.92%"), (500, "479 2577.2796 2375.055 9.64%"),
    ];

    private static readonly string[] Table15 =
    [
        "1 1 1", "3 3 3", "8 7 6", "20 15 10", "48 31 15", "112 63 21", "256 127 28", "576 255 36", "1280 511 45", "2816 1023 55",
        "6144 2047 66", "13312 4095 78", "28672 8191 91", "61440 16383 105", "131072 32767 120",
    ];

    private static readonly string[] CutColumns =
        ["N", "K", "thesis plain", "thesis cuts", "plain seconds", "cuts seconds", "plain nodes", "cuts nodes"];

    public static Experiment[] All =>
    [
        new("table7", "Table 7: the continuous branch-and-bound on N points and K rectangles", NewDraws + OldClock,
            ["N", "K", "thesis cost", "thesis nodes", "thesis time", "our cost", "our bound", "our nodes", "seconds"],
                BySize(Table7, Continuous)),
        new("table13", "Table 13: the bound of PMCS's relaxation without cuts (LP) and with Lemmas 7 and 8 (RLP)",
            NewDraws + " PI is the share of the gap that the cuts close. It depends on M, which the thesis does not give.",
            ["N", "thesis MILP", "thesis LP", "thesis RLP", "thesis PI", "our MILP", "our LP", "our RLP", "our PI"],
            Table13.Select<(int Points, string Printed), Func<Trial, string[]>>(
                row => trial => [Text(row.Points), .. row.Printed.Split(' '), .. BoundQuality(trial, row.Points)])),
        new("table15", "Table 15: the static problems solved for T periods",
            "CE is enumeration, EWP postponement and IDP the dynamic programme. Ours are counted in solves with two points in each period.",
            ["T", "thesis CE", "thesis EWP", "thesis IDP", "our CE", "our EWP", "our IDP"],
            Table15.Select<string, Func<Trial,
                string[]>>((printed, t) => trial => [Text(t + 1), .. printed.Split(' '), .. TreeSizes(trial, t + 1)])),
        new("table22", "Table 22: the nonlinear PENR as printed, without cuts and with Lemmas 2 and 4",
            "The thesis uses BARON; we use one tree with lazy tangents, on new draws." + OldClock, CutColumns,
            BySize(Table22, (trial, n, k) => WorthOfCuts(trial, n, k, Method.Mip, ThesisCuts.Lemma2 | ThesisCuts.Lemma4))),
        new("table23", "Table 23: the chord problem PENRA as printed, without cuts and with Lemmas 2, 3 and 4",
            "The thesis uses CPLEX 10; we use our engine, on new draws." + OldClock, CutColumns,
            BySize(Table23, (trial, n, k) =>
                WorthOfCuts(trial, n, k, Method.Approximate, ThesisCuts.Lemma2 | ThesisCuts.Lemma3 | ThesisCuts.Lemma4))),
    ];

    private static IEnumerable<Func<Trial,
        string[]>> BySize((int Points, string[] Printed)[] table, Func<Trial, int, int, string[]> ours) =>
        table.SelectMany(row => row.Printed.Select<string, Func<Trial, string[]>>(
            (printed, k) => trial => [Text(row.Points), Text(k + 1), .. printed.Split(' '), .. ours(trial, row.Points, k + 1)]));

    // The thesis's n is the number of children: 2, 3 or 4 by size. With several facilities, halving each gives at least as many.
    private static string[] Continuous(Trial trial, int points, int facilities)
    {
        int parts = facilities > 1 || points <= 20 ? 2 : points <= 100 ? 3 : 4;
        CoveringResult result = trial.Solve(trial.Draw(Recipe.Penr, points, facilities), Method.Continuous, parts);
        return [Objective(result), Text(result.Bound), Text(result.Statistics.Nodes), Seconds(result)];
    }

    private static string[] BoundQuality(Trial trial, int points)
    {
        CoveringProblem problem = trial.Draw(Recipe.Pmcs, points);
        double Relax(ThesisCuts cuts)
        {
            Model model = problem.BuildModel(trial.Options with { Formulation = Formulation.Thesis, Cuts = cuts }).Model;
            SolveResult lp = new LinearSolver(model).Solve(
                new SolveOptions { TimeLimit = trial.Options.TimeLimit, CancellationToken = trial.Options.CancellationToken });
            return lp.Status == SolveStatus.Optimal ? lp.Objective : double.NaN;
        }

        CoveringResult best = trial.Solve(problem, Method.Mip);
        (double plain, double cut) = (Relax(ThesisCuts.None), Relax(ThesisCuts.Lemma7 | ThesisCuts.Lemma8));
        string closed =
            plain - best.Objective > 1e-6 ? Text((plain - cut) / (plain - best.Objective), "0.##%") + Star(best) : "-";
        return [Objective(best), Text(plain), Text(cut), closed];
    }

    private static IEnumerable<string> TreeSizes(Trial trial, int periods) =>
        from method in new[] { Method.Enumeration, Method.Postponement, Method.DynamicProgramming }
        let result = trial.Solve(trial.Draw(Recipe.Dpecs, 2, periods: periods), method)
        let wasStopped = result.Elapsed >= trial.Options.TimeLimit || trial.Options.CancellationToken.IsCancellationRequested
        select Text(result.Statistics.Subproblems) + (wasStopped ? "*" : "");

    private static string[] WorthOfCuts(Trial trial, int points, int facilities, Method method, ThesisCuts cuts)
    {
        CoveringProblem problem = trial.Draw(Recipe.Penra, points, facilities);
        CoveringOptions options = trial.Options with { Method = method, Formulation = Formulation.Thesis };
        (CoveringResult plain, CoveringResult cut) =
            (problem.Solve(options with { Cuts = ThesisCuts.None }), problem.Solve(options with { Cuts = cuts }));
        return [Seconds(plain), Seconds(cut), Text(plain.Statistics.Nodes), Text(cut.Statistics.Nodes)];
    }
}

using System.Text.Json.Nodes;
using PureCover.IO;
using PureCover.Mip;
using PureCover.Study;

namespace PureCover.Cli.Tests;

public sealed class ThesisCommandTests : IDisposable
{
    private static readonly string Examples = Path.Combine(TestData.Repository, "docs", "examples");
    private readonly string _folder = Directory.CreateTempSubdirectory("purecover").FullName;

    public void Dispose() => Directory.Delete(_folder, true);

    [Theory]
    [InlineData(Recipe.Penr)]
    [InlineData(Recipe.Penra)]
    [InlineData(Recipe.Pmnr)]
    [InlineData(Recipe.Pmcs)]
    [InlineData(Recipe.Specs)]
    [InlineData(Recipe.Dpecs)]
    [InlineData(Recipe.Tdecs)]
    public void A_generated_file_is_the_problem_that_the_library_draws(Recipe recipe)
    {
        static IEnumerable<object> Parts(CoveringProblem problem) =>
        [
            problem.Goal, problem.Overlap, problem.Region.Min, problem.Region.Max, problem.Facilities[0].Shape.MinAspect,
            problem.Facilities[0].Shape.MaxAspect, problem.Facilities[0].Shape.Diameter, .. problem.Facilities[0].Shape.Vertices,
            .. problem.RelocationCosts ?? [], .. problem.Points.Weights, .. problem.Points.Periods,
            .. Enumerable.Range(0, problem.Points.Count).Select(i => problem.Points[i]),
        ];
        string json = Succeed($"generate {recipe} --points 9 --seed 4");
        Assert.Equal(Parts(ThesisProblems.Draw(recipe, 9, seed: 4)), Parts(ProblemFile.Parse(json).Problem));
        Assert.NotEqual(json, Succeed($"generate {recipe} --points 9 --seed 5"));
    }

    [Theory]
    [InlineData("m.mps", "thesis", 70)]
    [InlineData("m.lp", "strong", 10)]
    public void An_exported_model_has_the_problems_optimum(string file, string formulation, int binaries)
    {
        Succeed($"export %example4.json --formulation {formulation} -o @{file}");
        Model model = ModelFile.Read(In(file));
        Assert.Equal((binaries, 13), (model.IntegerCount, Math.Round(model.Solve().Objective, 6)));
        Succeed($"export @{file} -o @copy.lp");
        Assert.Equal(13, ModelFile.Read(In("copy.lp")).Solve().Objective, 6);
    }

    [Fact]
    public void Exporting_a_free_aspect_says_that_the_file_only_bounds_it()
    {
        Assert.Contains("its optimum is a bound", Run("export %example1.json -o @m.lp").Error);
        Assert.Contains("PENRA", Succeed("export %example1.json --method approximate -o @m.lp"));
    }

    [Fact]
    public void A_trace_is_a_table_like_Table_12_and_a_tree_like_Figure_31()
    {
        Succeed("solve %example4.json --formulation thesis --trace @t.csv");
        string[] rows = File.ReadAllLines(In("t.csv"));
        Assert.Equal((26, "p,parent,branch,x1,x2,weight,UB,LB,LB*,fate,covered,note"), (rows.Length, rows[0]));
        Assert.Equal("6,4,y_5 >= 1,,,,,,9,pruned by infeasibility,,", rows[6]);
        Assert.EndsWith(",13,13,13,13,pruned by integrality,\"{3, 6, 8}\",", rows[15]);
        Succeed("solve %example4.json --formulation thesis --trace @t.dot");
        Assert.Equal(24, File.ReadAllLines(In("t.dot")).Count(line => line.Contains(" -> ", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("%example1.json --parts 5", "continuous")]
    [InlineData("%example1.json --method mip", "mip")]
    [InlineData("%example5.json", "dp")]
    public void A_page_has_every_node_after_its_parent(string input, string method)
    {
        JsonNode result = JsonNode.Parse(Succeed($"solve {input} --trace @t.html --json"));
        JsonArray nodes = PageData()["nodes"].AsArray();
        Assert.Equal(method, (string)result["method"]);
        Assert.Equal(Enumerable.Range(1, (int)result["statistics"]["nodes"]), nodes.Select(node => (int)node["p"]));
        Assert.All(nodes, node => Assert.True((int)node["parent"] < (int)node["p"]));
    }

    [Fact]
    public void An_id_stays_text_in_a_trace()
    {
        const string Id = "=1</script><b>";
        File.WriteAllText(In("p.csv"), $"id,x,y\n{Id},1,1\n");
        Succeed("cover @p.csv --shape regular:sides=5,area=1 --trace @t.html");
        Assert.Equal(Id, (string)PageData()["points"][0][4]);
        Succeed("cover @p.csv --shape regular:sides=5,area=1 --trace @t.csv");
        Assert.Contains($",{{{Id}}},", File.ReadAllText(In("t.csv")));
    }

    [Fact]
    public void A_study_prints_the_thesis_beside_us()
    {
        string output = Succeed("study example4 --formulation thesis --time-limit 600").Replace(" ", "");
        Assert.Contains("|branch-and-cut|13|13|25|25|", output);
    }

    [Fact]
    public void Every_study_has_whole_rows_and_stars_what_it_had_no_time_for()
    {
        foreach (Experiment experiment in Experiment.All)
        {
            // The last rows of Table 13 build large models even with no time.
            IReadOnlyList<string>[] rows = [.. experiment.Run(new CoveringOptions { TimeLimit = TimeSpan.Zero }).Take(5)];
            Assert.Equal(Math.Min(5, experiment.RowCount), rows.Length);
            Assert.All(rows, row => Assert.Equal(experiment.Columns.Count, row.Count));
            Assert.Contains(rows[^1], cell => cell.EndsWith('*'));
        }
    }

    [Theory]
    [InlineData("solve %example4.json --method mip --cuts 5", "--cuts: '5' is not known")]
    [InlineData("solve %example4.json --method mip --formulation thsis", "Did you mean 'thesis'?")]
    [InlineData("solve %example4.json --method mip --big-m 0", "--big-m: expected")]
    [InlineData("solve %example1.json --method continuous --parts 1", "--parts: expected")]
    [InlineData("solve %example4.json --method search --trace @t.csv", "keeps no tree")]
    [InlineData("solve %example4.json --trace @t.txt", "must end in")]
    [InlineData("solve %example4.json --method dp", "a problem without periods")]
    [InlineData("export %example4.json --method dp -o @m.lp", "does not solve one model")]
    [InlineData("export %example4.json -o @m.txt", "must end in")]
    [InlineData("export %towns.json -o @m.lp", "no model")]
    [InlineData("generate pmc", "Did you mean 'pmcs'?")]
    [InlineData("generate pmcs --periods 2", "only the recipe dpecs")]
    [InlineData("generate dpecs --points 5000000", "points in all")]
    [InlineData("study table8", "there is no study")]
    public void Bad_input_gets_one_message_and_writes_nothing(string line, string message)
    {
        (int status, string output, string error) = Run(line);
        Assert.Equal((2, ""), (status, output));
        Assert.Contains(message, Assert.Single(error.Trim().Split('\n')));
        Assert.Empty(Directory.GetFiles(_folder));
    }

    private string In(string name) => Path.Combine(_folder, name);

    private JsonNode PageData() =>
        JsonNode.Parse(File.ReadAllText(In("t.html")).Split("type=\"application/json\">")[1].Split("</script>")[0]);

    private string Succeed(string line)
    {
        (int status, string output, string error) = Run(line);
        Assert.Equal(0, status);
        Assert.Matches("^(warning: --trace: the search keeps no tree.*\n)?$", error);
        return output;
    }

    // @name is a file of this test's, and %name one of the examples.
    private (int Status, string Output, string Error) Run(string line)
    {
        using StringWriter output = new(), error = new();
        string[] args = [.. line.Split(' ')
            .Select(word => word[0] == '@' ? In(word[1..]) : word[0] == '%' ? Path.Combine(Examples, word[1..]) : word)];
        return (Tool.Run(args, new Terminal(() => Stream.Null, output, error, CancellationToken.None)), output.ToString(),
            error.ToString());
    }
}

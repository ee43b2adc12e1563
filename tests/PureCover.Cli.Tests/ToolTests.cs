using System.Text;
using System.Text.Json.Nodes;
using PureCover.Cli.Output;

namespace PureCover.Cli.Tests;

public sealed class ToolTests : IDisposable
{
    private const string Points = "x,y,weight\n1,1,3\n2,2,4\n8,8,5\n";
    private const string Lp = "Maximize\n obj: 2 x + y\nSubject To\n sum: x + y <= 4\n gap: x - y <= 2\nEnd\n";
    private readonly string _folder = Directory.CreateTempSubdirectory("purecover").FullName;

    public ToolTests() => File.WriteAllText(In("p.csv"), Points);

    public void Dispose() => Directory.Delete(_folder, true);

    [Fact]
    public void The_summary_says_how_much_whether_proven_and_what_was_read()
    {
        (int status, string output, string error) = Run("cover @p.csv --shape circle:radius=1");
        Assert.Equal((0, ""), (status, error));
        Assert.All(["Optimal: covers 7 of 12 (58.3%). Proven", "circle at (1.", "margin 0.29", "weight 'weight'",
            "Region:  unbounded"],
            part => Assert.Contains(part, output));
    }

    [Theory]
    [InlineData("cover - --shape rectangle:width=1,height=1", 7)]
    [InlineData("cover - --shape rectangle:area=49,aspect=0.4..4", 12)]
    [InlineData("cover - --shape rectangle:width=10,height=0.1,rotation=0..90", 12)]
    [InlineData("cover - --shape polygon:vertices=0/0/-4/0/-2/3", 7)]
    [InlineData("cover - --shape triangle:area=9,angles=60/30 --region -9,5,20,20", 5)]
    [InlineData("cover - --shape circle:radius=1 --region 5/0/20/0/20/20/5/20", 5)]
    [InlineData("cover - --shape circle:radius=1 --exclude 0,0,3,3", 5)]
    [InlineData("cover - --shape circle:radius=0.1,count=2", 9)]
    [InlineData("cover - --shape circle:radius=0.1,fixed=1/1 --shape circle:radius=0.1", 8)]
    [InlineData("cover - --shape circle:radius=0.1 --weight X", 8)]
    [InlineData("cover - --shape circle:radius=100km --coordinates geographic", 7)]
    [InlineData("cover - --shape tetrahedron:edge=6 --z x --region 0,0,0,9,9,9", 7)]
    [InlineData("cover - --shape circle:radius=1 --period x --relocation-costs 1,1,1", 10)]
    [InlineData("avoid - --shape rectangle:width=7,height=7", 4)]
    public void Options_state_the_problem_and_points_come_from_standard_input(string line, double objective)
    {
        (int status, string output, string error) = Run($"{line} --json", Points);
        Assert.Equal((0, ""), (status, error));
        Assert.Equal(("optimal", objective),
            ((string)JsonNode.Parse(output)["status"], (double)JsonNode.Parse(output)["objective"]));
    }

    [Theory]
    [InlineData("covr @p.csv", "Did you mean 'cover'?")]
    [InlineData("cover @p.csv --shape circle:radius=1 --wieght w", "Did you mean '--weight'?")]
    [InlineData("solve @p.json --time-limt 5", "Did you mean '--time-limit'?")]
    [InlineData("cover @q.csv --shape circle:radius=1", "no such file. Did you mean 'p.csv'?")]
    [InlineData("cover @p.csv", "--shape is missing")]
    [InlineData("cover @p.csv --shape circle:raduis=1", "--shape: the key 'raduis' is not known here. Did you mean 'radius'?")]
    [InlineData("cover @p.csv --shape circle:radius=1 --shape circle", "--shape number 2: radius: it is missing")]
    [InlineData("cover @p.csv --shape circle:radius=1,5", "the decimal mark a point")]
    [InlineData("cover @p.csv --shape circle:radius=1 --region 0,0,5", "--region: a box is")]
    [InlineData("cover @p.csv --shape circle:radius=1 --method serch", "Did you mean 'search'?")]
    [InlineData("cover @p.csv --shape circle:radius=1 --method branch-and-cut", "search")]
    [InlineData("cover @p.csv --shape circle:radius=1 --time-limit NaN", "--time-limit: expected")]
    [InlineData("cover @p.csv --shape circle:radius=1 --threads 0", "--threads: expected")]
    [InlineData("cover @p.csv --shape circle:radius=1 --gap 0.1 --gap 0.2", "--gap")]
    [InlineData("cover @p.csv --shape circle:radius=1 --map @best.png", "must end in .svg or")]
    [InlineData("cover @p.csv --shape circle:radius=1 --map @none/best.svg", "its folder does not exist")]
    [InlineData("cover @p.csv --shape circle:radius=1 --covered @./p.csv", "is an input")]
    [InlineData("cover @p.csv --shape circle:radius=1 --region 0;0;5;5", "--region: expected xmin,ymin")]
    [InlineData("solve @p.csv", "run purecover cover")]
    [InlineData("solve @a.json @b.json --map @best.svg", "give one input")]
    public void Bad_usage_gets_one_message_and_changes_nothing(string line, string expected)
    {
        (int status, string output, string error) = Run(line);
        Assert.Equal((2, ""), (status, output));
        Assert.Contains(expected, Assert.Single(error.TrimEnd().Split('\n')));
        Assert.Equal(Points, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
    }

    [Fact]
    public void Several_files_give_a_line_each_and_the_highest_status()
    {
        File.WriteAllText(In("m.lp"), Lp);
        File.WriteAllText(In("tight.json"),
            """{"goal":"avoid","points":{"file":"p.csv"},"facilities":[{"shape":"circle","radius":9}]}""");
        (int status, string output, _) = Run("solve @m.lp @none.json @tight.json --json");
        JsonNode[] lines = [.. output.TrimEnd().Split('\n').Select(line => JsonNode.Parse(line))];
        Assert.Equal(["optimal", "error", "infeasible"], lines.Select(line => (string)line["status"]));
        Assert.Equal((3.0, 1.5), ((double)lines[0]["values"]["x"], (double)lines[0]["duals"]["sum"]));
        Assert.Equal((2, 1, 0), (status, Run("solve @m.lp @tight.json").Status, Run("solve @m.lp").Status));
    }

    [Fact]
    public void The_top_placements_are_each_optimal_but_their_total_is_not_called_so()
    {
        JsonNode result = JsonNode.Parse(Run("cover @p.csv --shape circle:radius=1 --top 5 --json").Output);
        Assert.Equal([(7.0, "optimal"), (5.0, "optimal")],
            result["placements"].AsArray().Select(turn => ((double)turn["weight"], (string)turn["status"])));
        Assert.Equal(("feasible", null), ((string)result["status"], result["bound"]));
        Assert.Contains("not the joint optimum", Run("cover @p.csv --shape circle:radius=1 --top 2").Output);
    }

    [Theory]
    [InlineData("example1.json", "")]
    [InlineData("example2.json", "")]
    [InlineData("example5.json", "")]
    [InlineData("towns.json", " --top 3")]
    public void Check_takes_what_solve_prints_and_refuses_it_once_changed(string example, string options)
    {
        foreach (string file in Directory.GetFiles(Path.Combine(TestData.Repository, "docs", "examples")))
            File.Copy(file, In(Path.GetFileName(file)));
        string result = Run($"solve @{example} --json{options}").Output;
        Assert.Equal(0, Run($"check @{example} -", result).Status);
        Assert.Equal(1,
            Run($"check @{example} -", result.Replace("\"objective\":", "\"objective\":1", StringComparison.Ordinal)).Status);
        Assert.Equal(2, Run($"check @{example} -", result.Replace("objective", "objectiv", StringComparison.Ordinal)).Status);
    }

    [Fact]
    public void Outputs_are_written_and_leave_nothing_else()
    {
        Assert.Equal(0, Run("cover @p.csv --shape circle:radius=1 --map @best.html --covered @rows.csv").Status);
        Assert.Equal(["best.html", "p.csv", "rows.csv"], Directory.GetFiles(_folder).Select(Path.GetFileName).Order());
        Assert.Equal(3, File.ReadAllLines(In("rows.csv")).Length);
    }

    [Fact]
    public void A_write_that_fails_halfway_leaves_the_old_file()
    {
        Assert.Throws<IOException>(() => new IO.OutputFile(In("p.csv"), ".csv").WriteText(text =>
        {
            text.Write(new string('x', 1 << 20));
            throw new IOException("The disk is full.");
        }));
        Assert.Equal(Points, File.ReadAllText(Assert.Single(Directory.GetFiles(_folder))));
    }

    [Fact]
    public void Check_opens_a_result_of_any_size_that_the_tool_writes()
    {
        string name = new('\u00e9', 6000);
        File.WriteAllLines(In("long.csv"), ["id,x,y", .. Enumerable.Range(0, 1000).Select(k => $"{name}{k},1,1")]);
        File.WriteAllText(In("long.json"),
            """{"goal":"cover","points":{"file":"long.csv"},"facilities":[{"shape":"circle","radius":1}]}""");
        string result = Run("solve @long.json --json").Output;
        Assert.True(result.Length > 32 << 20);
        Assert.Equal(0, Run("check @long.json -", result).Status);
    }

    [Theory]
    [InlineData("cover @m.lp --shape circle:radius=1", Lp, "this is a model")]
    [InlineData("cover @a.shx --shape circle:radius=1", "", "name the .shp")]
    [InlineData("solve @m.txt", Lp, "end that in .mps or .lp")]
    [InlineData("cover @d.csv --shape circle:radius=1", "lat,lon\n52°5'N,5°7'E\n", "as a plain decimal")]
    [InlineData("check @m.lp -", Lp, "a solve that failed")]
    public void A_file_of_the_wrong_kind_is_called_what_it_is(string line, string content, string expected)
    {
        File.WriteAllText(In(line.Split(' ')[1][1..]), content);
        Assert.Contains(expected, Run(line, """{"status":"error","message":"no"}""").Error);
    }

    [Fact]
    public void A_model_is_exported_gzipped()
    {
        File.WriteAllText(In("m.lp"), Lp);
        Assert.Equal(0, Run("export @m.lp -o @m.mps.gz").Status);
        Assert.Equal([0x1F, 0x8B], File.ReadAllBytes(In("m.mps.gz"))[..2]);
        Assert.Contains("the maximum is 7", Run("solve @m.mps.gz").Output);
    }

    [Fact]
    public void A_trace_says_which_method_it_runs_in_place_of_the_search()
    {
        (int status, string output, string error) = Run("cover @p.csv --shape regular:sides=6,area=4 --trace @tree.csv");
        Assert.Equal(0, status);
        Assert.Contains("so this runs --method branch-and-cut", error);
        Assert.Contains("Method:  branch-and-cut", output);
    }

    [Fact]
    public void The_search_is_warmed_up_only_where_it_may_run()
    {
        Assert.True(WarmUp.Helps(["solve", "a.json", "--json"]));
        Assert.False(WarmUp.Helps(["solve", "a.mps.gz", "--json"]));
    }

    [Fact]
    public void An_input_is_known_through_a_link()
    {
        if (OperatingSystem.IsWindows())
            return; // making a link takes a privilege there
        Directory.CreateSymbolicLink(In("here"), ".");
        File.CreateSymbolicLink(In("alias.csv"), "p.csv");
        Assert.Contains("is an input", Run("cover @p.csv --shape circle:radius=1 --covered @here/alias.csv").Error);
    }

    [Fact]
    public void A_stop_reports_what_there_is_and_claims_no_proof()
    {
        using var output = new StringWriter();
        string example = Path.Combine(TestData.Repository, "docs", "examples", "example2.json");
        Tool.Run(["solve", example, "--method", "mip", "--json"],
            new Terminal(null, output, TextWriter.Null, new CancellationToken(true)));
        Assert.Equal("cancelled", (string)JsonNode.Parse(output.ToString())["stoppedBy"]);
    }

    [Fact]
    public void Progress_waits_for_long_work_and_is_wiped_afterwards()
    {
        using var error = new StringWriter();
        using (var progress = new ProgressLine(new Terminal(null, null, error, default)))
        {
            progress.Show(TimeSpan.FromSeconds(0.1), 1, 2, 3);
            progress.Show(TimeSpan.FromSeconds(2), 90, 100, 1234);
        }

        Assert.Equal(["", "2 s: best 90, bound 100, gap 10%, 1,234 nodes", "", ""],
            error.ToString().Split('\r').Select(line => line.TrimEnd()));
    }

    [Theory]
    [InlineData("--help")]
    [InlineData("avoid --help")]
    public void Help_has_examples(string line) => Assert.Contains("purecover avoid homes.csv", Run(line).Output);

    private string In(string name) => Path.Combine(_folder, name);

    // In a command line, @name is a file in the test's folder.
    private (int Status, string Output, string Error) Run(string line, string input = "")
    {
        using StringWriter output = new(), error = new();
        string[] args = [.. line.Split(' ').Select(arg => arg[0] == '@' ? In(arg[1..]) : arg)];
        int status = Tool.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, default));
        return (status, output.ToString(), error.ToString());
    }
}

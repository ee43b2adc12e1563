using PuppeteerSharp;
using PureCover.IO;

namespace PureCover.Browser.Tests;

public class HtmlMapTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string Markup = "</script><img src=x onerror=window.ran=1>";

    [Fact]
    public async Task A_point_has_a_tooltip_in_which_markup_stays_text()
    {
        await using Tab tab = await Open(ProblemFile.Parse($$"""
            { "goal": "cover", "facilities": [{ "shape": "circle", "radius": 2, "name": "{{Markup}}" }],
              "points": [{ "x": 1, "y": 1, "weight": 7, "id": "{{Markup}}" }, { "x": 9, "y": 5, "weight": 2, "id": "far" }] }
            """));
        await Hover(tab, 1, 1);
        Assert.StartsWith($"{Markup}: weight 7\n1, 1\ncovered by {Markup}", await tab.Text(".tip"));
        await Hover(tab, 9, 5);
        Assert.Equal("far: weight 2\n9, 5\nnot covered", await tab.Text(".tip"));
        Assert.False(await tab.Get<bool>("'ran' in window || document.images.length > 0"));
    }

    [Fact]
    public async Task Dragging_pans_and_the_wheel_zooms()
    {
        await using Tab tab = await Open(Example("example4.json"));
        double[] before = await tab.Get<double[]>("[...viewer.toPage(5, 5), viewer.zoom]");
        await tab.Page.Mouse.DragAndRelease(600, 400, 100, 50);
        double[] after = await tab.Get<double[]>("viewer.toPage(5, 5)");
        Assert.Equal(100, after[0] - before[0], 3);
        Assert.Equal(50, after[1] - before[1], 3);
        await tab.Page.Mouse.WheelAsync(0, -300);
        await tab.Until($"viewer.zoom > 1.5 * {(int)before[2]}");
    }

    [Fact]
    public async Task Nothing_is_fetched_until_the_base_map_is_switched_on()
    {
        await using Tab tab = await Open(Example("towns.json"));
        await tab.Photograph("map-towns");
        Assert.All(tab.Requests, address => Assert.StartsWith("file:", address));

        // The test answers for the tile server.
        await tab.Page.SetRequestInterceptionAsync(true);
        tab.Page.AddRequestInterceptor(request => request.RespondAsync(new ResponseData
        {
            ContentType = "image/svg+xml",
            Body = "<svg xmlns='http://www.w3.org/2000/svg' width='256' height='256'>"
                + "<rect width='256' height='256' fill='#0f0'/></svg>",
        }));
        await tab.Page.ClickAsync(".tools input");
        await tab.Until("viewer.tiles.size > 0 && [...viewer.tiles.values()].every(tile => tile.naturalWidth)");
        Assert.Contains(tab.Requests, address => address.EndsWith("/9/262/169.png", StringComparison.Ordinal)); // Rotterdam
        Assert.Contains("OpenStreetMap", await tab.Text(".legend"));
    }

    [Fact]
    public async Task Each_period_has_a_panel()
    {
        await using Tab tab = await Open(Example("example5.json"));
        await tab.Page.SelectAsync(".tools select", "Period 4");
        Assert.StartsWith("rectangle, periods 4 to 5", await tab.Text(".legend"));
        Assert.Equal(5, await tab.Get<int>("viewer.panels.length"));
    }

    private static ProblemFile Example(string name) =>
        ProblemFile.Read(Path.Combine(TestData.Repository, "docs", "examples", name));

    private static async Task Hover(Tab tab, int x, int y)
    {
        decimal[] at =
            await tab.Get<decimal[]>($"[...viewer.toPage({x}, {y}), viewer.canvas.getBoundingClientRect().top].map(Math.round)");
        await tab.Page.Mouse.MoveAsync(at[0], at[1] + at[2]);
    }

    private Task<Tab> Open(ProblemFile file)
    {
        string path = Path.Combine(chromium.Scratch, $"{Guid.NewGuid()}.html");
        using (FileStream page = File.Create(path))
            new Answer(file.Problem, file.Problem.Solve(), file.Table).WriteHtml(page);
        return chromium.Open(new Uri(path).AbsoluteUri);
    }
}

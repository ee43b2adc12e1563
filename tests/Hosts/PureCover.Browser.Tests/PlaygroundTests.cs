using System.Text.Json;
using PuppeteerSharp;

namespace PureCover.Browser.Tests;

public class PlaygroundTests(Chromium chromium) : IClassFixture<Chromium>
{
    [Fact]
    public async Task The_examples_are_solved_with_nothing_but_the_page_s_own_files()
    {
        await using Tab tab = await Open();
        foreach ((string example, string answer) in new[]
        {
            ("example1", "covers 3 of 50"), ("example2", "covers 4 of 50"), ("example3", "covers 10 of 50"),
                ("example4", "covers 13 of"),
            ("example5", "or 128 with"), ("towns", "covers 3,342,754 of"),
        })
        {
            await Choose(tab, "#example", $"{example}.json");
            string headline = await Solve(tab);
            Assert.StartsWith("Optimal: ", headline);
            Assert.Contains(answer, headline);
            await tab.Photograph($"playground-{example}");
        }

        Assert.All(tab.Requests, address => Assert.Matches("^(blob:)?http://127.0.0.1:|^data:", address));
    }

    [Fact]
    public async Task A_bad_file_gets_a_clear_error_and_a_good_one_is_then_solved()
    {
        await using Tab tab = await Open();
        await Upload(tab, "bad.csv", "x,y\n1,1\n2,two\n");
        Assert.StartsWith("bad.csv: line 3, column 'y': 'two' is not a number.", await tab.Text("#error"));
        await tab.Photograph("playground-error");
        await Choose(tab, "[name=skipInvalid]", "yes");
        Assert.Equal("1 point, weighing 1 in all.", await tab.Text("#headline"));
        await Upload(tab, "good.csv", "x;y;weight\n1,5;1;2\n1,6;1;3\n9;9;4\n");
        Assert.StartsWith("Optimal: covers 5 of 9", await Solve(tab));
    }

    [Fact]
    public async Task Points_are_clicked_in_and_the_shape_is_dragged_to_them()
    {
        await using Tab tab = await Open();
        await Choose(tab, "#example", "blank");
        foreach (int left in new[] { 700, 700, 700, 950 })
            await tab.Page.Mouse.ClickAsync(left, 400);
        await Idle(tab);
        Assert.StartsWith("Optimal: covers 3 of 4", await Solve(tab));
        await tab.Page.Mouse.DragAndRelease(700, 400, 250, 0);
        await Idle(tab);
        Assert.Equal("Yours: 1. The solver's: 3.", await tab.Text("#headline"));
        await tab.Photograph("playground-drag");
        await tab.Page.Mouse.DragAndRelease(950, 400, 250, 0);
        await Idle(tab);
        Assert.Equal("Not allowed: circle leaves the region.", await tab.Text("#headline"));
    }

    [Fact]
    public async Task A_thesis_method_shows_its_tree_and_the_result_is_saved()
    {
        await using Tab tab = await Open();
        await Choose(tab, "#example", "example4.json");
        await Choose(tab, "#method", "branch-and-cut");
        Assert.StartsWith("Optimal: covers 13", await Solve(tab));
        await tab.Page.ClickAsync("#show-tree");
        await tab.Until("document.getElementById('tree').contentDocument.querySelector('svg circle, canvas')");
        await tab.Photograph("playground-tree");
        await tab.Get<object>("HTMLAnchorElement.prototype.click = async function () { window.saved = await (await "
            + "fetch(this.href)).text(); }; 0");
        await tab.Page.ClickAsync("#save-json");
        await tab.Until("window.saved");
        Assert.Equal(13, JsonElement.Parse(await tab.Get<string>("window.saved")).GetProperty("objective").GetDouble());
    }

    [Fact]
    public async Task A_long_solve_shows_progress_and_can_be_stopped()
    {
        await using Tab tab = await Open();
        var random = new Random(1);
        await Upload(tab, "many.csv",
            "x,y\n" + string.Concat(Enumerable.Range(0, 400).Select(_ => $"{random.Next(1000)},{random.Next(1000)}\n")));
        await Choose(tab, ".facility select", "Regular polygon");
        await Choose(tab, "#method", "mip");
        await tab.Page.ClickAsync("#solve");
        await tab.Until("document.getElementById('headline').textContent.includes('bound')");
        await tab.Page.ClickAsync("#stop");
        await Idle(tab);
        Assert.Matches("it was stopped|^Stopped before", await tab.Text("#headline") + await tab.Text("#error"));
        await Choose(tab, "#example", "example3.json");
        Assert.StartsWith("Optimal: covers 10", await Solve(tab));
    }

    private static Task Idle(Tab tab) => tab.Until("document.body.ariaBusy === 'false'");

    private static async Task Choose(Tab tab, string selector, string value)
    {
        await tab.Page.SelectAsync(selector, value);
        await Idle(tab);
    }

    private static async Task<string> Solve(Tab tab)
    {
        await tab.Page.ClickAsync("#solve");
        await Idle(tab);
        return await tab.Text("#headline") + await tab.Text("#error");
    }

    private async Task Upload(Tab tab, string name, string text)
    {
        string path = Path.Combine(chromium.Scratch, name);
        await File.WriteAllTextAsync(path, text);
        IElementHandle input = await tab.Page.QuerySelectorAsync("#file");
        await input.UploadFileAsync(path);
        await tab.Until("document.getElementById('example').value === ''");
        await Idle(tab);
    }

    private async Task<Tab> Open()
    {
        Tab tab = await chromium.Open(chromium.Playground);
        await Idle(tab);
        Assert.Equal("50 points, weighing 50 in all.", await tab.Text("#headline") + await tab.Text("#error"));
        return tab;
    }
}

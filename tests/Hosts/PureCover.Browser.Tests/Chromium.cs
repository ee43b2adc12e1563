using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Logging;
using PuppeteerSharp;

namespace PureCover.Browser.Tests;

/// <summary>A headless browser that can reach no other machine, and a plain file server for the playground.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private IBrowser _browser;
    private WebApplication _server;

    public string Playground => _server.Urls.Single() + "/index.html";

    public string Scratch { get; } = Directory.CreateTempSubdirectory("purecover").FullName;

    public async Task InitializeAsync()
    {
        WebApplicationBuilder builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        _server = builder.Build();
        _server.Urls.Add("http://127.0.0.1:0");
        string site = Path.Combine(TestData.Repository, "artifacts", "playground", "wwwroot");
        _server.UseStaticFiles(new StaticFileOptions
        {
            FileProvider = new PhysicalFileProvider(site),
            ServeUnknownFileTypes = true
        });
        await _server.StartAsync();
        _browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = Environment.GetEnvironmentVariable("CHROMIUM") ?? "/usr/bin/chromium",
            Args = ["--no-sandbox", "--disable-gpu", "--no-proxy-server",
                "--host-resolver-rules=\"MAP * ~NOTFOUND, EXCLUDE 127.0.0.1\""],
            DefaultViewport = new ViewPortOptions { Width = 1280, Height = 860 },
            Timeout = 120_000,
        });
    }

    public async Task DisposeAsync()
    {
        await _browser.DisposeAsync();
        await _server.DisposeAsync();
        Directory.Delete(Scratch, true);
    }

    internal async Task<Tab> Open(string address)
    {
        var tab = new Tab(await _browser.NewPageAsync());
        await tab.Page.GoToAsync(address);
        return tab;
    }
}

/// <summary>One page, with the errors that it throws and the addresses that it asks for.</summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly List<string> _errors = [];

    public Tab(IPage page)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = 180_000;
        page.PageError += (_, error) => _errors.Add(error.Message);
        page.Request += (_, request) => Requests.Enqueue(request.Request.Url);
    }

    public IPage Page { get; }

    public System.Collections.Concurrent.ConcurrentQueue<string> Requests { get; } = [];

    public Task<T> Get<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string> Text(string selector) => Get<string>($"document.querySelector('{selector}').innerText");

    public Task Until(string condition) => Page.WaitForExpressionAsync(condition);

    /// <summary>Keeps a picture of the page, for people to look at.</summary>
    public async Task Photograph(string name)
    {
        await Get<object>("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(() => done(0))))");
        await Page.ScreenshotAsync(Path.Combine(Directory.CreateDirectory(Path.Combine(TestData.Repository, "artifacts",
            "screenshots")).FullName, $"{name}.png"));
    }

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_errors);
    }
}

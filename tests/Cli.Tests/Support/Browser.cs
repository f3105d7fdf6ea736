using Microsoft.Playwright;

namespace GofNotebooks.Tests;

/// <summary>A headless Chromium page that may reach only files and loopback, and records what goes wrong.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser browser, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    /// <summary>Console errors, uncaught exceptions, dialogs, and attempts to reach a network.</summary>
    public List<string> Problems { get; } = [];

    public static async Task<Browser> Open(string url)
    {
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser chromium = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = Programs.Chromium ?? throw new InvalidOperationException("Chromium is missing.") }
        );
        var browser = new Browser(playwright, chromium, await chromium.NewPageAsync());
        IPage page = browser.Page;
        page.SetDefaultTimeout(90_000);
        page.Console += (_, message) =>
            browser.Problems.AddRange(message.Type == "error" ? [$"{message.Text} at {message.Location}"] : []);
        page.PageError += (_, error) => browser.Problems.Add(error);
        page.Dialog += async (_, dialog) =>
        {
            browser.Problems.AddRange(dialog.Type == "beforeunload" ? [] : [$"dialog: {dialog.Message}"]);
            await dialog.AcceptAsync();
        };
        await page.RouteAsync(
            address => new Uri(address) is { IsFile: false, IsLoopback: false },
            route =>
            {
                browser.Problems.Add($"request to {route.Request.Url}");
                return route.AbortAsync();
            }
        );
        await page.GotoAsync(url);
        return browser;
    }

    /// <summary>Waits until the page has this many charts, each with a drawn trace.</summary>
    public Task WaitForCharts(int count) =>
        page.WaitForFunctionAsync(
            "count => { const all = [...document.querySelectorAll('.gof-chart')]; return all.length == count && all.every(c => c.querySelector('.trace path')); }",
            count
        );

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}

using Microsoft.Playwright;

namespace GofNotebooks.Tests;

/// <summary>JupyterLab in a page. In the page's scripts, <c>panel</c> is the notebook that was opened last.</summary>
internal sealed class Lab(IPage page)
{
    public async Task Open(string path)
    {
        await page.WaitForFunctionAsync("window.jupyterapp");
        await page.EvaluateAsync(
            """
            async path => {
              await jupyterapp.restored;
              window.panel = await jupyterapp.commands.execute('docmanager:open', { path });
              await panel.sessionContext.ready;
              await panel.sessionContext.session.kernel.info;
            }
            """,
            path
        );
    }

    /// <summary>Starts a command without waiting for its end.</summary>
    public Task Command(string name) =>
        page.EvaluateAsync("name => { jupyterapp.commands.execute(name).catch(() => {}); }", name);

    public async Task WaitFor(string condition)
    {
        try
        {
            await page.WaitForFunctionAsync($"() => {condition}");
        }
        catch (TimeoutException e)
        {
            string shown = await page.EvaluateAsync<string>(
                "`${panel.node.querySelectorAll('figure img').length} pictures, and ends: ${document.body.innerText.slice(-1500)}`"
            );
            throw new TimeoutException($"Waited in vain for {condition}. The page has {shown}", e);
        }
    }

    public Task<string> Text() => page.EvaluateAsync<string>("panel.node.innerText");

    /// <summary>Runs code in a new last cell.</summary>
    public async Task Start(string code)
    {
        await Type(code);
        await page.Keyboard.PressAsync("Control+Enter");
    }

    /// <summary>What a new cell holds after this has been typed, and Tab pressed.</summary>
    public async Task<string> Complete(string typed)
    {
        const string Source = "panel.content.activeCell.model.sharedModel.getSource()";
        await Type(typed);
        await page.Keyboard.PressAsync("Tab");
        await WaitFor(
            $"{Source}.length > {typed.Length} || document.querySelector('.jp-Completer:not(.lm-mod-hidden) .jp-Completer-item')"
        );
        if (await page.EvaluateAsync<string>(Source) == typed)
            await page.Keyboard.PressAsync("Enter");
        return await page.EvaluateAsync<string>(Source);
    }

    /// <summary>Saves pictures in both themes for a person to look at, if GOF_SCREENSHOTS names a folder.</summary>
    public async Task Photograph(string name)
    {
        if (Environment.GetEnvironmentVariable("GOF_SCREENSHOTS") is not { } folder)
            return;
        foreach (string theme in new[] { "Dark", "Light" })
        {
            await page.EvaluateAsync(
                "theme => jupyterapp.commands.execute('apputils:change-theme', { theme })",
                $"JupyterLab {theme}"
            );
            await page.WaitForTimeoutAsync(3000);
            await page.EvaluateAsync("panel.node.querySelectorAll('.jp-CodeCell')[1].scrollIntoView()");
            await page.ScreenshotAsync(new() { Path = Path.Combine(folder, $"{name}-{theme}.png") });
        }
    }

    private async Task Type(string code)
    {
        await WaitFor("panel.sessionContext.session.kernel.status == 'idle'");
        await page.EvaluateAsync("() => { panel.model.sharedModel.addCell({ cell_type: 'code' }); }");
        await page.Locator(".jp-NotebookPanel:not(.lm-mod-hidden) .jp-CodeCell .cm-content").Last.ClickAsync();
        await page.Keyboard.InsertTextAsync(code);
    }
}

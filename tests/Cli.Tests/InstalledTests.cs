using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace GofNotebooks.Tests;

public class InstalledTests(Installed installed) : IClassFixture<Installed>
{
    private Scratch Scratch => installed.Scratch;

    [Fact]
    public void The_installed_tool_runs_the_quickstart()
    {
        Assert.Contains(
            "No evidence against the normal family for speed",
            File.ReadAllText(installed.Quickstart.Report),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Core_works_from_a_fresh_console_project()
    {
        Scratch.Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup><OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><RestoreAdditionalProjectSources>{Scratch[
                "feed"
            ]}</RestoreAdditionalProjectSources></PropertyGroup>
              <ItemGroup><PackageReference Include="GofNotebooks.Core" Version="{Documents.Version}" /></ItemGroup>
            </Project>
            """
        );
        Scratch.Write("app/Program.cs", "System.Console.Write(GofNotebooks.TwoSample.Test([1, 2, 3], [4, 5, 6])[\"KS\"]);");
        Assert.EndsWith(
            "KS = 1, p = 0.1",
            installed.Run("dotnet", "run", "--project", "app").Succeeded,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Install_says_what_it_changed_can_be_repeated_and_can_be_undone()
    {
        Assert.Contains("Installed dotnet-interactive 1.0.712001", installed.FirstInstall, StringComparison.Ordinal);
        Assert.Contains(
            "nothing was changed",
            installed.Gof("install", "--home", Scratch["home"]).Succeeded,
            StringComparison.Ordinal
        );
        Assert.Contains(
            "--http-local-only",
            File.ReadAllText(Scratch["jupyter/kernels/gofnotebooks/kernel.json"]),
            StringComparison.Ordinal
        );

        string[] elsewhere = ["install", "--home", Scratch["home2"], "--jupyter-data", Scratch["jupyter2"]];
        string bystander = Scratch.Write("home2/mine.txt", "kept");
        _ = installed.Gof(elsewhere).Succeeded;
        Assert.Contains("Removed", installed.Gof([.. elsewhere, "--uninstall"]).Succeeded, StringComparison.Ordinal);
        Assert.Equal([bystander], Directory.GetFiles(Scratch["home2"], "*", SearchOption.AllDirectories));
        Assert.Empty(Directory.GetFiles(Scratch["jupyter2"], "*", SearchOption.AllDirectories));
    }

    [Needs(jupyter: true)]
    public void The_real_kernel_runs_the_quickstart_and_gets_the_tools_numbers()
    {
        static string[] Verdicts(string path) =>
            [.. Notebooks.Outputs(path, "text/plain").Where(text => text.Contains("seed 12345", StringComparison.Ordinal))];
        string real = installed.Execute(Notebooks.Shipped("quickstart.ipynb"));

        Assert.Equal(8, Verdicts(real).Length);
        Assert.Equal(Verdicts(installed.Quickstart.Notebook), Verdicts(real));
        Assert.Single(Notebooks.Outputs(real, "text/html"), html => html.Contains("data-gof-library", StringComparison.Ordinal));
    }

    [Needs(jupyter: true)]
    public void The_real_kernel_reads_FSharp_variables_and_DataFrames_and_survives_mistakes()
    {
        string notebook = Scratch.Write(
            "mixed.ipynb",
            Notebooks.Of(
                Notebooks.Load + "\n#r \"nuget: Microsoft.Data.Analysis, 0.24.0\"",
                "#!gof --data precipitation --nul normal",
                "#!fsharp\nlet lengths = [ Some 1.0; None; Some 2.0; Some 9.0 ]",
                "#!gof --data lengths --null normal --as fit",
                "var frame = Microsoft.Data.Analysis.DataFrame.LoadCsvFromString(\"name,mass\\na,1\\nb,2\\nc,6\");",
                "#!gof --data frame --null normal",
                "Console.Write($\"stored {fit.Parameters[\"mean\"]}\");"
            )
        );
        string outputs = string.Join('\n', Notebooks.Outputs(installed.Execute(notebook, allowErrors: true), "text/plain"));
        Assert.All(["Did you mean '--null'", "Skipped 1 missing value in lengths", "normal(mean=3,", "stored 4"], part =>
            Assert.Contains(part, outputs, StringComparison.Ordinal)
        );
    }

    [Needs(jupyter: true, chromium: true)]
    public async Task A_live_notebook_draws_charts_that_survive_a_reload_and_a_rerun()
    {
        Scratch.Write(
            "live/live.ipynb",
            Notebooks.Of(
                Notebooks.Load,
                "#!gof --data precipitation --null normal",
                "#!power --null normal --alt \"t(a)\" --vary a=2:8:4 --n 50 --runs 200"
            )
        );
        // The classic notebook always asks for this optional extension, and logs an error if it is absent.
        Scratch.Write("jupyter/nbextensions/widgets/notebook/js/extension.js", "define({ load_ipython_extension() { } });");
        string token = Guid.NewGuid().ToString("N");
        int port = FreePort();
        using Process server = Programs.Start(
            Scratch["live"],
            installed.Environment,
            Programs.Python!,
            "-m",
            "notebook",
            "--no-browser",
            "--allow-root",
            "--ip=127.0.0.1",
            $"--port={port}",
            "--port-retries=0",
            $"--NotebookApp.token={token}"
        );
        server.BeginOutputReadLine();
        server.BeginErrorReadLine();
        try
        {
            await WaitUntilListening(port);
            await using Browser browser = await Browser.Open($"http://127.0.0.1:{port}/notebooks/live.ipynb?token={token}");
            Task Ready() =>
                browser.Page.WaitForFunctionAsync(
                    "window.Jupyter?.notebook?._fully_loaded && Jupyter.notebook.kernel?.is_connected() && Jupyter.notebook.kernel.info_reply.language_info"
                );
            async Task RunCell(int index)
            {
                await browser.Page.EvaluateAsync("i => Jupyter.notebook.execute_cells([i])", index);
                await browser.Page.WaitForFunctionAsync(
                    "i => typeof Jupyter.notebook.get_cell(i).input_prompt_number == 'number' && !Jupyter.notebook.kernel_busy",
                    index
                );
            }
            async Task Reload()
            {
                await browser.Page.EvaluateAsync("async () => { await Jupyter.notebook.save_notebook(); }");
                await browser.Page.ReloadAsync();
                await Ready();
                await browser.WaitForCharts(4);
            }

            await Ready();
            foreach (int cell in new[] { 0, 1, 2 })
                await RunCell(cell);
            await browser.WaitForCharts(4);
            await Reload();
            // Running a cell again discards its output, and the first cell's holds the chart library.
            await RunCell(1);
            await browser.WaitForCharts(4);
            await RunCell(0);
            await Reload();
            Assert.True(browser.Problems.Count == 0, string.Join('\n', browser.Problems));
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            await server.WaitForExitAsync();
        }
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private static async Task WaitUntilListening(int port)
    {
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, port);
                return;
            }
            catch (SocketException) when (attempt < 300)
            {
                await Task.Delay(200);
            }
        }
    }
}

using System.Xml.Linq;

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
        Scratch.Write("home2/interactive-1.0.712001/dotnet-interactive", "");
        _ = installed.Gof(elsewhere).Succeeded;
        Assert.Contains("Removed", installed.Gof([.. elsewhere, "--uninstall"]).Succeeded, StringComparison.Ordinal);
        Assert.Equal([bystander], Directory.GetFiles(Scratch["home2"], "*", SearchOption.AllDirectories));
        Assert.Empty(Directory.GetFiles(Scratch["jupyter2"], "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void The_folders_of_a_released_install_are_upgraded_in_place()
    {
        string[] install = LayOutReleasedInstall("upgraded");
        SortedDictionary<string, string> before = Folders.Read(Scratch["upgraded"]);
        _ = installed.Gof(install).Succeeded;
        SortedDictionary<string, string> after = Folders.Read(Scratch["upgraded"]);

        // The old packages stay, for notebooks that ask for that version, and the stock kernel is not downloaded again.
        const string Own = "jupyter/kernels/gofnotebooks-csharp";
        const string Stock = "jupyter/kernels/gofnotebooks/kernel.json";
        Assert.Contains("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", File.ReadAllText(Scratch[$"upgraded/{Stock}"]), StringComparison.Ordinal);
        Assert.Equal([$"{Own}/charts.js", $"{Own}/kernel.json", Stock], before.Except(after).Select(file => file.Key));
        Assert.Equal(
            [
                $"home/gof-packages/GofNotebooks.{Release.Upcoming}.nupkg",
                $"home/gof-packages/GofNotebooks.Core.{Release.Upcoming}.nupkg",
            ],
            after.Keys.Except(before.Keys)
        );
        Assert.Equal(Folders.Read(Scratch[Own]), Folders.Read(Scratch[$"upgraded/{Own}"]));
    }

    [Fact]
    public void A_released_install_is_removed_whole()
    {
        _ = installed.Gof([.. LayOutReleasedInstall("removed"), "--uninstall"]).Succeeded;
        Assert.Empty(Folders.Read(Scratch["removed"]));
    }

    [Needs(Tools.Jupyter)]
    public void Our_kernel_runs_the_quickstart_and_gets_the_tools_numbers()
    {
        static string[] Verdicts(string path) =>
            [.. Notebooks.Outputs(path, "text/plain").Where(text => text.Contains("seed 12345", StringComparison.Ordinal))];
        string real = installed.Execute(Notebooks.Shipped("quickstart.ipynb"));

        Assert.Equal(8, Verdicts(real).Length);
        Assert.Equal(Verdicts(installed.Quickstart.Notebook), Verdicts(real));
        Assert.InRange(new FileInfo(real).Length, 1, 1_000_000);
    }

    [Needs(Tools.Jupyter)]
    public void Our_kernel_speaks_Jupyters_protocol()
    {
        Finished run = installed.Run(Programs.Python!, Path.Combine(Checkout.Root, "tests/Cli.Tests/Support/protocol_test.py"));
        Assert.True(run.Code == 0, run.Error);
    }

    [Fact]
    public void Another_package_loads_from_a_source_of_its_own_and_extends_the_kernel()
    {
        Scratch.Write(
            "package/GofNotebooks.Greeter.nuspec",
            "<package><metadata><id>GofNotebooks.Greeter</id><version>1.0.0</version><authors>test</authors><description>test</description></metadata></package>"
        );
        Scratch.Write("package/interactive-extensions/dotnet/extension.dib", "#!csharp\nvar greeting = 6 * 7;");
        File.Copy(
            typeof(FactAttribute).Assembly.Location,
            Scratch.Write("package/lib/netstandard2.0/xunit.core.dll", ""),
            overwrite: true
        );
        Directory.CreateDirectory(Scratch["other-feed"]);
        System.IO.Compression.ZipFile.CreateFromDirectory(
            Scratch["package"],
            Scratch["other-feed/GofNotebooks.Greeter.1.0.0.nupkg"]
        );
        string notebook = Scratch.Write(
            "greeter.dib",
            $"#!csharp\n#i \"nuget:{Scratch["other-feed"]}\"\n#r \"nuget: GofNotebooks.Greeter, 1.0.0\"\n#!csharp\ngreeting"
        );
        Assert.Equal("42", installed.Gof("run", notebook).Succeeded.Trim());
    }

    [Fact]
    public void A_users_source_mapping_is_added_to_and_never_widened()
    {
        string Mapping(string home)
        {
            // The download is skipped when the stock kernel is there already.
            Scratch.Write($"{home}/interactive-1.0.712001/dotnet-interactive", "");
            _ = installed.Gof("install", "--home", Scratch[home], "--jupyter-data", Scratch["jupyter3"]).Succeeded;
            return string.Join(
                ',',
                XDocument
                    .Load(Scratch[$"{home}/gof-nuget/NuGet.Config"])
                    .Descendants("package")
                    .Attributes("pattern")
                    .Select(pattern => pattern.Value)
            );
        }
        Scratch.Write(
            "mapped/NuGet.Config",
            """<configuration><packageSourceMapping><packageSource key="own"><package pattern="Own.*" /></packageSource></packageSourceMapping></configuration>"""
        );
        Assert.Equal("GofNotebooks,GofNotebooks.Core", Mapping("mapped/home"));
        Assert.Equal("", Mapping("unmapped/home"));
    }

    [Fact]
    public void A_failed_download_of_the_stock_kernel_is_only_a_note()
    {
        Scratch.Write("offline/NuGet.Config", "<configuration><packageSources><clear /></packageSources></configuration>");
        string said = installed
            .Gof("install", "--home", Scratch["offline/home"], "--jupyter-data", Scratch["jupyter4"])
            .Succeeded;
        Assert.Contains("Note: The kernel \"GofNotebooks (polyglot)\"", said, StringComparison.Ordinal);
        Assert.Equal([Scratch["jupyter4/kernels/gofnotebooks-csharp"]], Directory.GetDirectories(Scratch["jupyter4/kernels"]));
    }

    [Fact]
    public void An_empty_variable_does_not_name_Jupyters_folder()
    {
        Assert.Equal("/chosen", Kernelspecs.DataFolder(name => name == "JUPYTER_DATA_DIR" ? "/chosen" : null, "/user"));
        Assert.StartsWith("/user", Kernelspecs.DataFolder(_ => "", "/user"), StringComparison.Ordinal);
    }

    [Needs(Tools.Jupyter | Tools.Chromium | Tools.JupyterLab)]
    public async Task JupyterLab_runs_the_quickstart_and_loses_nothing()
    {
        Scratch.Write("lab/quickstart.ipynb", File.ReadAllText(Notebooks.Shipped("quickstart.ipynb")));
        // Nobody has signed the tool's outputs, so they are untrusted.
        Scratch.Write("lab/sent.ipynb", File.ReadAllText(installed.Quickstart.Notebook));
        using Server server = await Server.Start(
            Scratch["lab"],
            installed.Environment,
            (port, token) => ["sh", Path.Combine(Server.LabFolder, "serve.sh"), Scratch["lab"], $"{port}", token]
        );
        await using Browser browser = await Browser.Open(server.Address("lab?reset"));
        var lab = new Lab(browser.Page);

        await lab.Open("sent.ipynb");
        await lab.WaitFor("[...panel.node.querySelectorAll('figure img')].filter(img => img.naturalWidth > 0).length == 24");
        Assert.Contains("Distribution: normal(", await lab.Text(), StringComparison.Ordinal);
        await lab.Photograph("untrusted");

        await lab.Open("quickstart.ipynb");
        await lab.Command("notebook:run-all-cells");
        await lab.WaitFor("panel.node.querySelectorAll('.gof-chart .main-svg:first-child').length == 24");
        await lab.Photograph("live");

        await lab.Start("#!study all --runs 1000000");
        await lab.WaitFor("panel.node.querySelector('progress')");
        await lab.Command("notebook:interrupt-kernel");
        await lab.WaitFor("panel.node.innerText.includes('Partial result') && panel.node.innerText.includes('Stopped.')");
        await lab.Start("$\"{waiting.Length} kept\"");
        await lab.WaitFor("panel.node.innerText.includes('272 kept')");

        Assert.Equal("#!gof --data waiting --null gamma", await lab.Complete("#!gof --data waiting --null gam"));
        Assert.Equal("Laws.Poisson", await lab.Complete("Laws.Poi"));

        // After a restart, with every output cleared and the page loaded anew, one cell brings all that it needs.
        await lab.Command("notebook:clear-all-cell-outputs");
        await browser.Page.EvaluateAsync(
            "async () => { await panel.sessionContext.restartKernel(); await panel.context.save(); }"
        );
        await browser.Page.GotoAsync(server.Address("lab?reset"));
        await lab.Open("quickstart.ipynb");
        await lab.Start("#!gof --data precipitation --null exponential");
        await lab.WaitFor("panel.node.querySelectorAll('.gof-chart .main-svg:first-child').length == 3");
    }

    [Needs(Tools.Jupyter)]
    public void The_stock_kernel_reads_FSharp_variables_and_DataFrames_and_survives_mistakes()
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
        Assert.All(
            ["Did you mean '--null'", "Skipped 1 missing value in lengths", "normal(mean=3,", "stored 4"],
            part => Assert.Contains(part, outputs, StringComparison.Ordinal)
        );
    }

    [Needs(Tools.Jupyter | Tools.Chromium)]
    public async Task The_stock_kernel_in_the_classic_notebook_draws_charts_that_survive_a_reload_and_a_rerun()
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
        using Server server = await Server.Start(
            Scratch["live"],
            installed.Environment,
            (port, token) =>

                [
                    Programs.Python!,
                    "-m",
                    "notebook",
                    "--no-browser",
                    "--allow-root",
                    "--ip=127.0.0.1",
                    $"--port={port}",
                    "--port-retries=0",
                    $"--NotebookApp.token={token}",
                ]
        );
        await using Browser browser = await Browser.Open(server.Address("notebooks/live.ipynb"));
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

    // What `gof install` of 0.2.0 left, with stand-ins for its large files. Returns the command that installs to the same place.
    private string[] LayOutReleasedInstall(string folder)
    {
        var release = Release.Of("0.2.0");
        foreach ((string file, string text) in Folders.Read(release["install"]))
        {
            string filled = text.Replace("{INSTALL}", Scratch[folder], StringComparison.Ordinal)
                .Replace("{GOF}", Scratch["old-tool/gof"], StringComparison.Ordinal)
                .Replace("{DOTNET_ROOT}", Dotnet.Root, StringComparison.Ordinal);
            Scratch.Write($"{folder}/{file}", filled);
        }
        foreach (string file in File.ReadLines(release["install-omitted.txt"]))
            Scratch.Write($"{folder}/{file}", "A stand-in.");
        return ["install", "--home", Scratch[$"{folder}/home"], "--jupyter-data", Scratch[$"{folder}/jupyter"]];
    }
}

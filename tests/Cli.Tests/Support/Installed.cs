using System.Reflection;

namespace GofNotebooks.Tests;

/// <summary>The three packages, packed from this build and installed outside the checkout with a package cache of their own.</summary>
public sealed class Installed : IDisposable
{
    public Installed()
    {
        string configuration = typeof(Installed).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;
        foreach (string project in new[] { "Core", "Extension", "Cli" })
            _ = Programs
                .Run(
                    Checkout.Root,
                    null,
                    "dotnet",
                    "pack",
                    $"src/{project}",
                    "--no-build",
                    "-c",
                    configuration,
                    "-o",
                    Scratch["feed"]
                )
                .Succeeded;
        Environment = new()
        {
            ["NUGET_PACKAGES"] = Scratch["cache"],
            ["JUPYTER_DATA_DIR"] = Scratch["jupyter"],
            ["JUPYTER_CONFIG_DIR"] = Scratch["jupyter-config"],
            ["JUPYTER_RUNTIME_DIR"] = Scratch["jupyter-runtime"],
            ["DOTNET_ROOT"] = Dotnet.Root,
        };
        _ = Run(
            "dotnet",
            "tool",
            "install",
            "GofNotebooks.Cli",
            "--source",
            Scratch["feed"],
            "--tool-path",
            Scratch["tool"]
        ).Succeeded;
        FirstInstall = Gof("install", "--home", Scratch["home"]).Succeeded;
        Quickstart = (Scratch["quickstart.html"], Scratch["embedded.ipynb"]);
        _ = Gof(
            "run",
            Notebooks.Shipped("quickstart.ipynb"),
            "--html",
            Quickstart.Report,
            "--output",
            Quickstart.Notebook
        ).Succeeded;
    }

    public Scratch Scratch { get; } = new();

    public Dictionary<string, string> Environment { get; }

    public string FirstInstall { get; }

    /// <summary>The files that the installed tool made of the quickstart.</summary>
    public (string Report, string Notebook) Quickstart { get; }

    public void Dispose() => Scratch.Dispose();

    internal Finished Run(string program, params string[] arguments) =>
        Programs.Run(Scratch.Folder, Environment, program, arguments);

    internal Finished Gof(params string[] arguments) => Run(Scratch["tool/gof"], arguments);

    /// <summary>Runs a notebook in the real kernel, by nbclient, and returns the path of the executed copy.</summary>
    internal string Execute(string notebook, bool allowErrors = false)
    {
        const string Script = """
            import sys, nbclient, nbformat
            notebook = nbformat.read(sys.argv[1], 4)
            nbclient.NotebookClient(notebook, timeout=300, allow_errors=sys.argv[3] == "True").execute()
            nbformat.write(notebook, sys.argv[2])
            """;
        _ = Run(
            Programs.Python ?? throw new InvalidOperationException("Jupyter is missing."),
            "-c",
            Script,
            notebook,
            Scratch["executed.ipynb"],
            $"{allowErrors}"
        ).Succeeded;
        return Scratch["executed.ipynb"];
    }
}

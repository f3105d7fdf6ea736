using System.Xml.Linq;
using GofNotebooks.Data.Files;
using GofNotebooks.Views;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Cli.Installation;

/// <summary>Registers our kernel, and a private copy of the stock one with a local package source. It touches no global setting.</summary>
internal sealed class Installer(string home, string jupyterData)
{
    // Upstream is archived, and this is the version that the extension is tested in.
    private const string ToolPackage = "Microsoft.dotnet-interactive";
    private const string ToolVersion = "1.0.712001";
    private const string SourceName = "gofnotebooks-local";

    private readonly List<string> _changes = [];

    private string Tool => Path.Combine(home, "interactive-" + ToolVersion);

    private string Packages => Path.Combine(home, "gof-packages");

    private string Config => Path.Combine(home, "gof-nuget");

    private string OwnKernelspec => Path.Combine(jupyterData, "kernels", Kernelspecs.OwnName);

    private string StockKernelspec => Path.Combine(jupyterData, "kernels", Kernelspecs.StockName);

    private string Executable =>
        Path.Combine(Tool, OperatingSystem.IsWindows() ? "dotnet-interactive.exe" : "dotnet-interactive");

    /// <summary>Why the stock kernel could not be set up, if it could not.</summary>
    public string? Shortfall { get; private set; }

    /// <summary>Returns what was changed. A kernelspec is written last, so a failure leaves no kernel that cannot start.</summary>
    public List<string> Install()
    {
        Write(Path.Combine(OwnKernelspec, "charts.js"), Assets.ChartScript);
        Write(Path.Combine(OwnKernelspec, "kernel.json"), Kernelspecs.Own());
        try
        {
            InstallStock();
        }
        catch (RunFailure e)
        {
            Shortfall = $"The kernel \"{Kernelspecs.StockTitle}\", which is needed only for F#, was not set up. {e.Message}";
        }
        return _changes;
    }

    private void InstallStock()
    {
        string bundled = Path.Combine(AppContext.BaseDirectory, "packages");
        string[] packages = Directory.Exists(bundled) ? Directory.GetFiles(bundled, $"*.{Documents.Version}.nupkg") : [];
        if (packages.Length == 0)
            throw new RunFailure("This copy of gof does not carry the extension's packages. Install the tool from its package.");

        Directory.CreateDirectory(home);
        if (!File.Exists(Executable))
        {
            Dotnet.Run(home, "tool", "install", ToolPackage, "--version", ToolVersion, "--tool-path", Tool);
            _changes.Add($"Installed dotnet-interactive {ToolVersion} in {Tool}");
        }
        foreach (string package in packages.Order())
            AddPackage(package);
        Write(Path.Combine(Config, "NuGet.Config"), NuGetConfig());
        Write(Path.Combine(StockKernelspec, "kernel.json"), Kernelspecs.Stock(Executable, Config));
    }

    public List<string> Uninstall()
    {
        foreach (string folder in new[] { OwnKernelspec, StockKernelspec, Tool, Packages, Config }.Where(Directory.Exists))
        {
            Directory.Delete(folder, recursive: true);
            _changes.Add($"Removed {folder}");
        }
        if (_changes.Count > 0 && Directory.Exists(home) && !Directory.EnumerateFileSystemEntries(home).Any())
            Directory.Delete(home);
        return _changes;
    }

    private void AddPackage(string package)
    {
        byte[] bytes = File.ReadAllBytes(package);
        string name = Path.GetFileName(package);
        string target = Path.Combine(Packages, name);
        if (File.Exists(target) && bytes.SequenceEqual(File.ReadAllBytes(target)))
            return;
        // NuGet never looks past its cache for a version that it has, so a rebuilt package would not be loaded.
        string cache = Dotnet
            .Run(home, "nuget", "locals", "global-packages", "--list", "--force-english-output")
            .Split(':', 2)[1]
            .Trim();
        string cached = Path.Combine(cache, name[..^$".{Documents.Version}.nupkg".Length].ToLowerInvariant(), Documents.Version);
        if (Directory.Exists(cached))
        {
            Directory.Delete(cached, recursive: true);
            _changes.Add($"Removed the earlier build in {cached}");
        }
        Directory.CreateDirectory(Packages);
        File.WriteAllBytes(target + ".tmp", bytes);
        File.Move(target + ".tmp", target, overwrite: true);
        _changes.Add($"Copied {name} to {Packages}");
    }

    // Once one source is mapped all must be, which shuts out those added with #i. So ours is mapped only beside the user's own
    // mapping, to which it adds our two ids and nothing else.
    private string NuGetConfig()
    {
        var source = new XElement("add", new XAttribute("key", SourceName), new XAttribute("value", Packages));
        var configuration = new XElement("configuration", new XElement("packageSources", source));
        if (Dotnet.MapsSources(home))
        {
            static XElement Package(string id) => new("package", new XAttribute("pattern", id));
            var mapping = new XElement(
                "packageSource",
                new XAttribute("key", SourceName),
                Package("GofNotebooks"),
                Package("GofNotebooks.Core")
            );
            configuration.Add(new XElement("packageSourceMapping", mapping));
        }
        return configuration + "\n";
    }

    private void Write(string path, string text)
    {
        if (File.Exists(path) && File.ReadAllText(path) == text)
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, text);
        _changes.Add($"Wrote {path}");
    }
}

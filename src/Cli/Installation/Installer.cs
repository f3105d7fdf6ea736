using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml.Linq;
using GofNotebooks.Data;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Cli.Installation;

/// <summary>Sets up a private copy of the kernel, a local package source and a kernelspec. It touches no global setting.</summary>
internal sealed class Installer(string home, string jupyterData)
{
    public const string KernelName = "gofnotebooks";
    public const string DisplayName = "GofNotebooks (C#)";

    // Upstream is archived, and this is the version that the extension is tested in.
    private const string ToolPackage = "Microsoft.dotnet-interactive";
    private const string ToolVersion = "1.0.712001";
    private const string SourceName = "gofnotebooks-local";

    private readonly List<string> _changes = [];

    private string Tool => Path.Combine(home, "interactive-" + ToolVersion);

    private string Packages => Path.Combine(home, "gof-packages");

    private string Config => Path.Combine(home, "gof-nuget");

    private string Kernelspec => Path.Combine(jupyterData, "kernels", KernelName);

    private string Executable =>
        Path.Combine(Tool, OperatingSystem.IsWindows() ? "dotnet-interactive.exe" : "dotnet-interactive");

    /// <summary>Returns what was changed. The kernelspec comes last, so a failure leaves no kernel that cannot start.</summary>
    public List<string> Install()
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
        Write(Path.Combine(Kernelspec, "kernel.json"), KernelJson());
        return _changes;
    }

    public List<string> Uninstall()
    {
        foreach (string folder in new[] { Kernelspec, Tool, Packages, Config }.Where(Directory.Exists))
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

    // The ids are not on a public feed, so they are pinned to the local source: nobody else's package can take their place.
    // Once one source is mapped all must be, so the user's sources are mapped to everything else.
    private string NuGetConfig()
    {
        static XElement Map(string source, params string[] patterns) =>
            new(
                "packageSource",
                new XAttribute("key", source),
                patterns.Select(pattern => new XElement("package", new XAttribute("pattern", pattern)))
            );

        return new XElement(
                "configuration",
                new XElement(
                    "packageSources",
                    new XElement("add", new XAttribute("key", SourceName), new XAttribute("value", Packages))
                ),
                new XElement(
                    "packageSourceMapping",
                    Map(SourceName, "GofNotebooks", "GofNotebooks.Core"),
                    Dotnet.Sources(home).Select(source => Map(source, "*"))
                )
            ) + "\n";
    }

    private string KernelJson() =>
        new JsonObject
        {
            // Without --http-local-only the kernel would open a port on every network interface.
            ["argv"] = new JsonArray(
                Executable,
                "jupyter",
                "--default-kernel",
                "csharp",
                "--http-local-only",
                "{connection_file}"
            ),
            ["display_name"] = DisplayName,
            ["language"] = "C#",
            ["env"] = new JsonObject { ["DOTNET_ROOT"] = Dotnet.Root, ["RestoreRootConfigDirectory"] = Config },
        }.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";

    private void Write(string path, string text)
    {
        if (File.Exists(path) && File.ReadAllText(path) == text)
            return;
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        AtomicFile.Write(path, text);
        _changes.Add($"Wrote {path}");
    }
}

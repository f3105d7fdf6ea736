using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Xml.Linq;

namespace GofNotebooks.Cli.Installation;

/// <summary>The .NET SDK that this tool runs on.</summary>
internal static class Dotnet
{
    public static string Root { get; } =
        Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."))
        );

    public static string Executable => Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet");

    /// <summary>The tool in a wheel brings its own runtime, and may have no SDK beside it.</summary>
    public static bool HasSdk =>
        new[] { Executable, Cluster.Slurm.Find(Path.GetFileName(Executable)) }
            .Where(File.Exists)
            .Any(path =>
                Directory.Exists(
                    Path.Combine(
                        Path.GetDirectoryName(File.ResolveLinkTarget(path!, returnFinalTarget: true)?.FullName ?? path)!,
                        "sdk"
                    )
                )
            );

    /// <summary>The command line that starts this tool. Its launcher keeps its path through an update, and its library does not.</summary>
    public static string[] Tool =>
        Environment.ProcessPath is { } launcher && Path.GetFileNameWithoutExtension(launcher) == "gof"
            ? [launcher]
            : [Executable, typeof(Dotnet).Assembly.Location];

    /// <summary>Runs <c>dotnet</c> in a folder and returns what it printed.</summary>
    public static string Run(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Executable, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["DOTNET_CLI_UI_LANGUAGE"] = "en", ["DOTNET_NOLOGO"] = "1" },
        };
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new RunFailure(
                $"'dotnet {string.Join(' ', arguments)}' failed. It needs the .NET SDK and access to NuGet.\n{(errors.Result + output).Trim()}"
            );
    }

    /// <summary>Whether the NuGet settings that apply in a folder map packages to sources.</summary>
    public static bool MapsSources(string folder) =>
        Run(folder, "nuget", "config", "paths")
            .Split('\n', StringSplitOptions.TrimEntries)
            .Where(File.Exists)
            .Any(path => XDocument.Load(path).Descendants("packageSourceMapping").Elements("packageSource").Any());
}

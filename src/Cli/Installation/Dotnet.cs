using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GofNotebooks.Cli.Installation;

/// <summary>The .NET SDK that this tool runs on.</summary>
internal static partial class Dotnet
{
    public static string Root { get; } =
        Path.TrimEndingDirectorySeparator(
            Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."))
        );

    /// <summary>Runs <c>dotnet</c> in a folder and returns what it printed.</summary>
    public static string Run(string folder, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.Combine(Root, OperatingSystem.IsWindows() ? "dotnet.exe" : "dotnet"), arguments)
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

    /// <summary>The names of the package sources that are enabled in a folder.</summary>
    public static IEnumerable<string> Sources(string folder) =>
        EnabledSource().Matches(Run(folder, "nuget", "list", "source")).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"^\s*\d+\.\s+(.+) \[Enabled\]", RegexOptions.Multiline)]
    private static partial Regex EnabledSource();
}

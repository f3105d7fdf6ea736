using System.Text.Json;
using System.Text.Json.Nodes;

namespace GofNotebooks.Cli.Installation;

/// <summary>The two kernels that Jupyter is told about: our own, and the stock one, which also runs F#.</summary>
internal static class Kernelspecs
{
    /// <summary>loader.js names it too.</summary>
    public const string OwnName = "gofnotebooks-csharp";
    public const string OwnTitle = "GofNotebooks (C#)";

    /// <summary>Notebooks made with the first release ask for this.</summary>
    public const string StockName = "gofnotebooks";
    public const string StockTitle = "GofNotebooks (polyglot)";

    public static string Own() => Write([.. Dotnet.Tool, "kernel", "{connection_file}"], OwnTitle, []);

    // Without --http-local-only the kernel would open a port on every network interface.
    public static string Stock(string executable, string nuGetFolder) =>
        Write(
            [executable, "jupyter", "--default-kernel", "csharp", "--http-local-only", "{connection_file}"],
            StockTitle,
            new()
            {
                ["RestoreRootConfigDirectory"] = nuGetFolder,
                ["DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
            }
        );

    /// <summary>Jupyter's data folder, by the rules of jupyter_core. An empty variable counts as unset.</summary>
    public static string DataFolder(Func<string, string?> variable, string home)
    {
        string? Given(string name) => variable(name) is { Length: > 0 } value ? value : null;

        if (Given("JUPYTER_DATA_DIR") is { } chosen)
            return chosen;
        bool usesPlatformFolders =
            variable("JUPYTER_PLATFORM_DIRS")?.ToLowerInvariant()
                is not (null or "no" or "n" or "false" or "off" or "0" or "0.0");
        if (OperatingSystem.IsMacOS())
            return Path.Combine(home, "Library", usesPlatformFolders ? "Application Support" : "", "Jupyter");
        if (!OperatingSystem.IsWindows())
            return Path.Combine(Given("XDG_DATA_HOME") ?? Path.Combine(home, ".local", "share"), "jupyter");
        if (Given(usesPlatformFolders ? "LOCALAPPDATA" : "APPDATA") is { } applications)
            return Path.Combine(applications, "jupyter");
        return Path.Combine(Given("JUPYTER_CONFIG_DIR") ?? Path.Combine(home, ".jupyter"), "data");
    }

    // Stop must come as a message. The default is a signal, which kills the stock kernel.
    private static string Write(string[] command, string title, JsonObject environment)
    {
        environment["DOTNET_ROOT"] = Dotnet.Root;
        return new JsonObject
        {
            ["argv"] = new JsonArray([.. command.Select(word => (JsonNode)word)]),
            ["display_name"] = title,
            ["language"] = "C#",
            ["interrupt_mode"] = "message",
            ["env"] = environment,
        }.ToJsonString(new JsonSerializerOptions { WriteIndented = true }) + "\n";
    }
}

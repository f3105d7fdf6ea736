using System.Diagnostics;

namespace GofNotebooks.Tests;

internal sealed record Finished(int Code, string Output, string Error)
{
    public string Succeeded => Code == 0 ? Output : throw new InvalidOperationException($"Exit code {Code}:\n{Output}\n{Error}");
}

/// <summary>Other processes, and where things are.</summary>
internal static class Programs
{
    public static string Tool => typeof(Shell).Assembly.Location;

    public static string? Chromium { get; } = OnPath("chromium", "chromium-browser", "google-chrome").FirstOrDefault();

    public static string? Latex { get; } = OnPath("pdflatex").FirstOrDefault();

    /// <summary>A Python that has Jupyter's classic notebook and nbclient. Debian's need not be first on the path.</summary>
    public static string? Python { get; } =
        OnPath("python3")
            .FirstOrDefault(python =>
                Run(Checkout.Root, null, python, "-c", "import jupyter_kernel_test, nbclient, notebook.notebookapp").Code == 0
            );

    public static Finished Gof(string folder, params string[] arguments) => Run(folder, null, "dotnet", [Tool, .. arguments]);

    /// <summary>The tool in this process, which saves compiling the C# compiler again. Paths must be full ones.</summary>
    public static Finished GofHere(params string[] arguments)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int code = new Shell(output, error).Run(arguments, new());
        return new Finished(code, output.ToString(), error.ToString());
    }

    public static Finished Run(string folder, Dictionary<string, string>? environment, string program, params string[] arguments)
    {
        using Process process = Start(folder, environment, program, arguments);
        return Finish(process);
    }

    public static Process Start(string folder, Dictionary<string, string>? environment, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        // The test run's own MSBuild settings would misdirect a nested build, and build servers would hold its pipes open.
        foreach (
            string name in start
                .Environment.Keys.Where(name => name.StartsWith("MSBuild", StringComparison.OrdinalIgnoreCase))
                .ToArray()
        )
            start.Environment.Remove(name);
        (start.Environment["MSBUILDDISABLENODEREUSE"], start.Environment["UseSharedCompilation"]) = ("1", "false");
        foreach ((string name, string value) in environment ?? [])
            start.Environment[name] = value;
        return Process.Start(start)!;
    }

    public static Finished Finish(Process process)
    {
        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(15)))
            process.Kill(entireProcessTree: true);
        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    public static IEnumerable<string> OnPath(params string[] names) =>
        from folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        from name in names
        where File.Exists(Path.Combine(folder, name))
        select Path.Combine(folder, name);
}

using System.Text.RegularExpressions;
using GofNotebooks.Commands;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace GofNotebooks.Cli.Notebooks;

/// <summary>A C# kernel in this process, with the extension loaded.</summary>
internal sealed partial class EmbeddedKernel : IDisposable
{
    public EmbeddedKernel()
    {
        CSharpKernel csharp = new CSharpKernel().UseKernelHelpers().UseWho().UseValueSharing();
        csharp.UseNugetDirective(
            (kernel, packages) =>
            {
                kernel.AddAssemblyReferences(packages.SelectMany(package => package.AssemblyPaths));
                return Task.CompletedTask;
            }
        );
        // The same assemblies that the package brings to the stock kernel.
        csharp.AddAssemblyReferences(
            new[] { typeof(Law), typeof(Export), typeof(MathNet.Numerics.Constants), typeof(Plotly.NET.Layout) }.Select(type =>
                type.Assembly.Location
            )
        );
        Kernel = new CompositeKernel
        {
            { csharp, ["c#", "C#"] },
            new HtmlKernel(),
            { new KeyValueStoreKernel(), [] },
        };
        Kernel.DefaultKernelName = csharp.Name;
        Kernel.UseImportMagicCommand();
        GofExtension.Register(Kernel);
        csharp.DeferCommand(new SubmitCode("using GofNotebooks;"));
    }

    public CompositeKernel Kernel { get; }

    /// <summary>Whether the code asks for the package that is built in here.</summary>
    public static bool LoadsExtension(string code) => OwnPackage().IsMatch(code);

    /// <summary>Runs a cell, adds to its outputs, and returns why it failed, or null.</summary>
    public string? Run(string code, string kernelName, List<CellOutput> outputs, CancellationToken cancel = default)
    {
        if (Kernel.FindKernelByName(kernelName) is null)
            return $"gof run has no {kernelName} kernel. It runs C#; for other languages use Jupyter.";
        var command = new SubmitCode(OwnPackage().Replace(code, ""), kernelName);
        IReadOnlyList<KernelEvent> events = Task.Run(() => Kernel.SendAsync(command, cancel), CancellationToken.None)
            .GetAwaiter()
            .GetResult()
            .Events;

        Dictionary<string, int> displays = [];
        // The restore's progress message names folders of this machine, which a report should not.
        foreach (DisplayEvent shown in events.OfType<DisplayEvent>().Where(shown => shown.Value is not InstallPackagesMessage))
        {
            string? stream = shown switch
            {
                StandardOutputValueProduced => "stdout",
                StandardErrorValueProduced => "stderr",
                _ => null,
            };
            var output = new CellOutput(
                shown
                    .FormattedValues.DistinctBy(value => value.MimeType)
                    .ToDictionary(value => value.MimeType, value => value.Value),
                stream
            );
            if (stream is not null && outputs is [.., { } last] && last.Stream == stream)
                outputs[^1] = last with
                {
                    Forms = new Dictionary<string, string>
                    {
                        ["text/plain"] = last.Forms["text/plain"] + output.Forms["text/plain"],
                    },
                };
            else if (shown.ValueId is { } id && !displays.TryAdd(id, outputs.Count))
                outputs[displays[id]] = output;
            else
                outputs.Add(output);
        }
        // A progress bar ends empty; whether it appeared at all depends on the clock.
        outputs.RemoveAll(output => output.Forms.Values.All(form => form.Length == 0));
        return events.OfType<CommandFailed>().FirstOrDefault() is { } failed ? Describe(failed) : null;
    }

    public void Dispose() => Kernel.Dispose();

    // The kernel gives an exception with its stack, and compiler errors as they are.
    private static string Describe(CommandFailed failed) =>
        failed.Exception switch
        {
            null or CodeSubmissionCompilationErrorException => failed.Message,
            { } e when Failure.IsUsers(e) => Failure.Message(e),
            { } e => $"{e.GetType().Name}: {e.Message}",
        };

    [GeneratedRegex(
        """^[ \t]*#r[ \t]+"nuget:\s*GofNotebooks(\.Core)?\s*(,[^"]*)?"[ \t;]*""",
        RegexOptions.Multiline | RegexOptions.IgnoreCase
    )]
    private static partial Regex OwnPackage();
}

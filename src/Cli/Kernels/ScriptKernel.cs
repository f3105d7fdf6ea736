using System.Runtime.Loader;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Views.Results;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;
using Microsoft.DotNet.Interactive.PackageManagement;

namespace GofNotebooks.Cli.Kernels;

/// <summary>The C# kernel of .NET Interactive in this process, with the extension loaded.</summary>
internal sealed class ScriptKernel : IDisposable
{
    // Time for a call into Core to notice Stop and show its partial result.
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500);

    // The library's own Display returns a handle with another id than the one it showed, so that updates are lost. These hide it.
    private const string Prelude = """
        using GofNotebooks;
        static Microsoft.DotNet.Interactive.Formatting.DisplayedValue Display(this object value, params string[] mimeTypes) =>
            Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.Display(Microsoft.DotNet.Interactive.KernelInvocationContext.Current, value, mimeTypes);
        static Microsoft.DotNet.Interactive.Formatting.DisplayedValue DisplayAs(this string value, string mimeType) =>
            Microsoft.DotNet.Interactive.KernelInvocationContextExtensions.DisplayAs(Microsoft.DotNet.Interactive.KernelInvocationContext.Current, value, mimeType);
        static Microsoft.DotNet.Interactive.Formatting.DisplayedValue display(object value, params string[] mimeTypes) => Display(value, mimeTypes);
        """;

    private readonly HashSet<string> _packages = [];
    private CancellationToken _stop;

    /// <summary><paramref name="ask"/> gets a line from the user, given a prompt and whether it is a password.</summary>
    public ScriptKernel(Func<string, bool, string> ask)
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
        csharp.AddMiddleware(
            async (command, context, next) =>
            {
                if (command is not SubmitCode || !_stop.CanBeCanceled)
                    await next(command, context);
                else if (!await Abortable.Run(() => next(command, context), Grace, _stop))
                    context.Fail(context.Command, message: CellFailure.Stopped.Message);
            }
        );

        Kernel = new CompositeKernel
        {
            { csharp, ["c#", "C#"] },
            new HtmlKernel(),
            { new KeyValueStoreKernel(), [] },
        };
        Kernel.DefaultKernelName = csharp.Name;
        Kernel.RegisterCommandHandler<RequestInput>(
            (request, context) =>
            {
                context.Publish(new InputProduced(ask(request.Prompt, request.IsPassword), request));
                return Task.CompletedTask;
            }
        );
        Kernel.SetDefaultTargetKernelNameForCommand(typeof(RequestInput), Kernel.Name);
        Kernel.RegisterCommandHandler<LoadExtensions>((command, _) => Extend(command.Package));
        GofExtension.Register(Kernel);
        csharp.DeferCommand(new SubmitCode(Prelude));
    }

    public CompositeKernel Kernel { get; }

    /// <summary>The scripts with which newly added packages extend a kernel, for the caller to run.</summary>
    public Queue<string> ExtensionScripts { get; } = [];

    /// <summary>
    /// A process's first completion takes about the second that JupyterLab waits for one. This spends it on a spare kernel, so that
    /// no cell queues behind it.
    /// </summary>
    public static void WarmUpCompletion()
    {
        const string Code = "System.Math.";
        using var spare = new CSharpKernel();
        spare.SendAsync(new RequestCompletions(Code, new LinePosition(0, Code.Length))).GetAwaiter().GetResult();
    }

    /// <summary>Runs code, showing its outputs as they come. Returns why it failed, or null.</summary>
    public CellFailure? Run(string code, string kernelName, Action<CellOutput> show, bool mayBePrinted, CancellationToken stop)
    {
        _stop = stop;
        using IDisposable subscription = Kernel.KernelEvents.Subscribe(raised =>
        {
            if (raised is DisplayEvent shown)
                show(OutputOf(shown));
            if (mayBePrinted && raised is DisplayEvent { Value: IResult result } and not DisplayedValueUpdated)
                Array.ForEach([.. PrintForms.Pictures(Documents.Of(result)).Select(CellOutput.Of)], show);
        });
        IReadOnlyList<KernelEvent> events = Send(new SubmitCode(code, kernelName));
        foreach (PackageAdded added in events.OfType<PackageAdded>())
            events = [.. events, .. Send(new LoadExtensions(added.PackageReference, Kernel.Name))];
        return events.OfType<CommandFailed>().FirstOrDefault() is { } failed ? Describe(failed) : null;
    }

    public IReadOnlyList<KernelEvent> Send(KernelCommand command) =>
        Task.Run(() => Kernel.SendAsync(command)).GetAwaiter().GetResult().Events;

    public void Dispose() => Kernel.Dispose();

    private static CellOutput OutputOf(DisplayEvent shown)
    {
        Dictionary<string, string> forms = shown
            .FormattedValues.DistinctBy(value => value.MimeType)
            .ToDictionary(value => value.MimeType, value => value.Value);
        if (shown is StandardOutputValueProduced or StandardErrorValueProduced)
            return new CellOutput(forms, shown is StandardOutputValueProduced ? "stdout" : "stderr");

        // A number needs no HTML, and a terminal or a diff needs text for everything.
        if (!forms.ContainsKey(CellOutput.Plain))
            forms[CellOutput.Plain] = shown.Value is null
                ? forms.Values.FirstOrDefault("")
                : shown.Value.ToDisplayString(CellOutput.Plain);
        if (shown is ReturnValueProduced { Value: IConvertible })
            forms.Remove("text/html");
        return new CellOutput(forms)
        {
            Id = shown.ValueId,
            IsUpdate = shown is DisplayedValueUpdated,
            IsResult = shown is ReturnValueProduced,
            IsProgress = shown.Value is InstallPackagesMessage,
        };
    }

    // The kernel gives an exception with its stack, and compiler errors as they are.
    private static CellFailure Describe(CommandFailed failed) =>
        failed.Exception is null or CodeSubmissionCompilationErrorException
            ? new("Error", failed.Message)
            : CellFailure.Of(failed.Exception);

    // By .NET Interactive's convention: a script, or libraries with IKernelExtension types, in one folder of the package.
    private async Task Extend(ResolvedPackageReference package)
    {
        string folder = Path.Combine(package.PackageRoot ?? "", "interactive-extensions", "dotnet");
        if (
            package.PackageRoot is null
            || !Directory.Exists(folder)
            || package.PackageName.Equals("GofNotebooks", StringComparison.OrdinalIgnoreCase)
            || !_packages.Add(folder)
        )
            return;
        IEnumerable<Type> types = Directory
            .GetFiles(folder, "*.dll")
            .SelectMany(file => AssemblyLoadContext.Default.LoadFromAssemblyPath(file).ExportedTypes);
        foreach (Type type in types.Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(IKernelExtension))))
            await ((IKernelExtension)Activator.CreateInstance(type)!).OnLoadAsync(Kernel);
        foreach (string script in Directory.GetFiles(folder, "extension.dib"))
            ExtensionScripts.Enqueue(script);
    }

    // Extensions look for their kernel in the context of a running command.
    private sealed class LoadExtensions(ResolvedPackageReference package, string kernel) : KernelCommand(kernel)
    {
        public ResolvedPackageReference Package => package;
    }
}

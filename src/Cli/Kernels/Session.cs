using System.Diagnostics;
using GofNotebooks.Cli.Installation;
using GofNotebooks.Cli.Notebooks;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Syntax;
using GofNotebooks.Hosting;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;

namespace GofNotebooks.Cli.Kernels;

/// <summary>Runs a notebook's cells, for Jupyter and for <c>gof run</c> alike. Magics do not wait for the C# compiler.</summary>
internal sealed class Session : IDisposable
{
    private const int DeepestImport = 16;

    // A magic stops by itself, unless a function of the user's never returns.
    private static readonly TimeSpan MagicGrace = TimeSpan.FromSeconds(10);

    private readonly Lazy<ScriptKernel> _script;

    // What --as has stored since C# last ran.
    private readonly Dictionary<string, object> _stored = [];
    private bool _hasRunCode;
    private int _depth;

    /// <summary><paramref name="ask"/> gets a line from the user, given a prompt and whether it is a password.</summary>
    public Session(Func<string, bool, string>? ask = null) =>
        _script = new(() =>
        {
            var kernel = new ScriptKernel(
                ask ?? ((_, _) => throw new InputException("This cell asks for input, and nobody is there to give it."))
            );
            kernel.Send(new SubmitCode(";"));
            return kernel;
        });

    /// <summary>Whether a notebook keeps the outputs, and so needs pictures for print.</summary>
    public bool MayBePrinted { get; init; } = true;

    /// <summary>The C# kernel, which is started on first use, with every variable in it.</summary>
    public ScriptKernel Script
    {
        get
        {
            foreach ((string name, object value) in _stored)
                _script.Value.Send(new SendValue(name, value, new("text/plain", name), "csharp"));
            _stored.Clear();
            return _script.Value;
        }
    }

    public CommandContext Host =>
        new NotebookContext
        {
            Tool = Dotnet.Tool,
            Variable = Find,
            VariableNames = () => _stored.Keys.Union(Variables?.Names() ?? []),
        };

    private Variables? Variables => _hasRunCode ? new(_script.Value.Kernel, null) : null;

    /// <summary>Starts the C# compiler and its completion. It may be called from another thread.</summary>
    public void WarmUp()
    {
        _ = _script.Value;
        ScriptKernel.WarmUpCompletion();
    }

    /// <summary>Runs a cell, showing its outputs as they come. Returns why it failed, or null.</summary>
    public CellFailure? Run(string cell, string language, Action<CellOutput> show, CancellationToken stop = default)
    {
        void Show(CellOutput output) => show(output.WithChartLoader());

        Stopwatch? clock = null;
        foreach (CellPart part in CellParts.Of(CellParts.Languages.Contains("#!" + language) ? $"#!{language}\n{cell}" : cell))
        {
            if (part.Directive == CellParts.Time)
            {
                clock = Stopwatch.StartNew();
                continue;
            }
            CellFailure? failure = Run(part, language, Show, stop);
            if (stop.IsCancellationRequested)
                return CellFailure.Stopped;
            if (failure is not null)
                return failure;
        }
        if (clock is not null)
            Show(CellOutput.Of($"Wall time: {Text.Number(clock.Elapsed.TotalMilliseconds, 4)}ms"));
        return null;
    }

    public void Dispose()
    {
        if (_script.IsValueCreated)
            _script.Value.Dispose();
    }

    private static CellFailure NoKernel(string language) =>
        new(
            "Error",
            $"There is no {language} here: gof run and the kernel \"{Kernelspecs.OwnTitle}\" run C#. For other languages choose \"{Kernelspecs.StockTitle}\" in Jupyter."
        );

    private object? Find(string name) => _stored.GetValueOrDefault(name.TrimStart('@')) ?? Variables?.Find(name);

    private CellFailure? Run(CellPart part, string language, Action<CellOutput> show, CancellationToken stop)
    {
        if (part.Directive is null)
            return RunCode(CellParts.WithoutOwnPackage(part.Text), language, show, stop);
        if (Array.Find(MagicCall.Commands, command => command.Magic == part.Directive) is { } magic)
            return RunMagic(magic, CellParts.Joined(MagicLine.WithoutComments(part.Text)), show, stop);

        string rest = part.Text.TrimStart()[part.Directive.Length..].Trim();
        if (part.Directive == CellParts.Import)
            return Import(rest.Replace("--file ", "", StringComparison.Ordinal).Trim('"'), show, stop);
        CellOutput? output = part.Directive switch
        {
            "#!markdown" or "#!md" => CellOutput.Of("text/markdown", rest, rest),
            "#!mermaid" => CellOutput.Of("text/vnd.mermaid", rest, rest),
            "#!javascript" or "#!js" => CellOutput.Of("text/html", $"<script>{rest}</script>", "[a script]"),
            _ => null,
        };
        if (output is null)
            return NoKernel(part.Directive[2..]);
        show(output);
        return null;
    }

    private CellFailure? RunCode(string code, string language, Action<CellOutput> show, CancellationToken stop)
    {
        if (string.IsNullOrWhiteSpace(code))
            return null;
        if (CellParts.AsksForPackage(code) && !Dotnet.HasSdk)
            return new(
                "Error",
                "#r \"nuget: …\" needs the .NET SDK, which is not installed. Install it, or refer to a library's file with #r \"path/Library.dll\"."
            );
        ScriptKernel script = Script;
        if (script.Kernel.FindKernelByName(language) is null)
            return NoKernel(language);
        _hasRunCode = true;
        CellFailure? failure = script.Run(code, language, show, MayBePrinted, stop);
        while (failure is null && script.ExtensionScripts.TryDequeue(out string? path))
            failure = Import(path, show, stop);
        return failure;
    }

    private CellFailure? RunMagic(Command command, string line, Action<CellOutput> show, CancellationToken stop)
    {
        Task Call()
        {
            (IResult result, string? variable) = MagicCall.Run(
                command,
                line,
                Host with
                {
                    Stop = stop,
                    MayBePrinted = MayBePrinted,
                },
                shown => show(CellOutput.Of(shown))
            );
            if (variable is not null)
                _stored[variable] = result;
            return Task.CompletedTask;
        }

        try
        {
            Abortable.Run(Call, MagicGrace, stop).GetAwaiter().GetResult();
            return null;
        }
        catch (Exception e)
        {
            // The last stop for a magic's failure, as the shell is for a command's.
            return new CellFailure("Error", Failure.Message(e));
        }
    }

    private CellFailure? Import(string path, Action<CellOutput> show, CancellationToken stop)
    {
        if (!File.Exists(path))
            return new("Error", $"{CellParts.Import}: there is no file '{path}'.");
        if (_depth == DeepestImport)
            return new(
                "Error",
                $"{CellParts.Import}: '{path}' imports itself, or imports are nested more than {DeepestImport} deep."
            );
        _depth++;
        try
        {
            if (Path.GetExtension(path).ToLowerInvariant() is not (".dib" or ".ipynb"))
                return Run(File.ReadAllText(path), "csharp", show, stop);
            return Notebook
                .Load(path)
                .Cells.Where(cell => cell.Kind != "raw")
                .Select(cell => Run(cell.Source, cell.Kind == "code" ? cell.Kernel : "markdown", show, stop))
                .FirstOrDefault(failure => failure is not null);
        }
        catch (Exception e) when (e is InputException or IOException or UnauthorizedAccessException)
        {
            return new("Error", e.Message);
        }
        finally
        {
            _depth--;
        }
    }
}

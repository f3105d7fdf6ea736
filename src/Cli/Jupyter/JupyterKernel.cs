using System.Diagnostics;
using System.Text.Json.Nodes;
using GofNotebooks.Cli.Kernels;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using NetMQ;
using NetMQ.Sockets;

namespace GofNotebooks.Cli.Jupyter;

/// <summary>Answers Jupyter's requests with a <see cref="Session"/>. Requests on the control channel are answered while a cell runs.</summary>
internal sealed class JupyterKernel : IDisposable
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);

    private readonly Wire _wire;
    private readonly Broadcast _broadcast;
    private readonly Keyboard _keyboard;
    private readonly Session _session;
    private readonly RouterSocket _shell = new();
    private readonly RouterSocket _control = new();
    private readonly ResponseSocket _heartbeat = new();
    private volatile CancellationTokenSource _stop = new();
    private volatile bool _isShutDown;
    private volatile Message? _lastShown;
    private int _executionCount;

    public JupyterKernel(Wire wire)
    {
        _wire = wire;
        _broadcast = new Broadcast(wire);
        _keyboard = new Keyboard(wire);
        _session = new Session(_keyboard.Ask);
        wire.Bind(_shell, "shell");
        wire.Bind(_control, "control");
        wire.Bind(_heartbeat, "hb");
    }

    public void Interrupt() => _stop.Cancel();

    /// <summary>Returns when Jupyter shuts the kernel down, or is gone.</summary>
    public void Serve()
    {
        Console.SetIn(_keyboard);
        Console.SetOut(new StreamForwarder(text => ShowLate(text, "stdout")));
        Console.SetError(new StreamForwarder(text => ShowLate(text, "stderr")));
        System.Runtime.ExceptionServices.ExceptionHandling.SetUnhandledExceptionHandler(thrown =>
        {
            ShowLate($"Background work failed. {CellFailure.Of(thrown).Message}\n", "stderr");
            return true;
        });

        Thread[] helpers = [new(Beat), new(ServeControl)];
        Array.ForEach(helpers, helper => helper.Start());
        new Thread(WarmUp) { IsBackground = true }.Start();
        while (!_isShutDown)
        {
            if (_wire.Receive(_shell, Pause) is { } request)
                Answer(_shell, request);
        }
        Array.ForEach(helpers, helper => helper.Join());
    }

    public void Dispose()
    {
        _broadcast.Dispose();
        _keyboard.Dispose();
        _shell.Dispose();
        _control.Dispose();
        _heartbeat.Dispose();
        _session.Dispose();
    }

    private static bool IsParentGone()
    {
        // On Windows the variable is a handle, and Jupyter ends its kernels itself.
        if (
            OperatingSystem.IsWindows()
            || !int.TryParse(Environment.GetEnvironmentVariable("JPY_PARENT_PID"), CultureInfo.InvariantCulture, out int id)
        )
            return false;
        try
        {
            Process.GetProcessById(id).Dispose();
            return false;
        }
        catch (ArgumentException)
        {
            return true;
        }
    }

    private static JsonObject Info() =>
        new()
        {
            ["protocol_version"] = Wire.ProtocolVersion,
            ["implementation"] = "gofnotebooks",
            ["implementation_version"] = Documents.Version,
            ["banner"] = $"GofNotebooks {Documents.Version}. #!gof-help lists its commands.",
            ["help_links"] = new JsonArray(),
            ["language_info"] = new JsonObject
            {
                ["name"] = "C#",
                ["version"] = "14.0",
                ["mimetype"] = "text/x-csharp",
                ["file_extension"] = ".cs",
                ["pygments_lexer"] = "csharp",
                ["codemirror_mode"] = "text/x-csharp",
            },
        };

    private static JsonObject Completeness(string code)
    {
        CellPart last = CellParts.Of(code)[^1];
        bool isComplete = last.Directive is null
            ? SyntaxFactory.IsCompleteSubmission(
                SyntaxFactory.ParseSyntaxTree(last.Text, new CSharpParseOptions(kind: SourceCodeKind.Script))
            )
            : !last.Text.EndsWith(" \\", StringComparison.Ordinal);
        return isComplete ? new() { ["status"] = "complete" } : new() { ["status"] = "incomplete", ["indent"] = "" };
    }

    private static JsonObject Error(CellFailure failure) =>
        new()
        {
            ["ename"] = failure.Name,
            ["evalue"] = failure.Message,
            ["traceback"] = new JsonArray(
                [.. $"{failure.Message}\n{failure.Stack}".Trim().Split('\n').Select(line => (JsonNode)line)]
            ),
        };

    // First what a magic needs, then the compiler, which takes several times as long.
    private void WarmUp()
    {
        Html.Write(Documents.Of(GoodnessOfFit.Test([1.1, 2.3, 2.9, 4.7, 8.2], Laws.Normal(), new() { Replicates = 1 })));
        Thread.Sleep(Pause);
        _session.WarmUp();
    }

    // As in Python's kernel, it goes under the cell that ran last.
    private void ShowLate(string text, string stream)
    {
        if (_lastShown is { } request)
            _broadcast.Show(CellOutput.Of(text, stream), _executionCount, request);
    }

    private void Beat()
    {
        while (!_isShutDown)
        {
            if (_heartbeat.TryReceiveFrameBytes(Pause, out byte[]? ping))
                _heartbeat.SendFrame(ping);
        }
    }

    private void ServeControl()
    {
        while (!_isShutDown)
        {
            if (
                _wire.Receive(_control, Pause) is
                { Type: "interrupt_request" or "shutdown_request" or "kernel_info_request" } request
            )
                Answer(_control, request);
            else if (IsParentGone())
                ShutDown();
        }
    }

    private void ShutDown()
    {
        _isShutDown = true;
        Interrupt();
    }

    private void Answer(RouterSocket socket, Message request, bool skipsCode = false)
    {
        _broadcast.Status("busy", request);
        JsonObject? reply;
        try
        {
            reply =
                skipsCode && request.Type == "execute_request"
                    ? new() { ["status"] = "aborted", ["execution_count"] = _executionCount }
                    : Reply(request);
        }
        catch (Exception e)
        {
            // No request, however malformed, may cost the user the kernel.
            reply = Error(CellFailure.Of(e));
            if (request.Type == "execute_request")
                _broadcast.Send("error", Error(CellFailure.Of(e)), request);

            reply["status"] = "error";
        }
        // Cells that were queued behind a failure are not run. They are taken before the reply, so that none sent after it is.
        List<Message> queued = [];
        bool hasFailed =
            request.Type == "execute_request"
            && $"{reply!["status"]}" == "error"
            && $"{request.Content["stop_on_error"]}" != "false";
        while (hasFailed && _wire.Receive(socket, TimeSpan.FromMilliseconds(50)) is { } waiting)
            queued.Add(waiting);

        if (reply is not null)
        {
            reply["status"] ??= "ok";
            _wire.Send(socket, request.Type.Replace("_request", "_reply", StringComparison.Ordinal), reply, request);
        }
        _broadcast.Status("idle", request);
        queued.ForEach(waiting => Answer(socket, waiting, skipsCode: true));
    }

    private JsonObject? Reply(Message request)
    {
        string code = (string?)request.Content["code"] ?? "";
        switch (request.Type)
        {
            case "execute_request":
                return Execute(request, code);
            case "complete_request":
                return Complete(code, CursorOf(request, code));
            case "inspect_request":
                string? help = new Assistance(_session, code, CursorOf(request, code)).Explain();
                return new()
                {
                    ["found"] = help is not null,
                    ["data"] = help is null ? [] : CellOutput.Of(help).ToBundle(),
                    ["metadata"] = new JsonObject(),
                };
            case "is_complete_request":
                return Completeness(code);
            case "kernel_info_request":
                return Info();
            case "comm_info_request":
                return new() { ["comms"] = new JsonObject() };
            case "comm_open":
                _broadcast.Send(
                    "comm_close",
                    new() { ["comm_id"] = request.Content["comm_id"]?.DeepClone(), ["data"] = new JsonObject() },
                    request
                );
                return null;
            case "history_request":
                return new() { ["history"] = new JsonArray() };
            case "interrupt_request":
                Interrupt();
                return [];
            case "shutdown_request":
                ShutDown();
                return new() { ["restart"] = (bool?)request.Content["restart"] ?? false };
            default:
                return null;
        }
    }

    // Jupyter counts code points, and .NET counts UTF-16 units.
    private static int CursorOf(Message request, string code) =>
        code.EnumerateRunes().Take((int?)request.Content["cursor_pos"] ?? code.Length).Sum(rune => rune.Utf16SequenceLength);

    private JsonObject Complete(string code, int cursor)
    {
        (string[] matches, int start) = new Assistance(_session, code, cursor).Complete();
        return new()
        {
            ["matches"] = new JsonArray([.. matches.Select(match => (JsonNode)match)]),
            ["cursor_start"] = code[..start].EnumerateRunes().Count(),
            ["cursor_end"] = code[..cursor].EnumerateRunes().Count(),
            ["metadata"] = new JsonObject(),
        };
    }

    private JsonObject Execute(Message request, string code)
    {
        bool isSilent = (bool?)request.Content["silent"] == true;
        int count = isSilent || (bool?)request.Content["store_history"] == false ? _executionCount : ++_executionCount;
        _lastShown = isSilent ? _lastShown : request;
        if (!isSilent)
            _broadcast.Send("execute_input", new() { ["code"] = code, ["execution_count"] = count }, request);

        _stop = new();
        _keyboard.Listener = (bool?)request.Content["allow_stdin"] == false ? null : (request, _stop.Token);
        void Show(CellOutput output)
        {
            if (!isSilent)
                _broadcast.Show(output, count, request);
        }
        CellFailure? failure = _session.Run(code, "csharp", Show, _stop.Token);
        if (failure is null)
            return new()
            {
                ["execution_count"] = count,
                ["payload"] = new JsonArray(),
                ["user_expressions"] = new JsonObject(
                    (request.Content["user_expressions"] as JsonObject ?? []).Select(asked =>
                        KeyValuePair.Create<string, JsonNode?>(asked.Key, Evaluate($"{asked.Value}"))
                    )
                ),
            };

        if (!isSilent)
            _broadcast.Send("error", Error(failure), request);
        JsonObject reply = Error(failure);
        reply["status"] = "error";
        reply["execution_count"] = count;
        return reply;
    }

    private JsonObject Evaluate(string expression)
    {
        CellOutput value = CellOutput.Of("");
        if (
            _session.Run(expression, "csharp", output => value = output.IsResult ? output : value, _stop.Token) is not { } failure
        )
            return new()
            {
                ["status"] = "ok",
                ["data"] = value.ToBundle(),
                ["metadata"] = new JsonObject(),
            };
        JsonObject error = Error(failure);
        error["status"] = "error";
        return error;
    }
}

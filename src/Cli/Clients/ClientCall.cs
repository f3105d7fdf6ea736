using System.Text.Json;
using System.Text.Json.Nodes;
using System.Threading.Channels;
using GofNotebooks.Cli.Installation;
using GofNotebooks.Cli.Kernels;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Delivery;
using GofNotebooks.Commands.Syntax;

namespace GofNotebooks.Cli.Clients;

/// <summary>
/// <c>gof call</c>: one command for a client in another language, in lines of JSON. docs/architecture.md has the messages. The end of
/// the input is Stop.
/// </summary>
internal sealed class ClientCall(TextReader input, TextWriter output)
{
    private readonly Channel<string> _lines = Channel.CreateUnbounded<string>();
    private readonly Dictionary<string, object?> _variables = [];
    private readonly Lock _asking = new();

    public void Run(CancellationToken interrupt)
    {
        var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        new Thread(() => Listen(stop)) { IsBackground = true }.Start();
        try
        {
            JsonElement request = Receive();
            Command command = MagicCall.Commands.Single(known => known.Name == request.GetProperty("command").GetString());
            var host = new ClientContext
            {
                Variable = Find,
                Stop = stop.Token,
                Tool = Dotnet.Tool,
            };
            (IResult result, string? name) = request.TryGetProperty("line", out JsonElement line)
                ? MagicCall.Run(command, $"{command.Magic} {line}", host, Show)
                : (RunQuietly(command, request.GetProperty("options"), host), null);
            Send(
                new()
                {
                    ["result"] = JsonNode.Parse(result.ToJson()),
                    ["text"] = result.ToText(),
                    ["as"] = name,
                }
            );
        }
        catch (Exception e)
        {
            // The last stop for a failure, as the shell is for a command's.
            Send(new() { ["error"] = Failure.Message(e), ["input"] = Failure.IsUsers(e) });
        }
    }

    private void Listen(CancellationTokenSource stop)
    {
        while (input.ReadLine() is { } line)
            _lines.Writer.TryWrite(line);
        _lines.Writer.Complete();
        stop.Cancel();
    }

    private IResult RunQuietly(Command command, JsonElement options, CommandContext host)
    {
        var arguments = new Arguments(command, [.. options.EnumerateObject().SelectMany(option => Words(command, option))]);
        Output destination = Output.Read(command, arguments, host);
        IResult result = command.Run(arguments, host);
        destination.Deliver(result, needsText: false);
        return destination.Shown(result);
    }

    // Data becomes a variable with its option's name.
    private string[] Words(Command command, JsonProperty given)
    {
        string name = "--" + given.Name.Replace('_', '-');
        string[] option = command.Positional?.Name.Equals(given.Name, StringComparison.OrdinalIgnoreCase) == true ? [] : [name];
        string? placeholder = Array.Find(command.Options, known => known.Name == name)?.Placeholder;
        switch (given.Value.ValueKind)
        {
            case JsonValueKind.Null or JsonValueKind.False:
                return [];
            case JsonValueKind.True:
                return option;
            case JsonValueKind.Array when placeholder is not (null or "SOURCE" or "NAME"):
                return [.. option, string.Join(',', given.Value.EnumerateArray())];
            case JsonValueKind.Array or JsonValueKind.Object:
                _variables[given.Name] = ClientValue.Of(given.Value);
                return [.. option, given.Name];
            default:
                return [.. option, $"{given.Value}"];
        }
    }

    private object? Find(string name)
    {
        name = name.TrimStart('@');
        lock (_asking)
        {
            if (_variables.TryGetValue(name, out object? known) || _lines.Reader.Completion.IsCompleted)
                return known;
            Send(new() { ["variable"] = name });
            return _variables[name] = ClientValue.Of(Receive());
        }
    }

    private void Show(MagicOutput shown) =>
        Send(
            new()
            {
                ["show"] = CellOutput.Of(shown).WithChartLoader().ToBundle(),
                ["id"] = shown.Id,
                ["update"] = shown.IsUpdate,
            }
        );

    private JsonElement Receive() =>
        _lines.Reader.WaitToReadAsync().AsTask().Result && _lines.Reader.TryRead(out string? line)
            ? JsonSerializer.Deserialize<JsonElement>(line)
            : throw new InputException("Stopped before there was a result.");

    private void Send(JsonObject message)
    {
        output.WriteLine(message.ToJsonString());
        output.Flush();
    }

    private sealed record ClientContext : CommandContext
    {
        public override string DataSources => "variable, file or example data set";

        public override string Call(Command command) => "%" + command.Magic![2..];

        public override bool Offers(Option option) => true;
    }
}

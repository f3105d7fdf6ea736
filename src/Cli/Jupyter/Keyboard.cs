using NetMQ.Sockets;

namespace GofNotebooks.Cli.Jupyter;

/// <summary>Asks the front end for a line of input. It also serves as the console's input.</summary>
internal sealed class Keyboard : TextReader
{
    private readonly Wire _wire;
    private readonly RouterSocket _socket = new();

    public Keyboard(Wire wire)
    {
        _wire = wire;
        wire.Bind(_socket, "stdin");
    }

    /// <summary>The request being run, if its sender takes input, and what ends the wait.</summary>
    public (Message Request, CancellationToken Stop)? Listener { get; set; }

    public override string ReadLine() => Ask("", isPassword: false);

    public string Ask(string prompt, bool isPassword)
    {
        if (Listener is not { } listener)
            throw new InputException("This cell asks for input, which this front end cannot give.");
        string Wait()
        {
            lock (_socket)
            {
                // An answer to a question that was stopped is not one to this.
                while (_wire.Receive(_socket, TimeSpan.Zero) is not null) { }
                _wire.Send(_socket, "input_request", new() { ["prompt"] = prompt, ["password"] = isPassword }, listener.Request);
                while (true)
                {
                    listener.Stop.ThrowIfCancellationRequested();
                    if (_wire.Receive(_socket, TimeSpan.FromMilliseconds(100)) is { Type: "input_reply" } reply)
                        return $"{reply.Content["value"]}";
                }
            }
        }
        // The caller's thread may be aborted, and so must not be inside the socket.
        return Task
            .Factory.StartNew(Wait, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)
            .GetAwaiter()
            .GetResult();
    }

    protected override void Dispose(bool disposing)
    {
        _socket.Dispose();
        base.Dispose(disposing);
    }
}

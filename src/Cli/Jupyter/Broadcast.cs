using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using GofNotebooks.Cli.Kernels;
using NetMQ.Sockets;

namespace GofNotebooks.Cli.Jupyter;

/// <summary>
/// The channel on which every front end hears of status and outputs. Any thread may use it, even one that is about to be
/// aborted, since only a thread of its own touches the socket.
/// </summary>
internal sealed class Broadcast : IDisposable
{
    // Printed text is gathered for this long. A loop would otherwise pass the server's limit on messages, and lose its output.
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(20);

    private readonly Wire _wire;
    private readonly PublisherSocket _socket = new();
    private readonly BlockingCollection<Item> _queue = [];
    private readonly Thread _sender;

    public Broadcast(Wire wire)
    {
        _wire = wire;
        _socket.Options.SendHighWatermark = 0;
        wire.Bind(_socket, "iopub");
        _sender = new Thread(SendAll) { IsBackground = true };
        _sender.Start();
    }

    public void Send(string type, JsonObject content, Message parent)
    {
        // Background work may print while the kernel shuts down.
        try
        {
            _queue.Add(new Item(type, content, parent));
        }
        catch (InvalidOperationException) when (type == "stream") { }
    }

    public void Status(string state, Message parent) => Send("status", new() { ["execution_state"] = state }, parent);

    public void Show(CellOutput output, int executionCount, Message parent)
    {
        if (output.Stream is not null)
        {
            Send("stream", new() { ["name"] = output.Stream, ["text"] = output.Forms[CellOutput.Plain] }, parent);
            return;
        }
        var content = new JsonObject { ["data"] = output.ToBundle(), ["metadata"] = new JsonObject() };
        if (output.IsResult)
        {
            content["execution_count"] = executionCount;
            Send("execute_result", content, parent);
            return;
        }
        content["transient"] = output.Id is null ? [] : new JsonObject { ["display_id"] = output.Id };
        Send(output.IsUpdate ? "update_display_data" : "display_data", content, parent);
    }

    public void Dispose()
    {
        _queue.CompleteAdding();
        _sender.Join();
        _socket.Dispose();
        _queue.Dispose();
    }

    private void SendAll()
    {
        Item? next = null;
        while (next is not null || _queue.TryTake(out next, Timeout.Infinite))
        {
            Item item = next;
            next = item.Type == "stream" ? Gather(item) : null;
            _wire.Send(_socket, item.Type, item.Content, item.Parent, route: [Encoding.ASCII.GetBytes(item.Type)]);
        }
    }

    // Joins the text that follows on the same stream to an item, and returns the first item that is something else.
    private Item? Gather(Item first)
    {
        Thread.Sleep(Gathering);
        var text = new StringBuilder((string?)first.Content["text"]);
        Item? other = null;
        for (int left = _queue.Count; left > 0 && other is null && _queue.TryTake(out Item? item); left--)
        {
            if (
                item.Type == "stream"
                && item.Parent == first.Parent
                && JsonNode.DeepEquals(item.Content["name"], first.Content["name"])
            )
                text.Append((string?)item.Content["text"]);
            else
                other = item;
        }
        first.Content["text"] = text.ToString();
        return other;
    }

    private sealed record Item(string Type, JsonObject Content, Message Parent);
}

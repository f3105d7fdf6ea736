using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using NetMQ;

namespace GofNotebooks.Cli.Jupyter;

/// <summary>A request, with the frames that route a reply back to its sender.</summary>
internal sealed record Message(byte[][] Route, JsonObject Header, JsonObject Content)
{
    public string Type => (string?)Header["msg_type"] ?? "";
}

/// <summary>Jupyter's connection file, and its signed messages as frames.</summary>
internal sealed class Wire
{
    public const string ProtocolVersion = "5.3";

    private static readonly byte[] Delimiter = "<IDS|MSG>"u8.ToArray();

    private readonly JsonObject _connection;
    private readonly byte[] _key;
    private readonly string _session = Guid.NewGuid().ToString();

    public Wire(string connectionFile)
    {
        try
        {
            _connection =
                JsonNode.Parse(File.ReadAllText(connectionFile)) as JsonObject
                ?? throw new JsonException("It is no JSON object.");
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            throw new InputException($"Cannot read the connection file '{connectionFile}': {e.Message}", e);
        }
        _key = Encoding.UTF8.GetBytes($"{_connection["key"]}");
        if (_key.Length > 0 && _connection["signature_scheme"]?.ToString() is not (null or "hmac-sha256") and var scheme)
            throw new InputException($"The connection file asks for {scheme} signatures, and only hmac-sha256 is supported.");
    }

    /// <summary>Makes a socket listen where a channel such as "shell" should.</summary>
    public void Bind(NetMQSocket socket, string channel)
    {
        JsonNode port = _connection[$"{channel}_port"] ?? throw new InputException($"The connection file has no {channel}_port.");
        string host = _connection["ip"]?.ToString() ?? "127.0.0.1";
        switch (_connection["transport"]?.ToString())
        {
            case null or "tcp":
                socket.Bind($"tcp://{host}:{port}");
                break;
            case "ipc":
                UnixBridge.Open($"{host}-{port}", socket.BindRandomPort("tcp://127.0.0.1"));
                break;
            default:
                throw new InputException("The connection file asks for a transport other than tcp or ipc.");
        }
    }

    /// <summary>The next message; null if none comes in time, or if it is malformed or wrongly signed.</summary>
    public Message? Receive(NetMQSocket socket, TimeSpan wait)
    {
        List<byte[]> frames = [];
        if (!socket.TryReceiveMultipartBytes(wait, ref frames!))
            return null;
        int at = frames.FindIndex(frame => frame.SequenceEqual(Delimiter));
        if (at < 0 || frames.Count < at + 6)
            return null;
        if (_key.Length > 0 && !CryptographicOperations.FixedTimeEquals(frames[at + 1], Signature(frames.GetRange(at + 2, 4))))
            return null;
        try
        {
            return JsonNode.Parse(frames[at + 2]) is JsonObject header && JsonNode.Parse(frames[at + 5]) is JsonObject content
                ? new Message([.. frames.Take(at)], header, content)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Without a route it goes back to the parent's sender.</summary>
    public void Send(NetMQSocket socket, string type, JsonObject content, Message parent, byte[][]? route = null)
    {
        var header = new JsonObject
        {
            ["msg_id"] = Guid.NewGuid().ToString(),
            ["session"] = _session,
            ["username"] = "kernel",
            ["date"] = DateTime.UtcNow.ToString("yyyy-MM-ddTHH:mm:ss.ffffffZ", CultureInfo.InvariantCulture),
            ["msg_type"] = type,
            ["version"] = ProtocolVersion,
        };
        byte[][] parts =
        [
            .. new[] { header, parent.Header, [], content }.Select(part => Encoding.UTF8.GetBytes(part.ToJsonString())),
        ];
        socket.SendMultipartBytes([.. route ?? parent.Route, Delimiter, Signature(parts), .. parts]);
    }

    private byte[] Signature(IEnumerable<byte[]> parts)
    {
        if (_key.Length == 0)
            return [];
        using var hash = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, _key);
        foreach (byte[] part in parts)
            hash.AppendData(part);
        return Encoding.ASCII.GetBytes(Convert.ToHexStringLower(hash.GetHashAndReset()));
    }
}

using System.Net;
using System.Net.Sockets;

namespace GofNotebooks.Cli.Jupyter;

/// <summary>Jupyter's ipc transport. NetMQ has no Unix sockets, so each is joined to a port of NetMQ's on the loopback address.</summary>
internal static class UnixBridge
{
    public static void Open(string path, int port)
    {
        var listener = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);
        try
        {
            File.Delete(path);
            listener.Bind(new UnixDomainSocketEndPoint(path));
            listener.Listen();
        }
        catch (Exception e) when (e is SocketException or IOException or UnauthorizedAccessException or ArgumentException)
        {
            listener.Dispose();
            throw new InputException($"Cannot listen at '{path}': {e.Message}", e);
        }
        _ = Task.Run(async () =>
        {
            while (true)
                _ = Join(await listener.AcceptAsync(), port);
        });
    }

    // Either side's end is the end of both.
    private static async Task Join(Socket caller, int port)
    {
        using var outer = new NetworkStream(caller, ownsSocket: true);
        using var inner = new TcpClient { NoDelay = true };
        await inner.ConnectAsync(IPAddress.Loopback, port);
        await Task.WhenAny(outer.CopyToAsync(inner.GetStream()), inner.GetStream().CopyToAsync(outer));
    }
}

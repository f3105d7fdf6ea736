using System.Diagnostics;
using System.Net;
using System.Net.Sockets;

namespace GofNotebooks.Tests;

/// <summary>A Jupyter server on loopback, for as long as a test needs it.</summary>
internal sealed class Server(Process process, int port, string token) : IDisposable
{
    public static string LabFolder => Path.Combine(Checkout.Root, "tests", "JupyterLab");

    /// <summary><paramref name="command"/> makes the command line from a port and a token.</summary>
    public static async Task<Server> Start(
        string folder,
        Dictionary<string, string> environment,
        Func<int, string, string[]> command
    )
    {
        string token = Guid.NewGuid().ToString("N");
        int port = FreePort();
        string[] words = command(port, token);
        Process process = Programs.Start(folder, environment, words[0], words[1..]);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                using var client = new TcpClient();
                await client.ConnectAsync(IPAddress.Loopback, port);
                return new Server(process, port, token);
            }
            catch (SocketException) when (attempt < 300 && !process.HasExited)
            {
                await Task.Delay(200);
            }
        }
    }

    public string Address(string path) => $"http://127.0.0.1:{port}/{path}{(path.Contains('?') ? '&' : '?')}token={token}";

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}

namespace GofNotebooks.Cli.Jupyter;

/// <summary>The console between cells. It passes on what background work prints.</summary>
internal sealed class StreamForwarder(Action<string> send) : TextWriter
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => send($"{value}");

    public override void Write(char[] buffer, int index, int count) => send(new(buffer, index, count));

    public override void Write(string? value) => send(value ?? "");
}

namespace GofNotebooks.Tests;

public class FailedWriteTests
{
    private const string Line = "test --data precipitation --null normal --replicates 20 --output out.json";

    [Fact]
    public void An_output_that_cannot_be_finished_leaves_the_earlier_file()
    {
        using var scratch = new Scratch();
        string path = scratch.Write("out.json", "old");

        // A limit on the size of files fails the write after its first block. The runtime's own mapped file must be turned off.
        Finished run = Programs.Run(
            scratch.Folder,
            new() { ["DOTNET_EnableWriteXorExecute"] = "0" },
            "sh",
            ["-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh", Dotnet.Executable, Programs.Tool, .. Line.Split(' ')]
        );

        Assert.NotEqual(0, run.Code);
        Assert.Contains("too large", run.Error, StringComparison.Ordinal);
        Assert.Contains("Cannot write 'out.json'", run.Error, StringComparison.Ordinal);
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(scratch.Folder));
    }
}

using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using GofNotebooks.Commands;
using GofNotebooks.Commands.Input;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Cluster;

/// <summary>All that a task needs to run a command as its caller did. Equal jobs give equal numbers.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Options">Those of its options that bear on the numbers.</param>
/// <param name="Variables">The notebook's variables that the options name, other than the data.</param>
/// <param name="Samples">The data as it was read.</param>
/// <param name="Pairs">The same for paired data.</param>
/// <param name="Tasks">How many tasks share the work.</param>
internal sealed record Job(
    string Command,
    Dictionary<string, string[]> Options,
    Dictionary<string, StoredVariable> Variables,
    StoredSample[] Samples,
    double[][] Pairs,
    int Tasks
)
{
    public string Fingerprint(string version)
    {
        using var hash = SHA256.Create();
        using (var stream = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
            JsonSerializer.Serialize(stream, new { version, job = this }, JobJson.Options);
        return Convert.ToHexStringLower(hash.Hash.AsSpan(0, 10));
    }

    /// <summary>What a task's run of the command sees in place of the notebook and the files.</summary>
    public CommandContext Context() =>
        new()
        {
            Variable = name => Variables.GetValueOrDefault(name)?.Restore(),
            Read = _ => new ReadData(Array.ConvertAll(Samples, sample => sample.Restore()), [], []) { Pairs = Pairs },
        };
}

/// <summary>A sample as plain data. The bins are a histogram's lower ends, upper ends and middles.</summary>
internal sealed record StoredSample(
    double[] Values,
    double[]? Counts,
    double[]? Weights,
    double[][]? Bins,
    string[]? Labels,
    Censoring[]? Censoring
)
{
    /// <summary>Each row's lower end, upper end and entry, if the marks of censoring do not tell them.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[][]? Rows { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Order { get; init; }

    public static StoredSample Of(Sample sample) =>
        new(
            sample.Values,
            sample.Counts,
            sample.Weights,
            sample.Bins is { } bins ? [bins.Lower, bins.Upper, bins.Middle] : null,
            sample.Labels,
            sample.Censoring
        )
        {
            Order = sample.Order,
            Rows =
                sample.HasEntries || sample.IsInspected
                    ? Array.ConvertAll(sample.Rows!, row => new[] { row.Lower, row.Upper, row.Entry })
                    : null,
        };

    public Sample Restore()
    {
        if (Rows is not null)
            return Sample.OfSortedRows(Array.ConvertAll(Rows, row => new Row(row[0], row[1], row[2])));
        return Censoring is null
            ? new Sample(Values, Counts, Weights, RestoreBins(), Labels) { Order = Order }
            : Sample.Censored(Values, Censoring);
    }

    private Bins? RestoreBins() => Bins is [var lower, var upper, var middle] ? new Bins(lower, upper, middle) : null;
}

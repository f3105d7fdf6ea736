using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>The rule that turns true values into observations. The data and its replicates pass through the same one.</summary>
internal interface IRecording
{
    /// <summary>Adds what is seen of ascending values. A rule that involves chance, as censoring does, draws from the stream.</summary>
    void Record(in SampleView values, RandomStream random, Observations seen);
}

/// <summary>Every value is seen as it is.</summary>
internal sealed class ExactRecording : IRecording
{
    public static ExactRecording Instance { get; } = new();

    public void Record(in SampleView values, RandomStream random, Observations seen) => seen.SetPoints(values);
}

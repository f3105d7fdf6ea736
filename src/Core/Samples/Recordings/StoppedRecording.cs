using GofNotebooks.Numerics;

namespace GofNotebooks.Samples.Recordings;

/// <summary>A life test that ends at a set number of failures, so that the other units are censored at the last of them.</summary>
internal sealed class StoppedRecording(int failures) : IRecording
{
    /// <summary>The recording of a sample whose every limit is its largest value that was seen; else null.</summary>
    public static StoppedRecording? Of(Sample sample)
    {
        Censoring[] marks = sample.Censoring!;
        int failures = Array.FindIndex(marks, mark => mark != Censoring.None);
        bool isStopped = failures > 0 && marks[failures] == Censoring.Above && sample.Values[failures - 1] == sample.Values[^1];
        return isStopped ? new(failures) : null;
    }

    public void Record(in SampleView values, RandomStream random, Observations seen)
    {
        seen.Above.Add(values.Values[failures - 1], values.Length - failures);
        seen.SetPoints(new SampleView(values.Values[..failures]));
    }
}

using GofNotebooks.Questions;

namespace GofNotebooks;

/// <summary>The result of <see cref="TwoSample"/>.</summary>
public sealed class TwoSampleResult : TestResult
{
    internal TwoSampleResult(Answer answer, Sample x, Sample y, Sample? differences = null)
        : base(answer)
    {
        X = x;
        Y = y;
        Differences = differences;
    }

    /// <summary>The first sample as it was tested, after any binning.</summary>
    public Sample X { get; }

    /// <summary>The second sample as it was tested, after any binning.</summary>
    public Sample Y { get; }

    internal bool UsedGenerator => Answer.Options is TwoSampleOptions { NullGenerator: not null };

    /// <summary>For paired samples, the second value of each pair less the first.</summary>
    internal Sample? Differences { get; }

    internal override TwoSampleResult Annotated(IReadOnlyList<string> names, IEnumerable<string> notes) =>
        new(Answer.Annotated(names, notes), X, Y, Differences);
}

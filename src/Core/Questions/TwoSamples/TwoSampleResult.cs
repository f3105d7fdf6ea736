using GofNotebooks.Questions;
using GofNotebooks.Questions.TwoSamples;

namespace GofNotebooks;

/// <summary>The result of <see cref="TwoSample"/>.</summary>
public sealed class TwoSampleResult : TestResult
{
    private readonly Lazy<Difference?> _difference;

    internal TwoSampleResult(Answer answer, Sample x, Sample y, Compared given)
        : base(answer)
    {
        X = x;
        Y = y;
        Given = given;
        _difference = new(() => given.Sizing.Value?.Of(Options.Quantiles, Alpha));
    }

    /// <summary>The first sample as it was tested, after any binning.</summary>
    public Sample X { get; }

    /// <summary>The second sample as it was tested, after any binning.</summary>
    public Sample Y { get; }

    /// <summary>How large the difference is. Weighted, censored and binned samples, and labels without an order, have none.</summary>
    public Difference? Difference => _difference.Value;

    internal TwoSampleOptions Options => (TwoSampleOptions)Answer.Options;

    internal bool UsedGenerator => Options.NullGenerator is not null;

    internal Compared Given { get; }

    internal override TwoSampleResult Annotated(
        IReadOnlyList<string> names,
        IEnumerable<string> notes,
        string? quantity = null
    ) => new(Answer.Annotated(names, notes, quantity), X, Y, Given);
}

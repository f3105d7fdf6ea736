using GofNotebooks.Conclusions.Sizes;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>Two samples as they were given, before any binning, and the means to size their difference, if it has one.</summary>
internal sealed record Compared(Sample X, Sample Y, Lazy<Sizing?> Sizing)
{
    /// <summary>For paired samples, the two values of each pair.</summary>
    public (double First, double Second)[]? Pairs { get; init; }
}

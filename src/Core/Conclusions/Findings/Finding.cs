namespace GofNotebooks;

/// <summary>A plain, checkable fact about how rejected data differs.</summary>
public sealed class Finding
{
    internal Finding(string kind, string text)
    {
        Kind = kind;
        Text = text;
    }

    /// <summary>"shift", "spread", "skew", "tails", "bump", "gap", "outlier", "longTail", "cutTail", "heaping", "peaks", "zeros", "category", "size", "survival" or "groups".</summary>
    public string Kind { get; }

    /// <summary>The fact, as a sentence.</summary>
    public string Text { get; }

    /// <summary>For a fact about a range of values, its lower end, which is included.</summary>
    public double? From { get; internal init; }

    /// <summary>Its upper end, also included.</summary>
    public double? To { get; internal init; }

    /// <summary>The number of values in the range; for two samples, of the first.</summary>
    public double? Observed { get; internal init; }

    /// <summary>The number that the null hypothesis expects there. A range at an end of the data includes the tail beyond it.</summary>
    public double? Expected { get; internal init; }

    /// <summary>The sentence.</summary>
    public override string ToString() => Text;
}

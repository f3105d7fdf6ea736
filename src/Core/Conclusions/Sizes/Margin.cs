namespace GofNotebooks;

/// <summary>The largest difference that does not matter.</summary>
/// <param name="Amount">In the data's units, or else a share such as 0.02.</param>
/// <param name="IsRelative">Whether it is a share of the first sample's quantile, or of the distribution's.</param>
public readonly record struct Margin(double Amount, bool IsRelative = false)
{
    /// <summary>Such as "2%" or "0.5".</summary>
    public override string ToString() => IsRelative ? Text.Percent(Amount, 12) : Text.Exact(Amount);

    /// <summary>A value, moved by the margin to one side.</summary>
    internal double Beside(double value, int side) =>
        value + side * (IsRelative && double.IsFinite(value) ? Amount * Math.Abs(value) : Amount);
}

/// <summary>Whether a difference is large enough to matter.</summary>
public enum MarginVerdict
{
    /// <summary>The data cannot tell.</summary>
    Undecided,

    /// <summary>It is within the margin at every level.</summary>
    Within,

    /// <summary>It is beyond the margin at some level.</summary>
    Beyond,
}

/// <summary>A difference, judged against a margin. "Within" and "beyond" are each wrong at most α of the time.</summary>
/// <param name="Margin">The margin.</param>
/// <param name="Verdict">The answer.</param>
/// <param name="Level">The level of the quantiles that differ most, or that stand most in the way of an answer.</param>
/// <param name="Difference">The difference there, with the interval that the verdict rests on.</param>
public sealed record MarginResult(Margin Margin, MarginVerdict Verdict, double Level, Estimate Difference);

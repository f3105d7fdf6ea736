namespace GofNotebooks.Conclusions.Findings;

/// <summary>
/// One way in which the data may differ. Its gain is a log likelihood ratio, and its hurdle is the gain that the search for
/// such a departure reaches in one null data set of twenty. <paramref name="Absorb"/> gives the model that allows for it.
/// </summary>
internal sealed record Departure(Finding Finding, double Gain, double Hurdle, Func<Tilt> Absorb)
{
    /// <summary>For one or a few closely related columns: half the 5% point of chi-square, and a little for the choice.</summary>
    public const double PlainHurdle = 2.3;

    public double Margin => Gain - Hurdle;

    public bool IsOutlier => Finding.Kind == "outlier";
}

using GofNotebooks.Distributions.Discrete;

namespace GofNotebooks.Inference;

/// <summary>Turns amounts into the digits that Benford's law is about.</summary>
internal static class LeadingDigits
{
    /// <summary><paramref name="settle"/> makes the setting of the digits.</summary>
    public static FitSetting Of(Sample amounts, BenfordLaw law, Func<Sample, FitSetting> settle)
    {
        if (amounts.Weights is not null)
            throw new InputException($"benford cannot be used with {Term.Weights}.");
        (double[] values, double[] counts) = amounts.Tally();
        KeyValuePair<double, double>[] digits =
        [
            .. values
                .Zip(counts)
                .Where(pair => pair.First != 0)
                .AggregateBy(pair => law.LeadingDigits(pair.First), 0.0, (sum, pair) => sum + pair.Second),
        ];
        Sample sample = Sample.Counted(digits.Select(pair => pair.Key), digits.Select(pair => pair.Value));
        double zeros = amounts.Size - sample.Size;
        return settle(sample) with
        {
            Notes = zeros > 0 ? [$"0 has no leading digit, so {Text.Count(zeros, "value")} of 0 did not count."] : [],
        };
    }
}

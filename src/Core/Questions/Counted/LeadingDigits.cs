using GofNotebooks.Distributions;
using GofNotebooks.Questions.Fits;

namespace GofNotebooks.Questions.Counted;

/// <summary>Turns amounts into the digits that Benford's law is about.</summary>
internal static class LeadingDigits
{
    /// <summary><paramref name="choose"/> chooses the question about the digits.</summary>
    public static FitQuestion Of(Sample amounts, IOfDigits law, Func<Sample, FitQuestion> choose)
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
        return choose(sample) with
        {
            Assumptions = zeros > 0 ? [$"0 has no leading digit, so {Text.Count(zeros, "value")} of 0 did not count."] : [],
        };
    }
}

using GofNotebooks.Numerics;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference.Findings;

/// <summary>The one fact that is given for censored data: where Kaplan and Meier's estimate is furthest from the law.</summary>
internal static class CensoredFinding
{
    public static Finding At(double value, Sample data, Law law)
    {
        double share = ProductLimit.Shares(data)[Sorted.CountAtMost(data.Values, value) - 1];
        return new Finding(
            "survival",
            $"By Kaplan–Meier, {Text.Percent(share)} of the values are at most {Text.Number(value)}, where the distribution has {Text.Percent(law.Cdf(value))}."
        );
    }
}

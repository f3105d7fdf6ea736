using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference;

/// <summary>What a reader of a goodness-of-fit result should know about the data and the fit.</summary>
internal static class FitNotes
{
    public static IEnumerable<string> Of(FitSetting setting, FitProblem problem)
    {
        Sample data = setting.Data;
        Distribution law = problem.Fitted;
        string?[] notes =
        [
            problem.Classes is { } table ? ImpossibleClass(setting, table, law) : ImpossibleValues(data, law),
            problem.Classes is null && data.Weights is null ? Ties(data) : null,
            Conditioned(problem.Classes, data.Bins),
            UnlikelySize(data, setting.Options.Rate),
            FewEffective(data),
        ];
        return notes.OfType<string>();
    }

    public static string? FewEffective(Sample data) =>
        data.Weights is not null && data.EffectiveSize < 50
            ? $"The weights leave an effective sample size of only {Text.Number(data.EffectiveSize, 3)}, so the p-values are rough."
            : null;

    private static string? Conditioned(ClassTable? table, Bins? bins)
    {
        if (table is not { Covered: < 1 - 1e-9 } || bins is null)
            return null;
        string covered = Text.Percent(table.Covered, table.Covered > 0.999 ? 8 : 3);
        string gaps = bins.HasGaps ? ", less the gaps between bins" : "";
        return $"The bins cover {covered} of the distribution, so it was conditioned on the range "
            + $"{Text.Exact(bins.Lower[0])} to {Text.Exact(bins.Upper[^1])}{gaps}.";
    }

    private static string? UnlikelySize(Sample data, double? rate)
    {
        if (rate is not { } mean)
            return null;
        Tails tails = new IncompleteGamma(data.Size).At(mean);
        return Math.Min(tails.P, tails.Q) < 0.001
            ? $"The data has {Text.Count(data.Size, "observation")} where {Term.Rate} expects {Text.Count(mean)}. The chi-square methods test that too."
            : null;
    }

    private static string? ImpossibleValues(Sample data, Distribution law)
    {
        (double min, double max) = data.View.Range();
        bool low = double.IsInfinity(law.At(min).LogP);
        bool high = double.IsInfinity(law.At(max).LogQ);
        if (min < law.Lower || max > law.Upper)
        {
            int count =
                Sorted.CountBelow(data.Values, law.Lower) + data.Values.Length - Sorted.CountAtMost(data.Values, law.Upper);
            string first = Text.Exact(min < law.Lower ? min : max);
            return $"{(count == 1 ? $"The value {first} lies" : $"{Text.Count(count)} values, such as {first}, lie")} outside the distribution's range of "
                + $"{Text.Exact(law.Lower)} to {Text.Exact(law.Upper)}. That is impossible under it, and makes AD and Zhang's statistics infinite.";
        }
        if (!(low || high) || law.FitsToExtremes)
            return null;
        return $"The distribution gives no probability beyond the value {Text.Exact(low ? min : max)}, which makes AD and Zhang's statistics infinite. "
            + $"If the values are rounded, give {Term.Resolution}.";
    }

    private static string? ImpossibleClass(FitSetting setting, ClassTable table, Distribution law)
    {
        var masses = new double[table.Count];
        setting.Data.View.Tally(table.Values, masses);
        if (DiscreteEdf.FindImpossible(masses, table, law) is not (>= 0 and int i))
            return null;
        string what = setting.Data switch
        {
            { Labels: { } labels } => $"the category '{labels[i]}'",
            { Bins: { } bins } => $"the bin {bins.Describe(i)}",
            _ => $"the value {Text.Exact(table.Values[i])}",
        };
        return $"The data has {what}, which is impossible under the distribution and makes {(setting.Data.Labels is null ? "AD" : "chi-square")} infinite.";
    }

    private static string? Ties(Sample data)
    {
        int repeats = 0;
        for (int i = 1; i < data.Values.Length; i++)
            repeats += data.Values[i] == data.Values[i - 1] ? 1 : 0;
        if (repeats == 0)
            return null;
        string found =
            $"{Text.Count(repeats)} of {Text.Count(data.Size)} values repeat an earlier one, and a continuous distribution gives no ties.";
        if (repeats < 0.05 * data.Size)
            return $"{found} So few change little.";
        string advice = Rounding.Guess(data.Values) is { } step
            ? $", which looks like {Term.Resolution.With(Text.Exact(step))}."
            : $" with {Term.Resolution}.";
        return $"{found} Rounding makes p-values too small: give the step the data was recorded to{advice}";
    }
}

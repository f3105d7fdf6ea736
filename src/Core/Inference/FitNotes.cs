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
            problem.Classes is { Covered: < 1 - 1e-9 } partial && data.Bins is { } bins
                ? $"The bins cover {Text.Percent(partial.Covered, partial.Covered > 0.999 ? 8 : 3)} of the law, so it was conditioned on the range "
                    + $"{Text.Exact(bins.Lower[0])} to {Text.Exact(bins.Upper[^1])}{(bins.HasGaps ? ", less the gaps between bins" : "")}."
                : null,
            setting.Options.Rate is { } rate
            && new IncompleteGamma(data.Size).At(rate) is var tails
            && Math.Min(tails.P, tails.Q) < 0.001
                ? $"The data has {Text.Count(data.Size, "observation")} where --rate expects {Text.Count(rate)}. The chi-square methods test that too."
                : null,
            FewEffective(data),
        ];
        return notes.OfType<string>();
    }

    public static string? FewEffective(Sample data) =>
        data.Weights is not null && data.EffectiveSize < 50
            ? $"The weights leave an effective sample size of only {Text.Number(data.EffectiveSize, 3)}, so the p-values are rough."
            : null;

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
            return $"{(count == 1 ? $"The value {first} lies" : $"{Text.Count(count)} values, such as {first}, lie")} outside the law's range of "
                + $"{Text.Exact(law.Lower)} to {Text.Exact(law.Upper)}. That is impossible under it, and makes AD and Zhang's statistics infinite.";
        }
        return (low || high) && !law.FitsToExtremes
            ? $"The law gives no probability beyond the value {Text.Exact(low ? min : max)}, which makes AD and Zhang's statistics infinite. "
                + "If the values are rounded, give --resolution."
            : null;
    }

    private static string? ImpossibleClass(FitSetting setting, ClassTable table, Distribution law)
    {
        var masses = new double[table.Count];
        setting.Data.View.Tally(table.Values, masses);
        if (DiscreteEdf.FindImpossible(masses, table, law) is not (>= 0 and int i))
            return null;
        string what =
            setting.Data.Labels is { } labels ? $"the category '{labels[i]}'"
            : setting.Data.Bins is { } bins ? $"the bin {bins.Describe(i)}"
            : $"the value {Text.Exact(table.Values[i])}";
        return $"The data has {what}, which is impossible under the law and makes {(setting.Data.Labels is null ? "AD" : "chi-square")} infinite.";
    }

    private static string? Ties(Sample data)
    {
        int repeats = 0;
        for (int i = 1; i < data.Values.Length; i++)
            repeats += data.Values[i] == data.Values[i - 1] ? 1 : 0;
        if (repeats == 0)
            return null;
        string found =
            $"{Text.Count(repeats)} of {Text.Count(data.Size)} values repeat an earlier one, and a continuous law gives no ties.";
        return repeats < 0.05 * data.Size
            ? $"{found} So few change little."
            : $"{found} Rounding makes p-values too small: give the step the data was recorded to"
                + (
                    Rounding.Guess(data.Values) is { } step
                        ? $", which looks like --resolution {Text.Exact(step)}."
                        : " with --resolution."
                );
    }
}

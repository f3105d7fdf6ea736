using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Questions.Fits;

/// <summary>Notes that several questions of fit have in common. Each gives null if there is nothing to say.</summary>
internal static class FitNotes
{
    /// <summary>Data that the law rules out.</summary>
    public static string? Impossible(FittedLaw fit) =>
        fit.Classes is { } table
            ? ImpossibleClass(fit.Question.Data, table, fit.Law.Specified)
            : ImpossibleValues(fit.Question.Data, fit.Law.Specified, fit.Question.Law.Prototype.FitsToExtremes);

    public static string? FewValues(FittedLaw fit)
    {
        int free = fit.Question.Law.Prototype.FreeCount;
        int occupied = fit.Question.Grid is null || free == 0 ? int.MaxValue : fit.Question.Data.Tally().Values.Length;
        return occupied <= free + 1
            ? $"The data has only {occupied} different values. Rounded that coarsely, almost any distribution with {Text.Count(free, "estimated parameter")} fits."
            : null;
    }

    public static string? Conditioned(ClassTable? table, Bins? bins)
    {
        if (table is not { Covered: < 1 - 1e-9 } || bins is null)
            return null;
        string covered = Text.Percent(table.Covered, table.Covered > 0.999 ? 8 : 3);
        string gaps = bins.HasGaps ? ", less the gaps between bins" : "";
        return $"The bins cover {covered} of the distribution, so it was conditioned on the range "
            + $"{Text.Exact(bins.Lower[0])} to {Text.Exact(bins.Upper[^1])}{gaps}.";
    }

    public static string? UnlikelySize(Sample data, double? rate)
    {
        if (rate is not { } mean)
            return null;
        Tails tails = new IncompleteGamma(data.Size).At(mean);
        return Math.Min(tails.P, tails.Q) < 0.001
            ? $"The data has {Text.Count(data.Size, "observation")} where {Term.Rate} expects {Text.Count(mean)}. The chi-square methods test that too."
            : null;
    }

    private static string? ImpossibleValues(Sample data, Distribution law, bool fitsToExtremes)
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
        if (!(low || high) || fitsToExtremes)
            return null;
        return $"The distribution gives no probability beyond the value {Text.Exact(low ? min : max)}, which makes AD and Zhang's statistics infinite. "
            + $"If the values are rounded, give {Term.Resolution}.";
    }

    private static string? ImpossibleClass(Sample data, ClassTable table, Distribution law)
    {
        var masses = new double[table.Count];
        data.View.Tally(table.Values, masses);
        if (DiscreteEdf.FindImpossible(masses, table, law) is not (>= 0 and int i))
            return null;
        string what = data switch
        {
            { Labels: { } labels } => $"the category '{labels[i]}'",
            { Bins: { } bins } => $"the bin {bins.Describe(i)}",
            _ => $"the value {Text.Exact(table.Values[i])}",
        };
        return $"The data has {what}, which is impossible under the distribution and makes {(data.Labels is null ? "AD" : "chi-square")} infinite.";
    }
}

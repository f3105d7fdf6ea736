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
    public static IEnumerable<string> Of(FitSetting setting, FitProblem problem, JudgedFit judged)
    {
        Sample data = setting.Data;
        Distribution law = judged.Law.Specified;
        if (data.Censoring is not null)
            return new[] { CensoredTies(data), EstimateLimits.Note(setting.Law.Prototype, law) }.OfType<string>();
        string?[] notes =
        [
            .. setting.Notes,
            judged.Classes is { } table
                ? ImpossibleClass(judged.Setting, table, law)
                : ImpossibleValues(data, law, setting.Law.Prototype.FitsToExtremes),
            problem.Classes is null && data.Weights is null ? Rounded(setting, judged) : null,
            FewValues(judged),
            Joined(setting),
            Conditioned(problem.Classes, data.Bins),
            UnlikelySize(data, setting.Options.Rate),
            DataNotes.FewEffective(data),
            DataNotes.CrowdedBin(data),
            DataNotes.Correlated(setting.Recorded, "the data"),
            EstimateLimits.Note(setting.Law.Prototype, law),
        ];
        return notes.OfType<string>();
    }

    private static string? CensoredTies(Sample data)
    {
        double[] observed = [.. data.Values.Where((_, i) => data.Censoring![i] == Censoring.None)];
        return observed.Length > 20 && Rounding.HasManyTies(new Sample(observed, null, null))
            ? "Many observed values are tied. Censored data is tested as if it were exact, so coarse rounding makes the p-values too small."
            : null;
    }

    private static string? FewValues(JudgedFit judged)
    {
        int free = judged.Setting.Law.Prototype.FreeCount;
        int occupied = judged.Setting.Grid is null || free == 0 ? int.MaxValue : judged.Setting.Data.Tally().Values.Length;
        return occupied <= free + 1
            ? $"The data has only {occupied} different values. Rounded that coarsely, almost any distribution with {Text.Count(free, "estimated parameter")} fits."
            : null;
    }

    private static string? Joined(FitSetting setting) =>
        setting.Law.IsDiscrete && setting.Grid is not null
            ? "The counts span so many whole numbers that the tests join neighbouring ones. The estimates use the values themselves."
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

    private static string? Rounded(FitSetting setting, JudgedFit judged)
    {
        Sample data = setting.Data;
        if (setting.Options.Resolution is 0)
            return null;
        if (setting.Rounded?.Grid is { } grid)
        {
            string step = grid.Digits is null ? $"give {Term.Resolution.With(Text.Number(grid.Step))}, or " : "";
            return judged.Setting == setting.Rounded
                ? $"The values look rounded to {grid}, and the omnibus test allows for that. The other methods treat them as exact, which makes their p-values too small. If the values are exact, give {Term.Resolution.With(0)}."
                : $"The values look rounded to {grid}, and the methods behind this verdict treat them as exact, which makes p-values too small. To allow for it, {step}leave the verdict to the omnibus test.";
        }
        int repeats = data.Values.Length - data.Tally().Values.Length;
        if (repeats < 0.05 * data.Size || (data.Grid is not null && !Rounding.HasManyTies(data)))
            return null;
        return $"{Text.Count(repeats)} of {Text.Count(data.Size)} values repeat an earlier one, and a continuous distribution gives no ties. "
            + $"Rounding makes p-values too small: if the data was recorded to a step, give it with {Term.Resolution}.";
    }
}

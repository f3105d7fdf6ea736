using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Samples.Recordings;
using static GofNotebooks.Questions.Question;

namespace GofNotebooks.Questions.Fits;

/// <summary>The refusals that all questions of fit have in common, and the words for a fit that fails.</summary>
internal static class FitChecks
{
    public static void Options(Sample data, Law law, GoodnessOfFitOptions options)
    {
        bool isGrouped = data.Bins is not null || data.Labels is not null;
        bool minimises = options.Estimator == Estimator.MinimumChiSquare;
        Term? grouping = options.Grouping;
        QuantileGaps.Check(options.Quantiles, options.Margin);
        Refuse(
            options.Margin is not null && (!data.HasValues || law.Prototype is ICategories),
            $"{Term.Margin} needs values that were seen, without weights, bins, labels or censoring."
        );
        Refuse(!options.Beyond.All(double.IsFinite), $"{Term.Beyond} needs finite numbers.");
        Refuse(options.Beyond.Count > 0 && data.Labels is not null, $"{Term.Beyond} needs numbers, but the data is labels.");
        Refuse(
            options.Bins is not null && options.Resolution is not (null or 0),
            $"{Term.Bins} and {Term.Resolution} both choose the bins. Give one of them."
        );
        Refuse(grouping is not null && isGrouped, $"{grouping} is for raw values, but this data is grouped already.");
        Refuse(
            grouping is not null && law.IsDiscrete,
            $"{grouping} is for a continuous distribution, but {law.Name} is discrete."
        );
        Refuse(
            options.Rounding != RoundingDirection.Nearest
                && (isGrouped || law.IsDiscrete || options is { Bins: not null } or { Resolution: 0 }),
            $"{Term.Rounding} is for rounded values against a continuous distribution, not for counts, bins or exact values."
        );
        Refuse(minimises && law.IsFullySpecified, $"{Term.MinimumChiSquare} needs a distribution with parameters to estimate.");
        Refuse(
            minimises && law.Prototype.Parameters.Where((p, i) => p.IsWhole && law.Prototype.Free[i]).Any(),
            $"{Term.MinimumChiSquare} cannot estimate a whole-number parameter. Give its value."
        );
        bool hasClasses = isGrouped || grouping is not null || law.IsDiscrete;
        if (hasClasses || !law.IsFullySpecified || options.Rate is not null)
            NoLimitLaws(options);
        if (options.Rate is { } rate)
        {
            Refuse(!(rate > 0), $"{Term.Rate} must be positive, not {Text.Exact(rate)}.");
            Limits.Check(rate, 0, hasClasses ? Limits.Count : Limits.SimulatedSize, Term.Rate);
        }
    }

    /// <summary>For a question whose statistics have no limiting laws.</summary>
    public static void NoLimitLaws(GoodnessOfFitOptions options) =>
        Refuse(
            options.PValues == PValueMode.Asymptotic,
            $"{Term.Asymptotic} needs raw, unweighted values and a fully specified continuous distribution. For a very large sample use {Term.Bins}."
        );

    public static void Values(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Size(data, law);
        if (data.Bins is null && data.Labels is null)
            Support(data, law, options);
    }

    public static void Size(Sample data, Law law)
    {
        int fewest = Math.Max(2, law.Prototype.FreeCount + 1);
        Refuse(
            data.Size < fewest,
            $"Too few values: testing {law.Name} needs at least {fewest}, but the data has {Text.Count(data.Size)}."
        );
    }

    /// <summary>For values that were seen as such.</summary>
    public static void Support(Sample data, Law law, GoodnessOfFitOptions options)
    {
        bool needsWhole = law.IsDiscrete && law.Prototype is not ICategories;
        if (needsWhole && Array.FindIndex(data.Values, x => !double.IsInteger(x)) is >= 0 and int at)
            throw new InputException(
                $"{law.Name} is a distribution on the whole numbers, but the data has {Text.Exact(data.Values[at])}. Choose a continuous distribution."
            );
        if (
            law.IsFullySpecified
            || options.Resolution is not (null or 0)
            || Outside(data, law, strictly: true) is not { } outside
        )
            return;

        // A value may have been rounded to just beyond the support.
        (double lower, double upper) = law.Prototype.Reach;
        (double min, double max) = data.View.Range();
        RoundingGrid? grid = law.IsDiscrete ? null : Rounding.Seen(data, options);
        if (grid is null || grid.Upper(grid.Place(min)) <= lower || grid.Lower(grid.Place(max)) >= upper)
            throw outside;
    }

    public static InputException Failure(Sample data, Law law, Bins? bins = null)
    {
        (double min, double max) = data.View.Range();
        if (data.Rows is not null)
            return new InputException(
                $"Cannot fit {law} to this censored data: no maximum of the likelihood was found. Give some of its parameters, or choose another distribution."
            );
        if (law.IsFullySpecified || (law.IsDiscrete && max - min >= Limits.Classes))
        {
            return new InputException(
                bins is null
                    ? $"{law} and the data span more than {Text.Count(Limits.Classes)} whole numbers. Group the data with {Term.BinEnds}."
                    : $"{law} gives no probability to the bins, which run from {Text.Exact(bins.Lower[0])} to {Text.Exact(bins.Upper[^1])}."
            );
        }
        if (min == max)
            return new InputException(
                $"Cannot fit {law.Name}: the data has no spread ({(data.Bins is null ? $"every value is {Text.Exact(min)}" : "it all lies in one bin")})."
            );
        return Outside(data, law, strictly: false)
            ?? new InputException(
                $"Cannot fit {law} to this data: no maximum of the likelihood was found. Give some of its parameters, or choose another distribution."
            );
    }

    private static InputException? Outside(Sample data, Law law, bool strictly)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        bool low = strictly ? min < lower : min <= lower;
        bool high = strictly ? max > upper : max >= upper;
        if (!(low || high) || (!strictly && law.IsDiscrete))
            return null;
        double stray = low ? min : max;
        string value = data.Bins is { } bins
            ? $"a count in the bin {bins.Describe(Array.IndexOf(bins.Middle, stray))}"
            : Text.Exact(stray);
        string where = min < lower || max > upper ? "outside" : "on the edge of";
        string advice =
            where == "outside" || data.Bins is not null
                ? "Choose another distribution."
                : $"If the values are rounded, give {Term.Resolution}.";
        return new InputException(
            $"Cannot fit {law.Name}: the data has {value}, {where} its range of {Text.Exact(lower)} to {Text.Exact(upper)}. {advice}"
        );
    }
}

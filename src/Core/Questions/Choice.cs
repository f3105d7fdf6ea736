using GofNotebooks.Distributions;
using GofNotebooks.Methods;
using GofNotebooks.Questions.Censored;
using GofNotebooks.Questions.CensoredSamples;
using GofNotebooks.Questions.Continuous;
using GofNotebooks.Questions.Counted;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Questions.Weighted;
using GofNotebooks.Questions.WeightedSamples;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions;

/// <summary>The one place that decides which question some data asks.</summary>
internal static class Choice
{
    /// <summary>The tests of the paper's four questions.</summary>
    public static Battery[] Principal =>
        [ContinuousFit.Tests, CountedFit.Tests, TwoSamplesQuestion.OfValues, TwoSamplesQuestion.OfCounts];

    public static FitQuestion Fit(Sample data, Law law, GoodnessOfFitOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(law);
        if (law.Prototype is IOfDigits digits && data is { Bins: null, Labels: null, Censoring: null })
            return LeadingDigits.Of(data, digits, leading => OfSample(leading, law, options));
        return OfSample(data, law, options);
    }

    public static ComparingQuestion Compare(Sample x, Sample y, TwoSampleOptions options)
    {
        ArgumentNullException.ThrowIfNull(x);
        ArgumentNullException.ThrowIfNull(y);
        if (x.Rows is not null || y.Rows is not null)
            return new CensoredSamplesQuestion(x, y, options);
        return x.Weights is null && y.Weights is null
            ? new TwoSamplesQuestion(x, y, options)
            : new WeightedSamplesQuestion(x, y, options);
    }

    private static FitQuestion OfSample(Sample data, Law law, GoodnessOfFitOptions options)
    {
        if (data.Censoring is not null)
            return CensoredFit.Of(data, law, options);
        if (WeightedFit.IsAsked(data, options))
            return WeightedFit.Of(data, law, options, InClasses);
        FitChecks.Options(data, law, options);
        FitChecks.Values(data, law, options);
        return (FitQuestion?)InClasses(data, law, options) ?? ContinuousFit.Of(data, law, options);
    }

    // Null for raw values against a continuous law.
    private static CountedFit? InClasses(Sample data, Law law, GoodnessOfFitOptions options)
    {
        RoundedFit OnGrid(RoundingGrid grid) => RoundedFit.On(grid, data, law, options) ?? throw FitChecks.Failure(data, law);
        if (data.Labels is not null || data.Order is not null || law.Prototype is ICategories)
            return Categories.Match(data, law, options);
        if (data.Bins is not null)
            return new CountedFit(data, law, options);
        if (options.Bins is not null)
            return new CountedFit(CountedFit.EqualBins(data, law, options).Group(data), law, options) { Recorded = data };
        if (law.IsDiscrete)
            return RoundedFit.OfWideCounts(data, law, options) ?? new CountedFit(data, law, options);
        if (options.Resolution is { } step and not 0)
            return OnGrid(GridSearch.Given(data.View, step) with { Direction = options.Rounding });
        if (law.Prototype is IExtraZeros)
            return OnGrid(Rounding.WithZeros(data, law, options));
        return data.Weights is not null && options.Rounding != RoundingDirection.Nearest
            ? OnGrid(Rounding.Seen(data, options)!)
            : null;
    }
}

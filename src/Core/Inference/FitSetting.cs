using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Inference;

/// <summary>A goodness-of-fit question with its options reconciled: the data as it will be tested, and the law.</summary>
internal sealed record FitSetting(Sample Data, Law Law, GoodnessOfFitOptions Options)
{
    // Values with counts are written out one by one to meet a continuous law.
    private const double MostExpanded = 1e7;

    /// <summary>The data's own bins, or those that pair a categorical law's classes with the data's.</summary>
    public Bins? Bins { get; init; } = Data.Bins;

    public MethodFamily Family => new(IsTwoSample: false, Kind, Data.Weights is not null);

    private DataKind Kind
    {
        get
        {
            if (Data.Labels is not null)
                return DataKind.Unordered;
            return Bins is not null || Law.IsDiscrete ? DataKind.Discrete : DataKind.Continuous;
        }
    }

    public static FitSetting Create(Sample data, Law law, GoodnessOfFitOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(law);
        FitChecks.Options(data, law, options);
        data = Weighed(data, law, options);
        if (data.Labels is not null || law.Prototype is CategoricalLaw)
            return Categories.Match(data, law, options);
        if (options.Bins is { } count)
        {
            (double min, double max) = data.View.Range();
            (double lower, double upper) = law.Prototype.Reach;
            bool openBelow = double.IsInfinity(lower);
            bool openAbove = double.IsInfinity(upper);
            if (min < lower || max > upper)
                throw new InputException(
                    $"{Term.Bins} would hide the value {Text.Exact(min < lower ? min : max)}, which is impossible under {law}. Test without {Term.Bins}."
                );
            data = Bins.EqualWidth(openBelow ? min : lower, openAbove ? max : upper, count, openBelow, openAbove).Group(data);
        }
        else if (options.Resolution is { } step and not 0)
        {
            data = Rounding.ToHistogram(data, law, step);
        }
        else if (data is { Counts: not null, Bins: null, Weights: null } && !law.IsDiscrete)
        {
            data =
                data.Size <= MostExpanded
                    ? Sample.Of(data.Values.Zip(data.Counts).SelectMany(pair => Enumerable.Repeat(pair.First, (int)pair.Second)))
                    : throw new InputException(
                        $"{law} is continuous but the data is counts. Give {Term.Resolution}, or the bins' ends with {Term.BinEnds}."
                    );
        }
        return new FitSetting(data, law, options);
    }

    /// <summary>A problem with the data loaded and the law fitted.</summary>
    public FitProblem Load()
    {
        ChiSquareRules rules = Options.ChiSquareRules with
        {
            Rate = Options.Rate,
            Minimise = Options.Estimator == Estimator.MinimumChiSquare,
        };
        FitProblem problem = FitProblem.Create(Law.Prototype, Bins, Family, rules, Source(Options));
        return problem.Load(Data.View, default) ? problem : throw FitChecks.Failure(this);
    }

    private static WeightedSource? Source(GoodnessOfFitOptions options) =>
        options.DrawnFrom is null && options.Sampler is null
            ? null
            : new(options.DrawnFrom?.Specified, options.Sampler, options.Weight);

    // Data without weights of its own gets those that the options imply.
    private static Sample Weighed(Sample data, Law law, GoodnessOfFitOptions options)
    {
        if (data.Weights is not null || (options.Weight is null && options.DrawnFrom is null))
            return data;
        if (options.Weight is null && !law.IsFullySpecified)
            throw new InputException(
                $"{Term.DrawnFrom} with parameters to estimate needs the data's weights too. Give {Term.Weights}."
            );
        var weights = new double[data.Values.Length];
        new WeightedSource(options.DrawnFrom?.Specified, weight: options.Weight).Weigh(
            data.Values,
            law.Prototype.Clone(),
            weights
        );
        int bad = Array.FindIndex(weights, weight => !double.IsFinite(weight));
        return bad < 0
            ? new Sample(data.Values, data.Counts, Validate.Weights(weights, weights.Length), data.Bins)
            : throw new InputException(
                $"The value {Text.Exact(data.Values[bad])} cannot have come from {Term.DrawnFrom.With(options.DrawnFrom!)}."
            );
    }
}

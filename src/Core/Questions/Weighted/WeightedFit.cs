using GofNotebooks.Conclusions;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Weighted;

/// <summary>A sample with importance weights against a law.</summary>
internal sealed record WeightedFit(Sample Data, Law Law, GoodnessOfFitOptions Options) : FitQuestion(Data, Law, Options)
{
    public static Battery OfValues { get; } = Tests("goodness of fit on weighted continuous data", DataKind.Continuous);

    public static Battery OfClasses { get; } = Tests("goodness of fit on weighted discrete or binned data", DataKind.Discrete);

    public override Battery Battery => HasClasses ? OfClasses : OfValues;

    public override bool HasIntervals => false;

    protected override RecordedAs Recording => RecordedAs.Weighted;

    private bool HasClasses => Bins is not null || Law.IsDiscrete;

    public static bool IsAsked(Sample data, GoodnessOfFitOptions options) =>
        data.Weights is not null || options.Weight is not null || HasSource(options);

    /// <summary><paramref name="inClasses"/> groups the data as it would be grouped without weights, or gives null.</summary>
    public static WeightedFit Of(
        Sample data,
        Law law,
        GoodnessOfFitOptions options,
        Func<Sample, Law, GoodnessOfFitOptions, FitQuestion?> inClasses
    )
    {
        FitChecks.Options(data, law, options);
        Check(data, law, options);
        FitChecks.Values(data, law, options);
        data = Weighed(data, law, options);
        if (inClasses(data, law, options) is not { } grouped)
            return new WeightedFit(data, law, options);
        return new WeightedFit(grouped.Data, grouped.Law, options) { Bins = grouped.Bins, Recorded = grouped.Recorded };
    }

    protected override FitWorker NewWorker()
    {
        WeightedSource? source = HasSource(Options) ? new(Options.DrawnFrom?.Specified, Options.Sampler, Options.Weight) : null;
        return new WeightedWorker(Law.Prototype, Bins, source);
    }

    protected override string? Objection(Method method) => HasClasses ? null : method.Objection(Law.Prototype);

    protected override IEnumerable<string?> Notes(FitWorker loaded, FittedLaw fit) =>
        [FitNotes.Impossible(fit), FitNotes.FewValues(fit), FitNotes.Conditioned(loaded.Classes, Data.Bins)];

    protected override Outcome Simulate(FitWorker loaded, MethodPlan plan, GoodnessOfFitOptions options, RunControl control)
    {
        if (options.DrawnFrom is not null)
            WeightedSource.CheckCovers(options.DrawnFrom.Specified, loaded.Fitted, Term.DrawnFrom);
        return base.Simulate(loaded, plan, options, control);
    }

    private static Battery Tests(string description, DataKind kind) =>
        new(description, typeof(WeightedData), kind) { Recommended = ["Kuiper", "AD"], SimulatesAll = true };

    private static bool HasSource(GoodnessOfFitOptions options) => options.DrawnFrom is not null || options.Sampler is not null;

    private static void Check(Sample data, Law law, GoodnessOfFitOptions options)
    {
        Refuse(
            options.Estimator == Estimator.MinimumChiSquare,
            $"{Term.MinimumChiSquare} cannot be used with {Term.Weights}: weighted data has no chi-square method."
        );
        Refuse(options.Rate is not null, $"{Term.Rate} cannot be used with {Term.Weights}: weights say nothing of the sample size.");
        Refuse(options.DrawnFrom is not null && options.Sampler is not null, "Give DrawnFrom or Sampler, not both.");
        Refuse(options.Sampler is not null && options.Weight is null, "Sampler needs Weight, the function that weights its draws.");
        Refuse(data.Labels is not null, "Labelled categories cannot have weights.");
        Refuse(HasSource(options) && data.Bins is not null, $"{Term.DrawnFrom} needs the values themselves, not a histogram.");
        Refuse(
            HasSource(options) && data.Size > Limits.SimulatedSize,
            $"{Term.DrawnFrom} simulates each observation, and so takes at most {Text.Count(Limits.SimulatedSize)}."
        );
        Refuse(
            !HasSource(options) && !law.IsFullySpecified,
            $"With {Term.Weights} alone every parameter of the distribution must be given. To estimate some, name the distribution that the data was drawn from with {Term.DrawnFrom}."
        );
        FitChecks.NoLimitLaws(options);
    }

    // Data without weights of its own gets those that the options imply.
    private static Sample Weighed(Sample data, Law law, GoodnessOfFitOptions options)
    {
        if (data.Weights is not null)
            return data;
        Refuse(
            options.Weight is null && !law.IsFullySpecified,
            $"{Term.DrawnFrom} with parameters to estimate needs the data's weights too. Give {Term.Weights}."
        );
        var weights = new double[data.Values.Length];
        var source = new WeightedSource(options.DrawnFrom?.Specified, weight: options.Weight);
        source.Weigh(data.Values, law.Prototype.Clone(), weights);
        int bad = Array.FindIndex(weights, weight => !double.IsFinite(weight));
        if (bad >= 0)
            throw new InputException(
                $"The value {Text.Exact(data.Values[bad])} cannot have come from {Term.DrawnFrom.With(options.DrawnFrom!)}."
            );
        return new Sample(data.Values, data.Counts, Validate.Weights(weights, weights.Length), data.Bins);
    }
}

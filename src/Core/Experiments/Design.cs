using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Methods;
using GofNotebooks.Questions;
using GofNotebooks.Questions.Censored;
using GofNotebooks.Questions.CensoredSamples;
using GofNotebooks.Questions.Continuous;
using GofNotebooks.Questions.Counted;
using GofNotebooks.Questions.Rounded;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Questions.Weighted;
using GofNotebooks.Questions.WeightedSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Statistics;

namespace GofNotebooks.Experiments;

/// <summary>What an <see cref="Experiment"/> is made of. It has a null law or a second sample.</summary>
internal sealed record Design(Source X)
{
    public Source? Y { get; init; }

    public Law? Null { get; init; }

    public Bins? Bins { get; init; }

    public bool IsDiscrete { get; init; }

    /// <summary>Estimates from bin midpoints as if they were raw data, as the paper did.</summary>
    public bool FitsMidpoints { get; init; }

    /// <summary>Changes both raw samples after they are drawn, where one depends on the other.</summary>
    public Action<SampleBuffer, SampleBuffer>? Reshape { get; init; }

    /// <summary>Set if the values are rounded or censored.</summary>
    public PlannedRecording? Recording { get; init; }

    /// <summary>The tests of the question that the simulated data asks.</summary>
    public Battery Battery =>
        Recording switch
        {
            { IsCensored: true } => Y is null ? CensoredFit.Tests : SurvivalPermutation.Tests,
            not null when Y is null => RoundedFit.OnGrid,
            _ => PlainBattery,
        };

    private Battery PlainBattery =>
        (IsOneSample: Y is null, IsWeighted) switch
        {
            (IsOneSample: true, IsWeighted: false) => HasClasses ? CountedFit.Tests : ContinuousFit.Tests,
            (IsOneSample: true, IsWeighted: true) => HasClasses ? WeightedFit.OfClasses : WeightedFit.OfValues,
            (IsOneSample: false, IsWeighted: false) => HasClasses ? TwoSamplesQuestion.OfCounts : TwoSamplesQuestion.OfValues,
            _ => HasClasses ? WeightedSamplesQuestion.OfCounts : WeightedSamplesQuestion.OfValues,
        };

    /// <summary>Whether it compares two unweighted samples of continuous laws.</summary>
    public bool IsUntiedPair =>
        Recording is null
        && Battery == TwoSamplesQuestion.OfValues
        && new[] { X, Y! }.All(source => source is { Function: null, IsDiscrete: false });

    /// <summary>Whether the data is drawn just as the null hypothesis says.</summary>
    public bool IsNullTrue =>
        X.Parts is [var only] && (Null ?? (Y!.Parts is [var other] ? other.Law : null))?.SameAs(only.Law) == true;

    private bool IsWeighted => X.DrawnFrom is not null || Y?.DrawnFrom is not null;

    public bool HasClasses
    {
        get
        {
            if (Bins is not null)
                return true;
            if (Null is not null)
                return Null.IsDiscrete;
            return IsDiscrete || (X.IsDiscrete && Y!.IsDiscrete);
        }
    }

    public MethodPlan Plan(PowerOptions options)
    {
        Limits.Check(options.Runs, 1, Limits.Runs, Term.Runs);
        if (Recording is not null && (Bins is not null || IsWeighted || (Recording.Grid is not null && Null?.IsDiscrete == true)))
            throw new InputException(
                $"Rounding and censoring cannot be planned with {Term.Bins} or {Term.DrawnFrom}, nor rounding with a discrete distribution."
            );
        if (Null is { IsDiscrete: false, Prototype: IExtraZeros } && Bins is null && Recording is null)
            throw new InputException($"The power of a test of {Null} can be found only with {Term.Bins}.");
        if (Null is { IsDiscrete: true } && Bins is null && X.Parts.Length > 0 && !X.IsDiscrete)
            throw new InputException(
                $"The null distribution {Null} is discrete, so the data must be too, but {X.Law} is continuous."
            );
        if (options.Estimator == Estimator.MinimumChiSquare && (Null is not { IsFullySpecified: false } || IsWeighted))
            throw new InputException(
                $"{Term.MinimumChiSquare} needs unweighted data and a null distribution with parameters to estimate."
            );
        if (Null is not null && X.Size <= Math.Max(1, Null.Prototype.FreeCount))
            throw new InputException(
                $"Too few values: testing {Null.Name} needs {Term.Size} of at least {Math.Max(2, Null.Prototype.FreeCount + 1)}."
            );
        return new MethodPlan(
            Battery,
            options,
            method => Null is null || HasClasses || Recording is not null ? null : method.Objection(Null.Prototype)
        );
    }

    public Worker NewWorker(PowerOptions options)
    {
        ChiSquareRules rules = options.ChiSquareRules with { Minimise = options.Estimator == Estimator.MinimumChiSquare };
        if (Null is null)
            return IsWeighted ? new MultiplierWorker(Battery.Kind, rules) : new Permutation(Battery.Kind, rules);
        // Estimation with weights needs simulation; otherwise the data is tested as a column of weights would be.
        if (IsWeighted)
            return new WeightedWorker(Null.Prototype, Bins, Null.IsFullySpecified ? null : new(X.DrawnFrom!.Specified));
        ClassFitter NewFitter() =>
            FitsMidpoints ? new MidpointFitter(Null.Prototype, Bins) : new ClassFitter(Null.Prototype, Bins);
        return HasClasses ? new CountsWorker(NewFitter, DataKind.Discrete, rules) : new ContinuousWorker(Null.Prototype, rules);
    }

    /// <summary>A worker with recorded samples loaded, as a test of them would have it.</summary>
    public Worker Load(Sample x, Sample? y, PowerOptions options)
    {
        if (y is not null)
            return Choice.Compare(x, y, options.Shared(new TwoSampleOptions { Discrete = HasClasses })).Load();
        var told = new GoodnessOfFitOptions
        {
            Resolution = Null!.IsDiscrete ? null : Recording!.Grid?.Step ?? 0,
            Rounding = Recording!.Grid?.Direction ?? default,
            Estimator = options.Estimator,
        };
        return Choice.Fit(x, Null, options.Shared(told)).Load();
    }

    /// <summary>Whether the statistics' null distribution is the same whatever the data, so that one null sample serves every run.</summary>
    public bool HasFixedNull(MethodPlan plan) =>
        Null is not null
        && Recording is null
        && !IsWeighted
        && (Bins is null || X.Function is null)
        && (Null.IsFullySpecified || (Null.Prototype.IsPivotal && !HasClasses && plan.Customs.Length == 0));

    public bool HasSameNullAs(Design other) =>
        Null!.SameAs(other.Null!)
        && X.Size == other.X.Size
        && (Bins is null ? other.Bins is null : other.Bins?.SameAs(Bins) == true);

    public override string ToString() => Describe(withSizes: true);

    public string Describe(bool withSizes) =>
        $"{X.Describe(withSizes)} against {Y?.Describe(withSizes) ?? Null!.ToString()}{Treatment}";

    /// <summary>The recording, binning and weighting, to end a description.</summary>
    public string Treatment
    {
        get
        {
            string first = Y is null ? "" : "the first ";
            return string.Concat(
                Recording?.ToString(),
                Bins is null ? "" : $", in {Bins.Count} bins",
                X.DrawnFrom is null ? "" : $", {first}as weighted draws of {X.DrawnFrom}",
                Y?.DrawnFrom is null ? "" : $", the second as weighted draws of {Y.DrawnFrom}"
            );
        }
    }
}

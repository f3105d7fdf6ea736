using GofNotebooks.Distributions.Composite;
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

    /// <summary>The data before it was put into classes here.</summary>
    public Sample Recorded { get; init; } = Data;

    /// <summary>For data on a grid, the law at the maximum of its exact likelihood.</summary>
    public Law? Fitted { get; init; }

    /// <summary>For values that turned out to be rounded, the question that the omnibus test answers instead.</summary>
    public FitSetting? Rounded { get; init; }

    /// <summary>The grid that the classes are on.</summary>
    public RoundingGrid? Grid => Bins?.Grid;

    /// <summary>What was assumed in reconciling the data with the law.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public MethodFamily Family =>
        new(IsTwoSample: false, Kind, Data.Weights is not null)
        {
            Arrangement = Data.Censoring is null ? Arrangement.Plain : Arrangement.Censored,
        };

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
        if (law.Prototype is BenfordLaw benford && data is { Bins: null, Labels: null, Censoring: null })
            return LeadingDigits.Of(data, benford, digits => Reconciled(digits, law, options));
        return Reconciled(data, law, options);
    }

    private static FitSetting Reconciled(Sample data, Law law, GoodnessOfFitOptions options)
    {
        FitChecks.Options(data, law, options);
        data = Weighed(data, law, options);
        if (data.Labels is not null || law.Prototype is CategoricalLaw)
            return Categories.Match(data, law, options);
        var plain = new FitSetting(data, law, options);
        if (data.Bins is not null || data.Censoring is not null)
            return plain;
        if (options.Bins is { } count)
            return new FitSetting(EqualBins(data, law, count, options.Resolution is 0).Group(data), law, options)
            {
                Recorded = data,
            };
        if (law.IsDiscrete)
            return data.Weights is null ? Rounding.OfWideCounts(plain) ?? plain : plain;
        if (options.Resolution is { } step and not 0)
            return Rounding.OnGrid(plain, GridSearch.Given(data.Values, step)) ?? throw FitChecks.Failure(plain);
        if (law.Prototype is InflatedLaw)
            return Rounding.WithZeros(plain) ?? throw FitChecks.Failure(plain);
        return data.Weights is null ? plain.OfValues() : plain;
    }

    /// <summary>Equal bins over the law's support, or where that has no end, over the data.</summary>
    public static Bins EqualBins(Sample data, Law law, int count, bool isExact)
    {
        (double min, double max) = data.View.Range();
        (double lower, double upper) = law.Prototype.Reach;
        bool openBelow = double.IsInfinity(lower);
        bool openAbove = double.IsInfinity(upper);
        if (min < lower || max > upper)
            throw new InputException(
                $"{Term.Bins} would hide the value {Text.Exact(min < lower ? min : max)}, which is impossible under {law}. Test without {Term.Bins}."
            );
        Bins bins = Bins.EqualWidth(openBelow ? min : lower, openAbove ? max : upper, count, openBelow, openAbove);
        return !isExact && data.Weights is null && Rounding.HasManyTies(data) && data.Grid is { } grid
            ? bins.AlignedTo(grid)
            : bins;
    }

    /// <summary>A problem with the data loaded and the law fitted.</summary>
    public FitProblem Load()
    {
        if (Data.Censoring is not null)
            return CensoredFit.Of(Data, Law.Prototype) ?? throw FitChecks.Failure(this);
        ChiSquareRules rules = Options.ChiSquareRules with
        {
            Rate = Options.Rate,
            Minimise = Options.Estimator == Estimator.MinimumChiSquare,
        };
        // A discrete law's joined classes are narrow, and its own estimator suits whole-number parameters.
        FitProblem problem =
            Fitted is not null && !Family.IsWeighted
                ? new CountsFit(Law.Prototype, Bins, Kind, rules, fromMidpoints: Law.IsDiscrete) { Start = Fitted.Specified }
                : FitProblem.Create(Law.Prototype, Bins, Family, rules, Source(Options));
        return problem.Load(Data.View, default) ? problem : throw FitChecks.Failure(this);
    }

    // Unweighted values against a continuous law, with no step given.
    private FitSetting OfValues()
    {
        RoundingGrid? grid = Options.Resolution is null ? Data.Grid : null;
        bool touchesEdge = grid is not null && Rounding.TouchesEdge(Data, grid, Law);
        bool matters = grid is not null && (touchesEdge || Rounding.HasManyTies(Data) || Rounding.BlursEnds(Data, grid, Law));
        FitSetting? rounded = matters ? Rounding.OnGrid(this, grid!) : null;

        // Where the values cannot be taken as exact at all, the methods are run on the grid too.
        bool isTooLarge = Data.Counts is not null && Data.Size > MostExpanded;
        if (rounded is not null && (isTooLarge || (touchesEdge && !FitsAsExact())))
            return rounded with { Notes = [$"The values look rounded to {grid}, and were tested as counts on that grid."] };
        if (Data.Counts is null)
            return this with { Rounded = rounded };
        if (isTooLarge)
            throw new InputException(
                $"{Law} is continuous but the data is counts. Give {Term.Resolution}, or the bins' ends with {Term.BinEnds}."
            );
        double[] values = [.. Data.Values.Zip(Data.Counts).SelectMany(pair => Enumerable.Repeat(pair.First, (int)pair.Second))];
        return new FitSetting(new Sample(values, null, null), Law, Options) { Rounded = rounded };
    }

    private bool FitsAsExact()
    {
        (double min, double max) = Data.View.Range();
        (double lower, double upper) = Law.Prototype.Reach;
        return Law.IsFullySpecified
            || (min >= lower && max <= upper && new ClassFitter(Law.Prototype, null).EstimateFromValues(Data.View));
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

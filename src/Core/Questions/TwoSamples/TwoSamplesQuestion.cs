using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.TwoSamples;

/// <summary>Two unweighted samples, by permutation, or by limiting laws if they are very large.</summary>
internal sealed record TwoSamplesQuestion : ComparingQuestion
{
    // Past this many label moves, `auto` prefers limiting laws to permutation.
    private const double MostPermutationWork = 2e9;

    // A tie that holds this share of the smaller sample moves a limiting p-value by a few hundredths of itself.
    private const double NegligibleTie = 2e-4;

    public TwoSamplesQuestion(Sample x, Sample y, TwoSampleOptions options)
        : base(x, y, options) =>
        Refuse(
            options.NullGenerator is not null && options.PValues == PValueMode.Asymptotic,
            $"NullGenerator simulates the null hypothesis, which contradicts {Term.Asymptotic}."
        );

    public static Battery OfValues { get; } =
        new("two samples of continuous data", typeof(PairData), DataKind.Continuous)
        {
            Recommended = ["Kuiper", "ZA", "ZK", "Wassp1", "ES-s"],
            Omnibus = [.. OmnibusComponent.Common, OmnibusComponent.Fine],
        };

    public static Battery OfCounts { get; } =
        new("two samples of discrete or binned data", typeof(PairData), DataKind.Discrete)
        {
            Recommended = ["Kuiper", "AD", "ZA", "s"],
            Omnibus = OfValues.Omnibus,
        };

    private static Battery OfLabels { get; } =
        new("two samples of labelled categories", typeof(PairData), DataKind.Unordered) { Recommended = ["l"] };

    // A generator is needed where the samples are not exchangeable, and there the chi-square law does not hold either.
    public override Battery Battery
    {
        get
        {
            Battery ordered = IsCounted ? OfCounts : OfValues;
            return (X.Labels is null ? ordered : OfLabels) with { SimulatesAll = Options.NullGenerator is not null };
        }
    }

    public override TwoSampleResult Answer(RunControl control)
    {
        var plan = new MethodPlan(Battery, Options);
        if (X.Labels is [string only])
            return OfOneCategory(plan, only);
        if (WantsLimitLaws(plan) && ByLimitLaws(plan, control) is { } result)
            return result;

        Worker loaded = Load();
        const string Tied = "Large-sample distributions assume no ties, so this tied data was permuted as counts instead.";
        Outcome outcome = Engine.Run(loaded, Load, plan, Options, control);
        return Result(outcome, loaded.LargestGap(), Options.PValues == PValueMode.Asymptotic ? Tied : null);
    }

    public override Worker Load()
    {
        (Sample, Sample) Generate(Random random)
        {
            (Sample x, Sample y) = Options.NullGenerator!(random);
            return Aligned(x, y, Options);
        }
        if (Options.NullGenerator is not null)
            return Loaded(new Permutation(Battery.Kind, Options.ChiSquareRules, Generate), X, Y);

        var permutation = new Permutation(Battery.Kind, Options.ChiSquareRules);
        double ways = Labels.Ways(X.Size + Y.Size, X.Size, Options.Replicates);
        if (double.IsFinite(ways))
            permutation.EnumerateAll((int)ways);
        return Loaded(permutation, X, Y);
    }

    // One category leaves chi-square no degree of freedom, and the samples no way to differ.
    private TwoSampleResult OfOneCategory(MethodPlan plan, string label)
    {
        MethodResult[] methods =
        [
            .. plan.Shown.Select(method => new MethodResult(method) { Reason = "there is only one category" }),
        ];
        var same = new Outcome(methods, new CombinedResult(1, 0, PValueSource.Exact, []), plan.Verdict) { Replicates = 1 };
        return Result(same, Gap.None, $"Every value of both samples is '{label}', so they cannot differ.");
    }

    // `auto` does not switch if one sample is small, or if that would drop a method that was asked for by name.
    private bool WantsLimitLaws(MethodPlan plan)
    {
        if (Options.PValues != PValueMode.Auto || Options.NullGenerator is not null)
            return Options.PValues == PValueMode.Asymptotic;
        bool dropsMethods = plan.Combined.Any(method =>
            LargeSample.Unavailable(method) is not null && (!plan.CombinesByDefault || plan.Customs.Contains(method))
        );
        return (X.Size + Y.Size) * Options.Replicates > MostPermutationWork && Math.Min(X.Size, Y.Size) >= 1000 && !dropsMethods;
    }

    // Null if there are too many ties for them to hold.
    private TwoSampleResult? ByLimitLaws(MethodPlan usual, RunControl control)
    {
        if (IsCounted)
            return null;
        var loaded = new Permutation(DataKind.Continuous, Options.ChiSquareRules);
        Loaded(loaded, X, Y);
        if (loaded.Pool.LargestTie() > Math.Max(1, NegligibleTie * Math.Min(X.Size, Y.Size)))
            return null;
        string why =
            Options.PValues == PValueMode.Asymptotic
                ? "Only the omnibus test was permuted."
                : $"The samples are too large to permute quickly (see {Term.PValues}), except as counts for the omnibus test.";
        double size = X.Size * Y.Size / (X.Size + Y.Size);
        Outcome outcome = LargeSample.Run(loaded, LargeSample.Plan(usual, "ES-s", Options), usual.Verdict, size, why);

        (Sample x, Sample y) = FineGrid.Of(loaded.Pool);
        Worker OnGrid() => Loaded(new Permutation(DataKind.Discrete, Options.ChiSquareRules), x, y);
        return Result(outcome.WithOmnibusOf(Engine.RunOmnibus(OnGrid, OfCounts, Options, control)), loaded.LargestGap());
    }
}

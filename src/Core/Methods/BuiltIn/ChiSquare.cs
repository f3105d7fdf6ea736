using GofNotebooks.Methods.Inputs;
using GofNotebooks.Numerics;
using GofNotebooks.Samples;
using GofNotebooks.Statistics;

namespace GofNotebooks.Methods.BuiltIn;

/// <summary>Observed against expected counts, under each rule for the classes.</summary>
internal static class ChiSquare
{
    /// <summary>They select the textbook's variant: every class of counts, or ten equally likely ones.</summary>
    public static string[] Names => ["chisquare", "chisquared", "chisq", "pearson", "Pearson's chi-square"];

    public static Method[] Variants { get; } =
    [
        OneSample("ES-l-P", ClassRule.ManyEqualWidths, Divergence.Pearson),
        OneSample("ES-s-P", ClassRule.FewEqualWidths, Divergence.Pearson),
        OneSample("EP-l-P", ClassRule.ManyEqualShares, Divergence.Pearson),
        OneSample("EP-s-P", ClassRule.FewEqualShares, Divergence.Pearson),
        OneSample("ES-l-L", ClassRule.ManyEqualWidths, Divergence.LikelihoodRatio),
        OneSample("ES-s-L", ClassRule.FewEqualWidths, Divergence.LikelihoodRatio),
        OneSample("EP-l-L", ClassRule.ManyEqualShares, Divergence.LikelihoodRatio),
        OneSample("EP-s-L", ClassRule.FewEqualShares, Divergence.LikelihoodRatio),
        OneSample("l-P", ClassRule.Many, Divergence.Pearson),
        OneSample("s-P", ClassRule.Few, Divergence.Pearson),
        OneSample("l-L", ClassRule.Many, Divergence.LikelihoodRatio),
        OneSample("s-L", ClassRule.Few, Divergence.LikelihoodRatio),
        TwoSamples("ES-l", ClassRule.ManyEqualWidths),
        TwoSamples("ES-s", ClassRule.FewEqualWidths),
        TwoSamples("EP-l", ClassRule.ManyEqualShares),
        TwoSamples("EP-s", ClassRule.FewEqualShares),
        TwoSamples("l", ClassRule.Many),
        TwoSamples("s", ClassRule.Few),
    ];

    private static string Describe(ClassRule rule) =>
        rule switch
        {
            ClassRule.ManyEqualWidths =>
                "Chi-square on many classes of equal width. Sees narrow features; weak against smooth ones.",
            ClassRule.FewEqualWidths => "Chi-square on few classes of equal width. Sees bumps and waves.",
            ClassRule.ManyEqualShares =>
                "Chi-square on many classes of equal probability. Sees narrow features where the data is dense.",
            ClassRule.FewEqualShares => "Chi-square on few classes of equal probability. Sees broad changes of shape.",
            ClassRule.Many => "Chi-square on many classes. Sees single classes that are out of line.",
            _ => "Chi-square on few, merged classes. Sees broad bumps and waves.",
        };

    private static string[] AliasesOf(ClassRule rule) => rule is ClassRule.Many or ClassRule.FewEqualShares ? Names : [];

    private static DataKind[] KindsOf(ClassRule rule) =>
        rule is ClassRule.Many or ClassRule.Few ? [DataKind.Discrete, DataKind.Unordered] : [DataKind.Continuous];

    private static Method OneSample(string name, ClassRule rule, Divergence divergence) =>
        new(name)
        {
            Title = $"{name} chi-square",
            Aliases = divergence == Divergence.Pearson ? AliasesOf(rule) : [],
            Description = Describe(rule),
            Kinds = KindsOf(rule),
            OwnPValue = PValueSource.ChiSquare,
            SuitsSparseRanks = true,
            Formulas =
            [
                Formula.On<ContinuousData>(data => Of(data, data.Classes[rule], divergence)),
                Formula.On<CountedData>(data => OfCounts(data, data.Classes[rule], divergence)),
            ],
        };

    private static Method TwoSamples(string name, ClassRule rule) =>
        new(name)
        {
            Title = $"{name} chi-square",
            Aliases = AliasesOf(rule),
            Description = Describe(rule),
            Kinds = KindsOf(rule),
            OwnPValue = PValueSource.ChiSquare,
            Formulas =
            [
                Formula.On<PairData>(data => OfPair(data, data.Classes[rule])),
                Formula.On<WeightedPairData>(data => data.SizeProduct * data.Classes[rule].SquaredRises(data.Process.Span)),
            ],
        };

    private static Measure TooFewClasses => Measure.NotApplicable("too few classes remain to leave a degree of freedom");

    [MethodImpl(Simd.Hot)]
    private static Measure Of(TestData data, FitClasses classes, Divergence divergence)
    {
        if (classes.DegreesOfFreedom < 1)
            return TooFewClasses;
        Measure measure = Judged(classes.Statistic(divergence), classes.DegreesOfFreedom);
        return data.IsReported && classes.Minimiser is { } law ? measure with { Minimiser = Law.Snapshot(law) } : measure;
    }

    // Merging would hide an impossible class, and unordered categories have no other method to notice it.
    private static Measure OfCounts(CountedData data, FitClasses classes, Divergence divergence) =>
        data is { IsImpossible: true, Kind: DataKind.Unordered }
            ? Judged(double.PositiveInfinity, Math.Max(1, classes.DegreesOfFreedom))
            : Of(data, classes, divergence);

    [MethodImpl(Simd.Hot)]
    private static Measure OfPair(PairData data, PooledClasses classes) =>
        classes.Ends.Length < 2 ? TooFewClasses : Judged(classes.Statistic(data.Pool, data.First), classes.Ends.Length - 1);

    private static Measure Judged(double statistic, int df) =>
        new(statistic, IncompleteGamma.ChiSquareSurprise(statistic, df), ScoreForm.Surprise) { DegreesOfFreedom = df };
}

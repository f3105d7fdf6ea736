using GofNotebooks.Conclusions;
using GofNotebooks.Methods;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Questions.CensoredSamples;

/// <summary>Two samples of which one or both are censored.</summary>
internal sealed record CensoredSamplesQuestion : ComparingQuestion
{
    // The curves are said to cross if each lies this many standard errors above the other somewhere.
    private const double LeastCrossing = 2;

    public CensoredSamplesQuestion(Sample x, Sample y, TwoSampleOptions options)
        : this(SurvivalPermutation.Checked([x, y], options), options) { }

    private CensoredSamplesQuestion(Sample[] samples, TwoSampleOptions options)
        : base(samples[0], samples[1], options) { }

    public override Battery Battery => SurvivalPermutation.Tests;

    public override Worker Load() => new SurvivalPermutation([X, Y]);

    public override TwoSampleResult Answer(RunControl control)
    {
        Outcome outcome = Engine.Run(Load(), Load, new MethodPlan(Battery, Options), Options, control);
        Gap gap = InView().Aggregate(new Gap(0, X.Values[0]), (widest, value) => widest.Widen(Difference(value), value));
        return Result(outcome, gap, DataNotes.LikeDetectionLimits(X) ?? DataNotes.LikeDetectionLimits(Y));
    }

    protected override IReadOnlyList<Finding> Findings(Outcome outcome, IReadOnlyList<string> names)
    {
        (string first, string second) = names.Count > 1 ? (names[0], names[1]) : ("x", "y");
        double[] values = [.. InView().Where(value => double.IsFinite(Score(value)))];
        if (values.Length == 0)
            return [];
        string Beyond(double value) =>
            $"{Text.Percent(1 - X.Curve.ShareAt(value), 2)} of {first} and {Text.Percent(1 - Y.Curve.ShareAt(value), 2)} of {second} lie beyond {Text.Number(value)}";
        double[] extremes = [values.MinBy(Score), values.MaxBy(Score)];
        if (Score(extremes[0]) < -LeastCrossing && Score(extremes[1]) > LeastCrossing)
            return
            [
                new(
                    "survival",
                    $"The curves cross. By {ProductLimit.Name}, {Beyond(extremes.Min())}, but {Beyond(extremes.Max())}."
                ),
            ];
        return [new("survival", $"By {ProductLimit.Name}, {Beyond(extremes.MaxBy(value => Math.Abs(Score(value))))}.")];
    }

    // The values at which both curves are known.
    private IEnumerable<double> InView()
    {
        static double Least(Sample sample) =>
            sample.Censoring![0] == Censoring.Below ? sample.Values[0] : double.NegativeInfinity;
        static double Most(Sample sample) =>
            sample.Censoring![^1] == Censoring.Above ? sample.Values[^1] : double.PositiveInfinity;
        double from = Math.Max(Least(X), Least(Y));
        double to = Math.Min(Most(X), Most(Y));
        return X.Curve.Values.Union(Y.Curve.Values).Where(value => value >= from && value <= to).Order();
    }

    private double Difference(double value) => X.Curve.ShareAt(value) - Y.Curve.ShareAt(value);

    // Greenwood's variance is 0 where a curve has not begun or has ended, so it is given the floor of one value.
    private double Score(double value)
    {
        static double Variance(Sample sample, double at) =>
            Math.Max(sample.Curve.VarianceAt(at), 1 / (sample.Size * sample.Size));
        return Difference(value) / Math.Sqrt(Variance(X, value) + Variance(Y, value));
    }
}

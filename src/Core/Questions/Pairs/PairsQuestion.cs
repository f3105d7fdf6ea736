using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
using GofNotebooks.Questions.TwoSamples;
using GofNotebooks.Resampling;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples;

namespace GofNotebooks.Questions.Pairs;

/// <summary>Do two measurements of the same subjects differ?</summary>
internal sealed record PairsQuestion(double[] First, double[] Second, TwoSampleOptions Options) : Question
{
    // Within pairs only location and spread are asked about.
    public override Battery Battery { get; } =
        new("paired samples", typeof(PairedData), DataKind.Continuous)
        {
            Recommended = ["MeanDiff", "SignedRank", "Pitman"],
            Omnibus = OmnibusComponent.Common[..4],
        };

    public TwoSampleResult Answer(RunControl control)
    {
        Validate.SameLength(Second.Length, "second value", First.Length, "first value");
        Refuse(
            Options.Bins is not null || Options.NullGenerator is not null || Options.PValues == PValueMode.Asymptotic,
            $"Pairs are compared by permutation only, without {Term.Bins}, {Term.Asymptotic} or a NullGenerator."
        );
        QuantileGaps.Check(Options.Quantiles, Options.Margin);
        Sample x = Sample.Of(First);
        Sample y = Sample.Of(Second);
        var plan = new MethodPlan(Battery, Options);
        Worker Load() => new PairedPermutation(First, Second, Options.Replicates);
        Outcome outcome = Engine.Run(Load(), Load, plan, Options, control);
        var sizing = new Lazy<Sizing?>(() => new PairsSizing(First, Second));
        var answer = new Answer(this, outcome, Options, Gap.None, names => Explain(First, Second, outcome.Omnibus!, names))
        {
            Margin = Options.Margin is { } margin ? sizing.Value!.Gaps.Judge(margin, Options.Quantiles, Options.Alpha) : null,
        };
        return new TwoSampleResult(answer.WithNotes([]), x, y, new Compared(x, y, sizing) { Pairs = [.. First.Zip(Second)] });
    }

    // A shift comes first wherever there is evidence of one. Otherwise the stronger of the two questions stands alone.
    private static Finding[] Explain(double[] x, double[] y, OmnibusResult omnibus, IReadOnlyList<string> names)
    {
        const double Evident = 1.96;
        string first = names.Count > 1 ? names[0] : "x";
        string second = names.Count > 1 ? names[1] : "y";
        double Stronger(string a, string b) => double.MaxMagnitude(omnibus.Components[a], omnibus.Components[b]);
        double shifted = Stronger("Shift", "Mean");
        double widened = Stronger("Variance", "Spread");

        int direction = Math.Sign(shifted);
        int higher = x.Zip(y).Count(pair => direction * (pair.First - pair.Second) > 0);
        double mean = direction * (x.Average() - y.Average());
        string by = mean > 0 ? $", and by {Text.Number(mean, 3)} on average" : "";
        var shift = new Finding(
            "shift",
            $"The value is higher in {(direction > 0 ? first : second)} in {Text.Count(higher)} of the {Text.Count(x.Length, "pair")}{by}."
        );
        var spread = new Finding(
            "spread",
            $"The standard deviation is {Text.Number(Shape.Of(Sample.Of(x)).Deviation, 3)} in {first} and {Text.Number(Shape.Of(Sample.Of(y)).Deviation, 3)} in {second}."
        );
        if (Math.Abs(shifted) < Math.Min(Evident, Math.Abs(widened)))
            return [spread];
        return Math.Abs(widened) > Math.Min(3, Math.Max(Evident, Math.Abs(shifted))) ? [shift, spread] : [shift];
    }
}

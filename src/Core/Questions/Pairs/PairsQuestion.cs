using GofNotebooks.Conclusions.Findings;
using GofNotebooks.Methods;
using GofNotebooks.Methods.Inputs;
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
        Sample x = Sample.Of(First);
        Sample y = Sample.Of(Second);
        var plan = new MethodPlan(Battery, Options);
        Worker Load() => new PairedPermutation(First, Second, Options.Replicates);
        Outcome outcome = Engine.Run(Load(), Load, plan, Options, control);
        var answer = new Answer(this, outcome, Options, Gap.None, names => Explain(First, Second, outcome.Omnibus!, names));
        return new TwoSampleResult(answer.WithNotes([]), x, y, Sample.Of(Second.Zip(First, (after, before) => after - before)));
    }

    // The stronger of the two questions, and the other if it is beyond doubt too.
    private static Finding[] Explain(double[] x, double[] y, OmnibusResult omnibus, IReadOnlyList<string> names)
    {
        string first = names.Count > 1 ? names[0] : "x";
        string second = names.Count > 1 ? names[1] : "y";
        double mean = x.Average() - y.Average();
        int higher = x.Zip(y).Count(pair => (pair.First - pair.Second) * mean > 0);
        var shift = new Finding(
            "shift",
            $"The value is higher in {(mean > 0 ? first : second)} in {Text.Count(higher)} of the {Text.Count(x.Length, "pair")}. The mean difference is {Text.Number(Math.Abs(mean), 3)}."
        );
        var spread = new Finding(
            "spread",
            $"The standard deviation is {Text.Number(Shape.Of(Sample.Of(x)).Deviation, 3)} in {first} and {Text.Number(Shape.Of(Sample.Of(y)).Deviation, 3)} in {second}."
        );
        double Strength(string a, string b) => Math.Max(Math.Abs(omnibus.Components[a]), Math.Abs(omnibus.Components[b]));
        (Finding Finding, double Z)[] both = [(shift, Strength("Shift", "Mean")), (spread, Strength("Variance", "Spread"))];
        return
        [
            .. both.OrderByDescending(candidate => candidate.Z)
                .Where((candidate, place) => place == 0 || candidate.Z > 3)
                .Select(candidate => candidate.Finding),
        ];
    }
}

using GofNotebooks.Inference;
using GofNotebooks.Inference.Findings;
using GofNotebooks.Inference.Methods;
using GofNotebooks.Inference.Problems;
using GofNotebooks.Samples;

namespace GofNotebooks;

/// <summary>Do two measurements of the same subjects differ?</summary>
public static class PairedSamples
{
    /// <summary>Compares the i-th value of one sequence with the i-th of the other, by permuting within the pairs.</summary>
    /// <exception cref="InputException">The data or options cannot be used.</exception>
    public static TwoSampleResult Test<TX, TY>(IEnumerable<TX> x, IEnumerable<TY> y, TwoSampleOptions? options = null)
        where TX : System.Numerics.INumberBase<TX>
        where TY : System.Numerics.INumberBase<TY>
    {
        options ??= new();
        double[] first = Validate.Values(x);
        double[] second = Validate.Values(y);
        Validate.SameLength(second.Length, "second value", first.Length, "first value");
        if (options.Bins is not null || options.NullGenerator is not null || options.PValues == PValueMode.Asymptotic)
            throw new InputException(
                $"Pairs are compared by permutation only, without {Term.Bins}, {Term.Asymptotic} or a NullGenerator."
            );
        Sample sampleX = Sample.Of(first);
        Sample sampleY = Sample.Of(second);

        var plan = new MethodPlan(
            new MethodFamily(IsTwoSample: true, DataKind.Continuous) { Arrangement = Arrangement.Paired },
            options
        );
        PairedPermutation Create() => new(first, second, options.Replicates);
        PairedPermutation problem = Create();
        Outcome outcome = Bootstrap.Run(problem, Create, plan, options, options.Start(), problem.Ways);
        return new TwoSampleResult(outcome, problem.LargestGap(), plan.Family, options, sampleX, sampleY, [], names =>
            Explain(first, second, outcome.Omnibus!, names)
        )
        {
            Differences = Sample.Of(second.Zip(first, (after, before) => after - before)),
        };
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

namespace GofNotebooks.Benchmarks;

/// <summary>Work through the public API, with every method, the combined p-value and the omnibus test. Making the data is not timed.</summary>
internal static class Workloads
{
    public static Law Z { get; } = Laws.Normal(0, 1);

    /// <summary>Each target is a multiple of S, SciPy's time for W1 with AD alone.</summary>
    public static (string Id, double Target, Func<long, Action> Prepare)[] Standard { get; } =
    [
        ("W1", 1 / 70.0, Fit(Z, Z)),
        ("W2", 1 / 55.0, Fit(Z, Laws.Normal())),
        ("W3", 1 / 80.0, Pair(1000)),
        ("W4", 1 / 110.0, seed =>
            With(Counts(seed), counts => GoodnessOfFit.Test(counts, Laws.DiscreteUniform(1, 50), new() { Seed = seed }))
        ),
        ("W5", 1 / 75.0, seed =>
            With((Counts(seed), Counts(seed + 1)), pair => TwoSample.Test(pair.Item1, pair.Item2, new() { Seed = seed }))
        ),
        ("W6", 1 / 9.0, Studies(CaseStudies.Select("gof/normal-shift", discrete: false))),
        ("W7", 1 / 5.0, Studies(CaseStudies.Select("twosample/normal-shift", discrete: false))),
        ("W8", 18, Studies(CaseStudies.All)),
    ];

    public static Law[] Fitted { get; } =
    [Laws.Gamma(3, 1), Laws.Weibull(1.5, 1), Laws.Beta(2, 5), Laws.T(5), Laws.LogNormal(0, 1)];

    /// <summary>Tests of 1,000 values that are to stay within 10 times W2.</summary>
    public static (string Id, Func<long, Action> Prepare)[] Recorded { get; } =
    [
        ("censored", seed => With(Censored(seed), data => GoodnessOfFit.Test(data, Laws.Weibull(), new() { Seed = seed }))),
        ("rounded", seed =>
            With(Z.Sample(1000, seed).Select(x => Math.Round(x, 1)).ToArray(), x =>
                GoodnessOfFit.Test(x, Laws.Normal(), new() { Seed = seed })
            )
        ),
        ("groups", seed =>
            With(Z.Sample(1000, seed).Chunk(250).Select(x => Sample.Of(x)).ToArray(), groups =>
                SeveralSamples.Test(groups, new() { Seed = seed })
            )
        ),
    ];

    public static Func<long, Action> Fit(Law data, Law law, int n = 1000, int replicates = 5000, int? threads = null) =>
        seed => With(data.Sample(n, seed), x => GoodnessOfFit.Test(
                    x,
                    law,
                    new()
                    {
                        Seed = seed,
                        Replicates = replicates,
                        Threads = threads,
                    }
                ));

    public static Func<long, Action> Pair(int n, int replicates = 5000, int? threads = null) =>
        seed => With((Z.Sample(n, seed), Z.Sample(n, seed + 1)), pair => TwoSample.Test(
                    pair.Item1,
                    pair.Item2,
                    new()
                    {
                        Seed = seed,
                        Replicates = replicates,
                        Threads = threads,
                    }
                ));

    private static Func<long, Action> Studies(IReadOnlyList<CaseStudy> studies) =>
        seed => () => CaseStudies.Run(studies, options: new() { Seed = seed });

    private static Action With<T>(T data, Action<T> work) => () => work(data);

    // About 45% are censored, each at a time of its own.
    private static Sample Censored(long seed)
    {
        double[] lives = Laws.Weibull(1.5, 1).Sample(1000, seed);
        double[] limits = Laws.Uniform(0, 2).Sample(1000, seed + 1);
        return Sample.Censored(
            lives.Zip(limits, Math.Min),
            lives.Zip(limits, (life, limit) => life > limit ? Censoring.Above : Censoring.None)
        );
    }

    // A million observations in 50 equally likely classes.
    private static Sample Counts(long seed)
    {
        var counts = new double[50];
        Numerics.CountDraws.Multinomial(
            new(seed),
            1e6,
            [.. counts.Select(_ => 1.0)],
            [.. counts.Select((_, i) => 49.0 - i)],
            counts
        );
        return Sample.Counted(Enumerable.Range(1, 50), counts);
    }
}

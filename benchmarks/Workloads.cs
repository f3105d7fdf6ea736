namespace GofNotebooks.Benchmarks;

/// <summary>Work through the public API, with every method and the combined p-value. Making the data is not timed.</summary>
internal static class Workloads
{
    public static Law Z { get; } = Laws.Normal(0, 1);

    /// <summary>Each target is a multiple of S, SciPy's time for W1 with AD alone.</summary>
    public static (string Id, double Target, Func<long, Action> Prepare)[] Standard { get; } =
    [
        ("W1", 1 / 33.0, Fit(Z, Z)),
        ("W2", 1 / 22.0, Fit(Z, Laws.Normal())),
        ("W3", 1 / 28.0, Pair(1000)),
        ("W4", 1 / 80.0, seed =>
            With(Counts(seed), counts => GoodnessOfFit.Test(counts, Laws.DiscreteUniform(1, 50), new() { Seed = seed }))
        ),
        ("W5", 1 / 40.0, seed =>
            With((Counts(seed), Counts(seed + 1)), pair => TwoSample.Test(pair.Item1, pair.Item2, new() { Seed = seed }))
        ),
        ("W6", 1 / 7.0, Studies(CaseStudies.Select("gof/normal-shift", discrete: false))),
        ("W7", 1 / 3.0, Studies(CaseStudies.Select("twosample/normal-shift", discrete: false))),
        ("W8", 45, Studies(CaseStudies.All)),
    ];

    public static Law[] Fitted { get; } =
    [Laws.Gamma(3, 1), Laws.Weibull(1.5, 1), Laws.Beta(2, 5), Laws.T(5), Laws.LogNormal(0, 1)];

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

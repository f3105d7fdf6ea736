using MathNet.Numerics;

namespace GofNotebooks.Tests;

/// <summary>Data and checks that owe nothing to the library's own samplers and special functions.</summary>
internal static class Independent
{
    public static double Normal(Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * double.CosPi(2 * random.NextDouble());

    public static double Exponential(Random random) => -Math.Log(1 - random.NextDouble());

    public static double Poisson(Random random, double mean)
    {
        int count = 0;
        for (double time = Exponential(random); time < mean; time += Exponential(random))
            count++;
        return count;
    }

    public static double[] Many(int count, Func<double> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];

    public static double[] Normals(Random random, int count, double mean = 0, double sd = 1) =>
        Many(count, () => mean + sd * Normal(random));

    /// <summary>Many runs in parallel, each with a generator of its own. Neighbouring seeds begin alike, so they are hashed.</summary>
    public static T[] Seeded<T>(int runs, Func<Random, T> run) =>
        [
            .. Enumerable
                .Range(0, runs)
                .AsParallel()
                .AsOrdered()
                .Select(i =>
                    run(new Random(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(i)))))
                ),
        ];

    /// <summary>Fails if Pearson's test rejects the expected counts at the 1e-5 level.</summary>
    public static void Fits(IEnumerable<double> observed, IEnumerable<double> expected, string what = "")
    {
        List<(double O, double E)> classes = Naive.Merge([.. observed.Zip(expected)], int.MaxValue);
        double p = SpecialFunctions.GammaUpperRegularized(
            (classes.Count - 1) / 2.0,
            classes.Sum(c => Math.Pow(c.O - c.E, 2) / c.E) / 2
        );
        Assert.True(p > 1e-5, $"{what}: chi-square p = {p}");
    }

    public static void IsUniform(IReadOnlyCollection<double> values, string what = "", int cells = 100)
    {
        var counts = new double[cells];
        foreach (double u in values)
            counts[Math.Min(cells - 1, (int)(u * cells))]++;
        Fits(counts, Enumerable.Repeat((double)values.Count / cells, cells), what);
    }
}

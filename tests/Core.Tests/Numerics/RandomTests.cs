using GofNotebooks.Questions.TwoSamples;
using MathNet.Numerics;

namespace GofNotebooks.Tests;

[Trait("Category", "Kernel")]
public class RandomTests
{
    private static double[] Uniforms(long seed, long index, int count)
    {
        var values = new double[count];
        new RandomStream(seed, index).FillExponential(values);
        return Array.ConvertAll(values, e => Math.Exp(-e));
    }

    private static void AreIndependent(IEnumerable<double> a, IEnumerable<double> b, string what) =>
        Independent.IsUniform([.. a.Zip(b, (u, v) => (Math.Floor(16 * u) + v) / 16)], what, 256);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(1, -1)]
    public void Neighbouring_seeds_and_replicates_are_uniform_and_independent(int seedStep, int indexStep)
    {
        double[][] vector = [.. Enumerable.Range(0, 20_001).Select(i => Uniforms(i * seedStep, 30_000 + i * indexStep, 17))];
        double[] scalar =
        [
            .. Enumerable.Range(0, 20_001).Select(i => new RandomStream(i * seedStep, 30_000 + i * indexStep).Uniform()),
        ];
        Independent.IsUniform(scalar, "first scalar draws");
        AreIndependent(scalar, scalar.Skip(1), "scalar neighbours");
        foreach (int at in new[] { 0, 1, 7, 8, 16 })
        {
            AreIndependent(vector.Select(v => v[at]), vector.Skip(1).Select(v => v[at]), $"neighbours at {at}");
            AreIndependent(vector.Select(v => v[at]), vector.Select(v => v[(at + 1) % 17]), $"lanes {at} and next");
        }
        Assert.Equal(20_001 * 17, vector.SelectMany(v => v).Distinct().Count());
    }

    [Fact]
    public void One_long_stream_is_uniform_in_its_high_and_low_digits()
    {
        double[] u = Uniforms(1, 0, 200_003);
        Independent.IsUniform(u, "leading digits", 1000);
        Independent.IsUniform(Array.ConvertAll(u, v => v * 1e9 % 1), "later digits", 1000);
        AreIndependent(u, u.Skip(8), "successive draws of a lane");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(13)]
    public void Sorted_uniforms_have_the_laws_of_order_statistics(int n)
    {
        var levels = new Levels();
        double[][] draws =
        [
            .. Enumerable
                .Range(0, 10_000)
                .Select(i =>
                {
                    SortedUniforms.Draw(new RandomStream(1, i), n, levels);
                    return levels.P.ToArray();
                }),
        ];
        for (int i = 0; i < n; i++)
            Independent.IsUniform(
                [.. draws.Select(u => SpecialFunctions.BetaRegularized(i + 1, n - i, u[i]))],
                $"order statistic {i + 1}"
            );
    }

    [Theory]
    [InlineData(7, 3)]
    [InlineData(9, 7)]
    [InlineData(8, 4)]
    [InlineData(64, 1)]
    [InlineData(130, 129)]
    public void Every_choice_of_labels_is_equally_likely(int total, int chosen)
    {
        var labels = new Labels();
        double[] ends = [.. Enumerable.Range(1, total).Select(i => (double)i)],
            counts = new double[total];
        double[] seen =
        [
            .. Enumerable
                .Range(0, 20_000)
                .CountBy(i =>
                {
                    labels.Draw(new RandomStream(2, i), total, chosen);
                    labels.CountUpTo(ends, counts);
                    Assert.Equal(chosen, counts[^1]);
                    return string.Join(' ', counts);
                })
                .Select(pair => (double)pair.Value),
        ];
        Assert.Equal(SpecialFunctions.Binomial(total, chosen), seen.Length);
        Independent.Fits(seen, seen.Select(_ => 20_000.0 / seen.Length));
    }

    [Theory]
    [InlineData("binomial", 30, 0.1, 0)]
    [InlineData("binomial", 21, 0.5, 0)]
    [InlineData("binomial", 400, 0.93, 0)]
    [InlineData("binomial", 50_000, 0.02, 0)]
    [InlineData("hypergeometric", 30, 12, 6)]
    [InlineData("hypergeometric", 60, 50, 25)]
    [InlineData("hypergeometric", 9000, 20, 40)]
    [InlineData("hypergeometric", 90_000, 40_000, 1500)]
    [InlineData("poisson", 0.3, 0, 0)]
    [InlineData("poisson", 2050, 0, 0)]
    public void Counts_follow_their_exact_laws(string law, double a, double b, double c)
    {
        const int Draws = 200_000,
            Most = 3000;
        static double LogChoose(double n, double k) => SpecialFunctions.BinomialLn((int)n, (int)k);
        var random = new RandomStream(3);
        var seen = new double[Most];
        for (int i = 0; i < Draws; i++)
            seen[
                (int)(
                    law switch
                    {
                        "binomial" => CountDraws.Binomial(random, a, b),
                        "poisson" => CountDraws.Poisson(random, a),
                        _ => CountDraws.Hypergeometric(random, a, b, c),
                    }
                )
            ]++;
        Independent.Fits(
            seen,
            Enumerable
                .Range(0, Most)
                .Select(k =>
                    Draws
                    * Math.Exp(
                        law switch
                        {
                            "binomial" => LogChoose(a, k) + k * Math.Log(b) + (a - k) * Math.Log(1 - b),
                            "poisson" => k * Math.Log(a) - a - SpecialFunctions.FactorialLn(k),
                            _ => LogChoose(b, k) + LogChoose(a - b, c - k) - LogChoose(a, c),
                        }
                    )
                )
        );
    }

    [Theory]
    [InlineData(4_400, 2_200, 2_200)]
    [InlineData(100_000, 4_000, 30_000)]
    [InlineData(2_000_000, 1_000_000, 40_000)]
    public void The_quick_bound_changes_no_hypergeometric_draw(int total, int marked, int draws)
    {
        double LogMass(int k) => SpecialFunctions.BinomialLn(marked, k) + SpecialFunctions.BinomialLn(total - marked, draws - k);
        double share = (double)marked / total;
        double variance = draws * share * (1 - share) * (total - draws) / (total - 1);
        double width = 2 * Math.Sqrt(2 / Math.E * (variance + 0.5)) + 3 - 2 * Math.Sqrt(3 / Math.E);
        double peak = LogMass((int)((draws + 1.0) * (marked + 1) / (total + 2)));
        double Naive(RandomStream random)
        {
            while (true)
            {
                double u = random.Uniform();
                double k = Math.Floor(draws * share + 0.5 + width * (random.Uniform() - 0.5) / u);
                if (k >= 0 && k <= Math.Min(marked, draws) && 2 * Math.Log(u) <= LogMass((int)k) - peak)
                    return k;
            }
        }

        var ours = new RandomStream(5);
        var theirs = new RandomStream(5);
        Assert.Equal(
            Independent.Many(100_000, () => Naive(theirs)),
            Independent.Many(100_000, () => CountDraws.Hypergeometric(ours, total, marked, draws))
        );
    }

    [Fact]
    public void Counts_near_a_trillion_are_normal_as_they_should_be()
    {
        var random = new RandomStream(4);
        void IsNormal(Func<double> draw, double mean, double variance) =>
            Independent.IsUniform(
                Independent.Many(100_000, () => SpecialFunctions.Erfc((mean - draw()) / Math.Sqrt(2 * variance)) / 2)
            );
        IsNormal(() => CountDraws.Binomial(random, 1e12, 0.3), 3e11, 2.1e11);
        IsNormal(() => CountDraws.Poisson(random, 1e12), 1e12, 1e12);
        IsNormal(() => CountDraws.Hypergeometric(random, 4e12, 1e12, 2e12), 5e11, 2e12 * 0.25 * 0.75 * 0.5);
    }
}

using MathNet.Numerics.Distributions;

namespace GofNotebooks.Tests;

[Trait("Category", "Kernel")]
public class RankScoreTests
{
    [Fact]
    public void Two_untied_samples_get_the_scores_of_the_definition_at_every_vector_remainder()
    {
        var random = new Random(1);
        for (int total = 20; total < 90; total++)
        {
            int[] ranks = [.. Enumerable.Range(0, total)];
            random.Shuffle(ranks);
            int n = random.Next(3, total - 2);
            double size = n * (total - n) / (total - 1.0);
            double Score(Func<double, double> g)
            {
                double[] scores = Array.ConvertAll(ranks, rank => g((rank + 0.5) / total));
                double mean = scores.Average();
                return scores[..n].Sum(s => s - mean) / Math.Sqrt(size * scores.Average(s => (s - mean) * (s - mean)));
            }
            Dictionary<string, double> expected = new()
            {
                ["Shift"] = Score(u => u),
                ["Mean"] = Score(Z),
                ["Variance"] = Score(u => Z(u) * Z(u)),
                ["Spread"] = Score(u => Math.Abs(2 * u - 1)),
                ["Skew"] = Score(u => Math.Pow(Z(u), 3) - 3 * Z(u)),
                ["Kurtosis"] = Score(u => Math.Pow(Z(u), 4) - 6 * Z(u) * Z(u)),
                ["Smooth"] = Enumerable.Range(1, 6).Sum(k => Math.Pow(Score(u => Legendre(k, 2 * u - 1)), 2)),
                ["Fine"] = Enumerable.Range(0, total).Sum(i => Math.Pow((i < n ? 1 : 0) - (double)n / total, 2) / (size / total + 1)),
            };

            // Uneven gaps keep the values from being taken for counts.
            double[] values = Array.ConvertAll(ranks, rank => Math.Sqrt(rank + 0.3));
            OmnibusResult omnibus = TwoSample.Test(values[..n], values[n..], new() { Replicates = 5, Threads = 1 }).Omnibus!;
            Assert.All(expected, score => Assert.Equal(score.Value, omnibus.Components[score.Key], 1e-9));
        }
    }

    private static double Z(double u) => Normal.InvCDF(0, 1, u);

    private static double Legendre(int k, double c) =>
        k < 2 ? Math.Pow(c, k) : ((2 * k - 1) * c * Legendre(k - 1, c) - (k - 1) * Legendre(k - 2, c)) / k;
}

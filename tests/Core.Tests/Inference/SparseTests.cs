using GofNotebooks.Methods.Inputs;
using GofNotebooks.Statistics.Omnibus;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Replicates of a large sample that are drawn at few ranks must stand in for full ones.</summary>
public class SparseTests
{
    [Theory]
    [InlineData("normal(0, 1)", "normal(0, 1)")]
    [InlineData("normal(5, 2)", "normal")]
    [InlineData("gamma(3, 1)", "gamma")]
    [Trait("Category", "Slow")]
    public void P_values_agree_with_the_full_simulation(string truth, string tested)
    {
        const int Full = 1500;
        const int Sparse = 6000;
        Sample data = Sample.Of(Laws.Parse(truth).Sample(100_000, 7));
        Law law = Laws.Parse(tested);

        TestResult full = GoodnessOfFit.Test(data, law, new() { Replicates = Full, PValues = PValueMode.Simulation });
        TestResult sparse = GoodnessOfFit.Test(data, law, new() { Replicates = Sparse, Seed = 1 });

        void Agree(double a, double b, string what) =>
            Close(a, b, 4 * Math.Sqrt(b * (1 - b) * (1.0 / Full + 1.0 / Sparse)) + 1.0 / Full, what, floor: 1);
        Assert.Equal(full.Methods.Select(m => (m.Name, m.Statistic)), sparse.Methods.Select(m => (m.Name, m.Statistic)));
        Assert.All(full.Methods, method => Agree(method.PValue, sparse[method.Name].PValue, method.Name));
        Agree(full.Combined.PValue, sparse.Combined.PValue, "Combined");
        Agree(full.PValue, sparse.PValue, "Omnibus");
        Assert.Contains(sparse.Notes, note => note.Contains("evenly spread ranks", StringComparison.Ordinal));
        Assert.DoesNotContain(full.Notes, note => note.Contains("evenly spread ranks", StringComparison.Ordinal));

        // The 5% points matter most, wherever this data's p-values lie.
        foreach (MethodResult method in full.Methods.Where(method => method.Simulated.Length > 0))
        {
            double critical = method.Simulated.Order().ElementAt(Full - Full / 20);
            double[] others = sparse[method.Name].Simulated;
            Agree(others.Count(value => value >= critical) / (double)others.Length, 0.05, method.Name);
        }
    }

    [Theory]
    [InlineData(20_001)]
    [InlineData(100_000)]
    [InlineData(1_000_000)]
    public void Sums_over_the_sparse_ranks_of_a_sample_are_those_over_all_of_it(int n)
    {
        var random = new Random(n);
        double[] x = [.. Normals(random, n).Order()];
        var ranks = new SparseRanks(1024);
        ranks.Prepare(n);

        double[] all = Scores(x, null);
        double[] some = Scores([.. ranks.Ranks.ToArray().Select(rank => x[(int)rank - 1])], ranks);

        // Each is in units of about its standard deviation.
        Assert.All(all, (score, i) => Close(score, some[i], 0.03, $"score {i}", floor: 1));
    }

    [Fact]
    public void The_ranks_keep_both_ends_and_hardly_grow_in_number() => ForAll(Gen.Double[4.3, 8.3], 50, exponent =>
        {
            int n = (int)Math.Pow(10, exponent);
            var sparse = new SparseRanks(1024);
            sparse.Prepare(n);
            double[] ranks = sparse.Ranks.ToArray();
            double[] weights = sparse.Weights.ToArray();

            Assert.Equal(Enumerable.Range(1, 64).Select(i => (double)i), ranks[..64]);
            Assert.Equal(Enumerable.Range(n - 63, 64).Select(i => (double)i), ranks[^64..]);
            Assert.InRange(ranks.Length, 1024, 2200);
            Assert.All(sparse.Steps.ToArray(), step => Assert.InRange(step, 1, n / 1024 + 1));
            Assert.All(weights, weight => Assert.True(weight > 0.5));
            Close(n, weights.Sum(), 1e-12);
            Close(n * (n + 1.0) * (2.0 * n + 1) / 6, ranks.Zip(weights, (rank, weight) => weight * rank * rank).Sum(), 1e-12);
        });

    [Theory]
    [Trait("Category", "Kernel")]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(5000)]
    public void Gamma_draws_have_their_distribution(double shape)
    {
        var draws = new double[100_001];
        GammaDraws.Fill(new RandomStream(1), [.. draws.Select(_ => shape)], draws);
        IsUniform([.. draws.Select(x => MathNet.Numerics.Distributions.Gamma.CDF(shape, 1, x))]);
    }

    [Fact]
    public void What_needs_every_value_gets_every_value()
    {
        Law apart = Laws.Parse("mixture(0.4: normal(0, 1), 0.6: normal(12, 1))");
        double[] x = Normals(new Random(1), 30_000);
        GoodnessOfFitOptions few = new() { Replicates = 19 };
        Statistic count = Statistic.GoodnessOfFit("count", (values, _) => values.Length);

        Assert.True(GoodnessOfFit.Test(x, Laws.Normal(), few with { Rate = 30_000 }).Answer.Outcome.IsSparse);
        Assert.Equal(1, GoodnessOfFit.Test(x, Laws.Normal(), few with { Statistics = [count] })["count"].PValue);
        Assert.False(GoodnessOfFit.Test(x, Laws.Normal(), few with { Methods = ["SW"] }).Answer.Outcome.IsSparse);
        Assert.False(GoodnessOfFit.Test(apart.Sample(30_000, 1), apart, few).Answer.Outcome.IsSparse);
    }

    private static double[] Scores(double[] x, SparseRanks? ranks)
    {
        Distribution law = Laws.Normal(0, 1).Specified.Clone();
        var data = new ContinuousData(law, new GoodnessOfFitOptions().ChiSquareRules);
        law.Evaluate(x, data.Levels);
        data.Take(x, law, ranks);
        OmnibusValues omnibus = data.Omnibus();
        LevelSums sums = data.Sums;
        return
        [
            omnibus.Shift,
            omnibus.Mean,
            omnibus.Variance,
            omnibus.Spread,
            omnibus.Skew,
            omnibus.Kurtosis,
            omnibus.Smooth,
            omnibus.Low.Excess,
            omnibus.High.Deficit,
            omnibus.ZA / 5,
            7 * sums.Squares,
            3 * sums.Divergence,
            sums.SquaredLogOdds / 10,
        ];
    }
}

using MathNet.Numerics.Distributions;

namespace GofNotebooks.Tests;

public class ForeignLawTests
{
    private static readonly double[] Data = Independent.Normals(new Random(1), 150).Select(Math.Exp).ToArray();

    [Fact]
    public void MathNets_known_faults_do_not_reach_a_result()
    {
        Close(1, Laws.From(new NegativeBinomial(4, 0.8)).Sample(20_000, 1).Average(), 0.04);
        Close(900, Laws.From(new NegativeBinomial(900, 0.5)).Sample(2000, 1).Average(), 0.01);
        Close(5.8446e-41, Laws.From(new Gamma(0.05, 1)).Quantile(0.01), 1e-4);
        Close(0.102722, Laws.From(new Gamma(0.05, 1)).Cdf(1e-20), 1e-5);
        Close(2.8444e-17, Laws.From(new Beta(0.5, 3)).Quantile(1e-8), 1e-4);
        Close(-2225.7693, Laws.From(new StudentT(0, 1, 3)).Quantile(1e-10), 1e-7);
        Close(5.3415e-25, Laws.From(new Poisson(60)).Cdf(1), 1e-4);
        Close(1e-18, Laws.From(new Exponential(1)).Cdf(1e-18), 1e-12);
        Close(0.199148, Laws.From(new Poisson(3)).Cdf(1.5), 1e-5);
        IUnivariateDistribution[] bounded =
        [
            new Pareto(1, 2),
            new Geometric(0.5),
            new Rayleigh(1),
            new Gamma(2, 1),
            new ChiSquared(3),
            new Poisson(3),
        ];
        Assert.All(bounded, law => Assert.Equal(0, Laws.From(law).Cdf(-1)));
    }

    [Fact]
    public void MathNet_parameters_keep_their_meaning()
    {
        IContinuousDistribution[] continuous =
        [
            new Normal(1, 2),
            new LogNormal(1, 2),
            new ContinuousUniform(1, 4),
            new Exponential(2),
            new Gamma(2, 3),
            new Erlang(2, 3),
            new Weibull(2, 3),
            new Beta(2, 3),
            new StudentT(1, 2, 3),
            new Cauchy(1, 2),
            new Logistic(1, 2),
            new Laplace(1, 2),
            new Pareto(1, 2),
            new Rayleigh(2),
            new ChiSquared(3),
            new FisherSnedecor(3, 7),
            new Triangular(0, 4, 1),
            new TruncatedPareto(1, 2, 5),
            new InverseGamma(3, 2),
            new Chi(3),
            new InverseGaussian(1, 2),
        ];
        Assert.All(
            continuous,
            law => Close(0.3, law.CumulativeDistribution(Laws.From(law).Quantile(0.3)), 1e-8, law.ToString()!)
        );
        IDiscreteDistribution[] discrete =
        [
            new Poisson(2),
            new Binomial(0.3, 5),
            new Bernoulli(0.3),
            new NegativeBinomial(4, 0.8),
            new DiscreteUniform(-1, 4),
            new Geometric(0.3),
            new Categorical([1, 2, 3]),
            new Hypergeometric(20, 7, 5),
            new Zipf(1.5, 30),
        ];
        Assert.All(discrete, law => Close(law.Probability(1), Laws.From(law).Density(1), 1e-10, law.ToString()!));
    }

    [Fact]
    public void Tails_that_MathNet_rounds_away_come_from_its_density() =>
        Close(Laws.ChiSquare(3).LogSurvival(144), Laws.From(new Chi(3)).LogSurvival(12), 1e-8);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_custom_law_gives_the_built_in_laws_result(bool withSampler)
    {
        Law custom = Laws.Custom(
            x => x <= 0 ? 0 : 1 - Math.Exp(-0.7 * x),
            withSampler ? random => Independent.Exponential(random) / 0.7 : null
        );
        GoodnessOfFitResult expected = GoodnessOfFit.Test(Data, Laws.Exponential(0.7)),
            actual = GoodnessOfFit.Test(Data, custom);
        foreach (string method in new[] { "KS", "AD", "ZC", "Wassp1", "EP-s-P" })
        {
            Close(expected[method].Statistic, actual[method].Statistic, 1e-7, method);
            Share(expected[method].PValue, actual[method].PValue, 2500, method);
        }
    }

    [Fact]
    public void A_custom_estimator_is_run_in_every_replicate()
    {
        int calls = 0;
        Law custom = Laws.Custom(
            new LawDefinition
            {
                Parameters = ["mean"],
                Lower = 0,
                Cdf = (x, p) => 1 - Math.Exp(-x / p[0]),
                Quantile = (u, p) => -p[0] * Math.Log(1 - u),
                Estimate = x => [x.Average() + 0 * Interlocked.Increment(ref calls)],
            }
        );
        GoodnessOfFitResult expected = GoodnessOfFit.Test(Data, Laws.Exponential()),
            actual = GoodnessOfFit.Test(Data, custom);
        Close(Data.Average(), actual.Parameters["mean"], 1e-12);
        Close(expected["AD"].PValue, actual["AD"].PValue, 1e-3, floor: 1);
        Assert.True(calls > 5000);
    }

    [Fact]
    public void Failed_refits_are_counted_and_reported()
    {
        double mean = Data.Average();
        Law fussy = Laws.Custom(
            new LawDefinition
            {
                Parameters = ["mean"],
                Lower = 0,
                Cdf = (x, p) => 1 - Math.Exp(-x / p[0]),
                Estimate = x => [x.Average() > 1.05 * mean ? double.NaN : x.Average()],
            }
        );
        GoodnessOfFitResult result = GoodnessOfFit.Test(Data, fussy, new() { Replicates = 1000 });
        Share(Laws.Gamma(150, 150).Survival(1.05), result.FailedReplicates / 1000.0, 1000);
        Assert.Equal(1000, result.Replicates + result.FailedReplicates);
        Assert.Contains(result.Notes, note => note.Contains("could not be refitted", StringComparison.Ordinal));
    }

    [Fact]
    public void A_function_that_is_no_CDF_is_refused()
    {
        Refused(() => GoodnessOfFit.Test(Data, Laws.Custom(x => 0.1)), "rise from 0 to 1");
        Refused(() => GoodnessOfFit.Test([0.1, 0.5, 3], Laws.Custom(x => x)), "from 0 to 1");
    }
}

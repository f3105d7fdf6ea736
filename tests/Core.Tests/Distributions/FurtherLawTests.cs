using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>The laws of extremes, lifetimes, digits, thresholds and surplus zeros.</summary>
public class FurtherLawTests
{
    // From SciPy 1.10: the CDF and the density at 3.5, and the 99% point.
    [Theory]
    [InlineData("gev(1,2,0.3)", 0.7075604483323467, 0.08900652809875398, 20.833863866700916)]
    [InlineData("gev(1,2,-0.2)", 0.7887509288536176, 0.124782861791295, 7.014928526803794)]
    [InlineData("gpd(1,2,0.3)", 0.6540677862245291, 0.12579353228198945, 20.873811370233145)]
    [InlineData("gpd(0,2,-0.25)", 0.8998870849609375, 0.08898925781250001, 5.470177871865296)]
    [InlineData("loglogistic(2.5,3)", 0.5951692401736834, 0.1721020112319741, 18.852777089054534)]
    [InlineData("invgauss(2,5)", 0.8901607254038436, 0.0911590273816149, 6.483857540622932)]
    [InlineData("shifted(gamma(2,1),1.5)", 0.5939941502901616, 0.2706705664732254, 8.13835206799381)]
    public void Values_are_SciPys(string expression, double cdf, double density, double quantile)
    {
        Law law = Laws.Parse(Laws.Parse(expression).ToString());
        Close(cdf, law.Cdf(3.5), 1e-12);
        Close(density, law.Density(3.5), 1e-12);
        Close(quantile, law.Quantile(0.99), 1e-10);
    }

    [Theory]
    [InlineData("gev", "gev(10, 2, 0.2)", "uniform(0, 1)")]
    [InlineData("gpd", "gpd(0, 2, 0.2)", "gamma(4, 1)")]
    [InlineData("loglogistic", "loglogistic(3, 5)", "weibull(2, 1)")]
    [InlineData("invgauss", "invgauss(2, 5)", "weibull(2, 1)")]
    [InlineData("benford", "loglogistic(0.3, 1)", "uniform(1, 1000)")]
    [InlineData("shifted(exponential)", "shifted(exponential(2), 100)", "normal(5, 1)")]
    [InlineData("shifted(weibull)", "shifted(weibull(0.8, 2), 100)", "laplace(5, 1)")]
    [InlineData("inflated(poisson)", "inflated(poisson(3), 0.3)", "geometric(0.2)")]
    [InlineData("inflated(exponential)", "inflated(exponential(3), 0.3)", "inflated(gamma(3, 1), 0.3)")]
    [Trait("Category", "Slow")]
    public void A_test_keeps_its_level_and_has_power(string tested, string truth, string other)
    {
        const int Runs = 400;
        int Rejections(string source, int n, int runs) =>
            Seeded(runs, r => GoodnessOfFit.Test(
                        Laws.Parse(source).Sample(n, r),
                        Laws.Parse(tested),
                        new()
                        {
                            Replicates = 19,
                            Threads = 1,
                            Seed = r.Next(),
                        }
                    ))
                .Count(result => result.Rejects);
        Share(0.05, Rejections(truth, 50, Runs) / (double)Runs, Runs);
        Assert.InRange(Rejections(other, 400, 10), 9, 10);
    }

    [Fact]
    public void Benfords_law_takes_the_digits_that_are_written()
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(
            [0.3, -0.029, 1e22, 0, 999.9, 7],
            Laws.Benford(2),
            new() { Replicates = 19 }
        );
        Assert.Equal([10, 29, 30, 70, 99], result.Data.Values);
        Assert.Contains("1 value of 0", result.Notes[0], StringComparison.Ordinal);
        Close(Math.Log10(2), Laws.Benford().Density(1), 1e-15);
    }

    [Fact]
    public void Shapiro_Wilk_keeps_its_level_and_has_power()
    {
        const int Runs = 1500;
        int Rejections(Func<Random, double> draw) =>
            Seeded(Runs, r => GoodnessOfFit.Test(
                        Many(30, () => draw(r)),
                        Laws.Normal(),
                        new()
                        {
                            Replicates = 19,
                            Methods = ["SW"],
                            Threads = 1,
                            Seed = r.Next(),
                        }
                    ))
                .Count(result => result.Rejects);
        Share(0.05, Rejections(Normal) / (double)Runs, Runs);
        Assert.InRange(Rejections(Exponential), 0.8 * Runs, Runs);
    }
}

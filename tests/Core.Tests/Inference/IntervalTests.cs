using GofNotebooks.Calibration;
using MathNet.Numerics;
using MathNet.Numerics.Optimization;

namespace GofNotebooks.Tests;

/// <summary>Intervals against other implementations and their definitions. The calibration study measures their coverage.</summary>
public class IntervalTests
{
    private static readonly double[] Counts = [0, 1, 1, 3, 2, 0, 1, 3];

    // R's poisson.test(11, 8), binom.test(11, 48), and qbeta for 8 successes after 11 failures.
    [Theory]
    [InlineData("poisson", "mean", 0.6863950459, 2.4602548142)]
    [InlineData("binomial(6)", "p", 0.1203301668, 0.3731202473)]
    [InlineData("geometric", "p", 0.2025214390, 0.6425487941)]
    [InlineData("negbinomial(1)", "p", 0.2025214390, 0.6425487941)]
    public void Counts_get_exact_limits(string law, string parameter, double lower, double upper)
    {
        Estimate estimate = GoodnessOfFit.Test(Counts, Laws.Parse(law), new() { Replicates = 9 }).Intervals[parameter];
        Close(lower, estimate.Lower, 1e-8);
        Close(upper, estimate.Upper, 1e-8);
    }

    [Fact]
    public void No_events_still_bound_a_mean_and_the_chance_of_one()
    {
        GoodnessOfFitResult result = GoodnessOfFit.Test(new double[8], Laws.Poisson(), new() { Replicates = 9, Beyond = [0] });
        Assert.Equal(0, result.Intervals["mean"].Lower);
        Close(-Math.Log(0.025) / 8, result.Intervals["mean"].Upper, 1e-9);
        Close(1 - Math.Pow(0.025, 1.0 / 8), result.Beyond[0].Upper, 1e-9);
    }

    [Fact]
    public void The_end_of_a_range_lies_from_the_largest_value_to_where_that_becomes_unlikely()
    {
        Estimate end = GoodnessOfFit.Test([19, 40, 42, 60], Laws.DiscreteUniform(1), new() { Replicates = 9 }).Intervals["upper"];
        int last = Enumerable.Range(60, 1000).Last(upper => Math.Pow(60.0 / upper, 4) >= 0.05);
        Assert.Equal(new Estimate(60, 60, last), end);
    }

    [Fact]
    public void A_normal_chance_has_the_interval_of_the_noncentral_t()
    {
        // From SciPy's nct. 5,000 replicates place the lower end to 5% of itself, and the upper to 1.5%.
        double[] x = [9.1, 10.4, 8.2, 12.3, 11.0, 9.7, 10.9, 7.9, 10.1, 11.6, 9.4, 13.0];
        Estimate chance = GoodnessOfFit.Test(x, Laws.Normal(), new() { Beyond = [12.5], Resolution = 0 }).Beyond[12.5];
        Close(0.0135431, chance.Lower, 0.15);
        Close(0.2790864, chance.Upper, 0.05);
    }

    [Theory]
    [InlineData("weibull(1.5, 100)", "weibull")]
    [InlineData("gumbel(5, 2)", "gumbel")]
    [InlineData("gamma(2, 1)", "gamma")]
    [InlineData("gev(100, 30, 0.1)", "gev")]
    public void The_chance_beyond_an_end_of_a_quantiles_interval_mirrors_it(string truth, string law)
    {
        double[] x = Laws.Parse(truth).Sample(400, 1);
        GoodnessOfFitOptions options = new() { Replicates = 199, Quantiles = [0.9] };
        Estimate quantile = GoodnessOfFit.Test(x, Laws.Parse(law), options).Quantiles[0.9];
        GoodnessOfFitResult mirror =
            GoodnessOfFit.Test(x, Laws.Parse(law), options with { Beyond = [quantile.Lower, quantile.Upper] });
        Close(0.1, mirror.Beyond[quantile.Lower].Lower, 0.005);
        Close(0.1, mirror.Beyond[quantile.Upper].Upper, 0.005);
    }

    [Fact]
    public void In_a_large_censored_sample_the_profile_loses_half_of_chi_squares_point_at_each_end()
    {
        double[] lives = Laws.Weibull(1.5, 100).Sample(800, 1);
        double[] limits = Laws.Uniform(0, 250).Sample(800, 2);
        Sample data = Sample.Censored(lives.Zip(limits, Math.Min),
            lives.Zip(limits, (x, c) => x > c ? Censoring.Above : Censoring.None));
        double Loss(double shape, double scale) =>
            lives
                .Zip(limits, (x, c) => Math.Pow(Math.Min(x, c) / scale, shape) - (x > c
                    ? 0
                    : Math.Log(shape / x * Math.Pow(x / scale, shape))))
                .Sum();
        double AtB10(double life) =>
            GoldenSectionMinimizer
                .Minimum(ObjectiveFunction.ScalarValue(shape => Loss(shape, life / Math.Pow(-Math.Log(0.9), 1 / shape))), 0.5, 4)
                .FunctionInfoAtMinimum.Value;

        Estimate b10 = GoodnessOfFit.Test(data, Laws.Weibull(), new() { Replicates = 39, Quantiles = [0.1] }).Quantiles[0.1];
        Close(3.8415, 2 * (AtB10(b10.Lower) - AtB10(b10.Value)), 0.002);
        Close(3.8415, 2 * (AtB10(b10.Upper) - AtB10(b10.Value)), 0.002);
    }

    [Fact]
    public void An_interval_is_open_where_the_likelihood_never_falls()
    {
        // The normal law's own quantiles, which no t fits better than its limit.
        double[] x = [.. Enumerable.Range(0, 60).Select(i => Constants.Sqrt2 * SpecialFunctions.ErfInv((i + 0.5) / 30 - 1))];
        Estimate df = GoodnessOfFit.Test(x, Laws.T(), new() { Replicates = 39 }).Intervals["df"];
        Assert.InRange(df.Lower, 2, 20);
        Assert.Equal(double.PositiveInfinity, df.Upper);
    }

    [Fact]
    public void A_fit_that_a_constraint_holds_has_no_interval()
    {
        double[] x = [.. Enumerable.Range(1, 12).Select(i => Math.Sqrt(i))];
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Gpd(), new() { Replicates = 39, Quantiles = [0.5] });
        Close(-0.99, result.Parameters["shape"], 1e-4);
        Assert.All([.. result.Intervals.Values, result.Quantiles[0.5]], estimate => Assert.Equal(double.NaN, estimate.Upper));
    }

    [Fact]
    public void A_chance_is_certain_outside_what_the_law_can_reach_but_not_outside_an_estimated_end()
    {
        double[] shares = Laws.Beta(2, 5).Sample(40, 1);
        GoodnessOfFitResult beta = GoodnessOfFit.Test(shares, Laws.Beta(), new() { Replicates = 39, Beyond = [-1, 0, 1, 2] });
        Assert.Equal([new(1, 1, 1), new(1, 1, 1), new(0, 0, 0), new Estimate(0, 0, 0)], beta.Beyond.Values);

        double[] excesses = Laws.Gpd(0, 10, -0.4).Sample(80, 1);
        double end = Laws.Gpd().Fit(Sample.Of(excesses)).Quantile(1) * 1.02;
        Estimate chance = GoodnessOfFit.Test(excesses, Laws.Gpd(), new() { Replicates = 39, Beyond = [end] }).Beyond[end];
        Assert.Equal((0, 0), (chance.Value, chance.Lower));
        Assert.InRange(chance.Upper, 1e-4, 0.05);
    }

    [Fact]
    public void Replicates_of_a_test_that_stopped_at_a_failure_stop_there_too()
    {
        // Twice the rate times the total time on test is then chi-square with twice the failures as df, which is exact.
        double[] times = [1.1, 2.37, 4.05, 7.92, 7.92, 7.92, 7.92, 7.92, 7.92, 7.92];
        Sample data = Sample.Censored(times, times.Select((_, i) => i < 4 ? Censoring.None : Censoring.Above));
        Estimate rate = GoodnessOfFit.Test(data, Laws.Exponential()).Intervals["rate"];
        Close(2.179731 / (2 * times.Sum()), rate.Lower, 0.06);
        Close(17.534546 / (2 * times.Sum()), rate.Upper, 0.04);
    }

    [Fact]
    public void Every_interval_of_the_study_holds_its_estimate_and_stays_in_range()
    {
        foreach (Cell cell in Cell.All.Where(cell => cell is { Question.Name: "fit", Size: 30, Recording.Name: "exact" or "binned" or "censored" }))
        {
            GoodnessOfFitResult result;
            try
            {
                var random = new Random(1);
                result = GoodnessOfFit.Test(cell.Draw(random), cell.Law.Fitted, cell.FitOptions(random) with { Replicates = 39 });
            }
            catch (InputException e) when (Refusals.IsListed(e.Message))
            {
                continue;
            }
            void Holds(Estimate estimate, double least, double most) =>
                Assert.True(
                    double.IsNaN(estimate.Lower)
                        || (least <= estimate.Lower && estimate.Lower <= estimate.Value && estimate.Value <= estimate.Upper
                            && estimate.Upper <= most),
                    $"{cell.Id}: {estimate}"
                );
            Distribution law = cell.Law.Fitted.Prototype;
            foreach (Parameter parameter in law.Parameters.Where(parameter => result.Estimated.Contains(parameter.Name)))
                Holds(result.Intervals[parameter.Name], parameter.Min, parameter.Max);
            foreach (Estimate quantile in result.Quantiles.Values)
                Holds(quantile, law.Reach.Lower, law.Reach.Upper);
            foreach (Estimate chance in result.Beyond.Values)
                Holds(chance, 0, 1);
        }
    }
}

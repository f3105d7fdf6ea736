using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

public class IntervalTests
{
    [Theory]
    [InlineData("normal(10, 2)")]
    [InlineData("lognormal(1, 0.7)")]
    [InlineData("exponential(0.3)")]
    [InlineData("gamma(2, 0.5)")]
    [InlineData("weibull(1.5, 100)")]
    [InlineData("gumbel(5, 2)")]
    public void Intervals_cover_the_truth_at_a_size_of_thirty(string expression)
    {
        const int Runs = 1200;
        Law truth = Laws.Parse(expression);
        GoodnessOfFitResult[] results = Seeded(Runs, r => GoodnessOfFit.Test(
                truth.Sample(30, r),
                Laws.Parse(truth.Name),
                new()
                {
                    Replicates = 39,
                    Methods = ["KS"],
                    Quantiles = [0.1, 0.99],
                    Threads = 1,
                    Seed = r.Next(),
                }
            ));
        void Covers(double value, Func<GoodnessOfFitResult, Estimate> estimate) =>
            Assert.InRange(
                results.Select(estimate).Count(interval => interval.Lower <= value && value <= interval.Upper) / (double)Runs,
                0.92,
                0.97
            );

        foreach ((string name, double value) in truth.Parameters)
            Covers(value, result => result.Intervals[name]);
        Covers(truth.Quantile(0.1), result => result.Quantiles[0.1]);
        Covers(truth.Quantile(0.99), result => result.Quantiles[0.99]);
    }
}

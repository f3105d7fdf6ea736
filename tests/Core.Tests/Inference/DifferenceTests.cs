using System.Globalization;

namespace GofNotebooks.Tests;

public class DifferenceTests
{
    [Fact]
    public void The_shift_and_superiority_are_those_of_listing_every_difference()
    {
        var random = new Random(24);
        for (int round = 0; round < 60; round++)
        {
            int digits = round % 3;
            double[] Draw(int size) => [.. Enumerable.Range(0, size).Select(_ => Math.Round(10 * random.NextDouble(), digits))];
            double[] x = Draw(random.Next(5, 40));
            double[] y = Draw(round % 2 == 0 ? x.Length : random.Next(5, 40));
            double[] all = [.. from a in x from b in y select b - a];
            Difference found = TwoSample.Test(x, y, new() { Replicates = 1 }).Difference!;
            Assert.Equal(Median(all), found.Shift.Value, 1e-9);
            Assert.Equal(all.Average(difference => (1 + Math.Sign(difference)) / 2.0), found.Superiority.Value, 1e-12);
            if (x.Length != y.Length)
                continue;
            double[] d = [.. y.Zip(x, (b, a) => b - a)];
            double[] means = [.. d.SelectMany((first, i) => d[i..].Select(second => (first + second) / 2))];
            Assert.Equal(Median(means), PairedSamples.Test(x, y, new() { Replicates = 1 }).Difference!.Shift.Value, 1e-9);
        }
    }

    [Theory]
    [InlineData(100.5, MarginVerdict.Within)]
    [InlineData(104, MarginVerdict.Beyond)]
    public void Much_data_decides_a_margin(double mean, MarginVerdict verdict)
    {
        double[] y = Laws.Normal(mean, 5).Sample(5000, seed: 2);
        var margin = new Margin(0.02, IsRelative: true);
        Assert.Equal(
            verdict,
            TwoSample
                .Test(Laws.Normal(100, 5).Sample(5000, seed: 1), y, new() { Margin = margin, Replicates = 9 })
                .Margin!.Verdict
        );
        Assert.Equal(
            verdict,
            GoodnessOfFit.Test(y, Laws.Normal(100, 5), new() { Margin = margin, Replicates = 9 }).Margin!.Verdict
        );
    }

    [Fact]
    public void One_of_many_tests_goes_on_only_as_far_as_its_p_value_needs()
    {
        TestResult Test(string name, GoodnessOfFitOptions options) =>
            GoodnessOfFit.Test(
                Laws.Normal(name == "0" ? 2 : 0, 1).Sample(30, seed: int.Parse(name, CultureInfo.InvariantCulture)),
                Laws.Normal(0, 1),
                options
            );

        TestSet set = TestSet.Run(
            Enumerable.Range(0, 60).Select(i => $"{i}"),
            new GoodnessOfFitOptions { Replicates = 999 },
            Test
        );
        Assert.Equal("0", set.Tests[0].Name);
        Assert.True(set.Tests[0].Rejects);
        Assert.True(set.Tests[0].Result.Replicates > 999);
        Assert.Equal(99, set.Tests[^1].Result.Replicates);
    }

    [Fact]
    public void Limits_on_both_sides_of_a_few_values_lose_no_replicate()
    {
        const double Low = 8.316757532854172;
        const double High = 11.683242467145828;

        double[] values = [Low, Low, 8.9, 9.4, 9.9, 10.2, 10.8, 11.3, High, High];
        Censoring[] marks =
        [
            Censoring.Below,
            Censoring.Below,
            .. Enumerable.Repeat(Censoring.None, 6),
            Censoring.Above,
            Censoring.Above,
        ];
        GoodnessOfFitResult result = GoodnessOfFit.Test(
            Sample.Censored(values, marks),
            Laws.Normal(10, 2),
            new() { Replicates = 499, Resolution = 0 }
        );
        Assert.Equal(0, result.FailedReplicates);
        Assert.False(result.Rejects);
    }

    private static double Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}

using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Values with next to no weight must add next to nothing to AD, whose terms they divide.</summary>
public class WeightedTailTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Far_values_without_weight_leave_the_AD_of_two_samples_as_it_is(int seed)
    {
        var random = new Random(seed);
        double[] x = Normals(random, 80);
        double[] y = Normals(random, 80, 0.5);
        double[] weights = Many(80, () => 0.5 + random.NextDouble());
        MethodResult Test(Sample second) => TwoSample.Test(Sample.Of(x, weights), second, new() { Replicates = 199 })["AD"];

        MethodResult without = Test(Sample.Of(y, weights));
        MethodResult with = Test(Sample.Of([.. y, 12, 20, 30], [.. weights, 1e-30, 1e-90, 1e-200]));

        Assert.Equal(without.Statistic, with.Statistic, 1e-9);
        Assert.InRange(with.Simulated.Max(), 0, 20);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Empty_far_bins_leave_the_AD_of_a_weighted_histogram_as_it_is(int seed)
    {
        var random = new Random(seed);
        double[] edges = [double.NegativeInfinity, .. Enumerable.Range(-8, 17).Select(i => i / 4.0), 9];
        double[] counts = Many(18, () => 5 + random.Next(9));
        double[] weights = Many(18, () => 0.5 + random.NextDouble());
        MethodResult Test(Sample data) => GoodnessOfFit.Test(data, Laws.Normal(0, 1), new() { Replicates = 199 })["AD"];

        MethodResult without = Test(Sample.Histogram([.. edges, 10], [.. counts, 0], [.. weights, 1]));
        MethodResult with = Test(Sample.Histogram([.. edges, 10, 25, 26], [.. counts, 0, 0, 0], [.. weights, 1, 1, 1]));

        Assert.Equal(without.Statistic, with.Statistic, 1e-9);
    }
}

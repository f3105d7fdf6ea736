namespace GofNotebooks.Tests;

/// <summary>Kinds of fault that users of other tools have reported. The answers are by hand, by enumeration, or from SciPy.</summary>
public class PitfallTests
{
    private static IEnumerable<int> Range(int from, int to) => Enumerable.Range(from, to - from + 1);

    [Fact]
    public void EDFs_are_not_compared_inside_a_run_of_ties()
    {
        TwoSampleResult result = TwoSample.Test([2, 2, 2, 7, 7], [2, 2, 2, 7, 7]);
        Assert.Equal((0, 1, 1), (result["KS"].Statistic, result["KS"].PValue, result.PValue));
    }

    [Fact]
    public void The_p_value_allows_for_ties()
    {
        MethodResult ks = TwoSample.Test([1, 1, 1, 2, 2, 3], [2, 3, 3, 3, 4, 4])["KS"];
        Assert.Equal((2.0 / 3, 74.0 / 924, PValueSource.Exact), (ks.Statistic, ks.PValue, ks.Source));
    }

    [Fact]
    public void A_law_with_jumps_gets_the_discrete_formula()
    {
        MethodResult ks = GoodnessOfFit.Test([0, 0, 1, 1, 1, 1, 2, 2], Laws.Binomial(2, 0.5))["KS"];
        Assert.Equal(0, ks.Statistic, 1e-14);
        Assert.Equal(1, ks.PValue);
    }

    [Fact]
    public void Both_corners_of_each_step_are_checked()
    {
        MethodResult ks = GoodnessOfFit.Test([0.7, 0.8, 0.85, 0.9, 0.95], Laws.Uniform(0, 1), new() { Replicates = 200_000 })[
            "KS"
        ];
        Close(0.7, ks.Statistic, 1e-14);
        Share(0.00556, ks.PValue, 200_000);
    }

    [Fact]
    public void AD_is_scaled_as_in_the_literature()
    {
        MethodResult ad = TwoSample.Test(Range(1, 5), Range(11, 15))["AD"];
        Assert.Equal(3.9127, ad.Statistic, 4);
        Assert.Equal(2.0 / 252, ad.PValue);
    }

    [Fact]
    public void The_upper_tail_does_not_round_to_zero() =>
        Assert.Equal(10.250949, GoodnessOfFit.Test([-1.1, -0.4, 0.2, 0.9, 10], Laws.Normal(0, 1))["AD"].Statistic, 6);

    [Fact]
    public void Impossible_values_are_not_dropped_in_any_kind_of_data()
    {
        (GoodnessOfFitResult Result, string Named)[] cases =
        [
            (GoodnessOfFit.Test([0.2, 0.5, 0.7, 1.3], Laws.Uniform(0, 1)), "1.3"),
            (GoodnessOfFit.Test(Sample.Of([0.2, 0.5, 0.7, 1.3], [1, 2, 1, 1]), Laws.Uniform(0, 1)), "1.3"),
            (GoodnessOfFit.Test([0, 1, 1, 2, 3], Laws.Binomial(2, 0.5)), "3"),
            (GoodnessOfFit.Test([-2, 1, 1, 2, 3], Laws.Poisson(2)), "-2"),
            (GoodnessOfFit.Test(Sample.Histogram([0, 0.5, 1, 1.5], [9, 9, 1]), Laws.Uniform(0, 1)), "1 to 1.5"),
            (GoodnessOfFit.Test([0.2, 0.5, 0.7, 1.3], Laws.Uniform(0, 1), new() { Resolution = 0.1 }), "1.25 to 1.35"),
        ];
        foreach ((GoodnessOfFitResult result, string named) in cases)
        {
            Assert.Equal((double.PositiveInfinity, 1.0 / 5001), (result["AD"].Statistic, result["AD"].PValue));
            Assert.True(result.Rejects);
            Assert.Contains(result.Notes, note =>
                note.Contains(named, StringComparison.Ordinal) && note.Contains("impossible", StringComparison.Ordinal)
            );
        }
    }

    [Fact]
    public void Every_p_value_is_above_zero_and_at_most_one()
    {
        Assert.Equal(1, TwoSample.Test([1, 3, 5, 7, 9], [2, 4, 6, 8, 10])["AD"].PValue);
        TestResult[] extremes =
        [
            TwoSample.Test(Range(1, 4000), Range(10_001, 14_000), new() { PValues = PValueMode.Asymptotic }),
            TwoSample.Test(Range(1, 4000), Range(1, 4000).Select(i => i + 0.5), new() { PValues = PValueMode.Asymptotic }),
            GoodnessOfFit.Test(Range(100, 200), Laws.Normal(0, 1)),
            GoodnessOfFit.Test(Range(100, 200), Laws.Poisson(0.01)),
        ];
        Assert.All(extremes.SelectMany(r => r.Methods.Where(m => m.Reason is null).Select(m => m.PValue).Append(r.PValue)), p =>
            Assert.InRange(p, double.Epsilon, 1)
        );
    }

    [Fact]
    public void Rounding_does_not_split_equal_statistics()
    {
        double[] equal = [3 / 10.0 - 1 / 10.0, 7 / 10.0 - 5 / 10.0, 8 / 10.0 - 6 / 10.0];
        Assert.True(equal.Distinct().Count() > 1);
        Assert.All(equal, statistic => Assert.Equal(3, new NullColumn(equal, 3).CountAtLeast(statistic)));
    }

    [Fact]
    public void A_p_value_is_never_zero() =>
        Assert.Equal(0.01, TwoSample.Test(Range(1, 40), Range(101, 140), new() { Replicates = 99 })["KS"].PValue);

    [Fact]
    public void Identical_histograms_are_not_rejected()
    {
        Sample counts = Sample.Counted([1, 2, 3], [5, 9, 4]);
        TwoSampleResult result = TwoSample.Test(counts, counts);
        Assert.All(result.Methods.Select(method => method.PValue).Append(result.PValue), p => Assert.Equal(1, p));
    }

    [Fact]
    public void Fitted_parameters_are_not_treated_as_known()
    {
        MethodResult ks = GoodnessOfFit.Test(
            [1, 1.1, 1.2, 1.3, 1.5, 1.8, 2.3, 3.4, 5.5, 9.5],
            Laws.Normal(),
            new() { Replicates = 20_000 }
        )["KS"];
        Assert.Equal(0.281681, ks.Statistic, 6);
        Share(0.024, ks.PValue, 20_000);
    }

    [Fact]
    public void The_tail_class_is_not_omitted()
    {
        MethodResult pearson = GoodnessOfFit.Test(Sample.Counted(Range(0, 4), [14, 18, 14, 9, 5]), Laws.Poisson(2))["l-P"];
        Assert.Equal(
            (6.554516, 4, 0.161388),
            (Math.Round(pearson.Statistic, 6), pearson.DegreesOfFreedom, Math.Round(pearson.PValue, 6))
        );
    }

    [Fact]
    public void A_reference_sample_is_not_taken_as_the_truth()
    {
        MethodResult chiSquare = TwoSample.Test(Sample.Counted([0, 1], [30, 20]), Sample.Counted([0, 1], [20, 30]))["l"];
        Assert.Equal((4, 0.0455), (chiSquare.Statistic, Math.Round(chiSquare.PValue, 4)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(300)]
    public void Constant_data_gives_p_of_one_or_a_clear_refusal(int n)
    {
        double[] same = [.. Enumerable.Repeat(0.1, n)];
        TwoSampleResult result = TwoSample.Test(same, same[1..]);
        Assert.All(result.Methods.Where(m => m.Reason is null).Select(m => m.PValue).Append(result.PValue), p =>
            Assert.Equal(1, p)
        );
        Refused(() => GoodnessOfFit.Test(same, Laws.Normal()), "no spread");
    }

    [Fact]
    public void NaN_and_infinity_are_refused_by_name()
    {
        Refused(() => GoodnessOfFit.Test([1, double.NaN, 3], Laws.Normal()), "index 1", "NaN");
        Refused(() => TwoSample.Test([1, 2], [double.NegativeInfinity, -1, 2]), "In y", "index 0", "-Infinity");
    }

    [Fact]
    public void Weights_are_not_counts()
    {
        TwoSampleResult Test(double scale) =>
            TwoSample.Test(Sample.Of([1, 2, 3], [scale, scale, 8 * scale]), Sample.Of([1, 2, 3], [8 * scale, scale, scale]));
        Close(0.7, Test(1)["KS"].Statistic, 1e-14);
        Assert.Equal(Test(1).Methods.Select(m => m.PValue), Test(0.01).Methods.Select(m => m.PValue));
        Close(100.0 / 66, Test(0.01).X.EffectiveSize, 1e-14);
    }

    [Fact]
    public void A_trifle_in_huge_samples_is_called_tiny()
    {
        double[] z = [.. Range(1, 1_000_000).Select(i => MathNet.Numerics.Distributions.Normal.InvCDF(0, 1, (i - 0.5) / 1e6))];
        TwoSampleResult result = TwoSample.Test(z, z.Select(v => v + 0.01));
        Close(0.004, result["KS"].Statistic, 0.01);
        Close(2.4e-7, result["KS"].PValue, 0.03);
        Assert.Contains(result.Notes, note => note.Contains("tiny", StringComparison.Ordinal));
    }
}

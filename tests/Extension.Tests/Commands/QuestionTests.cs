namespace GofNotebooks.Tests;

/// <summary>Lifetimes, extremes, groups and pairs from the command line. Expected values are from R 4.2 (survival, evd) and SciPy 1.10.</summary>
public class QuestionTests
{
    [Fact]
    public void Censored_lifetimes_are_fitted_and_ranked()
    {
        var ranking = (LawRanking)
            Run.Line("test --data fans --events failed --null weibull,lognormal,loglogistic --replicates 99");
        Assert.Equal([273.0993, 274.0167, 274.3054], ranking.Results.Select(result => Math.Round(result.Aic, 4)));
        GoodnessOfFitResult weibull = ranking.Results[2];
        Close(26296.84517, weibull.Parameters["scale"], 1e-6);
        Close(1.05844585, weibull.Parameters["shape"], 1e-6);
        Close(0.7070378158, FitCharts.Of(weibull).First().Series.Single(series => series.Name == "Data").Y[^1], 1e-9);
    }

    [Fact]
    public void Cells_with_signs_are_censored()
    {
        IResult result = Run.WithInput(
            "test --data - --null lognormal --replicates 99",
            "x\n<0.5\n<0.5\n< 0.5\n0.8\n<1\n<1\n1.3\n2.1\n2.6\n4.4\n7.9\n>10\n>10\n"
        );
        Close(52.91709472, ((GoodnessOfFitResult)result).Aic, 1e-8);
        Assert.Contains("n = 13, of which 7 censored", result.ToText(), StringComparison.Ordinal);
        Refused(() => Run.WithInput("twosample --data - --x a --y b --bins 2", "a,b\n<1,2\n3,4\n"), "Censored samples");
    }

    [Fact]
    public void A_flood_has_a_return_level_with_an_interval()
    {
        var result = (GoodnessOfFitResult)
            Run.Line("test --data ocmulgee --column flow --null gev --quantile 0.99 --resolution 0 --replicates 199");
        Close(359.2739388, result.Aic, 1e-8);
        Close(-0.03906, result.Parameters["shape"], 1e-3);
        Assert.Matches("(?s)\"intervals\".*\"shape\": \\[.*\"level\": 0.99", result.ToJson());
        Assert.Contains(
            "which was rejected",
            Run.Line("test --data precipitation --null exponential").ToText(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void The_interval_of_a_normal_mean_is_Students()
    {
        Estimate mean = ((GoodnessOfFitResult)Run.Line("test --data precipitation --null normal")).Intervals["mean"];
        Assert.Equal(31.6175, mean.Lower, 0.25);
        Assert.Equal(38.1539, mean.Upper, 0.25);
    }

    [Theory]
    [InlineData("weibull-threshold", "shifted(weibull)", "shift", 1012.7468, 1242.9)]
    [InlineData("zero-inflated", "inflated(poisson)", "share", 0.26974, 803.233)]
    [InlineData("rain-zeros", "inflated(gamma) --resolution 0", "shape", 0.8906, null)]
    [InlineData("rain-zeros", "inflated(gamma) --resolution 0", "share", 0.0375, null)]
    public void Thresholds_and_zeros_are_estimated(string file, string law, string parameter, double right, double? aic)
    {
        var result = (GoodnessOfFitResult)
            Run.WithInput($"test --data - --replicates 19 --null {law}", File.ReadAllBytes(ReferencePath($"field/{file}.csv")));
        Close(right, result.Parameters[parameter], 1e-4);
        if (aic is not null)
            Close(aic.Value, result.Aic, 5e-5);
    }

    [Fact]
    public void Five_groups_are_compared_at_once()
    {
        var result = (SeveralSampleResult)Run.Line("twosample --data michelson --column speed --by experiment --replicates 999");
        Close(12.75185092522631, result["AD"].Statistic, 1e-12);
        Close(15.02212466, result["KW"].Statistic, 1e-9);
        Assert.Equal(10, result.Pairs.Count);
        Assert.StartsWith("experiment 1 and", result.Findings[0].Text, StringComparison.Ordinal);
        Assert.Contains("Holm", result.Explain().ToHtml(), StringComparison.Ordinal);
    }

    [Fact]
    public void A_pair_with_a_missing_value_is_skipped_whole()
    {
        IResult result = Run.WithInput("twosample --data - --x a --y b --paired", "a,b\n1,2\n5,NA\n7,9\n3,6\n");
        Assert.Equal(2.0 / 8, ((TestResult)result)["MeanDiff"].PValue);
        Assert.Contains("Skipped 1 pair", ((TestResult)result).Explain().ToHtml(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("normal", 0.96455917)]
    [InlineData("lognormal", 0.8496898276)]
    public void Shapiro_and_Wilks_statistic_is_Rs(string law, double w) =>
        Close(w, ((TestResult)Run.Line($"test --data precipitation --null {law} --methods SW"))["SW"].Statistic, 1e-8);
}

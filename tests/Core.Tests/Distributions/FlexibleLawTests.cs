using System.Globalization;
using System.Text.Json;

namespace GofNotebooks.Tests;

/// <summary>Pearson's type III and its logarithmic form, Johnson's SU, the beta-binomial law and Zipf's.</summary>
public class FlexibleLawTests
{
    private static readonly JsonElement SciPy = Reference("fits.json");

    private static readonly GoodnessOfFitOptions Brief = new() { Replicates = 19 };

    [Fact]
    [Trait("Category", "Kernel")]
    public void Tails_densities_and_quantiles_match_SciPy() =>
        Assert.All(SciPy.GetProperty("values").EnumerateArray(), point =>
        {
            Law law = Laws.Parse(point.GetProperty("law").GetString()!);
            double x = point.GetProperty("x").GetDouble();
            double p = point.GetProperty("cdf").GetDouble();
            double q = point.GetProperty("survival").GetDouble();
            Close(p, law.Cdf(x), 1e-8, "CDF");
            Close(q, law.Survival(x), 1e-8, "survival");
            Close(point.GetProperty("density").GetDouble(), law.Density(x), 1e-8, "density");
            // A level must lie within a discrete law's step, whatever its rounding.
            double inset = law.IsDiscrete ? law.Density(x) / 2 : 0;
            if (Math.Min(p, q) > 0 && (!law.IsDiscrete || x < 1e6))
                Close(x, law.Specified.Quantile(Tails.FromBoth(p - inset, q + inset)), 1e-8, "quantile", floor: 1);
        });

    [Theory]
    [Trait("Category", "Kernel")]
    [InlineData("pearson3(1, 2, -1.5)")]
    [InlineData("pearson3(1, 2, 0)")]
    [InlineData("pearson3(1, 2, 0.06)")]
    [InlineData("logpearson3(3, 0.25, -0.002)")]
    [InlineData("logpearson3(3, 0.25, 0.7)")]
    [InlineData("johnsonsu(-0.5, 1.3, 5, 2)")]
    [InlineData("betabinomial(300, 2, 5)")]
    [InlineData("zipf(1.8, 3)")]
    public void Whole_samples_are_evaluated_as_single_values_are(string expression)
    {
        Distribution law = Laws.Parse(expression).Specified.Clone();
        double[] x = [.. Laws.Parse(expression).Sample(500, 1).Order()];
        Close(x.Average(law.LogDensity), law.MeanLogDensity(new FitData(x)), 1e-11, "likelihood");
        double[] edges = [double.NegativeInfinity, .. x, double.PositiveInfinity];
        var levels = new Levels();
        law.Evaluate(edges, levels);
        for (int i = 0; i < edges.Length; i++)
            Close(law.At(edges[i]).P, levels[i].P, 1e-8, $"CDF at {edges[i]}");
    }

    [Theory]
    [InlineData("exact")]
    [InlineData("rounded")]
    [InlineData("censored")]
    public void Estimates_match_SciPy(string recording) =>
        Assert.All(SciPy.GetProperty("fits").EnumerateArray(), fit =>
        {
            double[] x = Numbers(fit, "values");
            double limit = fit.GetProperty("limit").GetDouble();
            Sample data = recording switch
            {
                "rounded" => Sample.Of(x.Select(value => Math.Round(value))),
                "censored" => Sample.Censored(
                    x.Select(value => Math.Min(value, limit)),
                    x.Select(value => value < limit ? Censoring.None : Censoring.Above)
                ),
                _ => Sample.Of(x),
            };
            GoodnessOfFitOptions options = recording == "rounded" ? Brief with { Resolution = 1 } : Brief;
            GoodnessOfFitResult result = GoodnessOfFit.Test(data, Laws.Parse(fit.GetProperty("law").GetString()!), options);
            JsonElement expected = fit.GetProperty(recording);
            Assert.Equal(expected.GetProperty("aic").GetDouble(), result.Aic, 1e-3);
            foreach ((double right, double found) in Numbers(expected, "estimate").Zip(result.Parameters.Values))
                Close(right, found, 1e-3, $"{result.Law}", floor: 1);
        });

    [Fact]
    public void Beta_binomial_estimates_match_SciPy()
    {
        JsonElement counts = SciPy.GetProperty("counts");
        Sample data = Sample.Of(Numbers(counts, "values"));
        foreach ((Law law, string name) in new[] { (Laws.BetaBinomial(15), "given15"), (Laws.BetaBinomial(), "free") })
        {
            double[] found = [.. law.Fit(data).Parameters.Values];
            Assert.Equal(law.Parameters["trials"] == 15 ? 15 : counts.GetProperty("trials").GetDouble(), found[0]);
            foreach ((double right, double estimate) in Numbers(counts.GetProperty(name), "estimate").Zip(found[1..]))
                Close(right, estimate, 1e-4, name);
        }
    }

    [Fact]
    public void Logs_of_flows_have_SciPys_fit_under_either_law()
    {
        double[] logs = Field("logflow");
        Law fitted = Laws.Pearson3().Fit(Sample.Of(logs));
        Assert.Equal(3.4962, fitted.Parameters["mean"], 1e-4);
        Assert.Equal(0.21487, fitted.Parameters["sd"], 1e-5);
        Assert.Equal(-0.3626, fitted.Parameters["skew"], 1e-4);
        Assert.Equal(3.9383, fitted.Quantile(0.99), 1e-4);
        Assert.Equal(3.9383, Math.Log10(Laws.LogPearson3().Fit(Sample.Of(logs.Select(double.Exp10))).Quantile(0.99)), 1e-4);
    }

    [Fact]
    public void Degrees_have_SciPys_exponent() =>
        Assert.Equal(2.2922, GoodnessOfFit.Test(Field("degrees"), Laws.Zipf(), Brief).Parameters["exponent"], 1e-4);

    [Theory]
    [InlineData("gamma(0.5, 1)", "pearson3", "skew = 1.95")]
    [InlineData("uniform(0, 1)", "johnsonsu", "gives a normal distribution")]
    [InlineData("gamma(4, 1)", "johnsonsu", "gives a lognormal distribution")]
    [InlineData("binomial(6, 0.8)", "betabinomial(10)", "gives binomial(10, ")]
    [InlineData("mixture(0.9: poisson(2), 0.1: poisson(12))", "betabinomial", "no ceiling")]
    public void An_estimate_stops_near_a_limit_and_says_so(string truth, string fitted, string words)
    {
        Law law = Laws.Parse(truth);
        double[] x = [.. Enumerable.Range(0, 100).Select(i => law.Quantile((i + 0.5) / 100))];
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Parse(fitted), Brief);
        Assert.Contains(result.Notes, note => note.Contains(words, StringComparison.Ordinal));
        Assert.Equal(0, result.FailedReplicates);
    }

    [Theory]
    [InlineData("pearson3(10, 3, -1)", "pearson3")]
    [InlineData("pearson3(10, 3, 1)", "pearson3(?, ?, 1)")]
    [InlineData("pearson3(10, 3, 1)", "pearson3(?, 3, 1)")]
    [InlineData("logpearson3(1, 0.3, 0.4)", "logpearson3(1)")]
    [InlineData("johnsonsu(1, 2, 0, 1)", "johnsonsu")]
    [InlineData("johnsonsu(0, 1, 0, 1)", "johnsonsu(0)")]
    [InlineData("betabinomial(9, 2, 3)", "betabinomial(9, 2)")]
    [InlineData("zipf(2.5, 4)", "zipf(?, ?)")]
    public void A_fit_is_no_less_likely_than_the_truth(string truth, string fitted) =>
        Assert.All(Enumerable.Range(1, 30), seed =>
        {
            Law law = Laws.Parse(truth);
            double[] x = law.Sample(30, seed);
            Law fit = Laws.Parse(fitted).Fit(Sample.Of(x));
            Assert.True(x.Sum(fit.Specified.LogDensity) >= x.Sum(law.Specified.LogDensity), $"{fit}");
        });

    [Theory]
    [InlineData(1.5)]
    [InlineData(2.0)]
    [InlineData(5.0)]
    public void Every_replicate_of_a_power_law_is_refitted(double exponent)
    {
        double[] x = Laws.Zipf(exponent).Sample(100, 1);
        Assert.Equal(0, GoodnessOfFit.Test(x, Laws.Zipf(), new() { Replicates = 199 }).FailedReplicates);
    }

    internal static double[] Field(string name) =>
        Array.ConvertAll(
            File.ReadAllLines(ReferencePath($"field/{name}.csv"))[1..],
            line => double.Parse(line, CultureInfo.InvariantCulture)
        );

    private static double[] Numbers(JsonElement owner, string name) =>
        [.. owner.GetProperty(name).EnumerateArray().Select(number => number.GetDouble())];
}

using GofNotebooks.Distributions.Composite;

namespace GofNotebooks.Tests;

/// <summary>What a law does for many points at once agrees with its formulas for one.</summary>
[Trait("Category", "Kernel")]
public class FastPathTests
{
    [Theory]
    [InlineData("poisson(200000)", 196_000, 9000)]
    [InlineData("poisson(3)", -5, 600)]
    [InlineData("negbinomial(0.3, 0.002)", 0, 20_000)]
    [InlineData("geometric(0.01)", 0, 5000)]
    [InlineData("binomial(3000, 0.6)", 0, 3100)]
    [InlineData("binomial(500, 1)", 0, 600)]
    public void Masses_and_tails_by_recurrence_are_those_of_the_formulas(string text, double first, int count)
    {
        Distribution law = Laws.Parse(text).Specified.Clone();
        var masses = new double[count];
        double[] edges =
        [
            double.NegativeInfinity,
            .. Enumerable.Range(0, 300).Select(i => first + i * (count / 300.0)),
            double.PositiveInfinity,
        ];
        var levels = new Levels();

        law.Masses(first, masses);
        law.Evaluate(edges, levels);

        Assert.All(masses, (mass, i) => Close(Math.Exp(law.LogDensity(first + i)), mass, 1e-10, $"mass {i}", floor: 1e-300));
        Assert.All(edges, (x, i) => Close(law.At(x).LogP, levels.LogP[i], 1e-10, $"log P at {x}", floor: 1));
        Assert.All(edges, (x, i) => Close(law.At(x).LogQ, levels.LogQ[i], 1e-10, $"log Q at {x}", floor: 1));
    }

    [Theory]
    [InlineData("t(0.3, 1, 2)")]
    [InlineData("t(4, 1, 2)")]
    [InlineData("t(10000, 1, 2)")]
    [InlineData("invgauss(3, 6)")]
    [InlineData("invgauss(1e9, 2)")]
    [InlineData("invgauss(1, 90)")]
    [InlineData("gev(1, 2, 0.7)")]
    public void The_tails_at_a_few_points_are_those_at_each(string text)
    {
        Distribution law = Laws.Parse(text).Specified.Clone();
        double[] x = [.. Enumerable.Range(-20, 41).Select(i => law.Quantile(StandardNormal.At(i * 0.6)))];
        var levels = new Levels();

        law.Evaluate(x, levels);

        Assert.All(x, (at, i) => Close(law.At(at).LogP, levels.LogP[i], 1e-10, $"log P at {at}", floor: 1));
        Assert.All(x, (at, i) => Close(law.At(at).LogQ, levels.LogQ[i], 1e-10, $"log Q at {at}", floor: 1));
    }

    [Theory]
    [InlineData("weibull(1.5, 2)")]
    [InlineData("lognormal(-3, 2.5)")]
    public void The_likelihood_is_the_sum_of_the_log_densities(string text)
    {
        Law law = Laws.Parse(text);
        double[] x = [.. law.Sample(203, 1).Order()];
        Close(x.Average(law.Specified.LogDensity), law.Specified.Clone().MeanLogDensity(new FitData(x)), 1e-12);
    }

    [Theory]
    [InlineData("mixture(0.4: normal(0, 1), 0.6: normal(3, 1))")]
    [InlineData("mixture(0.3: normal(0, 1), 0.7: normal(40, 0.1))")]
    [InlineData("mixture(0.5: exponential(1), 0.5: gamma(30, 1))")]
    public void A_mixtures_quantiles_found_together_are_those_found_singly(string text)
    {
        Law law = Laws.Parse(text);
        var tables = new RankTables();
        tables.Prepare(301);
        var x = new double[301];

        QuantileSearch.Near(law.Specified.Clone(), [.. law.Sample(301, 1).Order()], tables.Positions, new Levels(), x);

        Assert.All(x, (quantile, i) => Close((i + 0.5) / 301, law.Cdf(quantile), 1e-10, $"level {i}"));
    }

    [Theory]
    [InlineData("mixture(0.4: normal(0, 1), 0.6: normal(4, 1.5))", "mixture(normal, normal)")]
    [InlineData("mixture(0.2: normal(0, 1), 0.5: normal(5, 1), 0.3: normal(12, 2))", "mixture(normal, normal, normal)")]
    public void Exact_derivatives_climb_to_the_maximum_that_differences_find(string truth, string family)
    {
        double[] x = [.. Laws.Parse(truth).Sample(2001, 1).Order()];
        double[] theta = [.. Laws.Parse(truth).Specified.Theta];
        Distribution searched = Laws.Parse(family).Prototype.Clone();
        theta.CopyTo(searched.Theta, 0);

        Assert.True(ParameterSearch.MaximiseLikelihood(searched, new FitData(x)));
        Assert.True(NormalMixtureNewton.Climb(theta, new FitData(x)));

        Assert.All(theta, (value, i) => Close(searched.Theta[i], value, 1e-6, floor: 1));
    }
}

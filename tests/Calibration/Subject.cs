namespace GofNotebooks.Calibration;

/// <summary>A law of the study: the truth, the family that is fitted, and the study's own way to draw from the truth.</summary>
internal sealed class Subject(string name, string truth, string fitted, Func<Random, double> draw)
{
    /// <summary>A test fails if a law of the catalogue is missing here.</summary>
    public static Subject[] All { get; } =
    [
        Plain("normal(10, 2)", r => 10 + 2 * r.Normal()),
        Plain("uniform(2, 11)", r => 2 + 9 * r.Unit()),
        Plain("lognormal(1, 0.7)", r => Math.Exp(1 + 0.7 * r.Normal())),
        Plain("exponential(0.3)", r => r.Exponential() / 0.3),
        Plain("gamma(2.5, 0.5)", r => 2 * r.Gamma(2.5)),
        Plain("weibull(1.5, 100)", r => r.Weibull(1.5, 100)),
        Plain("beta(2, 5)", r => r.Beta(2, 5)),
        Plain("t(3, 5, 2)", r => 5 + 2 * r.Normal() / Math.Sqrt(r.Gamma(1.5) / 1.5)),
        Plain("cauchy(5, 2)", r => 5 + 2 * r.Normal() / r.Normal()),
        Plain("logistic(5, 2)", r => 5 + 2 * r.Logistic()),
        Plain("laplace(5, 2)", r => 5 + 2 * (r.Exponential() - r.Exponential())),
        Plain("gumbel(5, 2)", r => 5 - 2 * Math.Log(r.Exponential())),
        Plain("gev(100, 30, 0.1)", r => 100 + 300 * (Math.Pow(r.Exponential(), -0.1) - 1)),
        Plain("gpd(0, 10, 0.1)", r => 100 * (Math.Pow(r.Unit(), -0.1) - 1)),
        new("gpd-bounded", "gpd(0, 10, -0.3)", "gpd", r => 10 / 0.3 * (1 - Math.Pow(r.Unit(), 0.3))),
        Plain("pearson3(10, 3, -0.5)", r => 22 - 0.75 * r.Gamma(16)),
        Plain("logpearson3(3, 0.25, 0.5)", r => double.Exp10(2 + r.Gamma(16) / 16)),
        Plain("johnsonsu(-0.5, 1.3, 5, 2)", r => 5 + 2 * Math.Sinh((r.Normal() + 0.5) / 1.3)),
        Plain("loglogistic(3, 4)", r => 4 * Math.Exp(r.Logistic() / 3)),
        Plain("invgauss(3, 6)", r => r.InverseGaussian(3, 6)),
        Plain("pareto(5, 2.5)", r => 5 * Math.Pow(r.Unit(), -0.4)),
        Plain("rayleigh(3)", r => 3 * Math.Sqrt(2 * r.Exponential())),
        Plain("chisquare(5)", r => 2 * r.Gamma(2.5)),
        Plain("f(5, 12)", r => r.Gamma(2.5) / 2.5 / (r.Gamma(6) / 6)),
        Plain("triangular(0, 10, 3)", r => 10 * r.Under(x => 2 * Math.Min(x / 0.3, (1 - x) / 0.7))),
        Plain("linear(0.4)", r => r.Under(x => 0.8 * x + 0.6)),
        Plain("quadratic(2)", r => r.Under(x => 1 + 2 * Math.Pow(x - 0.5, 2))),
        Plain("sine(0.4)", r => r.Under(x => 1 + 0.4 * double.SinPi(4 * x))),
        Plain("tent(0.4)", r => r.Under(x => 1.4 - 1.6 * Math.Abs(x - 0.5))),
        Plain("poisson(4)", r => r.Poisson(4)),
        Plain("binomial(12, 0.6)", r => r.Binomial(12, 0.6)),
        new("binomial-p", "binomial(12, 0.1)", "binomial(12)", r => r.Binomial(12, 0.1)),
        Plain("geometric(0.25)", r => Math.Floor(r.Exponential() / -Math.Log(0.75))),
        Plain("negbinomial(3, 0.4)", r => r.Poisson(1.5 * r.Gamma(3))),
        Plain("betabinomial(12, 3, 2)", r => r.Binomial(12, r.Beta(3, 2))),
        new("betabinomial-shapes", "betabinomial(20, 2, 5)", "betabinomial(20)", r => r.Binomial(20, r.Beta(2, 5))),
        Plain("zipf(2.3, 1)", r => r.Zipf(2.3)),
        Plain("discreteuniform(1, 60)", r => r.Next(1, 61)),
        Plain("benford(1)", r => Math.Floor(double.Exp10(r.Unit()))),
        new("categorical", "categorical(4, 3, 2, 1)", "categorical(4, 3, 2, 1)", r => "1111222334"[r.Next(10)] - '0'),
        new("truncated", "truncated(normal(1, 2), 0, 9)", "truncated(normal, 0, 9)", r =>
            r.Until(own => 1 + 2 * own.Normal(), x => x is > 0 and < 9)
        ),
        new("shifted", "shifted(weibull(2, 10), 100)", "shifted(weibull)", r => 100 + r.Weibull(2, 10)),
        new("inflated", "inflated(gamma(2, 0.5), 0.2)", "inflated(gamma)", r => r.Unit() < 0.2 ? 0 : 2 * r.Gamma(2)),
        new("inflated-counts", "inflated(poisson(4), 0.2)", "inflated(poisson)", r => r.Unit() < 0.2 ? 0 : r.Poisson(4)),
        new("mixture", "mixture(0.4: normal(0, 1), 0.6: normal(4, 1))", "mixture(normal, normal)", r =>
            r.Normal() + (r.Unit() < 0.4 ? 0 : 4)
        ),
        new("mixture-scales", "mixture(0.7: normal(0, 1), 0.3: normal(0, 3))", "mixture(normal, normal)", r =>
            r.Normal() * (r.Unit() < 0.7 ? 1 : 3)
        )
        {
            HasOrderedParts = false,
        },
    ];

    public string Name => name;

    public Law Truth { get; } = Laws.Parse(truth);

    public Law Fitted { get; } = Laws.Parse(fitted);

    /// <summary>Whether each fitted parameter answers to the true one of its name. Parts with one median come in either order.</summary>
    public bool HasOrderedParts { get; private init; } = true;

    /// <summary>What it is rounded to: a step of 1, 2 or 5 times a power of ten, from a tenth to a quarter of its middle half.</summary>
    public double Step
    {
        get
        {
            double most = (Truth.Quantile(0.75) - Truth.Quantile(0.25)) / 4;
            double power = double.Exp10(Math.Floor(Math.Log10(most)));
            return Truth.IsDiscrete ? 1 : new[] { 5 * power, 2 * power, power }.First(step => step <= most);
        }
    }

    public double[] Draw(Random random, int count) => [.. Enumerable.Range(0, count).Select(_ => draw(random))];

    private static Subject Plain(string truth, Func<Random, double> draw)
    {
        string family = truth[..truth.IndexOf('(', StringComparison.Ordinal)];
        return new(family, truth, family, draw);
    }
}

using GofNotebooks.Distributions.Continuous;
using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Distributions.Fitting;

namespace GofNotebooks.Distributions;

/// <summary>The named families. A new law is one class and one line here.</summary>
internal static class Catalogue
{
    private static readonly (string Name, Func<Distribution> Create)[] Families =
    [
        ("normal", () => new NormalLaw()),
        ("uniform", () => new UniformLaw()),
        ("lognormal", () => new LogNormalLaw()),
        ("exponential", () => new ExponentialLaw()),
        ("gamma", () => new GammaLaw()),
        ("weibull", () => new WeibullLaw()),
        ("beta", () => new BetaLaw()),
        ("t", () => new StudentLaw()),
        ("cauchy", () => new CauchyLaw()),
        ("logistic", () => new LogisticLaw()),
        ("laplace", () => new LaplaceLaw()),
        ("gumbel", () => new GumbelLaw()),
        ("gev", () => new GevLaw()),
        ("gpd", () => new GpdLaw()),
        ("pearson3", () => new Pearson3Law()),
        ("logpearson3", () => new LogPearson3Law()),
        ("johnsonsu", () => new JohnsonSuLaw()),
        ("loglogistic", () => new LogLogisticLaw()),
        ("invgauss", () => new InverseGaussianLaw()),
        ("pareto", () => new ParetoLaw()),
        ("rayleigh", () => new RayleighLaw()),
        ("chisquare", () => new ChiSquareLaw()),
        ("f", () => new FisherLaw()),
        ("triangular", () => new TriangularLaw()),
        ("linear", () => new LinearLaw()),
        ("quadratic", () => new QuadraticLaw()),
        ("sine", () => new SineLaw()),
        ("tent", () => new TentLaw()),
        ("poisson", () => new PoissonLaw()),
        ("binomial", () => new BinomialLaw()),
        ("geometric", () => new GeometricLaw()),
        ("negbinomial", () => new NegativeBinomialLaw()),
        ("betabinomial", () => new BetaBinomialLaw()),
        ("zipf", () => new ZipfLaw()),
        ("discreteuniform", () => new DiscreteUniformLaw()),
        ("benford", () => new BenfordLaw()),
    ];

    public static IEnumerable<string> Names =>
        [.. Families.Select(family => family.Name), "categorical", "truncated", "shifted", "inflated", "mixture"];

    public static IEnumerable<Distribution> All => Families.Select(family => family.Create());

    public static Distribution? Find(string name)
    {
        foreach ((string known, Func<Distribution> create) in Families)
        {
            if (known.Equals(name, StringComparison.OrdinalIgnoreCase))
                return create();
        }
        return null;
    }

    /// <summary>Gives a new distribution its parameters, null for those to be estimated, and checks them.</summary>
    public static Law Specify(Distribution family, params ReadOnlySpan<double?> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            Parameter parameter = family.Parameters[i];
            if (values[i] is { } value && !parameter.Allows(value))
                throw new InputException($"{family.Name}: {parameter.Name} must be {parameter.Rule}, not {Text.Exact(value)}.");
            if (values[i] is null && family is not IEstimable)
                throw new InputException($"{family.Name}: {parameter.Name} cannot be estimated.");
            if (values[i] is null && family is INarrowsEstimates narrowing)
                family.Parameters[i] = narrowing.WhenEstimated(i);
            family.Theta[i] = values[i] ?? double.NaN;
            family.Free[i] = values[i] is null;
        }
        return Checked(family);
    }

    public static Law Checked(Distribution distribution)
    {
        Limits.Check(distribution.FreeCount, 0, Limits.EstimatedParameters, "The number of parameters to estimate");
        var law = new Law(distribution);
        bool possible =
            distribution.FreeCount == 0 ? distribution.Update() : distribution.Reach.Lower <= distribution.Reach.Upper;
        return possible ? law : throw new InputException($"{law} is impossible: {distribution.Constraint}.");
    }
}

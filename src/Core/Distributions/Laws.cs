using GofNotebooks.Distributions;
using GofNotebooks.Distributions.Composite;
using GofNotebooks.Distributions.Continuous;
using GofNotebooks.Distributions.Discrete;
using GofNotebooks.Distributions.Fitting;
using MathNet.Numerics.Distributions;

namespace GofNotebooks;

/// <summary>Makes laws. A parameter left out, or given as null, is estimated from the data.</summary>
public static class Laws
{
    /// <summary>The uniform law between two bounds.</summary>
    public static Law Uniform(double? lower = null, double? upper = null) => Catalogue.Specify(new UniformLaw(), lower, upper);

    /// <summary>The normal law.</summary>
    public static Law Normal(double? mean = null, double? sd = null) => Catalogue.Specify(new NormalLaw(), mean, sd);

    /// <summary>The law of a value whose logarithm is normal.</summary>
    public static Law LogNormal(double? meanLog = null, double? sdLog = null) =>
        Catalogue.Specify(new LogNormalLaw(), meanLog, sdLog);

    /// <summary>The exponential law, with mean 1/rate.</summary>
    public static Law Exponential(double? rate = null) => Catalogue.Specify(new ExponentialLaw(), rate);

    /// <summary>The gamma law, with mean shape/rate.</summary>
    public static Law Gamma(double? shape = null, double? rate = null) => Catalogue.Specify(new GammaLaw(), shape, rate);

    /// <summary>The Weibull law.</summary>
    public static Law Weibull(double? shape = null, double? scale = null) => Catalogue.Specify(new WeibullLaw(), shape, scale);

    /// <summary>The beta law on [0, 1].</summary>
    public static Law Beta(double? a = null, double? b = null) => Catalogue.Specify(new BetaLaw(), a, b);

    /// <summary>The Cauchy law.</summary>
    public static Law Cauchy(double? location = null, double? scale = null) =>
        Catalogue.Specify(new CauchyLaw(), location, scale);

    /// <summary>The logistic law.</summary>
    public static Law Logistic(double? location = null, double? scale = null) =>
        Catalogue.Specify(new LogisticLaw(), location, scale);

    /// <summary>The Laplace, or double exponential, law.</summary>
    public static Law Laplace(double? location = null, double? scale = null) =>
        Catalogue.Specify(new LaplaceLaw(), location, scale);

    /// <summary>The Gumbel law of maxima.</summary>
    public static Law Gumbel(double? location = null, double? scale = null) =>
        Catalogue.Specify(new GumbelLaw(), location, scale);

    /// <summary>The Pareto law on values from scale upwards.</summary>
    public static Law Pareto(double? scale = null, double? shape = null) => Catalogue.Specify(new ParetoLaw(), scale, shape);

    /// <summary>The Rayleigh law.</summary>
    public static Law Rayleigh(double? scale = null) => Catalogue.Specify(new RayleighLaw(), scale);

    /// <summary>The F law.</summary>
    public static Law F(double? df1 = null, double? df2 = null) => Catalogue.Specify(new FisherLaw(), df1, df2);

    /// <summary>The triangular law.</summary>
    public static Law Triangular(double? lower = null, double? upper = null, double? mode = null) =>
        Catalogue.Specify(new TriangularLaw(), lower, upper, mode);

    /// <summary>Density 2sx + 1 − s on [0, 1].</summary>
    public static Law Linear(double? s = null) => Catalogue.Specify(new LinearLaw(), s);

    /// <summary>Density proportional to 1 + a(x − ½)² on [0, 1].</summary>
    public static Law Quadratic(double? a = null) => Catalogue.Specify(new QuadraticLaw(), a);

    /// <summary>Density 1 + a sin 4πx on [0, 1].</summary>
    public static Law Sine(double? a = null) => Catalogue.Specify(new SineLaw(), a);

    /// <summary>Density 1 + a − 4a|x − ½| on [0, 1].</summary>
    public static Law Tent(double? a = null) => Catalogue.Specify(new TentLaw(), a);

    /// <summary>The Poisson law.</summary>
    public static Law Poisson(double? mean = null) => Catalogue.Specify(new PoissonLaw(), mean);

    /// <summary>The binomial law.</summary>
    public static Law Binomial(double? trials = null, double? p = null) => Catalogue.Specify(new BinomialLaw(), trials, p);

    /// <summary>The number of failures before the first success.</summary>
    public static Law Geometric(double? p = null) => Catalogue.Specify(new GeometricLaw(), p);

    /// <summary>The number of failures before success number size.</summary>
    public static Law NegativeBinomial(double? size = null, double? p = null) =>
        Catalogue.Specify(new NegativeBinomialLaw(), size, p);

    /// <summary>Equal probabilities on the whole numbers from lower to upper.</summary>
    public static Law DiscreteUniform(double? lower = null, double? upper = null) =>
        Catalogue.Specify(new DiscreteUniformLaw(), lower, upper);

    /// <summary>Student's t law with all three parameters estimated.</summary>
    public static Law T() => T(null, null, null);

    /// <summary>Student's t law, moved and stretched.</summary>
    public static Law T(double? df, double? location = 0, double? scale = 1) =>
        Catalogue.Specify(new StudentLaw(), df, location, scale);

    /// <summary>The chi-square law, central unless a noncentrality is given.</summary>
    public static Law ChiSquare(double? df = null, double? ncp = 0) => Catalogue.Specify(new ChiSquareLaw(), df, ncp);

    /// <summary>The probabilities of the data's classes in order, or a ratio in whole numbers.</summary>
    public static Law Categorical(params double[] probabilities) => new(CategoricalLaw.Create(probabilities));

    /// <summary>The probabilities of labelled categories, or a ratio in whole numbers.</summary>
    public static Law Categorical(IReadOnlyDictionary<string, double> probabilities) =>
        new(CategoricalLaw.Create([.. probabilities.Values], [.. probabilities.Keys]));

    /// <summary>The data's classes in order, in proportion to expected counts or shares, which may have any total.</summary>
    public static Law Proportional(IEnumerable<double> expected) => new(CategoricalLaw.Proportional([.. expected]));

    /// <summary>The generalised extreme value law of maxima. A positive shape gives a heavy tail.</summary>
    public static Law Gev(double? location = null, double? scale = null, double? shape = null) =>
        Catalogue.Specify(new GevLaw(), location, scale, shape);

    /// <summary>The generalised Pareto law of excesses over a location. A positive shape gives a heavy tail.</summary>
    public static Law Gpd(double? location = 0, double? scale = null, double? shape = null) =>
        Catalogue.Specify(new GpdLaw(), location, scale, shape);

    /// <summary>The law of a value whose logarithm is logistic. Its scale is its median.</summary>
    public static Law LogLogistic(double? shape = null, double? scale = null) =>
        Catalogue.Specify(new LogLogisticLaw(), shape, scale);

    /// <summary>The inverse Gaussian law, with variance mean³/shape.</summary>
    public static Law InverseGaussian(double? mean = null, double? shape = null) =>
        Catalogue.Specify(new InverseGaussianLaw(), mean, shape);

    /// <summary>Pearson's type III: a gamma law, moved, and mirrored if the skew is negative. A skew of 0 is normal.</summary>
    public static Law Pearson3(double? mean = null, double? sd = null, double? skew = null) =>
        Catalogue.Specify(new Pearson3Law(), mean, sd, skew);

    /// <summary>The law of a value whose base-10 logarithm follows Pearson's type III, with these moments.</summary>
    public static Law LogPearson3(double? mean = null, double? sd = null, double? skew = null) =>
        Catalogue.Specify(new LogPearson3Law(), mean, sd, skew);

    /// <summary>Johnson's unbounded law, under which gamma + delta·asinh((x − location)/scale) is standard normal.</summary>
    public static Law JohnsonSu(double? gamma = null, double? delta = null, double? location = null, double? scale = null) =>
        Catalogue.Specify(new JohnsonSuLaw(), gamma, delta, location, scale);

    /// <summary>The successes in some trials that share one chance, which is drawn from beta(a, b).</summary>
    public static Law BetaBinomial(double? trials = null, double? a = null, double? b = null) =>
        Catalogue.Specify(new BetaBinomialLaw(), trials, a, b);

    /// <summary>The discrete power law, with masses in proportion to k^−exponent from a least whole number.</summary>
    public static Law Zipf(double? exponent = null, double? from = 1) => Catalogue.Specify(new ZipfLaw(), exponent, from);

    /// <summary>Benford's law of leading digits. A test takes those digits from the data itself.</summary>
    public static Law Benford(int digits = 1) => Catalogue.Specify(new BenfordLaw(), digits);

    /// <summary>A law moved up by a threshold. That can be estimated for a continuous law with a fixed lower end.</summary>
    public static Law Shifted(Law law, double? by = null)
    {
        ArgumentNullException.ThrowIfNull(law);
        if (by is null && (law.IsDiscrete || law.Prototype.FitsToExtremes || !double.IsFinite(law.Prototype.Reach.Lower)))
            throw new InputException(
                $"shifted: a shift can be estimated only for a continuous distribution with a fixed lower end, which {law} is not. Give its value."
            );
        return Catalogue.Checked(new ShiftedLaw(law.Prototype, by));
    }

    /// <summary>A law on values from 0 up, with a further share of zeros.</summary>
    public static Law Inflated(Law law, double? share = null)
    {
        ArgumentNullException.ThrowIfNull(law);
        if (!(law.Prototype.Reach.Lower >= 0))
            throw new InputException($"inflated needs a distribution with no negative values, which {law} is not.");
        return Catalogue.Checked(new InflatedLaw(law.Prototype, share));
    }

    /// <summary>A law conditioned on lying from lower to upper. Either bound may be infinite.</summary>
    public static Law Truncated(Law law, double lower, double upper) =>
        lower < upper
            ? Catalogue.Checked(new TruncatedLaw(law.Prototype, lower, upper))
            : throw new InputException(
                $"truncated: the lower bound, {Text.Exact(lower)}, must be below the upper, {Text.Exact(upper)}."
            );

    /// <summary>A mixture of laws. The weights sum to 1, or are all null and so estimated.</summary>
    public static Law Mixture(params (double? Weight, Law Law)[] components)
    {
        Limits.Check(components.Length, 2, 100, "The number of distributions in a mixture");
        if (components.Any(c => c.Law.IsDiscrete != components[0].Law.IsDiscrete))
            throw new InputException("mixture: the distributions must be all continuous or all discrete.");
        double[] weights = [.. components.Select(c => c.Weight).OfType<double>()];
        if (weights.Length != 0 && weights.Length != components.Length)
            throw new InputException("mixture: give every weight, or write ? for every weight to estimate them.");
        double total = weights.Sum();
        if (weights.Length != 0 && !(weights.Min() >= 0 && Math.Abs(total - 1) < 1e-5))
            throw new InputException(
                $"mixture: the weights must be at least 0 and sum to 1, but are {Text.List(weights.Select(Text.Exact))}."
            );
        double[]? shares = weights.Length == 0 ? null : [.. weights.Select(w => w / total)];
        return Catalogue.Checked(new MixtureLaw([.. components.Select(c => c.Law.Prototype)], shares));
    }

    /// <summary>A fully specified continuous law from its CDF, and if you have them a sampler and a quantile function.</summary>
    public static Law Custom(Func<double, double> cdf, Func<Random, double>? sample = null, Func<double, double>? quantile = null)
    {
        ArgumentNullException.ThrowIfNull(cdf);
        return Custom(
            new LawDefinition
            {
                Cdf = (x, _) => cdf(x),
                Sample = sample is null ? null : (random, _) => sample(random),
                Quantile = quantile is null ? null : (p, _) => quantile(p),
            }
        );
    }

    /// <summary>A law of your own, which may have bounds, be discrete, or have parameters to estimate.</summary>
    public static Law Custom(LawDefinition definition)
    {
        ArgumentNullException.ThrowIfNull(definition);
        IReadOnlyList<string> names = definition.Parameters;
        if (names.Count > 0 != definition.Estimate is not null)
            throw new InputException($"Distribution '{definition.Name}': give both Parameters and Estimate, or neither.");
        if (names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() < names.Count)
            throw new InputException($"Distribution '{definition.Name}': each parameter needs a name of its own.");
        if (!(definition.Lower < definition.Upper))
            throw new InputException($"Distribution '{definition.Name}': Lower must be below Upper.");
        return Catalogue.Specify(new CustomLaw(definition), new double?[names.Count]);
    }

    /// <summary>A MathNet distribution as a fully specified law.</summary>
    public static Law From(IUnivariateDistribution distribution)
    {
        ArgumentNullException.ThrowIfNull(distribution);
        return MathNetLaws.Convert(distribution);
    }

    /// <summary>Reads an expression such as <c>gamma(2, ?)</c> or <c>mixture(0.9: normal(0, 1), 0.1: t(3))</c>.</summary>
    public static Law Parse(string expression) => LawParser.Parse(expression, _ => null);
}

using GofNotebooks.Distributions.Discrete;
using MathNet.Numerics.Distributions;

namespace GofNotebooks.Distributions.Composite;

/// <summary>
/// MathNet distributions as laws. Those we have ourselves are read for their parameters only, because MathNet 5's tails,
/// quantiles and samplers have faults (see docs/laws.md). Others lend their CDF and density, never their sampler.
/// </summary>
internal static class MathNetLaws
{
    public static Law Convert(IUnivariateDistribution source) =>
        source switch
        {
            Normal d => Laws.Normal(d.Mean, d.StdDev),
            LogNormal d => Laws.LogNormal(d.Mu, d.Sigma),
            ContinuousUniform d => Laws.Uniform(d.LowerBound, d.UpperBound),
            Exponential d => Laws.Exponential(d.Rate),
            Gamma d => Laws.Gamma(d.Shape, d.Rate),
            Erlang d => Laws.Gamma(d.Shape, d.Rate),
            Weibull d => Laws.Weibull(d.Shape, d.Scale),
            Beta d => Laws.Beta(d.A, d.B),
            StudentT d when double.IsInfinity(d.DegreesOfFreedom) => Laws.Normal(d.Location, d.Scale),
            StudentT d => Laws.T(d.DegreesOfFreedom, d.Location, d.Scale),
            Cauchy d => Laws.Cauchy(d.Location, d.Scale),
            Logistic d => Laws.Logistic(d.Mean, d.Scale),
            Laplace d => Laws.Laplace(d.Location, d.Scale),
            Pareto d => Laws.Pareto(d.Scale, d.Shape),
            Rayleigh d => Laws.Rayleigh(d.Scale),
            ChiSquared d => Laws.ChiSquare(d.DegreesOfFreedom),
            FisherSnedecor d => Laws.F(d.DegreesOfFreedom1, d.DegreesOfFreedom2),
            Triangular d => Laws.Triangular(d.LowerBound, d.UpperBound, d.Mode),
            TruncatedPareto d => Laws.Truncated(Laws.Pareto(d.Scale, d.Shape), d.Scale, d.Truncation),
            Poisson d => Laws.Poisson(d.Lambda),
            Binomial d => Laws.Binomial(d.N, d.P),
            Bernoulli d => Laws.Binomial(1, d.P),
            NegativeBinomial d => Laws.NegativeBinomial(d.R, d.P),
            DiscreteUniform d => Laws.DiscreteUniform(d.LowerBound, d.UpperBound),
            // MathNet's geometric law counts trials, from 1. Ours, conditioned on being at least 1, is the same law.
            Geometric d => Laws.Truncated(Laws.Geometric(d.P), 1, double.PositiveInfinity),
            Categorical d => new Law(CategoricalLaw.Create(d.P, first: 0)),
            IContinuousDistribution d => Laws.Custom(
                new LawDefinition
                {
                    Name = d.GetType().Name,
                    Cdf = (x, _) => d.CumulativeDistribution(x),
                    Density = (x, _) => d.Density(x),
                    Lower = d.Minimum,
                    Upper = d.Maximum,
                }
            ),
            IDiscreteDistribution d => Tabulate(d),
            _ => throw new InputException($"{source.GetType().Name} is neither a continuous nor a discrete distribution."),
        };

    // From the masses alone, since MathNet's discrete CDFs are wrong between whole numbers and in the tails.
    private static Law Tabulate(IDiscreteDistribution source)
    {
        const int MostTerms = 1_000_000;
        int first = source.Minimum;
        int last = source is ConwayMaxwellPoisson ? int.MaxValue : source.Maximum;
        List<double> masses = [];
        double total = 0;
        for (long k = first; k <= last && masses.Count < MostTerms && !(total > 0.5 && masses[^1] < 1e-30); k++)
        {
            masses.Add(source.Probability((int)k) is var mass && double.IsFinite(mass) ? mass : 0);
            total += masses[^1];
        }
        if (!(Math.Abs(total - 1) < 1e-6) || masses.Count < 2)
            throw new InputException(
                $"The probabilities of {source.GetType().Name} sum to {Text.Number(total)} over {Text.Count(masses.Count, "value")}, not to 1."
            );
        Distribution table = CategoricalLaw.Create(masses, first: first);
        return Laws.Custom(
            new LawDefinition
            {
                Name = source.GetType().Name,
                IsDiscrete = true,
                Cdf = (x, _) => table.At(x).P,
                Survival = (x, _) => table.At(x).Q,
                Lower = table.Lower,
                Upper = table.Upper,
            }
        );
    }
}

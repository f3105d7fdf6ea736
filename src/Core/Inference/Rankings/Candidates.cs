using GofNotebooks.Conclusions.Findings;

namespace GofNotebooks.Inference.Rankings;

/// <summary>The laws that a ranking tries when it is given none, and why it leaves out the others.</summary>
internal static class Candidates
{
    public static (Law[] Laws, string[] LeftOut) For(Sample data, GoodnessOfFitOptions options)
    {
        if (data.Labels is not null)
            throw new InputException(
                "There are no distributions to choose among for labelled categories. Give categorical(…) or uniform."
            );
        (double min, double max) = data.View.Range();
        // A value at an end of the support is possible if it was rounded to there.
        bool isRounded =
            options.Resolution is > 0 || (options.Resolution is null && data.Weights is null && data.Grid is not null);
        bool isPositive = min > 0 || (min == 0 && (isRounded || data.Censoring?[0] == Censoring.Above));
        bool isShare = isPositive && (max < 1 || (max == 1 && isRounded));

        Shape shape = Shape.Of(data);
        bool isSkewed = shape.Mean > shape.Median || data.Censoring is not null;
        bool hasZeros =
            min == 0
            && data is { Bins: null, Censoring: null, Weights: null }
            && options.Bins is null
            && data.Tally().Masses[0] >= Math.Max(3, 0.02 * data.Size);

        (Law[] Laws, string? Objection)[] groups =
        [
            (
                [Laws.Poisson(), Laws.NegativeBinomial(), Laws.Geometric(), Laws.Binomial(), Laws.DiscreteUniform()],
                AgainstCounts(data, options)
            ),
            (
                [
                    Laws.Normal(),
                    Laws.Logistic(),
                    Laws.Laplace(),
                    Laws.T(),
                    Laws.Cauchy(),
                    Laws.Gumbel(),
                    Laws.Uniform(),
                    Laws.Triangular(),
                ],
                null
            ),
            (
                [Laws.LogNormal(), Laws.Gamma(), Laws.Weibull(), Laws.Exponential(), Laws.Rayleigh()],
                isPositive ? null : $"they need positive values, and the data has {Text.Number(min)}"
            ),
            ([Laws.Pareto()], min > 0 ? null : "it needs values above 0"),
            (
                [Laws.LogLogistic(), Laws.InverseGaussian()],
                isPositive && isSkewed ? null : "they suit positive values that are skewed to the right"
            ),
            ([Laws.Gev()], isSkewed ? null : "it suits values that are skewed to the right"),
            (
                [Laws.Inflated(AgainstCounts(data, options) is null ? Laws.Poisson() : Laws.Gamma())],
                hasZeros ? null : "it suits data with many zeros"
            ),
            ([Laws.Beta()], isShare ? null : "it needs values between 0 and 1"),
            (
                [Laws.ChiSquare(), Laws.F(), Laws.Gpd(), Laws.Benford(), Laws.Shifted(Laws.Weibull())],
                "they are for special uses; name them to try them"
            ),
        ];
        return (
            [.. groups.Where(group => group.Objection is null).SelectMany(group => group.Laws)],
            [
                .. groups
                    .Where(group => group.Objection is not null)
                    .Select(group => $"{Text.List(group.Laws.Select(law => law.Name))} ({group.Objection})"),
            ]
        );
    }

    public static string? AgainstCounts(Sample data, GoodnessOfFitOptions options)
    {
        if (data.IsInspected)
            return "the data is intervals";
        if (options.Rounding != RoundingDirection.Nearest)
            return $"{Term.Rounding} says that the values are not counts";
        if (data.Bins is not null || options.Bins is not null)
            return "the data is in bins";
        if (data.View.Range().Min < 0 || !Array.TrueForAll(data.Values, double.IsInteger))
            return "they need whole numbers from 0";
        if (options.Resolution is { } given and not 1)
            return $"{Term.Resolution.With(Text.Exact(given))} says that the values are not counts";
        bool isCoarser = data.Grid is { Step: > 1.5 } or { IsUniform: false } && data.Tally().Values.Length > 5;
        return isCoarser ? $"the values are rounded to {data.Grid}" : null;
    }
}

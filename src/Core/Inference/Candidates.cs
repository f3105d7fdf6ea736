namespace GofNotebooks.Inference;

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
        bool isPositive = min > 0 || (min == 0 && isRounded);
        bool isShare = isPositive && (max < 1 || (max == 1 && isRounded));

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
            ([Laws.Beta()], isShare ? null : "it needs values between 0 and 1"),
            ([Laws.ChiSquare(), Laws.F()], "they describe test statistics; name them to try them"),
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

    private static string? AgainstCounts(Sample data, GoodnessOfFitOptions options)
    {
        if (data.Bins is not null || options.Bins is not null)
            return "the data is in bins";
        if (data.View.Range().Min < 0 || !Array.TrueForAll(data.Values, double.IsInteger))
            return "they need whole numbers from 0";
        if (options.Resolution is { } given and not 1)
            return $"{Term.Resolution.With(Text.Exact(given))} says that the values are not counts";
        bool isCoarser = data.Grid is { Step: > 1.5 } or { Digits: not null } && data.Tally().Values.Length > 5;
        return isCoarser ? $"the values are rounded to {data.Grid}" : null;
    }
}

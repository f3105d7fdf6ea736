namespace GofNotebooks.Views.Results;

/// <summary>What each law of a ranking gives for the quantiles and chances that were asked for.</summary>
internal sealed class RankedAnswers(LawRanking ranking)
{
    private readonly Asked[] _asked =
    [
        .. ranking.Results[0].Question.Options.Quantiles.Distinct().Select(Asked.Quantile),
        .. ranking.Results[0].Question.Options.Beyond.Distinct().Select(Asked.Chance),
    ];

    /// <summary>A column for each, with its intervals in words.</summary>
    public RankingColumn[] Shown =>
        [.. _asked.Select(asked => new RankingColumn(asked.Name, (r, _) => asked.InWords(asked.Of(r))))];

    /// <summary>Three columns of numbers for each.</summary>
    public IEnumerable<RankingColumn> Figures =>
        _asked.SelectMany(asked => new RankingColumn[]
        {
            new(asked.Name, (r, _) => asked.Of(r).Value),
            new($"{asked.Name}: lower", (r, _) => asked.Of(r).Lower),
            new($"{asked.Name}: upper", (r, _) => asked.Of(r).Upper),
        });

    public string Legend =>
        $"Each {Text.Percent(1 - ranking.Results[0].Alpha)} interval assumes its own distribution. "
        + "The spread between distributions is uncertainty too.";

    /// <summary>A law's name, or all of it where another has the same name.</summary>
    public string NameOf(GoodnessOfFitResult result) =>
        ranking.Results.Count(other => other.Law.Prototype.IsOfFamily(result.Law.Prototype)) > 1
            ? result.Law.Describe(4)
            : result.Law.Name;

    /// <summary>How far the answers differ among the laws that the data cannot tell apart.</summary>
    public IEnumerable<string> Spreads()
    {
        IReadOnlyList<GoodnessOfFitResult> plausible = ranking.Plausible;
        foreach (Asked asked in plausible.Count > 1 ? _asked : [])
        {
            GoodnessOfFitResult[] sorted = [.. plausible.OrderBy(result => asked.Of(result).Value)];
            string End(GoodnessOfFitResult result)
            {
                double value = asked.Of(result).Value;
                return $"{asked.InWords(new Estimate(value, value, value))} ({NameOf(result)})";
            }
            yield return $"Among these, the {char.ToLowerInvariant(asked.Name[0])}{asked.Name[1..]} "
                + $"runs from {End(sorted[0])} to {End(sorted[^1])}.";
        }
    }

    private sealed record Asked(string Name, Func<GoodnessOfFitResult, Estimate> Of, Func<Estimate, string> InWords)
    {
        public static Asked Quantile(double level) =>
            new($"{Text.Percent(level, 6)} quantile", result => result.Quantiles[level], EstimateText.Of);

        public static Asked Chance(double value) =>
            new($"Chance beyond {Text.Exact(value)}", result => result.Beyond[value], EstimateText.OfChance);
    }
}

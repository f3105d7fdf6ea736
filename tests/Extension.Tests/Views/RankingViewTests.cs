using System.Text.Json;

namespace GofNotebooks.Tests;

public class RankingViewTests
{
    private static readonly LawRanking Floods = (LawRanking)Run.WithInput(
        "test --data - --null gev,triangular,pearson3,exponential --quantile 0.99 --beyond 2500 --replicates 199",
        File.ReadAllBytes(ReferencePath("field/floods.csv"))
    );

    [Fact]
    public void Every_format_has_each_laws_answers()
    {
        Document document = View.Of(Floods).ToDocument();
        string[] formats = [Floods.ToText(), Floods.ToHtml(), Floods.ToMarkdown(), Floods.ToLatex()];
        string[][] csv = [.. Csv.Write(document).Split('\n').Select(line => line.Split(','))];
        Assert.Equal("99% quantile: upper", csv[0][^4]);
        foreach ((int i, GoodnessOfFitResult result) in Floods.Results.Index())
        {
            Assert.All(formats, text => Assert.Contains(EstimateText.Of(result.Quantiles[0.99]), text, StringComparison.Ordinal));
            Assert.Contains(EstimateText.OfChance(result.Beyond[2500]), formats[0], StringComparison.Ordinal);
            Assert.Equal(FormattableString.Invariant($"{result.Quantiles[0.99].Value:R}"), csv[i + 1][^6]);
            Assert.Equal(FormattableString.Invariant($"{result.Beyond[2500].Value:R}"), csv[i + 1][^3]);
        }
    }

    [Fact]
    public void The_order_and_its_doubt_are_stated()
    {
        Assert.Contains("has the lowest adjusted AIC", Floods.ToText(), StringComparison.Ordinal);
        Assert.Contains("The data cannot tell pearson3 from gev and triangular.", Floods.ToText(), StringComparison.Ordinal);
        JsonElement json = JsonDocument.Parse(Json.Write(View.Of(Floods))).RootElement;
        string key = json.GetProperty("orderedBy").GetString()!;
        JsonElement[] laws = [.. json.GetProperty("ranking").EnumerateArray()];
        Assert.Equal(Floods.AdjustedAics, laws.Select(law => law.GetProperty(key).GetDouble()));
        Assert.Equal([true, true, true, false], laws.Select(law => law.GetProperty("plausible").GetBoolean()));
    }

    [Fact]
    public void A_ranking_says_when_its_AICs_are_on_a_grid()
    {
        const string Words = "Every AIC here is for the values as rounded to 0.1";
        var ranking = (LawRanking)Run.WithInput("test --data precipitation --null auto --replicates 19", []);
        Assert.Contains(ranking.Notes, note => note.StartsWith(Words, StringComparison.Ordinal));
        Assert.DoesNotContain(Floods.Notes, note => note.StartsWith("Every AIC", StringComparison.Ordinal));
    }
}

namespace GofNotebooks.Tests;

public class RankingTests
{
    private static readonly GoodnessOfFitOptions Brief = new() { Replicates = 19 };

    [Theory]
    [InlineData("normal(50, 10)", 0, 0.25)]
    [InlineData("gamma(3, 1)", 0, 0.25)]
    [InlineData("gev(100, 30, 0.1)", 0, 0.25)]
    [InlineData("uniform(2, 11)", 0.5, 1)]
    public void A_fitted_range_comes_first_mostly_where_it_is_true(string truth, double least, double most)
    {
        const int Samples = 60;
        string[] bounded = least > 0 ? ["uniform"] : ["uniform", "triangular"];
        int firsts = Enumerable
            .Range(1, Samples)
            .Select(seed => GoodnessOfFit.Rank(Sample.Of(Laws.Parse(truth).Sample(20, seed)), options: Brief))
            .Count(ranking => bounded.Contains(ranking.Results[0].Law.Name));
        Assert.InRange(firsts / (double)Samples, least, most);
    }

    [Theory]
    [InlineData("floods", "triangular", "gev")]
    [InlineData("auto-uniform-first", "uniform", "normal")]
    public void A_fitted_range_does_not_win_by_AIC_alone(string file, string flattered, string truth)
    {
        LawRanking ranking = GoodnessOfFit.Rank(Sample.Of(FlexibleLawTests.Field(file)), options: Brief);
        string[] bounded = ["uniform", "triangular"];
        int Place(string name) => ranking.Results.Index().Single(entry => entry.Item.Law.Name == name).Index;
        Assert.True(ranking.Results[Place(flattered)].Aic < ranking.Results[Place(truth)].Aic);
        Assert.True(ranking.AdjustedAics[Place(flattered)] > ranking.AdjustedAics[Place(truth)]);
        Assert.DoesNotContain(ranking.Results[0].Law.Name, bounded);
    }

    [Theory]
    [InlineData("uniform", 2)]
    [InlineData("uniform(0)", 1)]
    [InlineData("uniform(0, 20)", 0)]
    [InlineData("pareto", 1)]
    [InlineData("normal", 0)]
    [InlineData("gamma", 0)]
    public void Each_end_that_sits_on_a_value_costs_log_n(string law, int ends)
    {
        LawRanking ranking = GoodnessOfFit.Rank(Sample.Of(Laws.Uniform(2, 11).Sample(50, 1)), [Laws.Parse(law)], Brief);
        Assert.Equal(ends * Math.Log(50), ranking.AdjustedAics[0] - ranking.Results[0].Aic, 1e-9);
    }

    [Theory]
    [InlineData("johnsonsu(-1, 0.9, 0, 1)", "johnsonsu")]
    [InlineData("pearson3(0, 1, -1.2)", "pearson3")]
    [InlineData("betabinomial(10, 0.8, 0.6)", "betabinomial")]
    [InlineData("zipf(2.3)", "zipf")]
    public void A_slow_law_is_tested_where_it_gains_and_otherwise_named(string truth, string name)
    {
        static LawRanking Rank(Law law) =>
            GoodnessOfFit.Rank(Sample.Of(Enumerable.Range(0, 400).Select(i => law.Quantile((i + 0.5) / 400))), options: Brief);
        Assert.Equal(name, Rank(Laws.Parse(truth)).Results[0].Law.Name);
        Assert.Contains(Rank(Laws.Normal(10, 1)).Notes, note =>
            note.StartsWith("Not tested", StringComparison.Ordinal) && note.Contains(name, StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Each_law_that_fails_is_named()
    {
        Sample data = Sample.Of([-1.0, 2.5, 3.1, 4.7, 0.3]);
        LawRanking ranking = GoodnessOfFit.Rank(data, [Laws.Normal(), Laws.F(), Laws.LogPearson3()], Brief);
        Assert.Collection(
            ranking.Notes.Where(note => note.StartsWith("Left out.", StringComparison.Ordinal)),
            note => Assert.Matches(@"\bf\b", note),
            note => Assert.Matches(@"\blogpearson3\b", note)
        );
    }
}

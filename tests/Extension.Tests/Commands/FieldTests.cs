namespace GofNotebooks.Tests;

/// <summary>Data as it is really recorded. The right values are from SciPy 1.10 and R 4.2.</summary>
public class FieldTests
{
    [Theory]
    [InlineData("outlier-1000", "--null normal(100,10) --resolution 1", "outlier")]
    [InlineData("outlier-200", "--null normal --resolution 1", "outlier")]
    [InlineData("counts-outlier", "--column v --counts n --null poisson(3)", "outlier")]
    [InlineData("digit-heaping", "--column digits --counts n --null discreteuniform(0,99)", "heaping")]
    public void A_departure_is_rejected_and_named(string file, string options, string kind)
    {
        GoodnessOfFitResult result = Test(file, options);
        Assert.Equal((0.005, kind), (result.PValue, result.Findings[0].Kind));
        Assert.Empty(result.Notes);
    }

    [Theory]
    [InlineData("outlier-1000", "--null normal --resolution 1", "mean", 109.0, 0.05)]
    [InlineData("outlier-1000", "--null normal --resolution 1", "sd", 90.1, 0.05)]
    [InlineData("outlier-200", "--null normal --resolution 1", "sd", 14.1, 0.05)]
    [InlineData("skewed-rounded", "--null lognormal --resolution 0.1", "meanlog", 2.4206, 5e-5)]
    [InlineData("skewed-rounded", "--null lognormal --resolution 0.1", "sdlog", 2.9588, 5e-5)]
    [InlineData("skewed-rounded", "--null gamma --resolution 0.1", "shape", 0.19529, 5e-6)]
    [InlineData("negbin-large", "--null negbinomial", "size", 0.30987, 5e-6)]
    public void An_estimate_is_that_of_the_exact_likelihood(
        string file,
        string options,
        string parameter,
        double right,
        double within
    ) => Assert.Equal(right, Test(file, options).Parameters[parameter], within);

    [Theory]
    [InlineData("skewed-rounded", "--null auto --resolution 0.1", "lognormal", 1594.17, 0.005)]
    [InlineData("skewed-rounded", "--null gamma,normal --resolution 0.1", "gamma", 1659.52, 0.005)]
    [InlineData("pareto", "--null auto", "pareto", 3479.5, 0.05)]
    [InlineData("zero-truncated", "--null truncated(negbinomial,1,1000),geometric", "truncated", 519.50, 0.005)]
    [InlineData("negbin-large", "--null negbinomial,geometric", "negbinomial", 4012.66, 0.005)]
    public void The_best_law_of_a_ranking_has_the_right_AIC(string file, string options, string law, double aic, double within)
    {
        GoodnessOfFitResult best = Rank(file, options).Results.MinBy(result => result.Aic)!;
        Assert.Equal(law, best.Law.Name);
        Assert.Equal(aic, best.Aic, within);
    }

    [Theory]
    [InlineData("exp-one-zero", "--null exponential", 0.1)]
    [InlineData("exp-one-zero", "--null gamma", 0.1)]
    [InlineData("die-counts", "--column face --counts n --null uniform", 1)]
    public void Rounding_alone_is_no_evidence(string file, string options, double step)
    {
        GoodnessOfFitResult result = Test(file, options);
        Assert.InRange(result.PValue, 0.5, 1);
        Assert.Equal(step, result.Resolution);
        Assert.Contains(
            result.Notes,
            note => note.Contains($"rounded to the nearest {Text.Exact(step)},", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void Values_said_to_be_exact_are_taken_as_exact()
    {
        GoodnessOfFitResult exact = Test("exp-one-zero", "--null exponential --resolution 0");
        Assert.True(exact is { Rejects: true, Resolution: null });
        Assert.Equal(exact["KS"].PValue, Test("exp-one-zero", "--null exponential")["KS"].PValue);
    }

    [Fact]
    public void Auto_tries_every_law_that_could_suit_and_names_the_others()
    {
        LawRanking positive = Rank("exp-one-zero", "--null auto");
        Assert.Superset(
            new HashSet<string> { "exponential", "gamma", "weibull", "lognormal" },
            positive.Results.Select(result => result.Law.Name).ToHashSet()
        );
        Assert.Contains("pareto (it needs values above 0)", positive.Notes[^1], StringComparison.Ordinal);

        // On the same grid a rounded normal law is a little worse than Poisson's, and not hundreds better or worse.
        LawRanking counts = Rank("poisson12", "--null auto");
        GoodnessOfFitResult poisson = counts.Results.Single(result => result.Law.Name == "poisson");
        Assert.InRange(counts.Results.Single(result => result.Law.Name == "normal").Aic - poisson.Aic, 1, 30);
        Assert.InRange(poisson.Combined.PValue, 0.05, 1);
    }

    [Fact]
    public void A_ranking_that_was_cut_short_says_so_first() =>
        Assert.StartsWith("Cut short: ", Rank("pareto", "--null auto --time-limit 0.001s").ToText(), StringComparison.Ordinal);

    [Fact]
    public void Labels_pair_by_name_and_a_pairing_by_position_is_shown()
    {
        GoodnessOfFitResult named = Test(
            "peas-raw",
            "--null categorical(round-yellow=9,round-green=3,wrinkled-yellow=3,wrinkled-green=1)"
        );
        Assert.Equal(0.470, named["l-P"].Statistic, 5e-4);
        Assert.Equal(0.925, named["l-P"].PValue, 5e-4);
        Assert.Contains("no order", Assert.Single(named.Notes), StringComparison.Ordinal);
        Assert.Contains(
            "by position: round-green 56.2%",
            Test("peas-raw", "--null categorical(9,3,3,1)").Notes[0],
            StringComparison.Ordinal
        );
        Assert.Equal(1, ((TestResult)Run.WithInput("twosample --data - --x a --y b", "a,b\nu,u\nu,u\n")).PValue);
    }

    [Fact]
    public void Codes_that_alternate_between_two_samples_are_rejected() =>
        Assert.Equal(
            0.005,
            ((TestResult)Line("twosample", "numeric-codes", "--column code --x-counts ref --y-counts cur")).PValue
        );

    [Theory]
    [InlineData("twosample", "latency-timeouts", "--x a --y b --bins 100", "holds 99.3% of the data")]
    [InlineData("twosample", "ar1", "--x a --y b", "Successive values of the first sample are correlated")]
    [InlineData("test", "underdispersed", "--null negbinomial", "at its limit")]
    [InlineData("test", "zero-truncated", "--null truncated(negbinomial,1,1000)", "at its limit")]
    public void A_caution_stands_above_the_table(string command, string file, string options, string words)
    {
        string text = Line(command, file, options).ToText();
        Assert.InRange(text.IndexOf(words, StringComparison.Ordinal), 0, text.IndexOf("Statistic", StringComparison.Ordinal));
    }

    [Fact]
    public void Four_runs_with_no_overlap_get_the_p_value_of_the_rank_sum_test() =>
        Assert.Equal(2 / 70.0, Compare("four-runs", "--x base --y new").PValue);

    [Theory]
    [InlineData("--seed 1", 1 / 5001.0)]
    [InlineData("--seed 2", 1 / 5001.0)]
    [InlineData("--seed 3", 1 / 5001.0)]
    [InlineData("--replicates 3e6 --methods KS", 2 / 2_704_156.0)]
    public void Tied_counts_with_no_overlap_get_the_least_p_value_there_is(string options, double least) =>
        Assert.Equal(least, Compare("insect-sprays", $"--column count --by spray --groups C,F {options}").Omnibus!.PValue);

    // Over the seeds 1 to 40 the p-value has a standard deviation of 0.000934. The binomial error is 0.00022.
    [Fact]
    public void The_error_of_a_million_replicates_covers_the_spread_between_seeds()
    {
        TestResult result = Compare("seed-spread", "--x x --y y --replicates 1e6");
        Assert.InRange(result.StandardError / 0.000934, 0.7, 1.4);
        Assert.Contains("does not shrink with more replicates", Assert.Single(result.Notes), StringComparison.Ordinal);
    }

    private static TestResult Compare(string file, string options) =>
        (TestResult)Run.WithInput($"twosample --data - {options}", File.ReadAllBytes(ReferencePath($"field/{file}.csv")));

    private static IResult Line(string command, string file, string options) =>
        Run.WithInput($"{command} --data - {options} --replicates 199", File.ReadAllBytes(ReferencePath($"field/{file}.csv")));

    private static GoodnessOfFitResult Test(string file, string options) => (GoodnessOfFitResult)Line("test", file, options);

    private static LawRanking Rank(string file, string options) => (LawRanking)Line("test", file, options);
}

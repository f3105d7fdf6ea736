using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Properties that hold however the data was recorded.</summary>
public class RouteTests
{
    private static readonly GoodnessOfFitOptions Quick = new() { Replicates = 99, Threads = 1 };

    // Each records values that have a standard deviation of 1, in the given unit.
    private static readonly Dictionary<string, Func<double[], double, (Sample Data, GoodnessOfFitOptions Options)>> Routes = new()
    {
        ["raw"] = (x, unit) => (Sample.Of(x.Select(v => unit * v)), Quick),
        ["rounded"] = (x, unit) => (Sample.Of(x.Select(v => unit * Math.Round(v, 1))), Quick),
        ["finely rounded"] = (x, unit) =>
            (Sample.Of(x.Select(v => unit * Math.Round(v, 3))), Quick with { Resolution = unit / 1000 }),
        ["counted"] = (x, unit) => (Counted(x.Select(v => unit * Math.Round(2 * v) / 2)), Quick),
        ["binned"] = (x, unit) => (Sample.Of(x.Select(v => unit * v)), Quick with { Bins = 20 }),
    };

    public static TheoryData<string> Names => [.. Routes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_law_gets_the_same_fit_alone_and_in_a_ranking(string route)
    {
        Law[] laws = [Laws.Normal(), Laws.Gamma(), Laws.Exponential()];
        foreach (double[] x in Seeded(4, r => Normals(r, 80, 6)))
        {
            (Sample data, GoodnessOfFitOptions options) = Routes[route](x, 1);
            LawRanking all = GoodnessOfFit.Rank(data, laws, options);
            foreach (Law law in laws)
            {
                GoodnessOfFitResult ranked = all.Results.Single(result => result.Law.Name == law.Name);
                GoodnessOfFitResult alone = GoodnessOfFit.Test(data, law, options);
                Assert.Equal(alone.Parameters, ranked.Parameters);
                Assert.Equal(alone.PValue, ranked.PValue);
                Assert.Equal(ranked.Aic, GoodnessOfFit.Rank(data, [law], options).Results[0].Aic);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void One_value_fifty_deviations_out_always_rejects(string route)
    {
        TestResult Wild(Random r)
        {
            double[] x = [.. Normals(r, 20 << r.Next(8), 60), 60 + (r.Next(2) == 0 ? 50 : -50)];
            (Sample data, GoodnessOfFitOptions options) = Routes[route](x, 1);
            Law[] laws = [Laws.Normal(), Laws.Normal(60, 1), Laws.Logistic()];
            return GoodnessOfFit.Rank(data, [laws[r.Next(3)]], options).Results[0];
        }
        Assert.All(Seeded(30, Wild), result => Assert.True(result.Rejects));
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Changing_units_changes_no_p_value(string route)
    {
        foreach ((double[] x, Law law) in Seeded(8, r => (Normals(r, 60, 6), r.Next(2) == 0 ? Laws.Normal() : Laws.Weibull())))
        {
            double PValue(double unit)
            {
                (Sample data, GoodnessOfFitOptions options) = Routes[route](x, unit);
                return GoodnessOfFit.Test(data, law, options).PValue;
            }
            Assert.Equal([PValue(1), PValue(1), PValue(1)], [PValue(2.54), PValue(1e-7 / 3), PValue(1e6)]);
        }
    }

    [Fact]
    public void A_wild_count_rejects_however_far_out_it_is()
    {
        double[] counts = Many(300, () => 3);
        var random = new Random(1);
        foreach (double wild in new[] { 90, 1e5, 1e12 })
        {
            double[] x = [.. counts.Select(mean => Poisson(random, mean)), wild];
            foreach (Law law in new[] { Laws.Poisson(3), Laws.Poisson() })
                Assert.Equal(wild, Assert.Single(GoodnessOfFit.Test(x, law, Quick).Findings).From);
        }
    }

    [Fact]
    public void Cautions_are_rare_on_good_data_sorted_or_not()
    {
        TestResult Good(Random r)
        {
            double[] x = Normals(r, 20 << r.Next(5));
            GoodnessOfFitOptions options = Quick with { Replicates = 20 };
            return r.Next(5) switch
            {
                0 => GoodnessOfFit.Test(x, Laws.Normal(), options),
                1 => GoodnessOfFit.Test(x.Order(), Laws.Normal(), options with { Bins = 3 + r.Next(30) }),
                2 => GoodnessOfFit.Test([.. x.OrderDescending(), .. Normals(r, 30).OrderDescending()], Laws.Normal(), options),
                3 => GoodnessOfFit.Test(Many(200, () => Poisson(r, 4 * Exponential(r))), Laws.NegativeBinomial(), options),
                _ => GoodnessOfFit.Test(Many(200, () => Normal(r) / Math.Sqrt(Exponential(r))), Laws.Parse("t"), options),
            };
        }

        // With so few replicates many a p-value is unsettled, which says nothing of the data.
        static bool IsCaution(string note) => !note.StartsWith("The p-value is within two", StringComparison.Ordinal);
        Assert.InRange(Seeded(500, Good).Count(result => result.Notes.Except(result.Answer.TableNotes).Any(IsCaution)), 0, 5);
    }

    [Theory]
    [InlineData("truncated(negbinomial, 1, 1000)", "truncated(poisson(2), 1, 1000)")]
    [InlineData("truncated(negbinomial, 1, 1000)", "truncated(negbinomial(0.01, 0.2), 1, 1000)")]
    [InlineData("truncated(exponential, 0, 5)", "uniform(0, 5)")]
    [InlineData("truncated(normal, 0, 5)", "truncated(exponential(1), 0, 5)")]
    [InlineData("truncated(gamma, 1, 5)", "truncated(pareto(1, 1), 1, 5)")]
    [InlineData("truncated(lognormal, 1, inf)", "pareto(1, 2)")]
    [InlineData("truncated(weibull, 1, inf)", "pareto(1, 2)")]
    public void A_maximum_at_a_boundary_is_a_limit_with_a_note(string law, string truth)
    {
        GoodnessOfFitResult[] results = Seeded(20, r =>
            GoodnessOfFit.Test(Laws.Parse(truth).Sample(150, r), Laws.Parse(law), Quick with { Replicates = 5 })
        );
        Assert.Contains(results, result => result.Notes.Any(note => note.Contains("at its limit", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [Trait("Category", "Slow")]
    public void A_mixture_fits_as_well_as_forty_runs_of_EM(int k)
    {
        double Shortfall(Random r)
        {
            (double Mean, double Sd, int Count)[] parts =
            [
                .. Enumerable.Range(0, k).Select(_ => (12 * r.NextDouble(), 0.3 + r.NextDouble(), 25 + r.Next(100))),
            ];
            double[] x = [.. parts.SelectMany(part => Normals(r, part.Count, part.Mean, part.Sd))];
            Law fitted = Laws.Parse($"mixture({string.Join(',', parts.Select(_ => "normal"))})").Fit(Sample.Of(x));
            return Enumerable.Range(0, 40).Max(_ => Naive.NormalMixture(x, k, r))
                - x.Sum(value => Math.Log(fitted.Density(value)));
        }
        Assert.All(Seeded(8, Shortfall), shortfall => Assert.InRange(shortfall, -50, 0.01));
    }

    private static Sample Counted(IEnumerable<double> values)
    {
        KeyValuePair<double, int>[] tally = [.. values.CountBy(value => value)];
        return Sample.Counted(tally.Select(pair => pair.Key), tally.Select(pair => pair.Value));
    }
}

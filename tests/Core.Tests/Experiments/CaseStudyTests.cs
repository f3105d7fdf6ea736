using System.Globalization;

namespace GofNotebooks.Tests;

public class CaseStudyTests
{
    private static readonly Lazy<StudyResults> Tables = new(() =>
        CaseStudies.Run(CaseStudies.All, StudyPoints.Table, new() { Runs = 10_000 })
    );

    [Fact]
    public void The_940_power_figures_match_an_independent_implementation()
    {
        double[] misses =
        [
            .. File.ReadLines(ReferencePath("power.csv"))
                .Skip(1)
                .Select(line => line.Split(','))
                .Select(cell =>
                {
                    StudyResult result = Tables.Value.Studies.Single(s => s.Study.Id == cell[0] && s.Study.Kind == cell[1]);
                    Assert.Equal(double.Parse(cell[2], CultureInfo.InvariantCulture), result.Study.TablePoint);
                    Close(double.Parse(cell[4], CultureInfo.InvariantCulture), 100 * result.Study.PaperPower[cell[3]], 1e-12);
                    return Math.Abs(100 * result.Curve.MeanPower(cell[3]) - double.Parse(cell[5], CultureInfo.InvariantCulture));
                }),
        ];
        Assert.Equal(940, misses.Length);
        Assert.InRange(misses.Count(miss => miss <= 4), 0.98 * 940, 940);
        Assert.InRange(misses.Max(), 0, 7);
    }

    [Fact]
    public void The_omnibus_test_has_the_power_of_an_independent_implementation()
    {
        var cells =
            from line in File.ReadLines(ReferencePath("omnibus-power.csv"))
            where line.StartsWith("study ", StringComparison.Ordinal)
            let words = line.Split(' ', ',')
            let result = Tables.Value.Studies.Single(s => s.Study.Id == words[1] && s.Study.Kind == words[3])
            select (
                result.Study.Battery,
                Miss: 100 * result.Curve.MeanPower("Omnibus") - double.Parse(words[^1], CultureInfo.InvariantCulture)
            );
        Assert.Equal(80, cells.Count());
        Assert.All(cells, cell => Assert.InRange(cell.Miss, -5, 5));
        Assert.All(cells.GroupBy(cell => cell.Battery), problem => Assert.InRange(problem.Average(cell => cell.Miss), -1, 1));
    }

    [Fact]
    public void No_simulated_or_combined_p_value_rejects_a_true_null_too_often()
    {
        StudyResults results = CaseStudies.Run(CaseStudies.All, StudyPoints.Null, new() { Runs = 5000 });
        Assert.Equal(66, results.Studies.Count);
        double[] rates =
        [
            .. from result in results.Studies
            from method in result
                .Study.Battery.Methods.Where(m => m.OwnPValue == PValueSource.None && !m.IsOptional)
                .Select(m => m.Name)
                .Concat(["Combined", "Omnibus"])
            select result.Curve.MeanPower(method),
        ];
        Assert.InRange(rates.Max(), 0, 0.05 + 4 * Math.Sqrt(2 * 0.05 * 0.95 / 5000));
        Assert.InRange(rates.Average(), 0.045, 0.052);
    }

    [Fact]
    public void Every_point_of_every_curve_runs()
    {
        StudyResults results = CaseStudies.Run(CaseStudies.All, options: new() { Runs = 20, Replicates = 200 });
        Assert.Equal(80, results.Studies.Count);
        Assert.All(results.Studies, result =>
            Assert.Equal(Enumerable.Repeat(20, 25), result.Curve.Points.Select(point => point.Runs))
        );
    }

    [Fact]
    public void A_study_gives_the_same_figures_alone_as_among_others() =>
        Assert.Equal(
            Tables.Value.Studies[47].Curve.ToString(),
            CaseStudies.Run([CaseStudies.All[47]], StudyPoints.Table, new() { Runs = 10_000 }).Studies[0].Curve.ToString()
        );

    [Fact]
    public void Best_selections_are_the_smallest_covers_that_brute_force_finds()
    {
        BestSelection selection = Tables.Value.BestSelection();
        foreach (IGrouping<Battery, StudyResult> problem in Tables.Value.ByProblem)
        {
            string[] methods = [.. problem.First().Singles];
            int[] good =
            [
                .. problem.Select(r =>
                    methods.Index().Sum(m => r.Curve.MeanPower(m.Item) >= 0.9 * methods.Max(r.Curve.MeanPower) ? 1 << m.Index : 0)
                ),
            ];
            IEnumerable<string> expected = Enumerable
                .Range(1, (1 << methods.Length) - 1)
                .Where(set => good.All(g => (g & set) != 0))
                .GroupBy(int.PopCount)
                .MinBy(size => size.Key)!
                .Select(set => string.Join(' ', methods.Where((_, i) => ((set >> i) & 1) == 1)));
            Assert.Equal(expected.Order(), selection.Sets[problem.Key.Description].Select(set => string.Join(' ', set)).Order());
        }
    }

    [Fact]
    public void The_analyses_reach_the_papers_conclusions()
    {
        // The independent implementation agrees with the paper in 831 cells; those near the 7-point line may fall either way.
        Assert.InRange(Tables.Value.CompareWithPaper().Agreeing, 831 - 25, 831 + 25);
        KindComparison kinds = CaseStudies
            .Run(CaseStudies.Select("gof"), options: new() { Runs = 200, Replicates = 2000 })
            .CompareKinds();
        Assert.All(kinds.Correlations.Values, correlation => Assert.InRange(correlation, 0.83, 1));
        CombinedComparison combined = Tables.Value.CompareCombined();
        Assert.True(combined.MeanLoss["Combined"] < combined.MeanLoss["AD"] && combined.MeanLoss["AD"] < combined.MeanLoss["KS"]);

        SmallestPValues smallest = CaseStudies.SmallestPValue([
            ["Watson", "AD", "ZC", "ES-s-P"],
            ["KS", "Kuiper", "AD", "CvM"],
            ["AD"],
        ]);
        Assert.InRange(smallest.Cdf(1, 0.05), 0.06, smallest.Cdf(0, 0.05));
        Assert.InRange(smallest.Cdf(0, 0.05), 0.1, 1 - Math.Pow(0.95, 4));
        Assert.Equal(0.05, smallest.Cdf(2, 0.05));

        ClassCountResults classes = CaseStudies.ClassCounts(CaseStudies.Select("gof/uniform-linear"));
        Assert.All(classes.Power.Keys, study => Assert.InRange(classes.Best(study), 2, 4));
    }

    [Fact]
    public void A_statistic_of_ones_own_is_ranked_over_the_studies_that_it_suits()
    {
        Statistic means = Statistic.TwoSample("means", (x, y) => Math.Abs(x.Average() - y.Average()));
        MethodRanking ranking = CaseStudies.Rank([means], new() { Runs = 300 });
        Assert.Equal(20, ranking.Results.Studies.Count);
        Assert.Equal(16, ranking.Rows.Count);
        Assert.InRange(ranking.Rows.Single(row => row.Method == "means").Wins, 1, 10);
        Refused(() => CaseStudies.Select("normal-shift"), "gof/normal-shift or twosample/normal-shift");
    }
}

using System.Text.RegularExpressions;
using GofNotebooks.Calibration;
using GofNotebooks.Calibration.Properties;

namespace GofNotebooks.Tests.Properties;

/// <summary>Every number in a finding can be recounted from the data, and every claim in it has evidence of its own.</summary>
public class RecountTests
{
    // The fewest replicates that can reject, and that can tell three pairs of groups apart.
    private static IEnumerable<Cell> Cells =>
        Survey
            .Cells(size: 60, replicates: 19)
            .Select(cell => cell.Question.Name == "groups" ? cell with { Replicates = 59 } : cell);

    [Fact]
    public void Findings_on_planted_departures_can_be_recounted()
    {
        System.Collections.Concurrent.ConcurrentBag<string> kinds = [];
        IEnumerable<string> Complaints(Cell cell)
        {
            (Finding Finding, Recount Recount)[] found = Found(Plant.In(cell));
            Array.ForEach(found, one => kinds.Add(one.Finding.Kind));
            return found.SelectMany(one => one.Recount.Complaints(one.Finding.Text));
        }
        None(Survey.Surprises(Cells.Thinned(stride: 4), Complaints));
        string[] planted =
        [
            "shift",
            "spread",
            "skew",
            "tails",
            "bump",
            "gap",
            "outlier",
            "longTail",
            "heaping",
            "survival",
            "peaks",
            "category",
        ];
        Assert.Empty(planted.Except(kinds));
    }

    [Fact]
    public void A_wrong_number_is_noticed_in_every_question() =>
        Assert.All(
            Cells.DistinctBy(cell => cell.Question).Select(cell => cell with { Replicates = 99 }),
            cell =>
            {
                (Finding finding, Recount recount) = Found(cell.WithValues(0, x => [.. x.Select(v => Math.Exp(v / 2) + 10)]))[0];
                Assert.Empty(recount.Complaints(finding.Text));
                Match number = Regex.Matches(finding.Text, Printed.Number)[^1];
                string wrong = finding.Text.Remove(number.Index, number.Length).Insert(number.Index, "77");
                Assert.NotEmpty(recount.Complaints(wrong));
            }
        );

    [Fact]
    public void Heaping_counts_the_multiples_that_occur_only_once_or_twice()
    {
        Finding finding = GoodnessOfFit.Test(Field("heaped", 0), Laws.Parse("lognormal"), new() { Seed = 1 }).Findings[0];
        Assert.Equal("76 values are multiples of 10, where about 14 were expected.", finding.Text);
    }

    [Fact]
    public void No_multiples_are_expected_of_values_that_are_said_to_be_exact()
    {
        double[] tenths = Column(Path.Combine(Checkout.Root, "tests/Released/data/rounded.csv"), 0);
        TestResult result = GoodnessOfFit.Test(tenths, Laws.Normal(), new() { Resolution = 0, Seed = 1 });
        Assert.Equal("120 values are multiples of 0.1, where none were expected.", result.Findings[0].Text);
    }

    [Fact]
    public void Coarse_values_that_are_said_to_be_exact_are_heaped_and_have_no_heavy_tails()
    {
        IEnumerable<double> heights = Laws.Normal(170, 9).Sample(400, seed: 1).Select(height => 5 * Math.Round(height / 5));
        TestResult result = GoodnessOfFit.Test(heights, Laws.Normal(), new() { Resolution = 0, Replicates = 99 });
        Assert.Equal("400 values are multiples of 5, where none were expected.", Assert.Single(result.Findings).Text);
    }

    [Fact]
    public void Samples_that_do_not_overlap_differ_by_a_shift()
    {
        TestResult result = TwoSample.Test(Field("separated12", 0), Field("separated12", 1), new() { Seed = 1 });
        Assert.Equal(
            "The median is 67.6 higher in y: 1067, against 1000 (+6.8%). The samples do not overlap.",
            Assert.Single(result.Findings).Text
        );
    }

    private static double[] Field(string name, int column) => Column(ReferencePath($"field/{name}.csv"), column);

    private static double[] Column(string path, int column) =>
        [.. File.ReadLines(path).Skip(1).Select(line => Printed.Value(line.Split(',')[column]))];

    // The data is taken as it was recorded, before the product sees it.
    private static (Finding Finding, Recount Recount)[] Found(Cell cell)
    {
        List<Sample> samples = [];
        List<double[]> columns = [];
        Sample KeepSample(Sample sample)
        {
            samples.Add(sample);
            columns.Add(FitRecount.Rows(sample));
            return sample;
        }
        double[] KeepColumn(double[] column)
        {
            columns.Add(column);
            return column;
        }
        TestResult result = cell.WithRecords(KeepSample, KeepColumn).Ask();
        string NameOf(int i) => result is SeveralSampleResult ? SeveralSampleResult.NameOf([], i) : $"{"xy"[i]}";
        Recount For(Finding finding) =>
            result is GoodnessOfFitResult fit
                ? new FitRecount(samples[0], fit, finding)
                : new SamplesRecount(
                    columns.Index().ToDictionary(column => NameOf(column.Index), column => column.Item),
                    columns
                        .Index()
                        .ToDictionary(column => NameOf(column.Index), column => samples.ElementAtOrDefault(column.Index)?.Rows)
                );
        return [.. result.Findings.Select(finding => (finding, For(finding)))];
    }
}

using System.Text.Json;

namespace GofNotebooks.Tests;

/// <summary>Sizes, margins and many tests at once. The right values are from R 4.2.</summary>
public class SizeTests
{
    private const string Likert = "Strongly disagree,Disagree,Neutral,Agree,Strongly agree";

    [Fact]
    public void The_sizes_of_two_samples_are_Rs()
    {
        JsonElement difference = Json(Two("latency-scale", "--x base --y new --quantile 0.9")).GetProperty("difference");
        JsonElement shift = difference.GetProperty("shift");
        Assert.Equal(36.73, shift.GetProperty("value").GetDouble(), 1e-9);
        Assert.Equal(0.6413, difference.GetProperty("superiority").GetProperty("value").GetDouble(), 1e-12);
        double[] gaps =
        [
            .. difference.GetProperty("quantiles").EnumerateArray().Select(gap => gap.GetProperty("value").GetDouble()),
        ];
        Assert.Equal([47.145, 117.056], gaps.Order().Select(gap => Math.Round(gap, 6)));

        // Wilcoxon's interval, 15.76 to 58.15, assumes equal spreads. Ours holds it, and is little wider.
        Assert.InRange(shift.GetProperty("lower").GetDouble(), 15, 15.76);
        Assert.InRange(shift.GetProperty("upper").GetDouble(), 58.15, 59);
    }

    [Fact]
    public void Rows_are_paired_by_their_subject()
    {
        var result = (TwoSampleResult)Two("paired-long", "--column bp --by time --paired --id subject");
        Assert.Equal(-3.625, result.Difference!.Shift.Value, 1e-9);
        Assert.Equal(0.2, result.Difference.Superiority.Value, 1e-12);
        Assert.True(result.Rejects);
    }

    [Theory]
    [InlineData("2%", "beyond")]
    [InlineData("30", "beyond")]
    [InlineData("68", "undecided")]
    public void A_margin_leads_the_result(string margin, string verdict)
    {
        IResult result = Two("separated12", $"--x base --y new --margin {margin}");
        Assert.Equal(verdict, Json(result).GetProperty("margin").GetProperty("verdict").GetString());
        Assert.Contains(verdict, result.ToText().Split('\n')[0], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("separated12", "--x base --y new", "The median is 67.6 higher in new")]
    [InlineData("revenue", "--x control --y variant", "76 of 490 values are not 0, against 47")]
    [InlineData("many-groups", "--column ms --by host", "h06 differs from the rest")]
    [InlineData("drift-missing", "--x ref --y cur", "57% of cur is missing, and none of ref")]
    [InlineData("likert", "--column answer --by group", "give it with --order")]
    public void The_result_says_what_a_person_would(string file, string options, string words) =>
        Assert.Contains(words, Two(file, options).ToText(), StringComparison.Ordinal);

    [Fact]
    public void Ordered_labels_are_tested_as_their_codes_are()
    {
        var labels = (TestResult)Two("likert", $"--column answer --by group --order \"{Likert}\"");
        Assert.Contains("shares, at 'Neutral'", labels.ToText(), StringComparison.Ordinal);
        Assert.Equal(((TestResult)Two("likert", "--column code --by group")).PValue, labels.PValue);
    }

    [Fact]
    public void Each_group_is_tested_and_the_p_values_are_adjusted_by_Holms_rule()
    {
        var set = (TestSet)Run.Line($"test --data {Field("groups")} --column y --by g --null normal --methods SW");
        Assert.Equal("B", set.Tests[0].Name);
        Dictionary<string, double> shapiro = new()
        {
            ["A"] = 0.3087,
            ["B"] = 0.01178,
            ["C"] = 0.09482,
            ["D"] = 0.0924,
        };
        double adjusted = 0;
        foreach ((int place, NamedTest test) in set.Tests.Index())
        {
            double p = shapiro[test.Name];
            Assert.Equal(p, test.Result.PValue, 4 * Math.Sqrt(p * (1 - p) / test.Result.Replicates));
            adjusted = Math.Max(adjusted, Math.Min(1, (4 - place) * test.Result.PValue));
            Assert.Equal(adjusted, Json(set).GetProperty("tests")[place].GetProperty("adjustedPValue").GetDouble(), 1e-12);
        }
    }

    [Fact]
    public void A_column_that_cannot_be_tested_stops_nothing()
    {
        string table = "size,flat,empty\n" + string.Concat(Enumerable.Range(1, 30).Select(i => $"{Math.Sqrt(i):R},5,\n"));
        var set = (TestSet)Run.WithInput("test --data - --column all --null normal", table);
        Assert.Equal("size", Assert.Single(set.Tests).Name);
        Assert.Contains(set.Skipped, one => one.Name == "flat" && one.Reason.Length > 0);
    }

    private static JsonElement Json(IResult result) => JsonSerializer.Deserialize<JsonElement>(result.ToJson());

    private static string Field(string file) => $"\"{ReferencePath($"field/{file}.csv")}\"";

    private static IResult Two(string file, string options) => Run.Line($"twosample --data {Field(file)} {options}");
}

using GofNotebooks.Numerics;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Tests;

/// <summary>Recordings in combination. The right values are from SciPy 1.10, and from R 4.2's survival package.</summary>
public class RecordingTests
{
    [Theory]
    [InlineData("floor-ms", "--null exponential --rounding down", new[] { 0.3555 })]
    [InlineData("ceil-days", "--null weibull --rounding up", new[] { 1.2169, 4.2182 })]
    [InlineData("months-censored", "--column months --events failed --null weibull", new[] { 2.61057, 7.69485 })]
    [InlineData("nondetect-flag", "--column conc --below censored --null lognormal", new[] { 0.38218, 1.26236 })]
    [InlineData("warranty", "--column days --events failed --counts qty --null weibull", new[] { 2.0116, 822.54 })]
    [InlineData("inspections", "--lower last_ok --upper found_failed --null weibull", new[] { 1.6461, 844.22 })]
    [InlineData("late-entry", "--column exit --events died --entry entry --null weibull", new[] { 7.77287, 85.40695 })]
    public void The_true_law_is_fitted_and_kept(string file, string options, double[] parameters)
    {
        GoodnessOfFitResult result = Test(file, options);
        Assert.All(parameters, (expected, i) => Close(expected, result.Parameters.Values.ElementAt(i), 2e-4));
        Assert.False(result.Rejects);
        Assert.All(result.Intervals.Values, estimate => Assert.InRange(estimate.Value, estimate.Lower, estimate.Upper));
    }

    [Theory]
    [InlineData("height-cm", "--null normal", 2.54)]
    [InlineData("height-cm", "--null normal --resolution 2.54", 2.54)]
    [InlineData("wind-ms", "--null weibull", 0.514444)]
    [InlineData("wind-ms", "--null weibull --resolution 0.5144", 0.5144)]
    [InlineData("fahrenheit-to-celsius", "--null normal", 5.0 / 9)]
    [InlineData("one-finer-value", "--null normal", 1.0)]
    [InlineData("one-finer-value", "--null normal --resolution 1", 1.0)]
    [InlineData("digits-float32", "--null lognormal", null)]
    [InlineData("log-of-rounded", "--null normal", null)]
    [InlineData("censored-rounded-nondetects", "--null lognormal", 1.0)]
    public void The_step_is_found_and_every_p_value_allows_for_it(string file, string options, double? step)
    {
        GoodnessOfFitResult result = Test(file, options);
        Close(step ?? result.Resolution!.Value, result.Resolution!.Value, 1e-6);
        Assert.False(result.Rejects);
        Assert.All(result.Methods, method => Assert.False(method.PValue < 0.005, $"{method}"));
    }

    [Fact]
    public void The_largest_gap_is_taken_on_the_grid_and_the_statistic_is_the_textbooks()
    {
        GoodnessOfFitResult result = Test("degrees", "--null pareto");
        Assert.Equal(0.0056, result.Gap.Distance, 5e-5);
        Assert.Equal(0.708, result["KS"].Statistic, 5e-4);
    }

    [Theory]
    [InlineData("floor-ms", "--null exponential", "give --rounding down")]
    [InlineData("nondetect-flag", "--column conc --censored censored --null lognormal", "look like detection limits")]
    [InlineData("template", "--lower lo --upper hi --counts data --expected mc", "add up to 600 and the data to 645")]
    public void A_note_says_what_may_have_been_meant(string file, string options, string words) =>
        Assert.Contains(Test(file, options).Notes, note => note.Contains(words, StringComparison.Ordinal));

    [Fact]
    public void A_template_gives_the_textbook_chi_square()
    {
        MethodResult test = Test("template", "--lower lo --upper hi --counts data --expected mc")["l-P"];
        Assert.Equal((99.2, 29), (Math.Round(test.Statistic, 1), test.DegreesOfFreedom));
        Close(1.3e-9, test.PValue, 0.02);
    }

    // Mendel's peas, for which SciPy's chisquare gives 0.470024.
    [Theory]
    [InlineData("kind,seen,ratio\nwrinkled,101,3\nround,315,9\nboth,32,1\ngreen,108,3")]
    [InlineData("kind,seen,ratio\n7,101,0.1875\n2,315,0.5625\n9,32,0.0625\n4,108,0.1875")]
    [InlineData("seen,ratio\n101,104.25\n315,312.75\n32,34.75\n108,104.25")]
    public void Expected_counts_or_shares_serve_labels_values_and_bare_rows(string file) =>
        Close(
            0.470024,
            ((TestResult)Run.WithInput("test --data - --counts seen --expected ratio --replicates 99", file))["l-P"].Statistic,
            1e-5
        );

    [Theory]
    [InlineData("--events", "2", "1")]
    [InlineData("--events", "TRUE", "FALSE")]
    [InlineData("--events", "yes", "no")]
    [InlineData("--censored", "2", "1")]
    [InlineData("--censored", "no", "yes")]
    public void Marks_are_read_as_people_write_them(string option, string seen, string censored)
    {
        string file = $"t,s\n1.5,{seen}\n2.25,{seen}\n3,{censored}\n4.25,{seen}\n5,{censored}";
        var result = (GoodnessOfFitResult)
            Run.WithInput($"test --data - --column t {option} s --null exponential --resolution 0 --replicates 19", file);
        Close(3 / 16.0, result.Parameters["rate"], 1e-6);
        Assert.Contains("2 censored (only known to be larger)", result.ToText(), StringComparison.Ordinal);
    }

    // A geometric law's p is the counts seen over the trials made. One of at least 3 has had three failures.
    [Theory]
    [InlineData(">2")]
    [InlineData("≥3")]
    public void Counts_may_be_censored(string cell)
    {
        var result = (GoodnessOfFitResult)
            Run.WithInput("test --data - --null geometric --replicates 19", $"k\n0\n0\n1\n2\n1\n{cell}\n{cell}");
        Close(5 / 15.0, result.Parameters["p"], 1e-6);
    }

    [Fact]
    public void Single_inspections_with_counts_are_fitted_as_survreg_fits_them()
    {
        var result = (GoodnessOfFitResult)
            Run.Line("test --data turbines --lower ok --upper cracked --counts count --null weibull --replicates 99");
        Close(2.175779909, result.Parameters["shape"], 1e-5);
        Close(382.574386801, result.Aic, 1e-8);
    }

    [Fact]
    public void The_log_rank_statistic_and_the_band_are_those_of_R()
    {
        var sexes = (TwoSampleResult)Run.Line("twosample --data lung --column days --events died --by sex --replicates 999");
        Close(10.3267419549, sexes["LogRank"].Statistic, 1e-9);
        Assert.StartsWith("By Kaplan–Meier", sexes.Findings[0].Text, StringComparison.Ordinal);

        ShareCurve curve = (
            (GoodnessOfFitResult)Run.Line("test --data lung --column days --events died --null weibull --replicates 9")
        )
            .Data
            .Curve;
        (double lower, double upper) = curve.Limits(Sorted.CountAtMost(curve.Values, 365) - 1, 0.05);
        Assert.All(
            [0.4092416245, 0.3387142691, 0.4783807676],
            (right, i) => Close(right, 1 - new[] { curve.ShareAt(365), upper, lower }[i], 1e-8)
        );
    }

    [Fact]
    public void Censored_samples_and_non_detects_get_a_verdict()
    {
        var suppliers = (TestResult)
            Run.Line($"twosample --data {Field("suppliers")} --column hours --by supplier --events failed");
        Assert.Equal(0.168, suppliers["LogRank"].PValue, 0.02);
        string wells = Run.Line($"twosample --data {Field("nondetects")} --column conc --by well --replicates 99").ToText();
        Assert.Contains("censored (only known to be smaller)", wells, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("months-censored", "--column months --events failed", "weibull")]
    [InlineData("inspections", "--lower last_ok --upper found_failed", "weibull")]
    [InlineData("late-entry", "--column exit --events died --entry entry", "weibull")]
    [InlineData("floor-ms", "--rounding down", "exponential")]
    public void A_ranking_keeps_the_true_law_among_the_plausible(string file, string options, string law)
    {
        var ranking = (LawRanking)Run.Line($"test --data {Field(file)} {options} --null auto --replicates 39");
        Assert.Contains(law, ranking.Plausible.Select(result => result.Law.Name));
        Assert.Contains("<figure", ranking.ToHtml(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a,b\n1,2\n5,3\n2,4", "test --lower a --upper b --null normal", "line 3", "above its upper end")]
    [InlineData("a,b\n1,2\n5,3\n2,4", "test --column b --entry a --null normal", "line 3", "beyond its entry")]
    [InlineData("a,b\n1,2\n1,3\n2,4", "test --lower a --upper b --null poisson", "Intervals", "continuous distribution")]
    [InlineData("a,b\n1,0\n5,1\n2,2", "test --column a --events b --null normal", "line 4", "R's 1 for censored")]
    [InlineData("a\n1\n5\n2", "test --rounding down --null poisson", "--rounding", "not for counts")]
    [InlineData("a,b,g\n1,2,x\n1,3,y\n2,4,x\n2,5,y", "twosample --lower a --upper b --by g", "intervals", "cannot be compared")]
    public void What_is_refused_is_refused_by_name(string file, string line, string subject, string reason) =>
        Refused(() => Run.WithInput($"{line} --data -", file), subject, reason);

    [Fact]
    public void Power_is_planned_for_a_recording()
    {
        var curve = (PowerCurve)
            Run.Line(
                "power --null exponential --alt weibull(1.5,10) --n 80 --resolution 1 --rounding up --censor-above t --vary t=3,20 --runs 300"
            );
        Assert.True(curve.Points[0].Power["Omnibus"] + 0.2 < curve.Points[1].Power["Omnibus"]);
    }

    private static string Field(string file) => $"\"{ReferencePath($"field/{file}.csv")}\"";

    private static GoodnessOfFitResult Test(string file, string options) =>
        (GoodnessOfFitResult)Run.Line($"test --data {Field(file)} {options} --replicates 999");
}

namespace GofNotebooks.Tests;

/// <summary>The one likelihood, on observations of every kind at once.</summary>
public class LikelihoodTests
{
    [Theory]
    [InlineData("weibull(2, 10)", 1)]
    [InlineData("lognormal(2, 0.5)", 0.25)]
    [InlineData("t(4, 8, 3)", 2)]
    public void Rounded_values_and_limits_add_their_log_probabilities(string expression, double step)
    {
        Law law = Laws.Parse(expression);
        Censoring[] marks = [.. law.Sample(300, 1).Select(x => Mark(x, law))];
        double[] written = [.. law.Sample(300, 1).Select(x => Math.Clamp(x, law.Quantile(0.1), law.Quantile(0.8)))];
        double Probability(double x, Censoring mark) =>
            mark switch
            {
                Censoring.Below => law.Cdf(x),
                Censoring.Above => law.Survival(x),
                _ => law.Cdf((Math.Round(x / step) + 0.5) * step) - law.Cdf((Math.Round(x / step) - 0.5) * step),
            };

        Observations seen = Observations.Of(
            [.. written.Zip(marks, (x, mark) => mark == Censoring.None ? CellOf(x, step) : Row.Of(x, mark))]
        );
        double expected = -written.Zip(marks, Probability).Average(Math.Log);
        Assert.Equal(expected, new Likelihood(seen).Of(law.Specified.Clone()), 1e-9);
    }

    [Fact]
    public void Replicates_are_recorded_as_the_data_was()
    {
        // With one limit on each side, chance plays no part in the censoring.
        Law law = Laws.Gamma(3, 1);
        double[] values = [.. law.Sample(200, 2).Order()];
        Sample data = Sample.Censored(
            values.Select(x => Math.Clamp(x, law.Quantile(0.1), law.Quantile(0.8))),
            values.Select(x => Mark(x, law))
        );
        var reading = new Reading(data, new EvenGrid(0.5));
        Observations seen = Observations.Of(reading.Rows());
        var replicate = new Observations();
        new CensoredRecording(reading).Record(new SampleView(values), new RandomStream(1), replicate);

        Assert.Equal(values.Count(x => x > law.Quantile(0.8)), replicate.Above.Total);
        Assert.Equal(values.Count(x => x < law.Quantile(0.1)), replicate.Below.Total);
        Assert.Equal(seen.Cells, replicate.Cells);
        Assert.Equal(seen.Edges, replicate.Edges);
    }

    private static Row CellOf(double x, double step) =>
        new((Math.Round(x / step) - 0.5) * step, (Math.Round(x / step) + 0.5) * step);

    private static Censoring Mark(double x, Law law) =>
        law.Cdf(x) switch
        {
            < 0.1 => Censoring.Below,
            > 0.8 => Censoring.Above,
            _ => Censoring.None,
        };
}

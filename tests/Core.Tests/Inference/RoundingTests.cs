using System.Globalization;
using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Rounded data, with no option given.</summary>
public class RoundingTests
{
    // Each has a standard deviation of about 1.
    private static readonly Dictionary<string, (Law Law, Func<Random, double> Draw)> Nulls = new()
    {
        ["normal"] = (Laws.Normal(), r => 7.3 + Normal(r)),
        ["specified"] = (Laws.Normal(7.3, 1), r => 7.3 + Normal(r)),
        ["exponential"] = (Laws.Exponential(), Exponential),
        ["gamma"] = (Laws.Gamma(), r => (Exponential(r) + Exponential(r)) / 1.4),
        ["lognormal"] = (Laws.LogNormal(), r => Math.Exp(0.7 * Normal(r))),
        ["uniform"] = (Laws.Uniform(), r => 0.37 + 3.46 * r.NextDouble()),
        ["cauchy"] = (Laws.Cauchy(), r => Normal(r) / Normal(r)),
    };

    [Theory]
    [InlineData("normal", 20, 1)]
    [InlineData("normal", 20, 0.1)]
    [InlineData("normal", 200, 0.25)]
    [InlineData("normal", 2000, 0.01)]
    [InlineData("specified", 200, 1.0 / 60)]
    [InlineData("exponential", 100, 0.01)]
    [InlineData("exponential", 20, 0.5)]
    [InlineData("gamma", 100, 0.5)]
    [InlineData("lognormal", 300, 0.1)]
    [InlineData("uniform", 100, 0.25)]
    [InlineData("cauchy", 50, 0.25)]
    [Trait("Category", "Slow")]
    public void A_true_null_is_rejected_five_percent_of_the_time(string name, int n, double step)
    {
        const int Runs = 600;
        (Law law, Func<Random, double> draw) = Nulls[name];
        bool[] rejects = Seeded(Runs, r => Quick(r, Many(n, () => step * Math.Round(draw(r) / step)), law, 39).Rejects);
        Share(0.05, rejects.Count(rejected => rejected) / (double)Runs, Runs);
    }

    [Fact]
    public void So_it_is_with_two_significant_digits()
    {
        const int Runs = 400;
        bool[] rejects = Seeded(Runs, r =>
            Quick(r, Many(500, () => ToDigits(Math.Exp(2 + Normal(r)), 2)), Laws.LogNormal(), 39).Rejects
        );
        Share(0.05, rejects.Count(rejected => rejected) / (double)Runs, Runs);
    }

    [Theory]
    [InlineData(0.1, 0, 15, "0.1")]
    [InlineData(0.25, 0, 15, "0.25")]
    [InlineData(5, 0, 15, "5")]
    [InlineData(1, 0.5, 15, "1")]
    [InlineData(2.54, 0, 15, "2.54")]
    [InlineData(1.0 / 60, 0, 3, "1/60")]
    [InlineData(5.0 / 9, -160.0 / 9, 2, "0.555")]
    public void The_step_is_found(double step, double origin, int decimals, string written)
    {
        foreach (
            RoundingGrid? grid in Seeded(50, r =>
                Sample.Of(Many(80, () => Math.Round(origin + step * Math.Round(100 + 8 * Normal(r)), decimals))).Grid
            )
        )
        {
            Close(step, grid!.Step, 1e-3);
            Assert.StartsWith(written, grid.ToString(), StringComparison.Ordinal);
        }
    }

    [Fact]
    public void Significant_digits_are_found_and_exact_values_have_no_grid()
    {
        Assert.All(Seeded(50, r => Sample.Of(Many(60, () => ToDigits(Math.Exp(2 * Normal(r)), 3))).Grid), grid =>
            Assert.Equal(3, grid!.Digits)
        );
        Assert.All(Seeded(1000, r => Sample.Of(Normals(r, 2 + r.Next(30))).Grid), Assert.Null);
        EvenGrid digits = new(0.01, 0, 3);
        Assert.Equal((999.5, 1005, -1005), (digits.Lower(1000), digits.Upper(1000), digits.Lower(-1000)));
    }

    [Fact]
    public void Overwhelming_evidence_gives_the_least_p_value_on_a_grid_too()
    {
        double[] x = [.. Normals(new Random(1), 100, 0.8).Select(value => Math.Round(value, 1))];
        Assert.Equal(1 / 5001.0, GoodnessOfFit.Test(x, Laws.Normal(mean: 0)).PValue);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_step_of_a_tenth_costs_next_to_no_power()
    {
        const int Runs = 150;
        Func<Random, double>[] alternatives =
        [
            r => Normal(r) is var z ? z + 0.1 * z * z : 0,
            r => Normal(r) * (r.NextDouble() < 0.1 ? 2.5 : 1),
            r => r.NextDouble() < 0.015 ? 4.5 : Normal(r),
            r => 0.6 * Normal(r) + (r.Next(2) == 0 ? 0.8 : -0.8),
        ];
        int Loss(Random r, Func<Random, double> draw)
        {
            double[] x = Many(100, () => draw(r));
            bool exact = Quick(r, x, Laws.Normal(), 199).Rejects;
            return (exact ? 1 : 0)
                - (Quick(r, Array.ConvertAll(x, value => Math.Round(value, 1)), Laws.Normal(), 199).Rejects ? 1 : 0);
        }
        Assert.InRange(alternatives.Average(draw => Seeded(Runs, r => Loss(r, draw)).Average()), -0.03, 0.03);
    }

    private static double ToDigits(double value, int digits) =>
        double.Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static GoodnessOfFitResult Quick(Random r, double[] values, Law law, int replicates) =>
        GoodnessOfFit.Test(
            values,
            law,
            new()
            {
                Replicates = replicates,
                Threads = 1,
                Seed = r.Next(),
            }
        );
}

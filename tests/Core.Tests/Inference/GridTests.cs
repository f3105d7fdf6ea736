using static GofNotebooks.Tests.Independent;

namespace GofNotebooks.Tests;

/// <summary>Grids that the values do not show as they are written, and departures that must not pass for them.</summary>
public class GridTests
{
    private static readonly GoodnessOfFitOptions Quick = new() { Replicates = 199, Threads = 1 };

    [Theory]
    [InlineData(2.54, 1, 170, 8)]
    [InlineData(0.45359237, 0.1, 70, 4)]
    [InlineData(1.609344, 1, 100, 12)]
    [InlineData(3.37, 1, 100, 12)]
    public void A_step_from_other_units_is_found(double step, double fine, double mean, double sd) =>
        Assert.All(
            Seeded(
                40,
                r => Sample.Of(Normals(r, 400, mean, sd).Select(x => Math.Round(Math.Round(x / step) * step / fine) * fine)).Grid
            ),
            grid => Close(step, grid!.Step, 0.01)
        );

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.3)]
    [InlineData(0.123456789)]
    public void A_few_finer_values_leave_the_step(double fraction) =>
        Assert.All(
            Seeded(40, r => Sample.Of([.. Normals(r, 100, 20, 2).Select(x => Math.Round(x)), 19 + fraction, 21 + fraction]).Grid),
            grid => Assert.Equal(1, grid!.Step)
        );

    [Fact]
    public void Values_as_fine_as_they_are_written_seldom_get_a_coarser_grid()
    {
        double?[] steps = Seeded(
            2000,
            r => Sample.Of(Normals(r, 30 + r.Next(100), 100, 2 + 20 * r.NextDouble()).Select(x => Math.Round(x))).Grid?.Step
        );
        Assert.InRange(steps.Count(step => step != 1), 0, 10);
    }

    [Fact]
    public void The_cells_of_logs_are_the_logs_of_the_cells()
    {
        RoundingGrid grid = Sample
            .Of(Normals(new Random(1), 2000, 2, 0.5).Select(x => Math.Log(Math.Max(1, Math.Round(Math.Exp(x))))))
            .Grid!;
        Assert.All(Enumerable.Range(2, 15), k => Close(Math.Log(k + 0.5), grid.Upper(Math.Log(k)), 0.01 / k, floor: 1));
    }

    [Theory]
    [InlineData("converted")]
    [InlineData("logs")]
    [InlineData("strays")]
    public void Gaps_outliers_and_heaps_are_still_found(string kind)
    {
        double Written(double x) =>
            kind switch
            {
                "converted" => Math.Round(Math.Round(x / 2.54) * 2.54),
                "logs" => 300 * Math.Log(Math.Round(100 * Math.Exp(x / 300)) / 100),
                _ => 2 * Math.Round(x / 2),
            };
        IReadOnlyList<Finding> Found(IEnumerable<double> x) =>
            GoodnessOfFit
                .Test([.. x.Select(Written), .. kind == "strays" ? [41.3] : Array.Empty<double>()], Laws.Normal(), Quick)
                .Findings;
        double[] plain = Normals(new Random(1), 600, 40, 10);

        Assert.Contains(Found(plain.Where(x => x is < 43 or > 48)).Take(2), finding => finding.Kind == "gap");
        Assert.Equal("outlier", Found([.. plain, 130])[0].Kind);
        Assert.Equal("bump", Found([.. plain, .. Enumerable.Repeat(50.0, 60)])[0].Kind);
    }

    [Fact]
    public void Heaping_among_finer_values_is_no_grid()
    {
        double[] x =
        [
            .. Normals(new Random(1), 400, 50, 10)
                .Select((value, i) => i % 5 == 0 ? Math.Round(value) : 5 * Math.Round(value / 5)),
        ];
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Normal(), Quick);
        Assert.Equal((1, "heaping"), (result.Resolution, result.Findings[0].Kind));
    }

    [Theory]
    [InlineData(RoundingDirection.Nearest, 6.5, 7.5)]
    [InlineData(RoundingDirection.Down, 7, 8)]
    [InlineData(RoundingDirection.Up, 6, 7)]
    public void A_written_value_has_the_cell_of_its_direction(RoundingDirection direction, double lower, double upper)
    {
        var grid = new EvenGrid(1) { Direction = direction };
        Assert.Equal((lower, upper), (grid.Lower(grid.Place(7)), grid.Upper(grid.Place(7))));
        Assert.Equal((7, 7), (grid.Round(lower + 0.01), grid.Round(upper - 0.01)));
    }

    [Fact]
    public void A_large_rounded_sample_gives_its_methods_fewer_replicates_and_says_so()
    {
        double[] x = [.. Normals(new Random(1), 100_000).Select(value => Math.Round(value, 1))];
        GoodnessOfFitResult result = GoodnessOfFit.Test(x, Laws.Normal(), new() { Replicates = 500 });
        Assert.Equal((200, 500), (result.Replicates, result.Omnibus!.Replicates));
        Assert.Contains(result.Notes, note => note.Contains("rest on 200 replicates", StringComparison.Ordinal));
        Assert.All(result.Methods, method => Assert.True(method.PValue > 0.005, $"{method}"));
    }
}

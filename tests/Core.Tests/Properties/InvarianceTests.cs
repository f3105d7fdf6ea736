using GofNotebooks.Calibration;
using GofNotebooks.Calibration.Properties;

namespace GofNotebooks.Tests.Properties;

/// <summary>The order of rows, the unit of measurement, and counts in place of repeated rows change no statistic.</summary>
public class InvarianceTests
{
    // A power of ten keeps the step of the rounding a round number.
    private const double Factor = 1000;

    // A statistic inherits the error of a numerical fit. Results show five digits.
    private const double Tolerance = 1e-4;

    private static readonly string[] InDataUnits = ["Wassp1"];

    private static readonly Dictionary<Subject, Subject?> InOtherUnit = Subject.All.ToDictionary(
        law => law,
        law => Units.Scaled(law, Factor)
    );

    private static readonly Cell[] Cells = [.. Survey.Cells(size: 40, replicates: 1).Thinned(stride: 3, KnownFaults.OfUnits)];

    private static readonly Dictionary<Cell, Lazy<TestResult>> Plain = Cells.ToDictionary(
        cell => cell,
        cell => new Lazy<TestResult>(() => cell.Ask())
    );

    [Fact]
    public void The_order_of_rows_changes_no_statistic() =>
        None(Survey.Surprises(Cells, ChangesWithOrder));

    [Fact]
    public void The_unit_changes_no_statistic() => None(Survey.Surprises(Cells, ChangesWithUnit, KnownFaults.OfUnits));

    [Fact]
    public void Counts_in_place_of_repeated_rows_change_no_statistic() =>
        None(Survey.Surprises(Cells, ChangesWithCounts));

    [Fact]
    public void Every_continuous_family_with_a_scale_is_tried_in_another_unit() =>
        Assert.Equal(
            ["beta", "chisquare", "f", "linear", "quadratic", "sine", "tent"],
            Subject.All.Where(law => !law.Truth.IsDiscrete && InOtherUnit[law] is null).Select(law => law.Name)
        );

    [Fact]
    public void A_change_of_one_value_is_noticed_in_every_question() =>
        Assert.All(Survey.Cells(size: 40, replicates: 1).DistinctBy(cell => cell.Question), cell =>
            Assert.NotEmpty(Changes(cell.Ask(), cell.WithValues(0, x => [x[0] + 1, .. x[1..]]).Ask()))
        );

    private static IEnumerable<string> ChangesWithOrder(Cell cell) =>
        Changes(Plain[cell].Value, cell.WithRecords(Rewriting.Shuffled, Rewriting.Shuffled).Ask());

    private static IEnumerable<string> ChangesWithCounts(Cell cell) =>
        Changes(Plain[cell].Value, cell.WithRecords(Rewriting.Recounted, x => x).Ask());

    private static IEnumerable<string> ChangesWithUnit(Cell cell)
    {
        TestResult plain = Plain[cell].Value;
        Cell scaled = cell.WithRecords(sample => Rewriting.Scaled(sample, Factor), x => [.. x.Select(value => Factor * value)]);
        if (plain is not GoodnessOfFitResult)
            return Changes(plain, scaled.Ask(), Factor);
        return InOtherUnit[cell.Law] is { } law ? Changes(plain, (scaled with { Law = law }).Ask(), Factor) : [];
    }

    // Counts have fewer methods than rows. Those that both have are compared.
    private static IEnumerable<string> Changes(TestResult before, TestResult after, double factor = 1)
    {
        (string Name, double Before, double After)[] statistics =
        [
            .. from a in before.Methods
            join b in after.Methods on a.Name equals b.Name
            select (a.Name, a.Statistic, b.Statistic / (InDataUnits.Contains(a.Name) ? factor : 1)),
        ];
        if (statistics.Length == 0)
            return ["no method in common"];
        return from statistic in statistics.Append((Name: "gap", Before: before.Gap.Distance, After: after.Gap.Distance))
               where !Agree(statistic.Before, statistic.After)
               select $"{statistic.Name} was {statistic.Before} and is {statistic.After}";
    }

    private static bool Agree(double a, double b) =>
        a.Equals(b) || Math.Abs(a - b) <= Tolerance * Math.Min(Math.Abs(a), Math.Abs(b)) + 1e-12;
}

using GofNotebooks.Calibration;
using GofNotebooks.Calibration.Properties;

namespace GofNotebooks.Tests.Properties;

/// <summary>Moving two samples further apart never makes the verdict weaker by more than simulation error.</summary>
public class SeparationTests
{
    // In interquartile ranges. The first is more than samples differ by chance, so that each move leads away.
    private static readonly double[] Distances = [2, 4, 16, 1000];

    private static readonly Question[] Comparing = Array.FindAll(Question.All, question =>
        Cell.All.First(cell => cell.Question == question).Ask() is not GoodnessOfFitResult
    );

    [Theory]
    [InlineData(10)]
    [InlineData(30)]
    public void The_verdict_grows_no_weaker_as_a_sample_moves_away(int size) =>
        None(Survey.Surprises(Cells(size).Thinned(stride: 8), cell => Weakenings(cell, Distances)));

    [Fact]
    public void A_sample_that_moves_back_is_noticed_in_every_question() =>
        Assert.All(Cells(30).DistinctBy(cell => cell.Question), cell => Assert.NotEmpty(Weakenings(cell, [4, 0])));

    // Labels have no distance between them.
    private static IEnumerable<Cell> Cells(int size) =>
        Survey
            .Cells(size, replicates: 99)
            .Where(cell => Comparing.Contains(cell.Question) && cell.Recording.Factory != nameof(Sample.Categories));

    private static IEnumerable<string> Weakenings(Cell cell, double[] distances)
    {
        Subject law = cell.Law;
        double range = law.Step * Math.Ceiling((law.Truth.Quantile(0.75) - law.Truth.Quantile(0.25)) / law.Step);
        TestResult[] results = Array.ConvertAll(distances, distance =>
            cell.WithValues(1, x => [.. x.Select(value => value + distance * range)]).Ask()
        );
        return from far in Enumerable.Range(0, results.Length)
               from near in Enumerable.Range(0, far)
               let error = double.Hypot(results[near].StandardError, results[far].StandardError)
               where !(results[far].PValue <= results[near].PValue + 3 * error)
               select $"p is {results[near].PValue} at {distances[near]} ranges and {results[far].PValue} at {distances[far]}";
    }
}

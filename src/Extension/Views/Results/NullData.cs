namespace GofNotebooks.Views.Results;

/// <summary>Data like a result's own for which the null hypothesis is true, to show what chance looks like.</summary>
internal static class NullData
{
    private const double MostValues = 100_000;

    /// <summary>Only the chart of such a test is shown.</summary>
    public static TwoSampleOptions Brief { get; } = new() { Replicates = 1, Threads = 1 };

    public static TestResult? Of(GoodnessOfFitResult result, Random random)
    {
        Sample data = result.Data;
        if (data is not { Weights: null, Rows: null, Size: <= MostValues })
            return null;
        GoodnessOfFitOptions asked = result.Question.Options;
        var options = new GoodnessOfFitOptions
        {
            Replicates = 1,
            Threads = 1,
            Rate = asked.Rate,
        };
        if (result is { Grid: null, Classes: { } table } && (data.Bins is not null || (data.Labels ?? data.Order) is not null))
        {
            var counts = new double[table.Count];
            table.Draw(new(random.Next()), data.Size, counts);
            Sample counted = data.Bins is { } bins
                ? Sample.Binned(bins.Lower, bins.Upper, counts)
                : Sample.Categories((data.Labels ?? data.Order)!, counts);
            return GoodnessOfFit.Test(
                counted,
                result.Law.IsDiscrete && result.Estimated.Count == 0 ? Laws.Proportional(table.P.ToArray()) : result.Question.Law,
                options
            );
        }
        double[] values = result.Law.Sample((int)data.Size, random.Next());
        return GoodnessOfFit.Test(
            result is { Resolution: not null, Grid: { } grid } ? values.Select(grid.Centre) : values,
            result.Question.Law,
            options
        );
    }

    /// <summary>The same values dealt out again. Null for samples that are more than values or labels.</summary>
    public static Sample[]? Shuffled(IReadOnlyList<Sample> samples, Random random)
    {
        if (
            samples.Any(sample => sample is not { Weights: null, Rows: null, Bins: null })
            || samples.Sum(sample => sample.Size) > MostValues
        )
            return null;
        double[] pooled =
        [
            .. samples
                .Select(sample => sample.Tally())
                .SelectMany(tally => tally.Values.Zip(tally.Masses))
                .SelectMany(run => Enumerable.Repeat(run.First, (int)run.Second)),
        ];
        random.Shuffle(pooled);
        var left = new Queue<double>(pooled);
        Sample Dealt(Sample like)
        {
            double[] values = [.. Enumerable.Range(0, (int)like.Size).Select(_ => left.Dequeue())];
            if ((like.Labels ?? like.Order) is not { } labels)
                return Sample.Of(values);
            int first = like.Order is null ? 0 : 1;
            return Sample.Categories(labels, labels.Select((_, i) => (double)values.Count(first + i)));
        }
        return [.. samples.Select(Dealt)];
    }
}

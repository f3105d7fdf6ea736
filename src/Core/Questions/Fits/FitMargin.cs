using GofNotebooks.Conclusions.Sizes;
using GofNotebooks.Numerics;
using GofNotebooks.Questions.Rounded;

namespace GofNotebooks.Questions.Fits;

/// <summary>Judges how far a sample's quantiles lie from those of its law.</summary>
internal static class FitMargin
{
    private const int Groups = 10;

    public static MarginResult Judge(FittedLaw fit, Margin margin)
    {
        FitQuestion question = fit.Question;
        Law[] others = question.Law.IsFullySpecified ? [] : Jackknifed(question);

        // Rounded values are compared with the law's quantiles as they would be written.
        double Written(double x) => question.Grid is { IsNominal: false } grid && !fit.Law.IsDiscrete ? grid.Round(x) : x;
        Estimate OfLaw(double level, double tail)
        {
            double value = fit.Law.Quantile(level);
            double[] quantiles = Array.ConvertAll(others, law => law.Quantile(level));
            double mean = quantiles.DefaultIfEmpty().Average();
            double error = Math.Sqrt(
                quantiles.Sum(quantile => Math.Pow(quantile - mean, 2)) * (others.Length - 1) / Math.Max(1, others.Length)
            );
            double reach = others.Length < 2 ? 0 : error * Laws.T(others.Length - 1).Quantile(1 - tail);
            return new(Written(value), Written(value - reach), Written(value + reach));
        }
        return new QuantileGaps(OfLaw, new OrderStatistics(question.Recorded).At).Judge(
            margin,
            question.Options.Quantiles,
            question.Options.Alpha
        );
    }

    // The law need not be the true one, so its own intervals do not hold. It is fitted again without each tenth of the data.
    private static Law[] Jackknifed(FitQuestion question)
    {
        (double[] values, double[] counts) = question.Recorded.Tally();
        var random = new RandomStream(RandomStream.Branch(question.Options.Seed, -4));
        double[] left = [.. counts];
        double total = counts.Sum();
        int groups = (int)Math.Min(Groups, total);
        List<Law> fits = [];
        for (int group = groups; group > 0; group--)
        {
            var running = new double[left.Length];
            double size = Math.Round(total / group);
            CountDraws.RunningHypergeometric(random, left, total, size, running);
            double[] taken = [.. running.Select((count, j) => count - (j == 0 ? 0 : running[j - 1]))];
            left = [.. left.Zip(taken, (a, b) => a - b)];
            total -= size;
            double[] kept = [.. counts.Zip(taken, (a, b) => a - b)];
            var rest = new Sample([.. values.Where((_, j) => kept[j] > 0)], Array.FindAll(kept, count => count > 0), null);
            RoundedFit? rounded =
                question.Grid is { } grid && !question.Law.IsDiscrete
                    ? RoundedFit.On(grid, rest, question.Law, question.Options)
                    : null;
            fits.Add(rounded?.Maximum ?? question.Law.Fit(rest));
        }
        return [.. fits];
    }
}

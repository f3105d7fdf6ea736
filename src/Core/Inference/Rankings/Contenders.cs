using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Questions.Fits;

namespace GofNotebooks.Inference.Rankings;

/// <summary>
/// The laws that are slow to test. A ranking that is given no laws fits those that suit the data once, and tests them only
/// if that fit gives it a reason.
/// </summary>
internal static class Contenders
{
    // Chance alone gives one more parameter this gain in AIC in under 5% of samples.
    private const double LeastGain = 2;

    // Up to this size a test is quick enough to be run for the sake of its answer about a tail.
    private const double SmallSample = 1000;

    /// <summary>Each with the reason why it does not suit the data, if there is one.</summary>
    public static (Law Law, string? Objection)[] For(Sample data, GoodnessOfFitOptions options)
    {
        (double[] values, double[] masses) = data.Tally();
        string? censored = data.Censoring is null ? null : "slow on censored data";
        string? notCounts = Candidates.AgainstCounts(data, options) is null ? null : "for counts only";
        string? tooFew = values.Length >= 10 ? null : "too few different values";
        bool falls = values[0] >= 1 && masses[0] == masses.Max();
        bool hasCeiling = values.Length > 3 && masses[^1] >= Math.Max(3, 0.02 * data.Size);
        return
        [
            (Laws.Pearson3(), censored ?? tooFew),
            (Laws.LogPearson3(), censored ?? tooFew ?? Unless(values[0] > 0, "for values above 0 only")),
            (Laws.JohnsonSu(), censored ?? tooFew),
            (Laws.BetaBinomial(), notCounts ?? censored ?? Unless(hasCeiling, "the counts show no ceiling")),
            (
                Laws.Zipf(from: values[0] > 1 ? null : 1),
                notCounts ?? censored ?? Unless(falls, "for counts above 0, of which the least is the commonest")
            ),
        ];
    }

    /// <summary>Why the law is not worth a test, given the least adjusted AIC of the usual laws. Null if it is.</summary>
    public static string? Objection(FitQuestion question, Footing footing, double best)
    {
        FitWorker loaded = question.Load();
        if (loaded.Fitted is IHasLimit law && law.Limit(question.Law.Prototype.Free) is not null)
            return "its fit runs to a limit, where it is a simpler distribution";
        var fit = new FittedLaw(question, Law.Snapshot(loaded.Fitted), loaded.Classes);
        GoodnessOfFitOptions options = question.Options;
        bool isForTail = options.Quantiles.Count + options.Beyond.Count > 0 && question.Recorded.Size <= SmallSample;
        double allowed = isForTail ? LawRanking.MarginAt(options.Alpha) : -LeastGain;
        return Unless(footing.AicOf(fit) + EndCharge.Of(fit) < best + allowed, "fitted, but not clearly better than the others");
    }

    private static string? Unless(bool holds, string objection) => holds ? null : objection;
}

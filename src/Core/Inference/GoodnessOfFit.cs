using System.Numerics;
using GofNotebooks.Distributions.Fitting;
using GofNotebooks.Inference.Rankings;
using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Statistics;

namespace GofNotebooks;

/// <summary>Does this data fit that law?</summary>
public static class GoodnessOfFit
{
    /// <summary>Tests raw values against a law, estimating the parameters that it leaves open.</summary>
    /// <exception cref="InputException">The data, law or options cannot be used.</exception>
    public static GoodnessOfFitResult Test<T>(IEnumerable<T> values, Law law, GoodnessOfFitOptions? options = null)
        where T : INumberBase<T> => Test(Sample.Of(values), law, options);

    /// <summary>Tests any kind of data against a law, estimating the parameters that it leaves open.</summary>
    /// <exception cref="InputException">The data, law or options cannot be used.</exception>
    public static GoodnessOfFitResult Test(Sample data, Law law, GoodnessOfFitOptions? options = null)
    {
        options ??= new();
        return Choice.Fit(data, law, options).Answer(options.Start());
    }

    /// <summary>Tests several laws on the same data and ranks them. With none given, it tries the usual ones that suit the data.</summary>
    /// <exception cref="InputException">The data or options cannot be used, or none of the laws can be fitted.</exception>
    public static LawRanking Rank(Sample data, IEnumerable<Law>? laws = null, GoodnessOfFitOptions? options = null) =>
        Ranking.Run(data, laws?.ToArray(), options ?? new());

    internal static Law Fit(Sample data, Law law)
    {
        ArgumentNullException.ThrowIfNull(data);
        if (law.IsFullySpecified)
            return law;
        if (data.Censoring is not null)
            return Law.Snapshot(Choice.Fit(data, law, new()).Load().Fitted);
        FitChecks.Values(data, law, new());
        var fitter = new ClassFitter(law.Prototype, data.Bins);
        bool fitted = data switch
        {
            { Bins: not null } => fitter.Fit(data.View),
            { Labels: not null } => false,
            { Counts: null, Weights: null } => fitter.Law.Fit(new FitData(data.Values)),
            _ => fitter.EstimateFromValues(data.View),
        };
        return fitted ? Law.Snapshot(fitter.Law) : throw FitChecks.Failure(data, law, data.Bins);
    }
}

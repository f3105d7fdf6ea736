using GofNotebooks.Resampling;

namespace GofNotebooks.Inference;

/// <summary>Tests several laws on one data set.</summary>
internal static class Ranking
{
    private const string Caution =
        "Choosing among distributions is itself a form of testing. Each p-value holds for a distribution named in advance; the best of several "
        + "is flattered by the choice. Confirm it on fresh data, and do not read 'not rejected' as 'true'.";

    public static LawRanking Run(Sample data, Law[]? laws, GoodnessOfFitOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        options.Check();
        laws ??= Candidates(data, options);
        Limits.Check(laws.Length, 1, 100, "The number of distributions to rank");
        if (laws.Any(law => law.IsDiscrete != laws[0].IsDiscrete) && data.Bins is null)
            throw new InputException(
                "Discrete and continuous distributions cannot be ranked together: their likelihoods are not comparable."
            );

        // AIC compares laws only on the same bins, so those that depend on the law are chosen once, for all.
        if (options.Bins is not null || options.Resolution is not null)
        {
            foreach (Law law in laws.Where(law => law.IsDiscrete))
                FitChecks.Options(data, law, options);
            data = FitSetting.Create(data, Laws.Normal(), options with { Estimator = default }).Data;
            options = options with { Bins = null, Resolution = null };
        }

        RunControl control = options.Start();
        List<GoodnessOfFitResult> results = [];
        List<string> notes = [Caution];
        List<string> failures = [];
        foreach ((int i, Law law) in laws.Index())
        {
            if (results.Count > 0 && control.ShouldStop)
            {
                notes.Insert(0, $"{control.StopReason} before {Text.List(laws[i..].Select(rest => rest.Name))} could be tested.");
                break;
            }
            control.Stage = RunControl.Part((0, 1), i, laws.Length);
            try
            {
                results.Add(GoodnessOfFit.Test(FitSetting.Create(data, law, options), control));
            }
            catch (InputException e) when (UserCode.SourceOf(e) is null)
            {
                failures.Add(e.Message);
            }
        }
        control.ThrowIfCancelled();
        if (results.Count == 0)
            throw new InputException(failures[0]);

        // A note that every law has is about the data, and is said once.
        string[] shared = [.. results[0].Notes.Where(note => results.All(result => result.Notes.Contains(note)))];
        notes.AddRange(shared);
        notes.AddRange(results.SelectMany(result => result.Notes.Except(shared).Select(note => $"{result.Law.Name}: {note}")));
        notes.AddRange(failures.Distinct().Select(failure => $"Left out. {failure}"));
        return new LawRanking([.. results.OrderBy(result => result.Rejects).ThenBy(result => result.Aic)], notes);
    }

    private static Law[] Candidates(Sample data, GoodnessOfFitOptions options)
    {
        if (data.Labels is not null)
            throw new InputException(
                "There are no distributions to choose among for labelled categories. Give categorical(…) or uniform."
            );
        (double min, double max) = data.View.Range();

        // Counts are whole numbers from near zero; whole numbers far from it are more likely rounded measurements.
        bool counts =
            data.Bins is null
            && options.Bins is null
            && options.Resolution is null
            && min >= 0
            && data.Values.All(double.IsInteger)
            && (data.Counts is not null || min <= 5);
        if (counts)
            return [Laws.Poisson(), Laws.NegativeBinomial(), Laws.Geometric(), Laws.Binomial(), Laws.DiscreteUniform()];
        List<Law> laws = [Laws.Normal(), Laws.Logistic(), Laws.Laplace(), Laws.T(), Laws.Gumbel(), Laws.Uniform()];
        if (min > 0 || (min == 0 && options.Resolution is not null))
            laws.AddRange(Laws.LogNormal(), Laws.Gamma(), Laws.Weibull(), Laws.Exponential());
        if (min > 0 && max < 1)
            laws.Add(Laws.Beta());
        return [.. laws];
    }
}

using GofNotebooks.Questions;
using GofNotebooks.Questions.Counted;
using GofNotebooks.Resampling.Running;
using GofNotebooks.Samples.Recordings;

namespace GofNotebooks.Inference.Rankings;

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
        options = options with { EndsEarly = true };
        string[] leftOut = [];
        if (laws is null)
            (laws, leftOut) = Candidates.For(data, options);
        Limits.Check(laws.Length, 1, 100, "The number of distributions to rank");
        bool isMixed = data.Bins is null && laws.Any(law => law.IsDiscrete != laws[0].IsDiscrete);
        if (
            isMixed
            && (
                options.Bins is not null
                || options.Resolution is not (null or 1)
                || !Array.TrueForAll(data.Values, double.IsInteger)
            )
        )
            throw new InputException(
                "Discrete and continuous distributions can be ranked together only on whole numbers, with a step of 1: otherwise their likelihoods are not comparable."
            );

        RunControl control = options.Start();
        List<GoodnessOfFitResult> results = [];
        List<string> notes = [Caution];
        List<string> failures = [];
        bool isCutShort = false;
        foreach ((int i, Law law) in laws.Index())
        {
            if (results.Count > 0 && control.ShouldStop)
            {
                notes.Insert(0, $"{control.StopReason} before {Text.List(laws[i..].Select(rest => rest.Name))} could be tested.");
                isCutShort = true;
                break;
            }
            control.Stage = RunControl.Part((0, 1), i, laws.Length);
            try
            {
                GoodnessOfFitOptions own = isMixed && law.IsDiscrete ? options with { Resolution = null } : options;
                results.Add(Choice.Fit(data, law, own).Answer(control));
            }
            catch (InputException e) when (UserCode.SourceOf(e) is null)
            {
                failures.Add(
                    e.Message.Contains(law.Name, StringComparison.Ordinal) || laws.Length == 1
                        ? e.Message
                        : $"{law.Name}: {e.Message}"
                );
            }
        }
        control.ThrowIfCancelled();
        if (results.Count == 0)
            throw new InputException(failures[0]);
        results = MadeComparable(results, data, options, isMixed);

        // A note that several laws have is said once. Those about single methods matter only if the methods give the verdict.
        foreach (
            IGrouping<string, string> note in results
                .SelectMany(
                    result => result.Verdict == VerdictSource.Omnibus ? result.Notes.Except(result.Answer.TableNotes) : result.Notes,
                    (result, note) => (note, result.Law.Name)
                )
                .GroupBy(pair => pair.note, pair => pair.Name)
        )
            notes.Add(note.Count() == results.Count ? note.Key : $"{Text.List(note)}: {note.Key}");
        notes.AddRange(Shortcuts(results));
        notes.AddRange(failures.Distinct().Select(failure => $"Left out. {failure}"));
        if (leftOut.Length > 0)
            notes.Add($"Not tried: {string.Join("; ", leftOut)}.");
        GoodnessOfFitResult[] ranked = [.. results.OrderBy(result => result.Rejects).ThenBy(result => result.Aic)];
        return new LawRanking(ranked, notes, isCutShort || results.Exists(result => result.IsPartial));
    }

    private static IEnumerable<string> Shortcuts(List<GoodnessOfFitResult> results)
    {
        if (results.FindAll(result => result.Answer.Outcome.EndedEarly) is [GoodnessOfFitResult first, ..] early)
        {
            yield return $"The rejection of {Text.List(early.Select(result => result.Law.Name))} was beyond doubt after "
                + $"{Text.Count(first.Replicates + first.FailedReplicates)} replicates, so no more were drawn. {Term.Simulation} draws them all.";
        }
        if (results.Exists(result => result.Answer.Outcome is { IsSparse: true, Verdict: VerdictSource.Omnibus }))
            yield return Answer.SparseNote;
    }

    // Each law is fitted and tested as it would be alone. Their likelihoods must then be of the same events.
    private static List<GoodnessOfFitResult> MadeComparable(
        List<GoodnessOfFitResult> results,
        Sample data,
        GoodnessOfFitOptions options,
        bool isMixed
    )
    {
        if (options.Bins is not null)
        {
            Sample histogram = CountedFit.EqualBins(data, Laws.Normal(), options).Group(data);
            return results.ConvertAll(result => result.WithAic(result.Fit.AicOn(histogram)));
        }
        IEnumerable<RoundingGrid> grids = results.Select(result => result.Grid).OfType<RoundingGrid>();
        RoundingGrid? shared = isMixed ? RoundingGrid.Whole : grids.MinBy(grid => grid.IsNominal);
        return shared is null ? results : results.ConvertAll(result => result.WithAic(result.Fit.AicOn(shared)));
    }
}

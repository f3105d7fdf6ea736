using GofNotebooks.Questions;
using GofNotebooks.Questions.Fits;
using GofNotebooks.Resampling.Running;

namespace GofNotebooks.Inference.Rankings;

/// <summary>Tests several laws on one data set.</summary>
internal sealed class Ranking(Sample data, GoodnessOfFitOptions options, bool isMixed)
{
    private const string Caution =
        "Choosing among distributions is itself a form of testing. Each p-value holds for a distribution named in advance; the best of several "
        + "is flattered by the choice. Confirm it on fresh data, and do not read 'not rejected' as 'true'.";

    private readonly RunControl _control = options.Start();
    private readonly List<GoodnessOfFitResult> _results = [];
    private readonly List<string> _failures = [];
    private readonly List<Law> _unreached = [];
    private readonly List<(Law Law, string Reason)> _passedOver = [];

    public static LawRanking Run(Sample data, Law[]? laws, GoodnessOfFitOptions options)
    {
        ArgumentNullException.ThrowIfNull(data);
        options.Check();
        bool isAuto = laws is null;
        string[] leftOut = [];
        if (laws is null)
            (laws, leftOut) = Candidates.For(data, options);
        Limits.Check(laws.Length, 1, 100, "The number of distributions to rank");
        bool isMixed = data.Bins is null && laws.Any(law => law.IsDiscrete != laws[0].IsDiscrete);
        if (
            isMixed
            && (
                options.Bins is not null
                || options.Rounding != RoundingDirection.Nearest
                || options.Resolution is not (null or 1)
                || !Array.TrueForAll(data.Values, double.IsInteger)
            )
        )
            throw new InputException(
                "Discrete and continuous distributions can be ranked together only on whole numbers, with a step of 1: otherwise their likelihoods are not comparable."
            );

        var ranking = new Ranking(data, options with { EndsEarly = true }, isMixed);
        ranking.Test(laws, (0, isAuto ? 0.9 : 1));
        if (isAuto && ranking._results.Count > 0)
            ranking.Test(ranking.WorthyContenders(), (0.9, 1));
        return ranking.Finish(leftOut);
    }

    private FitQuestion Ask(Law law) =>
        Choice.Fit(data, law, isMixed && law.IsDiscrete ? options with { Resolution = null } : options);

    private void Test(Law[] laws, (double, double) stage)
    {
        foreach ((int i, Law law) in laws.Index())
        {
            _control.Stage = RunControl.Part(stage, i, laws.Length);
            Attempt(law, () => _results.Add(Ask(law).Answer(_control)));
        }
    }

    // The choice rests on fits alone, so that every task of a cluster makes the same one.
    private Law[] WorthyContenders()
    {
        Footing footing = Footing.Of(_results, data, options, isMixed);
        double best = _results.Min(result => footing.AicOf(result.Fit) + EndCharge.Of(result.Fit));
        List<Law> worthy = [];
        foreach ((Law law, string? unsuited) in Contenders.For(data, options))
        {
            void Consider()
            {
                if ((unsuited ?? Contenders.Objection(Ask(law), footing, best)) is { } reason)
                    _passedOver.Add((law, reason));
                else
                    worthy.Add(law);
            }
            Attempt(law, Consider);
        }
        return [.. worthy];
    }

    // A law that cannot be used, or that there is no time for, is named in the notes.
    private void Attempt(Law law, Action work)
    {
        if (_results.Count > 0 && _control.ShouldStop)
        {
            _unreached.Add(law);
            return;
        }
        try
        {
            work();
        }
        catch (InputException e) when (UserCode.SourceOf(e) is null)
        {
            bool isNamed = e.Message.Split(' ', '(', ',', ':', '.').Contains(law.Name);
            _failures.Add(isNamed ? e.Message : $"{law.Name}: {e.Message}");
        }
    }

    private LawRanking Finish(string[] leftOut)
    {
        _control.ThrowIfCancelled();
        if (_results.Count == 0)
            throw new InputException(_failures[0]);
        Footing footing = Footing.Of(_results, data, options, isMixed);
        List<GoodnessOfFitResult> results = _results.ConvertAll(result => result.WithAic(footing.AicOf(result.Fit)));
        IEnumerable<string> passedOver = _passedOver
            .GroupBy(entry => entry.Reason, entry => entry.Law.Name)
            .Select(group => $"{Text.List(group)} ({group.Key})");
        string?[] notes =
        [
            _unreached.Count > 0
                ? $"{_control.StopReason} before {Text.List(_unreached.Select(law => law.Name))} could be tested."
                : null,
            Caution,
            .. SharedNotes(results),
            footing.Note,
            .. Shortcuts(results),
            .. _failures.Distinct().Select(failure => $"Left out. {failure}"),
            _passedOver.Count > 0 ? $"Not tested unless named: {string.Join("; ", passedOver)}." : null,
            leftOut.Length > 0 ? $"Not tried: {string.Join("; ", leftOut)}." : null,
        ];
        return new LawRanking(results, [.. notes.OfType<string>()], _unreached.Count > 0 || results.Exists(r => r.IsPartial));
    }

    // A note that several laws have is said once. Those about single methods matter only if the methods give the verdict.
    private static IEnumerable<string> SharedNotes(List<GoodnessOfFitResult> results) =>
        results
            .SelectMany(
                result => result.Verdict == VerdictSource.Omnibus ? result.Notes.Except(result.Answer.TableNotes) : result.Notes,
                (result, note) => (note, result.Law.Name)
            )
            .GroupBy(pair => pair.note, pair => pair.Name)
            .Select(note => note.Count() == results.Count ? note.Key : $"{Text.List(note)}: {note.Key}");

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
}

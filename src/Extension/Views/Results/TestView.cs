using System.Text.Json;
using GofNotebooks.Methods.BuiltIn;
using GofNotebooks.Resampling.Tables;
using GofNotebooks.Samples;
using GofNotebooks.Samples.Recordings;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>What every test shows, and in what order. The view of each question supplies what is particular to it.</summary>
internal abstract class TestView : View
{
    // A longer table of classes is folded away.
    private const int OpenClasses = 12;

    public abstract TestResult Result { get; }

    public string Work =>
        Result.Combined.Source switch
        {
            PValueSource.Asymptotic =>
                $"Large-sample p-values, and {Text.Count(Result.Omnibus?.Replicates ?? 0, "replicate")} for the omnibus test",
            PValueSource.Exact => $"All {Text.Count(Result.Replicates, "permutation")}",
            _ => Text.Count(Result.DecisiveReplicates, ReplicateWord),
        };

    /// <summary>The words that follow "Evidence" in the verdict.</summary>
    public abstract string Claim { get; }

    /// <summary>What stands between the charts and the table of methods.</summary>
    protected virtual Block? Details => null;

    /// <summary>The table of the samples' quartiles, if they have one.</summary>
    protected virtual Grid? Summaries => null;

    /// <summary>The title of an axis of values.</summary>
    protected string Quantity => Result.Answer.Quantity ?? "Value";

    /// <summary>Each class's observed and expected counts, where the data is counts or categories.</summary>
    protected virtual ClassCounts? Classes => null;

    protected virtual string ReplicateWord => "replicate";

    protected string Shuffling =>
        "If the null hypothesis is true, it is an accident which values fell in which sample. "
        + $"They were shuffled and dealt out again {Text.Count(Result.Replicates)} times.";

    protected string RandomSigns =>
        $"Each observation's weight was given a random sign, {Text.Count(Result.Replicates)} times over. "
        + "That imitates the scatter of a weighted EDF when the null hypothesis is true.";

    private string TestName =>
        PValueText.OnlyMethod(Result) is { } only ? $"{only.Method.Title} test," : PValueText.VerdictName(Result.Verdict);

    // They change nothing that the rest of the result does not say.
    private string[] RoutineNotes => [.. Result.Notes.Where(note => Result.Answer.TableNotes.Contains(note) || IsRoutine(note))];

    private string Sentence =>
        $"{(Result.Rejects ? "Evidence" : "No evidence")} {Claim} at the {Text.Percent(Result.Alpha)} level "
        + $"({TestName} {PValueText.Equation(PValueText.Of(Result.Decisive, Result))}{PValueText.Sigmas(Result)}"
        + $"{(Result.IsPartial ? "; partial result" : "")}).";

    public static string Size(Sample sample)
    {
        string groups = sample switch
        {
            { Bins: { Grid: null } bins } => $" in {Text.Count(bins.Count, "bin")}",
            { Rows: { } rows } => Censored(rows) + (sample.HasEntries ? ", with late entry" : ""),
            { Order: { } order } => $" in {Text.Count(order.Length, "ordered category", "ordered categories")}",
            { Labels: { } labels } => $" in {Text.Count(labels.Length, "category", "categories")}",
            _ => "",
        };
        return $"n = {Text.Count(sample.Size)}{groups}"
            + (sample.Weights is null ? "" : $", weighted; effective sample size {Text.Number(sample.EffectiveSize, 4)}");
    }

    public sealed override Document ToDocument()
    {
        MethodResult? only = PValueText.OnlyMethod(Result);
        Grid? classes = Classes?.Table();
        string[] routine = RoutineNotes;
        string folded = routine.Length > 0 ? "Each method, and notes" : "Each method";
        return new(
            Result.Margin is { } margin ? new Verdict(MarginSentence(margin), margin.Verdict == MarginVerdict.Beyond) : null,
            Result.Margin is null ? new Verdict(Sentence, Result.Rejects) : new Paragraph(Sentence),
            new Bullets([.. Result.Findings.Select(finding => finding.Text)]),
            new Notes([.. Result.Notes.Except(only is null ? routine : [])]),
            new Facts([.. Facts().All, ("Statistic", only is null ? null : MethodTable.StatisticOf(only))]),
            Summaries is { } summaries ? summaries with { Caption = "The samples" } : null,
            new Figures(Charts),
            classes is { Rows.Count: > OpenClasses } ? new Folded("Observed and expected counts", classes) : classes,
            Details,
            only is null ? new Folded(folded, MethodTable.Of(Result), new Notes(routine)) : null,
            Accounts.Of(Result, $"Null hypothesis: {NullHypothesis()}", Work),
            Documents.Footer(Work, Result.Seed)
        )
        {
            Data = MethodTable.DataOf(Result),
        };
    }

    /// <summary>The same question of data that is drawn under the null hypothesis. Null where the view cannot draw such data.</summary>
    public virtual TestResult? Redrawn(Random random) => null;

    public sealed override void WriteMembers(Json json)
    {
        json.Objects("methods", Result.Methods, method => WriteMethod(json, method));
        json.Object(
            "combined",
            () =>
            {
                json.Strings("methods", Result.CombinedMethods);
                WritePValue(json, Result.Combined.PValue, Result.Combined.StandardError, Result.Combined.Source);
                json.Number("sigmas", Result.Combined.Sigmas);
            }
        );
        if (Result.Omnibus is { } omnibus)
        {
            json.Object(
                "omnibus",
                () =>
                {
                    WritePValue(json, omnibus.PValue, omnibus.StandardError, omnibus.Source);
                    json.Number("sigmas", omnibus.Sigmas);
                    json.Number("replicates", omnibus.Replicates);
                    json.Map("components", omnibus.Components);
                }
            );
        }
        json.Text("verdict", PValueText.VerdictName(Result.Verdict));
        json.Objects("findings", Result.Findings, finding => WriteFinding(json, finding));
        json.Boolean("rejects", Result.Rejects);
        json.Number("alpha", Result.Alpha);
        if (Result.Margin is { } margin)
            MarginText.Write(json, margin);
        WriteOwnMembers(json);
        Classes?.Write(json);
        json.Map("gap", [new("distance", Result.Gap.Distance), new("location", Result.Gap.Location)]);
        json.Number("replicates", Result.Replicates);
        json.Number("failedReplicates", Result.FailedReplicates);
        json.Integer("seed", Result.Seed);
        json.Ending(Result.IsPartial, Result.Notes);
    }

    /// <summary>How large the difference is, in a few words for a table of many tests.</summary>
    public virtual Cell Magnitude =>
        double.IsNaN(Result.Gap.Distance) ? "" : new Cell($"gap {Text.Number(Result.Gap.Distance, 2)}", Result.Gap.Distance);

    public abstract string NullHypothesis();

    /// <summary>How the replicates were made, as a sentence for <c>--explain</c>.</summary>
    public abstract string Resampling();

    protected abstract Facts Facts();

    protected virtual bool IsRoutine(string note) => false;

    /// <summary>The first is the one that best shows the data at a glance.</summary>
    public abstract IEnumerable<Chart> Charts();

    protected virtual string MarginSentence(MarginResult margin) =>
        throw new NotSupportedException("This question has no margin.");

    protected abstract void WriteOwnMembers(Json json);

    /// <summary>Ordered labels are numbered from 1.</summary>
    protected string? GapText(string between, string[]? order)
    {
        Gap gap = Result.Gap;
        string place = order?.ElementAtOrDefault((int)gap.Location - 1) is { } label ? $"'{label}'" : Text.Number(gap.Location);
        return double.IsNaN(gap.Distance) ? null : $"{Text.Number(gap.Distance, 3)} between {between}, at {place}";
    }

    /// <summary>How many values are censored, and in which direction.</summary>
    protected static void WriteCensoring(Json json, params Sample[] samples)
    {
        Row[] rows = [.. samples.SelectMany(sample => sample.Rows ?? [])];
        json.Number("censored", rows.Count(row => !row.IsPoint));
        if (rows.Length == 0)
            return;
        json.Object(
            "censoring",
            () =>
            {
                json.Number("above", rows.Count(row => row.Side == Censoring.Above));
                json.Number("below", rows.Count(row => row.Side == Censoring.Below));
                json.Number("within", rows.Count(row => row.IsBounded));
                json.Number("entries", rows.Count(row => double.IsFinite(row.Entry)));
            }
        );
    }

    /// <summary>For censored samples, the test that most readers know.</summary>
    protected (string, string?) LogRank()
    {
        MethodResult? test = Result.Methods.FirstOrDefault(method => method.Name == SurvivalMethods.LogRank);
        return (
            "Log-rank test",
            test is null
                ? null
                : $"chi-square {Text.Number(test.Statistic, 3)}, {PValueText.Equation(PValueText.Of(test, Result))}"
        );
    }

    private static string Censored(Row[] rows)
    {
        (int Count, string Words)[] kinds =
        [
            (rows.Count(row => row.Side == Censoring.Above), "to be larger"),
            (rows.Count(row => row.Side == Censoring.Below), "to be smaller"),
            (rows.Count(row => row.IsBounded), "to lie in an interval"),
        ];
        kinds = Array.FindAll(kinds, kind => kind.Count > 0);
        string all = $", of which {Text.Count(kinds.Sum(kind => kind.Count))} censored";
        return kinds switch
        {
            [] => "",
            [var only] => $"{all} (only known {only.Words})",
            _ => $"{all} (only known: {Text.List(kinds.Select(kind => $"{Text.Count(kind.Count)} {kind.Words}"))})",
        };
    }

    private static void WriteFinding(Json json, Finding finding)
    {
        json.Text("kind", finding.Kind);
        json.Text("text", finding.Text);
        if (finding is not { From: { } from, To: { } to, Observed: { } observed, Expected: { } expected })
            return;
        json.Number("from", from);
        json.Number("to", to);
        json.Number("observed", observed);
        json.Number("expected", expected);
    }

    private static void WriteMethod(Json json, MethodResult method)
    {
        json.Text("name", method.Name);
        json.Number("statistic", method.Statistic);
        json.Number("df", method.DegreesOfFreedom);
        WritePValue(json, method.PValue, method.StandardError, method.Source);
        if (method.Reason is not null)
            json.Text("reason", method.Reason);
        if (method.Minimiser is not null)
            json.Map("parameters", method.Minimiser.Parameters);
    }

    private static void WritePValue(Json json, double p, double error, PValueSource source)
    {
        json.Number("pValue", p);
        json.Number("standardError", error);
        json.Text("source", JsonNamingPolicy.CamelCase.ConvertName(source.ToString()));
    }
}

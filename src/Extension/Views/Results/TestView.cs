using System.Text.Json;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Views.Results;

/// <summary>What every test shows, and in what order. The view of each question supplies what is particular to it.</summary>
internal abstract class TestView : View
{
    public abstract TestResult Result { get; }

    public string Work =>
        Result.Combined.Source switch
        {
            PValueSource.Asymptotic =>
                $"Large-sample p-values, and {Text.Count(PValueText.ReplicatesOf(Result), "replicate")} for the omnibus test",
            PValueSource.Exact => $"All {Text.Count(Result.Replicates, "permutation")}",
            _ => Text.Count(Result.Replicates, ReplicateWord),
        };

    /// <summary>The words that follow "Evidence" in the verdict.</summary>
    protected abstract string Claim { get; }

    /// <summary>What stands between the charts and the table of methods.</summary>
    protected virtual Block? Details => null;

    protected virtual string ReplicateWord => "replicate";

    protected string Shuffling =>
        "If the null hypothesis is true, it is an accident which values fell in which sample. "
        + $"They were shuffled and dealt out again {Text.Count(Result.Replicates)} times.";

    protected string RandomSigns =>
        $"Each observation's weight was given a random sign, {Text.Count(Result.Replicates)} times over. "
        + "That imitates the scatter of a weighted EDF when the null hypothesis is true.";

    private string Sentence =>
        $"{(Result.Rejects ? "Evidence" : "No evidence")} {Claim} at the {Text.Percent(Result.Alpha)} level "
        + $"({PValueText.VerdictName(Result.Verdict)} {PValueText.Equation(Result)}{PValueText.Sigmas(Result)}"
        + $"{(Result.IsPartial ? "; partial result" : "")}).";

    public static string Size(Sample sample)
    {
        string groups = sample switch
        {
            { Bins: { Grid: null } bins } => $" in {Text.Count(bins.Count, "bin")}",
            { Censoring: { } kinds } => $", of which {Text.Count(kinds.Count(kind => kind != Censoring.None))} censored",
            { Labels: { } labels } => $" in {Text.Count(labels.Length, "category", "categories")}",
            _ => "",
        };
        return $"n = {Text.Count(sample.Size)}{groups}"
            + (sample.Weights is null ? "" : $", weighted; effective sample size {Text.Number(sample.EffectiveSize, 4)}");
    }

    public sealed override Document ToDocument() =>
        new(
            new Verdict(Sentence, Result.Rejects),
            new Bullets([.. Result.Findings.Select(finding => finding.Text)]),
            new Notes([.. Result.Notes.Except(Result.Answer.TableNotes)]),
            Facts(),
            new Figures(Charts),
            Details,
            MethodTable.Of(Result),
            new Notes(Result.Answer.TableNotes),
            Documents.Footer(Work, Result.Seed)
        )
        {
            Data = MethodTable.DataOf(Result),
        };

    public sealed override void WriteMembers(Json json)
    {
        json.Objects("methods", Result.Methods, method => WriteMethod(json, method));
        json.Object("combined", () =>
        {
            json.Strings("methods", Result.CombinedMethods);
            WritePValue(json, Result.Combined.PValue, Result.Combined.StandardError, Result.Combined.Source);
            json.Number("sigmas", Result.Combined.Sigmas);
        });
        if (Result.Omnibus is { } omnibus)
        {
            json.Object("omnibus", () =>
            {
                WritePValue(json, omnibus.PValue, omnibus.StandardError, omnibus.Source);
                json.Number("sigmas", omnibus.Sigmas);
                json.Number("replicates", omnibus.Replicates);
                json.Map("components", omnibus.Components);
            });
        }
        json.Text("verdict", PValueText.VerdictName(Result.Verdict));
        json.Objects("findings", Result.Findings, finding => WriteFinding(json, finding));
        json.Boolean("rejects", Result.Rejects);
        json.Number("alpha", Result.Alpha);
        WriteOwnMembers(json);
        json.Map("gap", [new("distance", Result.Gap.Distance), new("location", Result.Gap.Location)]);
        json.Number("replicates", Result.Replicates);
        json.Number("failedReplicates", Result.FailedReplicates);
        json.Integer("seed", Result.Seed);
        json.Ending(Result.IsPartial, Result.Notes);
    }

    public abstract string NullHypothesis();

    /// <summary>How the replicates were made, as a sentence for <c>--explain</c>.</summary>
    public abstract string Resampling();

    protected abstract Facts Facts();

    protected abstract IEnumerable<Chart> Charts();

    protected abstract void WriteOwnMembers(Json json);

    protected string? GapText(string between) =>
        double.IsNaN(Result.Gap.Distance)
            ? null
            : $"{Text.Number(Result.Gap.Distance, 3)} between {between}, at {Text.Number(Result.Gap.Location)}";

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

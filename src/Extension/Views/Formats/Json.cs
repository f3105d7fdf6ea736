using System.Buffers;
using System.Text.Json;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Views.Formats;

/// <summary>Results as JSON. Its names are a contract: add to them, but never rename. docs/commands.md describes them.</summary>
internal sealed class Json(Utf8JsonWriter writer)
{
    public static string Write(IResult result)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            writer.WriteStartObject();
            new Json(writer).Members(result);
            writer.WriteString("version", Documents.Version);
            writer.WriteEndObject();
        }
        return Encoding.UTF8.GetString(buffer.WrittenSpan) + "\n";
    }

    private void Members(IResult result)
    {
        switch (result)
        {
            case TestResult test:
                Test(test);
                break;
            case Explained explained:
                Test(explained.Result);
                Strings("explanation", Documents.Of(explained).Blocks.OfType<Paragraph>().Select(paragraph => paragraph.Text));
                break;
            case LawRanking ranking:
                Objects("ranking", ranking.Results, Test);
                writer.WriteBoolean("partial", ranking.IsPartial);
                Strings("notes", ranking.Notes);
                break;
            case PowerCurve curve:
                Curve(curve);
                break;
            case SampleSizeResult sizes:
                Number("target", sizes.Target);
                Map("sampleSizes", sizes.Sizes.ToDictionary(size => size.Key, size => size.Value ?? double.NaN));
                Curve(sizes.Curve);
                break;
            case StudyResults studies:
                Objects("studies", studies.Studies, study => Study(study, studies.At));
                writer.WriteBoolean("partial", studies.IsPartial);
                Strings("notes", studies.Notes);
                break;
            default:
                Rows(Documents.Of(result));
                break;
        }
    }

    private void Test(TestResult result)
    {
        Objects("methods", result.Methods, Method);
        writer.WriteStartObject("combined");
        Strings("methods", result.CombinedMethods);
        PValue(result.Combined.PValue, result.Combined.StandardError, result.Combined.Source);
        Number("sigmas", result.Combined.Sigmas);
        writer.WriteEndObject();
        if (result.Omnibus is { } omnibus)
        {
            writer.WriteStartObject("omnibus");
            PValue(omnibus.PValue, omnibus.StandardError, omnibus.Source);
            Number("sigmas", omnibus.Sigmas);
            Number("replicates", omnibus.Replicates);
            Map("components", omnibus.Components);
            writer.WriteEndObject();
        }
        writer.WriteString("verdict", TestView.VerdictName(result.Verdict));
        Objects("findings", result.Findings, Finding);
        writer.WriteBoolean("rejects", result.Rejects);
        Number("alpha", result.Alpha);
        if (result is GoodnessOfFitResult fit)
        {
            writer.WriteString("law", fit.Law.ToString());
            Map("parameters", fit.Parameters);
            Strings("estimated", fit.Estimated);
            Number("aic", fit.Aic);
            Number("resolution", fit.Resolution ?? double.NaN);
            if (fit.Grid?.Digits is { } digits)
                Number("significantDigits", digits);
            Size("n", "effectiveN", fit.Data);
            Estimates(fit);
        }
        else if (result is SeveralSampleResult several)
        {
            Objects("groups", several.Samples.Index(), group =>
            {
                writer.WriteString("name", TestView.NameOf(several, group.Index));
                Number("n", group.Item.Size);
            });
            Objects("pairs", several.Pairs, pair =>
            {
                Strings("groups", [TestView.NameOf(several, pair.First), TestView.NameOf(several, pair.Second)]);
                Number("pValue", pair.Test.PValue);
                Number("adjustedPValue", pair.AdjustedPValue);
            });
        }
        else if (result is TwoSampleResult pair)
        {
            Map("parameters", new Dictionary<string, double>());
            Size("n", "effectiveN", pair.X);
            Size("m", "effectiveM", pair.Y);
        }
        Map("gap", new Dictionary<string, double> { ["distance"] = result.Gap.Distance, ["location"] = result.Gap.Location });
        Number("replicates", result.Replicates);
        Number("failedReplicates", result.FailedReplicates);
        End(result.Seed, result.IsPartial, result.Notes);
    }

    private void Estimates(GoodnessOfFitResult fit)
    {
        Number("censored", fit.Data.Censoring?.Count(kind => kind != Censoring.None) ?? 0);
        writer.WriteStartObject("intervals");
        foreach ((string name, Estimate estimate) in fit.Intervals)
        {
            writer.WriteStartArray(name);
            Value(estimate.Lower);
            Value(estimate.Upper);
            writer.WriteEndArray();
        }
        writer.WriteEndObject();
        Objects("quantiles", fit.Quantiles, quantile =>
        {
            Number("level", quantile.Key);
            Number("value", quantile.Value.Value);
            Number("lower", quantile.Value.Lower);
            Number("upper", quantile.Value.Upper);
        });
    }

    private void Finding(Finding finding)
    {
        writer.WriteString("kind", finding.Kind);
        writer.WriteString("text", finding.Text);
        if (finding is not { From: { } from, To: { } to, Observed: { } observed, Expected: { } expected })
            return;
        Number("from", from);
        Number("to", to);
        Number("observed", observed);
        Number("expected", expected);
    }

    private void Method(MethodResult method)
    {
        writer.WriteString("name", method.Name);
        Number("statistic", method.Statistic);
        Number("df", method.DegreesOfFreedom ?? double.NaN);
        PValue(method.PValue, method.StandardError, method.Source);
        if (method.Reason is not null)
            writer.WriteString("reason", method.Reason);
        if (method.Minimiser is not null)
            Map("parameters", method.Minimiser.Parameters);
    }

    private void Study(StudyResult result, StudyPoints at)
    {
        writer.WriteString("id", result.Study.Id);
        writer.WriteString("kind", result.Study.Kind);
        if (at != StudyPoints.Curve)
            Map("paper", StudyView.Paper(result.Study, at));
        Curve(result.Curve);
    }

    private void Curve(PowerCurve curve)
    {
        writer.WriteString("parameter", curve.Parameter);
        Objects("points", curve.Points, point =>
        {
            Number("value", point.Value);
            Map("power", point.Power);
            Map("standardError", point.StandardError);
            Number("runs", point.Runs);
        });
        Strings("combinedMethods", curve.CombinedMethods);
        Number("alpha", curve.Alpha);
        End(curve.Seed, curve.IsPartial, curve.Notes);
    }

    // Analyses and lists are their table, with the columns of their CSV.
    private void Rows(Document document)
    {
        Grid grid = Csv.DataOf(document);
        Objects("rows", grid.Rows, row =>
        {
            foreach ((string column, Cell cell) in grid.Columns.Zip(row))
            {
                if (cell.Value is { } value)
                    Number(column, value);
                else
                    writer.WriteString(column, cell.Text);
            }
        });
        Strings("notes", document.Blocks.OfType<Notes>().SelectMany(notes => notes.Items));
    }

    private void PValue(double p, double error, PValueSource source)
    {
        Number("pValue", p);
        Number("standardError", error);
        writer.WriteString("source", JsonNamingPolicy.CamelCase.ConvertName(source.ToString()));
    }

    private void Size(string name, string effectiveName, Sample sample)
    {
        Number(name, sample.Size);
        Number(effectiveName, sample.EffectiveSize);
    }

    private void End(long seed, bool isPartial, IEnumerable<string> notes)
    {
        writer.WriteNumber("seed", seed);
        writer.WriteBoolean("partial", isPartial);
        Strings("notes", notes);
    }

    private void Number(string name, double value)
    {
        writer.WritePropertyName(name);
        Value(value);
    }

    private void Value(double value)
    {
        if (double.IsFinite(value))
            writer.WriteNumberValue(value);
        else if (double.IsNaN(value))
            writer.WriteNullValue();
        else
            writer.WriteStringValue(value > 0 ? "Infinity" : "-Infinity");
    }

    private void Map(string name, IReadOnlyDictionary<string, double> values)
    {
        writer.WriteStartObject(name);
        foreach ((string key, double value) in values)
            Number(key, value);
        writer.WriteEndObject();
    }

    private void Strings(string name, IEnumerable<string> items)
    {
        writer.WriteStartArray(name);
        foreach (string item in items)
            writer.WriteStringValue(item);
        writer.WriteEndArray();
    }

    private void Objects<T>(string name, IEnumerable<T> items, Action<T> members)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            members(item);
            writer.WriteEndObject();
        }
        writer.WriteEndArray();
    }
}

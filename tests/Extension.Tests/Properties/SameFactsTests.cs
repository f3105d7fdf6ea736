using System.Text.Json.Nodes;
using GofNotebooks.Calibration.Properties;
using Cell = GofNotebooks.Calibration.Cell;

namespace GofNotebooks.Tests.Properties;

/// <summary>Every format of a result has the same facts. CSV carries only the table of methods.</summary>
public class SameFactsTests
{
    private static IEnumerable<Cell> Cells => Survey.Cells(size: 30, replicates: 39);

    [Fact]
    public void Every_format_has_the_same_facts()
    {
        // A result's layout depends on the question and the recording. The law matters only where its fit is shown.
        Cell[] few = [.. Cells.Thinned(stride: 40)];
        IEnumerable<Cell> cells = few.Where(cell => cell.Question.Name == "fit")
            .Union(few.DistinctBy(cell => (cell.Question, cell.Recording)));
        None(Survey.Surprises(cells, cell => Differences(Plant.In(cell).Ask())));
    }

    [Fact]
    public void The_facts_of_another_result_are_noticed()
    {
        TestResult one = Cells.First().Ask();
        TestResult other = Cells.First().WithValues(0, x => [x[0] + 1, .. x[1..]]).Ask();
        JsonNode json = JsonNode.Parse(one.ToJson())!;
        Assert.NotEmpty(Differing("text", Reading.OfText(one.ToText()), Reading.OfText(other.ToText())));
        Assert.NotEmpty(MissingFromText(json, other.ToText()));
        Assert.NotEmpty(Differing("CSV", Table(json), Table(other.ToCsv())));
    }

    [Fact]
    public void What_follows_a_bare_percent_sign_is_not_read_in_LaTeX() =>
        Assert.Equal(["5%", "level", "95"], Reading.OfLatex("5\\% level\n95% intervals: 1 to 2"));

    private static IEnumerable<string> Differences(TestResult result)
    {
        string text = result.ToText();
        string[] words = Reading.OfText(text);
        JsonNode json = JsonNode.Parse(result.ToJson())!;

        // Drawing the charts would take most of the time.
        Document document = Documents.Of(result);
        document = document with { Parts = [.. document.Blocks.Where(block => block is not (Figures or Account))] };
        return
        [
            .. Differing("HTML", words, Reading.OfHtml(Html.Write(document))),
            .. Differing("Markdown", words, Reading.OfMarkdown(Views.Formats.Markdown.Write(document))),
            // A long table is set in parts, each with its headings.
            .. Differing(
                "LaTeX",
                [.. words.Distinct().Order()],
                [.. Reading.OfLatex(Latex.Write(document, name: null)).Distinct().Order()]
            ),
            .. Differing("CSV", Table(json), Table(result.ToCsv())),
            .. MissingFromText(json, text),
        ];
    }

    private static IEnumerable<string> Differing(string format, string[] expected, string[] found)
    {
        int same = expected.AsSpan().CommonPrefixLength(found);
        string Rest(string[] words) => string.Join(' ', words.Skip(same).Take(6));
        return expected.SequenceEqual(found) ? [] : [$"{format} has \"{Rest(found)}\" for \"{Rest(expected)}\""];
    }

    private static string[] Table(string csv) =>
        [.. csv.Split('\n')[1..^1].Select(line => string.Join(',', line.Split(',')[..5])).Order()];

    private static string[] Table(JsonNode json)
    {
        string[] members = ["statistic", "df", "pValue", "standardError"];
        string Line(string name, JsonNode row) => string.Join(',', [name, .. members.Select(member => $"{row[member]}")]);
        return [.. Rows(json).Select(row => Line(row.Name, row.Figures)).Order()];
    }

    private static IEnumerable<(string Name, JsonNode Figures)> Rows(JsonNode json)
    {
        yield return (Resampling.MethodPlan.CombinedName, json["combined"]!);
        if (json["omnibus"] is { } omnibus)
            yield return (Resampling.MethodPlan.OmnibusName, omnibus);
        foreach (JsonNode method in Items(json["methods"]))
            yield return ($"{method["name"]}", method);
    }

    private static IEnumerable<string> MissingFromText(JsonNode json, string text)
    {
        string[] lines = text.Split('\n');
        IEnumerable<string> Missing(string start, int digits, params IEnumerable<JsonNode?> figures)
        {
            string[] shown =
            [
                .. lines
                    .Where(line => line.StartsWith(start, StringComparison.Ordinal))
                    .SelectMany(line => System.Text.RegularExpressions.Regex.Matches(line, Printed.Number))
                    .Select(match => match.Value),
            ];
            return from figure in figures
                   where figure?.GetValueKind() == System.Text.Json.JsonValueKind.Number
                   where !shown.Any(number => Printed.Shows(number, (double)figure!, digits))
                   select $"the text lacks {figure!.GetPath()}, {figure}";
        }
        // One method alone has no table.
        (string Name, JsonNode Figures)[] rows =
            json["omnibus"] is null && json["methods"]!.AsArray().Count == 1 ? [] : [.. Rows(json)];
        string verdict = (bool)json["rejects"]! ? "Evidence" : "No evidence";
        JsonNode?[] sentences = [.. Items(json["notes"]), .. Items(json["findings"]).Select(item => item["text"])];
        return
        [
            .. sentences.Where(s => !text.Contains($"{s}", StringComparison.Ordinal)).Select(s => $"the text lacks {s}"),
            .. Missing(verdict, 2, json[$"{json["verdict"]}"]!["pValue"]),
            .. rows.SelectMany(row => Missing(row.Name + " ", 5, row.Figures["statistic"], row.Figures["df"])),
            .. rows.SelectMany(row => Missing(row.Name + " ", 2, row.Figures["pValue"])),
            .. Missing("Distribution:", 5, Items(json["estimated"]).Select(name => json["parameters"]![$"{name}"])),
            .. Missing("95% intervals:", 3, json["intervals"]?.AsObject().SelectMany(pair => Items(pair.Value)) ?? []),
            .. Missing("Quantiles:", 3, Items(json["quantiles"]).SelectMany(q => new[] { q["value"], q["lower"], q["upper"] })),
            .. Missing("Largest gap:", 3, json["gap"]!["distance"], json["gap"]!["location"]),
            .. Missing("", 10, Items(json["groups"]).Select(group => group["n"])),
            .. Missing("group ", 2, Items(json["pairs"]).SelectMany(pair => new[] { pair["pValue"], pair["adjustedPValue"] })),
            .. Missing("", 10, json["n"], json["m"], json["replicates"], json["seed"]),
        ];
    }

    private static IEnumerable<JsonNode> Items(JsonNode? array) => array?.AsArray().OfType<JsonNode>() ?? [];
}

using System.Net;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Drawings;
using Markup = GofNotebooks.Views.Formats.Markup<GofNotebooks.Views.Formats.Html>;

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as HTML that takes its colours from the page around it. It holds no script: a chart is a picture, with the data for a script to replace it. It reads well without its style too.</summary>
internal abstract class Html : IEscaping
{
    /// <summary>A result for a notebook. It carries its own style, since any other output may be cleared.</summary>
    public static string Write(Document document)
    {
        // Two classes stop MathJax 2 and 3 from reading a user's dollar signs as mathematics.
        var html = new StringBuilder($"{Style}<div class=\"gof tex2jax_ignore mathjax_ignore\">");
        foreach (Block block in document.Blocks)
            html.Append(Write(block).ToString());
        return html.Append("</div>").ToString();
    }

    /// <summary>A whole page around results, with the chart library if any of them needs it.</summary>
    public static string Page(string title, string body, string head = "") =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>{Assets.Read("page.css")}</style>
            {Style}{head}
            </head>
            <body>
            {body.Replace(Style, "", StringComparison.Ordinal).Replace(Assets.ChartLoader, "", StringComparison.Ordinal)}
            {(HasCharts(body) ? Assets.ChartLibrary : "")}
            </body>
            </html>

            """;

    public static bool HasCharts(string html) => html.Contains("data-figure=", StringComparison.Ordinal);

    public static string Escape(string text) => WebUtility.HtmlEncode(text);

    private static string Style { get; } = $"<style>{Assets.Read("result.css")}</style>";

    private static Markup Write(Block block) =>
        block switch
        {
            Verdict verdict => $"<p class=\"gof-verdict{(verdict.IsAlarm ? " gof-alarm" : "")}\"><b>{verdict.Text}</b></p>",
            Title title => $"<p class=\"gof-title\" role=\"heading\" aria-level=\"4\"><b>{title.Text}</b></p>",
            Bullets { Items.Count: > 0 } bullets =>
                $"<ul class=\"gof-findings\">{Markup.Join(bullets.Items, item => $"<li>{item}</li>")}</ul>",
            Paragraph paragraph => $"<p>{paragraph.Text}</p>",
            Code code => $"<pre class=\"gof-code\">{code.Text}</pre>",
            Facts facts =>
                $"<div class=\"gof-facts\">{Markup.Join(facts.Given, fact => $"<div><span>{fact.Label}: </span><span>{fact.Text}</span></div>")}</div>",
            Grid grid => Write(grid),
            Folded folded => Closed(folded.Summary, folded.Blocks),
            Further further => Markup.Join(further.Results, one => Closed(one.Summary, one.Make().Blocks)),
            Figures figures => $"<div class=\"gof-charts\">{Markup.Join(figures.Make(), Write)}</div>",
            Notes { Items.Count: > 0 } notes =>
                $"<ul class=\"gof-notes\">{Markup.Join(notes.Items, note => $"<li>Note: {note}</li>")}</ul>",
            Footer footer => $"<p class=\"gof-small\">{footer.Text}</p>",
            _ => Markup.Empty,
        };

    private static Markup Closed(string summary, IEnumerable<Block> blocks) =>
        $"<details><summary>{summary}</summary>{Markup.Join(blocks, Write)}</details>";

    private static Markup Write(Grid grid)
    {
        Markup KindOf(int column)
        {
            if (grid.IsNumeric(column))
                return $" class=\"gof-number\"";
            return grid.Rows.Any(row => row[column].Text.Length > 40) ? $" class=\"gof-prose\"" : Markup.Empty;
        }
        int[] columns = [.. Enumerable.Range(0, grid.Columns.Length)];
        Markup[] kinds = Array.ConvertAll(columns, KindOf);
        bool[] remarked = Array.ConvertAll(columns, c => grid.Rows.Any(row => row[c].Aside is not null));
        Markup Aside(int c, string? text) => remarked[c] ? $" <small>{text}</small>" : Markup.Empty;
        Markup Row(Cell[] row) =>
            $"<tr>{Markup.Join(columns, c => $"<td{kinds[c]}>{Write(row[c])}{Aside(c, row[c].Aside)}</td>")}</tr>";

        Markup head = Markup.Join(columns, c => $"<th{kinds[c]}>{grid.Columns[c]}{Aside(c, "")}</th>");
        Markup table = $"<table><thead><tr>{head}</tr></thead><tbody>{Markup.Join(grid.Rows, Row)}</tbody></table>";
        Markup legend = grid.Legend is null ? Markup.Empty : Write(new Footer(grid.Legend));
        return $"<div class=\"gof-table{(columns.Length + remarked.Count(has => has) > 9 ? " gof-dense" : "")}\"><div>{table}</div>{legend}</div>";
    }

    private static Markup Write(Cell cell)
    {
        Markup text = $"{cell.Sign}{cell.Text}";
        if (cell.Picture?.Invoke() is { } small)
            text = $"{text}<img class=\"gof-thumb\" alt=\"{small.Title}\" src=\"{Source(Thumbnail.Svg(small))}\">";
        if (cell.Hint is not null)
            text = $"<abbr title=\"{cell.Hint}\">{text}</abbr>";
        return cell.Mark switch
        {
            Mark.Strong => $"<b>{text}</b>",
            Mark.Best => $"<b class=\"gof-best\">{text}</b>",
            Mark.Worst or Mark.TooHigh => $"<span class=\"gof-worst\">{text}</span>",
            _ => text,
        };
    }

    private static Markup Write(Chart chart)
    {
        Markup kind = chart switch
        {
            { IsWide: true } => $" class=\"gof-wide\"",
            { IsPanel: true } => $" class=\"gof-panel\"",
            _ => Markup.Empty,
        };
        Markup<JsonAttribute> figure = $"{PlotlyFigure.Json(chart)}";
        Markup picture = $"<img alt=\"{chart.Title}\" src=\"{Source(Svg.Write(Layout.ForScreen(chart), isForPaper: false))}\">";
        return $"<figure{kind}><figcaption>{chart.Title}</figcaption><div class=\"gof-chart\" role=\"img\" aria-label=\"{chart.Title}\" data-figure='{figure}'>{picture}</div></figure>";
    }

    private static string Source(string svg) =>
        $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";

    // These four characters occur in JSON only inside strings, where an escape means the same and cannot end the attribute.
    private abstract class JsonAttribute : IEscaping, IPartOf<Html>
    {
        static string IEscaping.Escape(string text) =>
            new StringBuilder(text)
                .Replace("'", "\\u0027")
                .Replace("<", "\\u003c")
                .Replace(">", "\\u003e")
                .Replace("&", "\\u0026")
                .ToString();
    }
}

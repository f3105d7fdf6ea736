using System.Net;
using GofNotebooks.Views.Charts;

namespace GofNotebooks.Views.Formats;

/// <summary>Documents as HTML that takes its colours from the page around it. It holds no script: a chart is a picture, with the data for a script to replace it. It reads well without its style too.</summary>
internal static class Html
{
    /// <summary>A result for a notebook. It carries its own style, since any other output may be cleared.</summary>
    public static string Write(Document document)
    {
        // Two classes stop MathJax 2 and 3 from reading a user's dollar signs as mathematics.
        var html = new StringBuilder($"{Style}<div class=\"gof tex2jax_ignore mathjax_ignore\">");
        foreach (Block block in document.Blocks)
            html.Append(Write(block));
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

    private static string Write(Block block) =>
        block switch
        {
            Verdict verdict =>
                $"<p class=\"gof-verdict{(verdict.IsAlarm ? " gof-alarm" : "")}\"><b>{Escape(verdict.Text)}</b></p>",
            Title title => $"<p class=\"gof-title\" role=\"heading\" aria-level=\"4\"><b>{Escape(title.Text)}</b></p>",
            Bullets { Items.Count: > 0 } bullets =>
                $"<ul class=\"gof-findings\">{string.Concat(bullets.Items.Select(item => $"<li>{Escape(item)}</li>"))}</ul>",
            Paragraph paragraph => $"<p>{Escape(paragraph.Text)}</p>",
            Code code => $"<pre class=\"gof-code\">{Escape(code.Text)}</pre>",
            Facts facts =>
                $"<div class=\"gof-facts\">{string.Concat(facts.Given.Select(fact => $"<div><span>{fact.Label}: </span><span>{Escape(fact.Text)}</span></div>"))}</div>",
            Grid grid => Write(grid),
            Folded folded => $"<details><summary>{Escape(folded.Summary)}</summary>{Write(folded.Table)}</details>",
            Further further => string.Concat(
                further.Results.Select(one => $"<details><summary>{Escape(one.Summary)}</summary>{string.Concat(one.Make().Blocks.Select(Write))}</details>")
            ),
            Figures figures => $"<div class=\"gof-charts\">{string.Concat(figures.Make().Select(Write))}</div>",
            Notes { Items.Count: > 0 } notes =>
                $"<ul class=\"gof-notes\">{string.Concat(notes.Items.Select(note => $"<li>Note: {Escape(note)}</li>"))}</ul>",
            Footer footer => $"<p class=\"gof-small\">{Escape(footer.Text)}</p>",
            _ => "",
        };

    private static string Write(Grid grid)
    {
        string KindOf(int column)
        {
            if (grid.IsNumeric(column))
                return " class=\"gof-number\"";
            return grid.Rows.Any(row => row[column].Text.Length > 40) ? " class=\"gof-prose\"" : "";
        }
        string[] kinds = [.. Enumerable.Range(0, grid.Columns.Length).Select(KindOf)];
        bool[] remarked = [.. grid.Columns.Select((_, c) => grid.Rows.Any(row => row[c].Aside is not null))];
        string Entry(Cell cell, int c)
        {
            string text = cell.Sign + Escape(cell.Text);
            if (cell.Picture?.Invoke() is { } small)
                text += $"<img class=\"gof-thumb\" alt=\"{Escape(small.Title)}\" src=\"{Source(Thumbnail.Svg(small))}\">";
            if (cell.Hint is not null)
                text = $"<abbr title=\"{Escape(cell.Hint)}\">{text}</abbr>";
            text = cell.Mark switch
            {
                Mark.Strong => $"<b>{text}</b>",
                Mark.Best => $"<b class=\"gof-best\">{text}</b>",
                Mark.Worst or Mark.TooHigh => $"<span class=\"gof-worst\">{text}</span>",
                _ => text,
            };
            return $"<td{kinds[c]}>{text}{(remarked[c] ? $" <small>{Escape(cell.Aside ?? "")}</small>" : "")}</td>";
        }
        return $"<div class=\"gof-table{(grid.Columns.Length + remarked.Count(has => has) > 9 ? " gof-dense" : "")}\"><div><table><thead><tr>"
            + string.Concat(
                grid.Columns.Select((name, c) => $"<th{kinds[c]}>{Escape(name)}{(remarked[c] ? " <small></small>" : "")}</th>")
            )
            + "</tr></thead><tbody>"
            + string.Concat(grid.Rows.Select(row => $"<tr>{string.Concat(row.Select(Entry))}</tr>"))
            + "</tbody></table></div>"
            + (grid.Legend is null ? "" : $"<p class=\"gof-small\">{Escape(grid.Legend)}</p>")
            + "</div>";
    }

    // These four characters occur in JSON only inside strings, where an escape means the same and cannot end the attribute.
    private static string Write(Chart chart)
    {
        string figure = new StringBuilder(PlotlyFigure.Json(chart))
            .Replace("'", "\\u0027")
            .Replace("<", "\\u003c")
            .Replace(">", "\\u003e")
            .Replace("&", "\\u0026")
            .ToString();
        return $"<figure{(chart.IsWide ? " class=\"gof-wide\"" : "")}><figcaption>{Escape(chart.Title)}</figcaption>"
            + $"<div class=\"gof-chart\" role=\"img\" aria-label=\"{Escape(chart.Title)}\" data-figure='{figure}'>"
            + $"<img alt=\"{Escape(chart.Title)}\" src=\"{Source(StaticFigure.Svg(chart))}\"></div></figure>";
    }

    private static string Source(string svg) => $"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}";
}

using GofNotebooks.Cli.Kernels;
using GofNotebooks.Cli.Notebooks;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;

namespace GofNotebooks.Cli.Reports;

/// <summary>An executed notebook as one HTML file. It holds no date or path, so two runs give the same bytes.</summary>
internal sealed class Report(Notebook notebook, Prose prose, bool hidesCode)
{
    public string Write(string fallbackTitle)
    {
        string body = string.Concat(notebook.Cells.Select(Write));
        bool titled = prose.Headings is [(1, _, _), ..];
        string title = titled ? prose.Headings[0].Text : fallbackTitle;
        int afterTitle = titled ? body.IndexOf("</h1>", StringComparison.Ordinal) + "</h1>".Length : 0;
        body = body.Insert(
            afterTitle,
            (titled ? "" : $"<h1>{Html.Escape(title)}</h1>")
                + Contents(prose.Headings.Skip(titled ? 1 : 0).Where(heading => heading.Level <= 3).ToArray())
        );

        string mathematics = body.Contains("class=\"math\"", StringComparison.Ordinal) ? Typesetter() : "";
        string footer = $"Made with GofNotebooks {Documents.Version} on .NET {Environment.Version}.";
        return Html.Page(
            title,
            $"<main>\n{body}</main>\n<footer>{footer}</footer>\n{mathematics}",
            $"<style>{Read("report.css")}</style>"
        );
    }

    private static string Read(string name) => Assets.Read(typeof(Report).Assembly, name);

    private static string Typesetter()
    {
        using var font = new MemoryStream();
        typeof(Report).Assembly.GetManifestResourceStream("Temml.woff2")!.CopyTo(font);
        string style = Read("Temml-Local.css")
            .Replace(
                "'Temml.woff2'",
                $"data:font/woff2;base64,{Convert.ToBase64String(font.ToArray())}",
                StringComparison.Ordinal
            );
        return $"<style>{style}</style><script>/*! Temml\n{Read("temml.LICENSE")}*/\n{Read("temml.min.js")}\n{Read("mathematics.js")}</script>";
    }

    private static string Contents((int Level, string Id, string Text)[] headings) =>
        headings.Length == 0
            ? ""
            : "\n<nav aria-label=\"Contents\"><b>Contents</b><ul>"
                + string.Concat(
                    headings.Select(h =>
                        $"<li class=\"level{h.Level}\"><a href=\"#{Html.Escape(h.Id)}\">{Html.Escape(h.Text)}</a></li>"
                    )
                )
                + "</ul></nav>";

    private string Write(NotebookCell cell) =>
        cell.Kind switch
        {
            "markdown" => prose.Write(cell.Source, cell),
            "raw" when $"{cell.Json["metadata"]?["format"] ?? cell.Json["metadata"]?["raw_mimetype"]}" == "text/html" =>
                cell.Source,
            "code" => (
                hidesCode || string.IsNullOrWhiteSpace(cell.Source)
                    ? ""
                    : $"<pre class=\"code\"><code>{Html.Escape(cell.Source.Trim())}</code></pre>\n"
            ) + string.Concat(cell.Outputs.Select(output => $"<div class=\"output\">{Write(output, cell)}</div>\n")),
            _ => "",
        };

    private string Write(CellOutput output, NotebookCell cell)
    {
        IReadOnlyDictionary<string, string> forms = output.Forms;
        if ((forms.GetValueOrDefault("text/html") ?? forms.GetValueOrDefault("image/svg+xml")) is { } markup)
            return markup;
        if (forms.Keys.FirstOrDefault(type => type is "image/png" or "image/jpeg") is { } image)
            return $"<img alt=\"\" src=\"data:{image};base64,{Html.Escape(forms[image])}\">";
        if ((forms.GetValueOrDefault("text/markdown") ?? forms.GetValueOrDefault("text/latex")) is { } markdown)
            return prose.Write(markdown, cell);
        return $"<pre>{Html.Escape(forms.GetValueOrDefault("application/json") ?? forms[CellOutput.Plain])}</pre>";
    }
}

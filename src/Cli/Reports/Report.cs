using GofNotebooks.Cli.Notebooks;
using GofNotebooks.Views;
using GofNotebooks.Views.Formats;
using GofNotebooks.Views.Results;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace GofNotebooks.Cli.Reports;

/// <summary>An executed notebook as one HTML file. It holds no date or path, so two runs give the same bytes.</summary>
internal sealed class Report(Notebook notebook, string folder, bool hidesCode)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseEmphasisExtras(Markdig.Extensions.EmphasisExtras.EmphasisExtraOptions.Strikethrough)
        .UseAutoLinks()
        .UseTaskLists()
        .UseMathematics()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    private readonly List<(int Level, string Id, string Text)> _headings = [];

    public string Write(string fallbackTitle)
    {
        string body = string.Concat(notebook.Cells.Select(Write));
        bool titled = _headings is [(1, _, _), ..];
        string title = titled ? _headings[0].Text : fallbackTitle;
        int afterTitle = titled ? body.IndexOf("</h1>", StringComparison.Ordinal) + "</h1>".Length : 0;
        body = body.Insert(
            afterTitle,
            (titled ? "" : $"<h1>{Html.Escape(title)}</h1>")
                + Contents(_headings.Skip(titled ? 1 : 0).Where(heading => heading.Level <= 3).ToArray())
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
            "markdown" => Prose(cell.Source, cell),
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
            return Prose(markdown, cell);
        return $"<pre>{Html.Escape(forms.GetValueOrDefault("text/plain") ?? forms.Values.First())}</pre>";
    }

    private string Prose(string source, NotebookCell cell)
    {
        MarkdownDocument document = Markdig.Markdown.Parse(source, Pipeline);
        foreach (HeadingBlock heading in document.Descendants<HeadingBlock>())
        {
            // Cells are parsed one by one, so two may have given their headings the same id.
            string text = Markdig
                .Markdown.ToPlainText(source.Substring(heading.Span.Start, heading.Span.Length), Pipeline)
                .Trim();
            string id = heading.GetAttributes().Id ?? "section";
            if (_headings.Exists(other => other.Id == id))
                id = $"{id}-{_headings.Count}";
            heading.GetAttributes().Id = id;
            _headings.Add((heading.Level, id, text));
        }
        foreach (
            Markdig.Extensions.Mathematics.MathInline formula in document
                .Descendants<Markdig.Extensions.Mathematics.MathInline>()
                .Where(f => f.DelimiterCount == 2)
        )
            formula.GetAttributes().AddProperty("data-display", "");
        foreach (LinkInline image in document.Descendants<LinkInline>().Where(link => link.IsImage))
            image.Url = Embed(image.Url ?? "", cell) ?? image.Url;
        return document.ToHtml(Pipeline);
    }

    // An attached or local picture, as a data URL.
    private string? Embed(string url, NotebookCell cell)
    {
        url = Uri.UnescapeDataString(url);
        if (
            url.Split("attachment:") is ["", string name]
            && cell.Json["attachments"]?[name]?.AsObject().FirstOrDefault() is { Value: { } data } attached
        )
            return $"data:{attached.Key};base64,{Notebook.Join(data).ReplaceLineEndings("")}";
        string? type = Path.GetExtension(url).ToLowerInvariant() switch
        {
            ".png" => "png",
            ".jpg" or ".jpeg" => "jpeg",
            ".gif" => "gif",
            ".svg" => "svg+xml",
            _ => null,
        };
        string path = Path.Combine(folder, url);
        return type is not null && File.Exists(path)
            ? $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}"
            : null;
    }
}

using System.Net;
using System.Text.RegularExpressions;
using GofNotebooks.Cli.Notebooks;
using GofNotebooks.Views.Formats;
using Markdig;
using Markdig.Extensions.AutoIdentifiers;
using Markdig.Extensions.EmphasisExtras;
using Markdig.Renderers.Html;
using Markdig.Syntax;

namespace GofNotebooks.Cli.Reports;

/// <summary>A notebook's Markdown as HTML that holds its own pictures. Their paths start at <paramref name="folder"/>.</summary>
internal sealed partial class Prose(string folder)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder()
        .UsePipeTables()
        .UseEmphasisExtras(EmphasisExtraOptions.Strikethrough)
        .UseAutoLinks()
        .UseTaskLists()
        .UseAutoIdentifiers(AutoIdentifierOptions.GitHub)
        .Build();

    /// <summary>The headings written so far.</summary>
    public List<(int Level, string Id, string Text)> Headings { get; } = [];

    /// <summary>On the pictures that were not found.</summary>
    public List<string> Notes { get; } = [];

    public string Write(string markdown, NotebookCell cell)
    {
        var formulas = new Formulas();
        string source = formulas.TakeOut(markdown);
        MarkdownDocument document = Markdig.Markdown.Parse(source, Pipeline);
        List<string> anchors = [];
        foreach (HeadingBlock heading in document.Descendants<HeadingBlock>())
        {
            string text = formulas.AsWritten(
                Markdig.Markdown.ToPlainText(source.Substring(heading.Span.Start, heading.Span.Length), Pipeline).Trim()
            );
            // Cells are parsed one by one, so two may have given their headings the same id.
            string id = heading.GetAttributes().Id ?? "section";
            if (Headings.Exists(other => other.Id == id))
                id = $"{id}-{Headings.Count}";
            heading.GetAttributes().Id = id;
            Headings.Add((heading.Level, id, text.Replace("$", "", StringComparison.Ordinal)));
            anchors.Add(text.Replace(' ', '-'));
        }

        // Links made in Jupyter name a heading by its text, with hyphens for spaces.
        string html = document.ToHtml(Pipeline);
        foreach (
            ((_, string id, _), string anchor) in Headings[^anchors.Count..]
                .Zip(anchors)
                .Where(pair => pair.First.Id != pair.Second)
        )
            html = html.Replace($" id=\"{id}\">", $" id=\"{id}\"><a id=\"{Html.Escape(anchor)}\"></a>", StringComparison.Ordinal);
        return PictureSource()
            .Replace(formulas.PutBack(html), match =>
                $"\"{Html.Escape(Embedded(WebUtility.HtmlDecode(match.Value.Trim('"', '\'')), cell))}\""
            );
    }

    // An attached or local picture becomes a data URL. One on the web stays a link.
    private string Embedded(string url, NotebookCell cell)
    {
        if (url.StartsWith("data:", StringComparison.Ordinal) || url.Contains("//", StringComparison.Ordinal))
            return url;
        string name = Uri.UnescapeDataString(url);
        if (
            name.Split("attachment:") is ["", string key]
            && cell.Json["attachments"]?[key]?.AsObject().FirstOrDefault() is { Value: { } data } attached
        )
        {
            // An attached SVG may be stored as its text.
            string content = Notebook.Join(data);
            return $"data:{attached.Key};base64,{(content.Contains('<') ? Convert.ToBase64String(Encoding.UTF8.GetBytes(content)) : content.ReplaceLineEndings(""))}";
        }
        string? type = Path.GetExtension(name).ToLowerInvariant() switch
        {
            ".png" => "png",
            ".jpg" or ".jpeg" => "jpeg",
            ".gif" => "gif",
            ".webp" => "webp",
            ".svg" => "svg+xml",
            _ => null,
        };
        string path = Path.Combine(folder, name);
        if (type is not null && File.Exists(path))
            return $"data:image/{type};base64,{Convert.ToBase64String(File.ReadAllBytes(path))}";
        Notes.Add(
            $"Cell {cell.Number} shows the picture '{Spelling.Shorten(name)}', which {(File.Exists(path) ? "is of no known kind" : "is missing")}, so the report lacks it."
        );
        return url;
    }

    [GeneratedRegex("""(?<=<img\s(?:[^>]*\s)?src\s*=\s*)("[^"]*"|'[^']*'|[^\s>"']+)""", RegexOptions.IgnoreCase)]
    private static partial Regex PictureSource();
}

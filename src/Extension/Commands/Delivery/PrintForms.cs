using GofNotebooks.Views;
using GofNotebooks.Views.Charts;
using GofNotebooks.Views.Drawings;
using GofNotebooks.Views.Formats;

namespace GofNotebooks.Commands.Delivery;

/// <summary>What a notebook keeps of a result for nbconvert and pandoc, which drop HTML and take one form of each output.</summary>
internal static class PrintForms
{
    private const int SheetWidth = 660;

    public static Dictionary<string, string> Of(Document document) =>
        new() { ["text/latex"] = Latex.Write(document, name: null), ["text/markdown"] = Markdown.Write(document) };

    /// <summary>An output for each row of charts. A page that shows HTML has them already, and shows its empty form.</summary>
    public static IEnumerable<MagicOutput> Pictures(Document document)
    {
        string? section = null;
        foreach (Block block in document.Blocks)
        {
            section = (block as Title)?.Text ?? section;
            if ((block as Figures)?.Make().ToArray() is not { Length: > 0 } charts)
                continue;
            string TitleOf(Chart chart) => section is not null && chart.IsWide ? $"{section}: {chart.Title}" : chart.Title;
            Drawing sheet = Drawing.Sheet(charts.Select(chart => (TitleOf(chart), Layout.ForPaper(chart))), SheetWidth);
            yield return new("<span></span>", "") { ForPrint = { ["image/png"] = Convert.ToBase64String(Png.Write(sheet)) } };
        }
    }
}

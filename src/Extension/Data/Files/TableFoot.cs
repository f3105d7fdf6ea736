using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Finds the summaries and footnotes among a table's last rows. <paramref name="isCategory"/> says if a column's label occurs higher up.</summary>
internal sealed partial class TableFoot(TableBody body, char delimiter, Func<TextRow, int, bool> isCategory)
{
    public const int MostRows = 60;

    /// <summary>From the bottom up, until a row is data. Words such as Max and SD are names too, and count only beside one that is not.</summary>
    public IEnumerable<(TextRow Row, Omission Why)> Sift(TextRow[] foot)
    {
        List<TextRow> summaries = [];
        bool isCertain = false;
        int lastNumber = Array.FindLastIndex(foot, body.HasNumber);
        int gap = Array.FindIndex(foot, lastNumber + 1, row => row.IsBlank);
        foreach ((int i, TextRow row) in foot.Index().Reverse().Where(row => !row.Item.IsBlank))
        {
            if (body.Cells > 1 && SummaryName(row) is { } name)
            {
                summaries.Add(row);
                isCertain |= Totals.IsSummaryWord(name);
            }
            else if (IsFootnote(row, isBelowGap: gap >= 0 && i > gap))
            {
                yield return (row, Omission.Footnote);
            }
            else
            {
                break;
            }
        }
        foreach (TextRow row in isCertain ? summaries : [])
            yield return (row, Omission.Summary);
    }

    private string? SummaryName(TextRow row) =>
        row
            .Cells.Where(
                (cell, column) => (Totals.IsSummaryWord(cell) || StatisticWord().IsMatch(cell)) && !isCategory(row, column)
            )
            .FirstOrDefault();

    // It begins as one does, or is prose. A row that fills the table's cells and only lacks its numbers is none.
    private bool IsFootnote(TextRow row, bool isBelowGap)
    {
        if (FootnoteStart().IsMatch(row.Words))
            return !body.HasNumber(row) || row[0].Contains(':');
        bool isLikeData =
            delimiter != Delimiters.Spaces
            && row.Filled >= Math.Max(2, body.Used.Length / 2)
            && (!body.HasText(row) || row.Filled > 3);
        bool isProse = Sentence().IsMatch(row.Words) || (isBelowGap && row.Words.Contains(' ') && !LimitCells.IsMeant(row.Words));
        return !body.HasNumber(row) && row[body.Used[0]] != "" && isProse && !isLikeData;
    }

    [GeneratedRegex(
        @"^(s\.?d\.?|std|s\.?e\.?m?|var|cv|min(imum)?|max(imum)?|range|count|n|iqr):?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex StatisticWord();

    [GeneratedRegex(
        @"^(\*+ ?\p{L}|[†‡©]|(data )?(sources?|notes?|footnotes?|quelle)\s*:)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex FootnoteStart();

    [GeneratedRegex(@"^\p{L}\S*( \S+){3,} \S*[\p{L}.)]\z")]
    private static partial Regex Sentence();
}

using System.Buffers;
using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;
using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>Finds the rows below a header that are not data: units, rules, repeated headers, summaries and footnotes.</summary>
internal sealed partial class RowSieve(IReadOnlyList<TextColumn> columns, int rows, bool hasHeader)
{
    private const int MostHeaderRows = 4;

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-=_+|: \t,;");

    private readonly TextColumn[] _numeric = [.. columns.Where(column => column.LooksNumeric)];
    private readonly Dictionary<int, Omission> _found = [];

    /// <summary>Rows that are named like a total, and were kept because their numbers are none.</summary>
    public List<int> Doubtful { get; } = [];

    /// <summary>A line such as ----- or |---|--:|.</summary>
    public static bool IsRule(ReadOnlySpan<char> line) =>
        !line.ContainsAnyExcept(RuleSigns)
        && (
            line.Contains("---", StringComparison.Ordinal)
            || line.Contains("===", StringComparison.Ordinal)
            || line.Contains("___", StringComparison.Ordinal)
            || line.Contains(":-", StringComparison.Ordinal)
            || line.Contains("-:", StringComparison.Ordinal)
        );

    /// <summary>Whether text begins as a footnote does, or is a sentence with no number at its end.</summary>
    public static bool IsProse(string text) => FootnoteStart().IsMatch(text) || Sentence().IsMatch(text);

    public Dictionary<int, Omission> Sift()
    {
        if (_numeric.Length > 0)
        {
            for (int row = 0; hasHeader && row < Math.Min(rows, MostHeaderRows) && IsUnitRow(row); row++)
                _found[row] = Omission.Units;
            SiftSecondTable();
            SiftFoot();
        }
        TextColumn[] labels = _numeric.Length > 0 ? [.. columns.Except(_numeric)] : [];
        TextColumn probe = _numeric.FirstOrDefault() ?? columns[0];
        int groupStart = 0;
        Dictionary<string, int> named = Enumerable
            .Range(0, rows)
            .Select(row => TotalName(labels, row))
            .OfType<string>()
            .CountBy(name => name)
            .ToDictionary();

        // A name that recurs, such as "Total nitrogen", is a category like any other.
        bool IsNamedTotal(int row) =>
            named.Count > 0 && TotalName(labels, row) is { } name && (named[name] == 1 || SummaryWord().IsMatch(name));

        for (int row = 0; row < rows; row++)
        {
            if (probe[row] is not [>= '0' and <= '9', ..] && !_found.ContainsKey(row))
                SiftOdd(row, probe);
            if (!_found.ContainsKey(row) && IsNamedTotal(row) && SiftTotal(row, groupStart))
                groupStart = row + 1;
        }
        return _found;
    }

    public string TextOf(int row) => string.Join(' ', columns.Select(column => column[row].ToString()).Where(cell => cell != ""));

    private static string? TotalName(TextColumn[] labels, int row)
    {
        foreach (TextColumn column in labels)
        {
            if (
                column[row].Length > 2
                && (column[row].Contains("total", StringComparison.OrdinalIgnoreCase) || SummaryWord().IsMatch(column[row]))
            )
                return column[row].ToString();
        }
        return null;
    }

    private static double ValueOf(TextColumn column, int row) =>
        NumberText.TryParse(column[row], '.', out double value, out _) || NumberText.TryParse(column[row], ',', out value, out _)
            ? value
            : double.NaN;

    private bool IsUnitRow(int row)
    {
        string[] cells = [.. _numeric.Select(column => column[row].ToString())];
        bool IsUnit(string cell) =>
            Quantities.IsUnit(cell)
            || cell is "%" or "$" or "€"
            || (cell is ['(' or '[', .., ')' or ']'] && !NumberText.IsNumber(cell));
        // The US Geological Survey's tables give each column's width and type there.
        bool areFormats = columns.Count > 1 && columns.All(column => ColumnFormat().IsMatch(column[row]));
        return areFormats || ((cells.Any(IsUnit) || cells.Count(IsWord) > 1) && !cells.Any(cell => NumberText.IsNumber(cell)));
    }

    private static bool IsWord(string cell) =>
        cell.Any(char.IsLetter) && !NumberText.IsMissingNumber(cell) && !NumberText.IsNumber(cell) && !LimitCells.IsMeant(cell);

    // It begins after a blank row, with a title or other names, and has numbers of its own. The same header alone continues the table.
    private void SiftSecondTable()
    {
        const int LongestTop = 4;

        bool HasNumber(int row) => _numeric.Any(column => NumberText.IsNumber(column[row]));
        bool IsNames(int row) =>
            !HasNumber(row)
            && columns.Count(column => IsWord(column[row].ToString())) > 1
            && _numeric.Any(column => IsWord(column[row].ToString()));
        for (int row = 2; row < rows - 1 && columns.Count > 1; row++)
        {
            if (
                !_numeric[0][row - 1].IsEmpty
                || TextOf(row - 1) != ""
                || TextOf(row) == ""
                || HasNumber(row)
                || IsHeaderAgain(row)
            )
                continue;
            int names = Enumerable
                .Range(row, Math.Min(LongestTop, rows - 1 - row))
                .TakeWhile(other => !HasNumber(other))
                .FirstOrDefault(IsNames, -1);
            if (names < 0 || !Enumerable.Range(names + 1, rows - names - 1).Take(LongestTop).Any(HasNumber))
                continue;
            foreach (int other in Enumerable.Range(row, rows - row).Where(other => TextOf(other) != ""))
                _found[other] = Omission.SecondTable;
            return;
        }
    }

    private bool IsHeaderAgain(int row) => columns.All(column => column[row].IsEmpty || column[row].SequenceEqual(column.Name));

    private void SiftOdd(int row, TextColumn probe)
    {
        if (probe[row] is ['-' or '=' or '_' or ':' or '+', ..] and not [_, >= '0' and <= '9', ..] && IsRule(TextOf(row)))
            _found[row] = Omission.Rule;
        else if (hasHeader && _numeric.Length > 0 && probe[row].SequenceEqual(probe.Name) && IsHeaderAgain(row))
            _found[row] = Omission.RepeatedHeader;
    }

    // A row in the middle is a total only if its numbers say so: the sum or the mean of its group, or of everything above.
    private bool SiftTotal(int row, int groupStart)
    {
        const int MostChecked = 1000;
        bool Summarises(TextColumn column, int from)
        {
            double[] above =
            [
                .. Enumerable
                    .Range(from, row - from)
                    .Where(other => !_found.ContainsKey(other))
                    .Select(other => ValueOf(column, other))
                    .Where(double.IsFinite),
            ];
            double value = ValueOf(column, row);
            bool IsNear(double summary) => Math.Abs(summary - value) <= 0.002 * Math.Abs(value);
            return above.Length > 1
                && value != 0
                && (
                    IsNear(above.Sum())
                    || (!TextOf(row).Contains("total", StringComparison.OrdinalIgnoreCase) && IsNear(above.Average()))
                );
        }

        // So many are a group of their own.
        if (Doubtful.Count > MostChecked)
            return false;
        if (_numeric.Any(column => Summarises(column, groupStart) || (row <= 100_000 && Summarises(column, 0))))
            _found[row] = Omission.Summary;
        else
            Doubtful.Add(row);
        return _found.ContainsKey(row);
    }

    // From the bottom up. Words such as Max and SD are names too, and count only beside a word that is not.
    private void SiftFoot()
    {
        List<int> summaries = [];
        bool isCertain = false;
        int end = _found
            .Where(entry => entry.Value == Omission.SecondTable)
            .Select(entry => entry.Key)
            .DefaultIfEmpty(rows)
            .Min();
        for (int row = end - 1; row > 0 && row >= end - 40; row--)
        {
            string text = TextOf(row);
            TextColumn? labelled = columns.FirstOrDefault(column =>
                (SummaryWord().IsMatch(column[row]) || StatisticWord().IsMatch(column[row])) && !OccursAbove(column, row)
            );
            bool hasNumber = _numeric.Any(column => NumberText.IsNumber(column[row]));
            if (labelled is not null && columns.Count > 1)
            {
                summaries.Add(row);
                isCertain |= SummaryWord().IsMatch(labelled[row]);
            }
            else if (
                FootnoteStart().IsMatch(text)
                    ? !hasNumber || columns[0][row].Contains(':')
                    : !hasNumber && IsAloneAsProse(row, text)
            )
            {
                _found[row] = Omission.Footnote;
            }
            else if (text != "" && !IsRule(text))
            {
                break;
            }
        }
        if (isCertain)
            summaries.ForEach(row => _found[row] = Omission.Summary);
    }

    // A name in a column of names, with its values missing, is no footnote.
    private bool IsAloneAsProse(int row, string text) => Sentence().IsMatch(text) && !columns[0][row].IsEmpty;

    // A word that also occurs higher up is a group's name.
    private static bool OccursAbove(TextColumn column, int row) =>
        Enumerable.Range(0, row).Any(above => column[above].Equals(column[row], StringComparison.OrdinalIgnoreCase));

    [GeneratedRegex(
        @"^((grand |sub-?)?totals?|totale|sum|summe|gesamt|mean|mittelwert|moyenne|average|avg\.?|median|st(andard|d)?\.? ?dev(iation)?\.?|variance):?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SummaryWord();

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

    [GeneratedRegex(@"^[0-9]+[sndf]\z")]
    private static partial Regex ColumnFormat();
}

using System.Text.RegularExpressions;
using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Text whose columns are lined up with spaces. Where counting words would mislead, their positions say which cell is which.</summary>
internal sealed partial class AlignedText
{
    private const int Longest = 20_000_000;
    private const int SpareWords = 4;

    private readonly string[] _lines;
    private readonly Range[][] _words;
    private readonly int[] _numbers;
    private readonly int _mostTexts;

    // The lines that are rows.
    private readonly int[] _body;

    private AlignedText(string[] lines)
    {
        _lines = lines;
        _words = Array.ConvertAll(lines, WordsOf);
        _numbers = [.. lines.Select((line, i) => _words[i].Count(word => NumberText.IsNumber(line.AsSpan(word))))];

        // A title or a footnote may have a number, but is not spaced out, or stands apart and has far more words than a row.
        int[] numbered =
        [
            .. Enumerable
                .Range(0, lines.Length)
                .Where(line => _numbers[line] > 0 && !CommentRule.LooksLikeComment(lines[line]))
                .SkipWhile(line => !IsSpacedOut(line)),
        ];
        int[] stretch = LongestStretch(numbered);
        _mostTexts = 2 * stretch.Select(Texts).Order().ElementAtOrDefault(stretch.Length / 2) + SpareWords;
        _body = [.. stretch.Where((line, i) => Texts(line) <= _mostTexts || (i > 0 && stretch[i - 1] == line - 1))];
    }

    /// <summary>The text with tabs between its cells. Null if the words already tell them apart, or do not line up.</summary>
    public static TextFile? WithTabs(TextFile file)
    {
        if (file.End > Longest || !file.Beginning(TextFile.BlockBytes).Contains("  ", StringComparison.Ordinal))
            return null;
        if (file.End > TextFile.BlockBytes && HasEvenRows(file))
            return null;
        string? cut = new AlignedText([.. file.Rows(Delimiters.Lines).Select(row => row.Written)]).Cut();
        return cut is null ? null : TextFile.Of(cut, file.Source) with { FirstLine = file.FirstLine };
    }

    // A quick test, for a large file: whether all the lines from its first row on have as many words.
    private static bool HasEvenRows(TextFile file)
    {
        byte[] buffer = [];
        HashSet<int> counts = [];
        TextRow? first = file.Top(Delimiters.Spaces)
            .FirstOrDefault(row => row.HasNumber && !CommentRule.LooksLikeComment(row.Written));
        for (long offset = first?.Offset ?? file.End; offset < file.End && counts.Count < 2;)
        {
            ReadOnlySpan<byte> rest = file.Block(offset, Delimiters.Spaces, ref buffer);
            for (offset += rest.Length; !rest.IsEmpty;)
            {
                var row = new RawRow(rest, Delimiters.Spaces);
                rest = rest[row.Length..];
                if (!row.Bytes.IsEmpty)
                    counts.Add(row.CountCells());
            }
        }
        return counts.Count < 2;
    }

    // Titles and footnotes stand apart from the rows, by more than the one line that a gap in the rows takes.
    private static int[] LongestStretch(int[] lines)
    {
        int stretch = 0;
        int StretchOf((int Index, int Line) next) =>
            next.Index > 0 && next.Line > lines[next.Index - 1] + 2 ? ++stretch : stretch;
        return lines.Index().GroupBy(StretchOf, next => next.Item).MaxBy(group => group.Count())?.ToArray() ?? [];
    }

    // Less than 0 by the distance between them, if they do not touch.
    private static int Overlap(Range a, Range b) => Math.Min(a.End.Value, b.End.Value) - Math.Max(a.Start.Value, b.Start.Value);

    private static Range[] WordsOf(string line)
    {
        List<Range> words = [];
        foreach (ValueMatch word in Word().EnumerateMatches(line))
            words.Add(word.Index..(word.Index + word.Length));
        return [.. words];
    }

    [GeneratedRegex(@"\S+")]
    private static partial Regex Word();

    private string? Cut()
    {
        if (_body.Length < 3 || IsWrapped() || _body.Any(line => _lines[line].AsSpan().ContainsAny('\t', '"')))
            return null;
        Range[] columns = Columns();
        string?[]?[] rows = Array.ConvertAll(_body, line => Cells(line, columns));
        if (columns.Length < 2 || rows.Contains(null))
            return null;

        if (AreWordsEnough(rows.Count(cells => !cells!.Contains(null)), columns.Length))
            return null;

        // Above and below the rows, a line is cut only if it is spaced out as they are.
        bool IsCut(int line) =>
            !CommentRule.LooksLikeComment(_lines[line])
            && (line <= _body[^1] || Texts(line) <= _mostTexts)
            && ((line >= _body[0] && line <= _body[^1]) || IsSpacedOut(line) || _words[line].Length == columns.Length);
        return string.Join(
            '\n',
            _lines.Select((line, i) => IsCut(i) && Cells(i, columns) is { } cells ? string.Join('\t', cells) : line)
        );
    }

    // Not if the rows differ in their words, nor if one has a word more in its label and a cell less, nor if a line among them or
    // just above is lined up with other words. A header may lack one word, above the row names.
    private bool AreWordsEnough(int fullRows, int columns)
    {
        int words = _words[_body[0]].Length;
        bool IsOdd(int line) =>
            _words[line] is [Range first, ..]
            && _lines[line][first].Any(char.IsLetter)
            && !_lines[line][first].EndsWith(':')
            && _words[line].Length != words
            && (line > _body[0] || (IsSpacedOut(line) && _words[line].Length != words - 1));

        if (_body.Any(line => _words[line].Length != words))
            return false;
        if (fullRows < _body.Length)
            return 2 * fullRows <= _body.Length || columns != words;
        int top = Math.Max(0, _body[0] - 1);
        return !Enumerable.Range(top, _body[^1] - top).Any(IsOdd);
    }

    // The stretches that no row leaves blank. One that few rows have, a space away from a label, is more of that label.
    private Range[] Columns()
    {
        var used = new char[_body.Max(line => _lines[line].Length)];
        Array.Fill(used, ' ');
        foreach (Range word in _body.SelectMany(line => _words[line]))
            used.AsSpan(word).Fill('x');
        int header = Enumerable.Range(0, _body[0]).LastOrDefault(line => _words[line].Length > 1 && Texts(line) > 0, -1);
        IEnumerable<string> CellsAt(Range column) =>
            _body.Select(line => _lines[line].PadRight(column.End.Value)[column].Trim()).Where(cell => cell != "");
        bool IsMoreOf(Range left, Range right) =>
            right.Start.Value == left.End.Value + 1
            && CellsAt(left).Any(cell => !NumberText.IsNumber(cell) && !NumberText.IsMissingNumber(cell))
            && CellsAt(right).Count() < _body.Length
            && (
                header < 0
                    ? !CellsAt(right).Any(cell => NumberText.IsNumber(cell))
                    : !_words[header].Any(word => Overlap(word, right) > 0)
            );

        List<Range> columns = [];
        foreach (Range next in WordsOf(new(used)))
        {
            if (columns.Count > 0 && IsMoreOf(columns[^1], next))
                columns[^1] = columns[^1].Start..next.End;
            else
                columns.Add(next);
        }
        return [.. columns];
    }

    // Null if two numbers fall into one cell.
    private string?[]? Cells(int line, Range[] columns)
    {
        var cells = new string?[columns.Length];
        int column = 0;
        foreach (Range word in _words[line])
        {
            while (column + 1 < columns.Length && Overlap(columns[column + 1], word) > Overlap(columns[column], word))
                column++;
            string next = _lines[line][word];
            if (cells[column] is { } before && NumberText.IsNumber(before) && NumberText.IsNumber(next))
                return null;
            cells[column] = $"{cells[column]} {next}".TrimStart();
        }
        return cells;
    }

    private int Texts(int line) => _words[line].Length - _numbers[line];

    private bool IsSpacedOut(int line) => _lines[line].Contains("  ", StringComparison.Ordinal);

    private bool IsWrapped() =>
        _body[0] == Array.FindIndex(_words, line => line.Length > 0)
        && _body.All(line => Texts(line) == 0)
        && _body[..^1].All(line => _words[line].Length == _words[_body[0]].Length);
}

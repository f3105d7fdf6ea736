using GofNotebooks.Data.Cells;

namespace GofNotebooks.Data.Files;

/// <summary>Text whose columns are lined up with spaces. Where counting words would mislead, their positions say which cell is which.</summary>
internal sealed class AlignedText
{
    private const int Longest = 20_000_000;
    private const int SpareWords = 4;

    private readonly SpacedLine[] _lines;

    // The table's lines with its title, the rows among them that have numbers, and the header lines above those.
    private readonly List<SpacedLine> _stretch;
    private readonly SpacedLine[] _rows;
    private readonly SpacedLine[] _headers;

    private AlignedText(SpacedLine[] lines)
    {
        _lines = lines;
        _stretch = Stretches(lines).MaxBy(stretch => stretch.Count(line => line.Numbers > 0))!;
        SpacedLine[] numbered = [.. _stretch.Where(line => line.Numbers > 0)];
        int usual = numbered.Select(line => line.Texts).Order().ElementAtOrDefault(numbered.Length / 2);

        // A title or a header may have a number too, but more words than a row, or no wide spaces. A row may follow a header.
        bool IsAbove(SpacedLine line) =>
            !_stretch.TakeWhile(above => above != line).Any(above => above is { IsSpacedOut: true, Numbers: 0 })
            && (line.Texts > usual || line is { IsSpacedOut: false, Texts: > 0 });
        _rows = [.. numbered.SkipWhile((line, i) => i < TableFoot.MostRows && IsAbove(line))];
        _headers =
        [
            .. lines
                .TakeWhile(line => line != _rows.FirstOrDefault())
                .Reverse()
                .SkipWhile(line => line.IsBreak)
                .TakeWhile(line => !line.IsBreak)
                .Where(line => line is { IsSpacedOut: true, IsComment: false }),
        ];
    }

    /// <summary>The text with tabs between its cells. Null if the words already tell them apart, or do not line up.</summary>
    public static TextFile? WithTabs(TextFile file, bool needsHeader)
    {
        if (file.End > Longest || !file.Beginning(TextFile.BlockBytes).Contains("  ", StringComparison.Ordinal))
            return null;
        if (file.End > TextFile.BlockBytes && HasEvenRows(file))
            return null;
        var text = new AlignedText([.. file.Rows(Delimiters.Lines).Select(row => new SpacedLine(row))]);
        string? cut = needsHeader && !text._headers.Any(line => line.Phrases.Length > 1) ? null : text.Cut();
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

    // A blank line or a rule ends one, unless a row comes next.
    private static List<List<SpacedLine>> Stretches(SpacedLine[] lines)
    {
        List<List<SpacedLine>> stretches = new([
            [],
        ]);
        foreach ((int i, SpacedLine line) in lines.Index().Where(line => line.Item is { IsBreak: false, IsComment: false }))
        {
            bool IsRowAfter(SpacedLine last) =>
                line.Numbers > 0
                && line.Texts <= last.Texts + SpareWords
                && (
                    line.IsSpacedOut
                    || line.Texts == 0
                    || (line.Words.Length, line.Numbers, line.Written.Length)
                        == (last.Words.Length, last.Numbers, last.Written.Length)
                );
            if (stretches[^1] is [.., SpacedLine last] && lines[i - 1].IsBreak && !IsRowAfter(last))
                stretches.Add([]);
            stretches[^1].Add(line);
        }
        return stretches;
    }

    private string? Cut()
    {
        if (_rows.Length < 2 || IsWrapped() || _rows.Any(row => row.Written.AsSpan().ContainsAny('\t', '"')))
            return null;
        Range[] columns = Columns();
        Dictionary<SpacedLine, string?[]?> cells = _stretch
            .SkipWhile(line => line != _rows[0])
            .ToDictionary(row => row, row => row.Cells(columns, row.Words));
        if (columns.Length < 2 || _rows.Any(row => cells[row] is null) || AreWordsEnough(cells, columns))
            return null;
        foreach (SpacedLine header in _headers)
            cells[header] = header.Names(columns);

        // Names that are not spaced out go by their order. Whatever is below the table is cut at its own wide spaces.
        if (
            _headers.Length == 0
            && _stretch.TakeWhile(line => line != _rows[0]).LastOrDefault() is { } names
            && names.Words.Length == columns.Length
        )
            cells[names] = [.. names.Words.Select(names.At)];
        foreach (
            SpacedLine below in _lines
                .SkipWhile(line => line != _stretch[^1])
                .Skip(1)
                .Where(line => line.Texts <= columns.Length + SpareWords && !line.IsComment)
        )
            cells[below] = [.. (below.Texts == 0 ? below.Words : below.Phrases).Select(below.At)];
        return string.Join(
            '\n',
            _lines.Select(line => cells.GetValueOrDefault(line) is { } cut ? string.Join('\t', cut) : line.Written)
        );
    }

    // Not if the rows differ in their words, nor if one has a word more in its label and a cell less, nor if the names are lined
    // up with other words than their own. R leaves out the name of the row names, and a label such as "Data:" may stand first.
    private bool AreWordsEnough(Dictionary<SpacedLine, string?[]?> cells, Range[] columns)
    {
        int words = _rows[0].Words.Length;
        bool Misleads(SpacedLine header) =>
            !header.At(header.Words[0]).EndsWith(':')
            && header.Names(columns) is { } names
            && header.Phrases.Length > 1
            && 2 * names.Count(name => name is not null) >= names.Length
            && (names.Any(name => name?.Contains(' ') == true) || header.Words.Length + (names[0] is null ? 1 : 0) < words);

        if (cells.Keys.Any(row => row.Words.Length != words))
            return false;
        int full = _rows.Count(row => !cells[row]!.Contains(null));
        if (full == _rows.Length)
            return !_headers.Any(Misleads);
        bool areAllNamed = _headers.Any(header => header.Names(columns)?.Contains(null) == false);
        return !areAllNamed && (2 * full <= _rows.Length || columns.Length != words);
    }

    // The stretches that the rows do not leave blank. One that has no name, a space away from a label, is more of that label.
    private Range[] Columns()
    {
        var used = new char[_rows.Max(row => row.Written.Length)];
        Array.Fill(used, ' ');
        foreach (Range word in _rows.SelectMany(row => row.Words))
            used.AsSpan(word).Fill('x');
        bool IsNamed(Range column) =>
            _headers.Length > 0
                ? _headers[^1].Words.Any(word => SpacedLine.Overlap(word, column) > 0)
                : _rows.All(row => row.At(column) != "") || _rows.Any(row => NumberText.IsNumber(row.At(column)));
        bool IsMoreOf(Range left, Range right) =>
            right.Start.Value == left.End.Value + 1
            && _rows.Any(row => !NumberText.IsNumber(row.At(left)) && !NumberText.IsMissingNumber(row.At(left)))
            && !IsNamed(right);

        List<Range> columns = [];
        foreach (Range next in SpacedLine.WordsOf(new(used)))
        {
            if (columns.Count > 0 && IsMoreOf(columns[^1], next))
                columns[^1] = columns[^1].Start..next.End;
            else
                columns.Add(next);
        }

        // A name over nothing but blanks is a column too.
        IEnumerable<Range> empty =
            _headers is [.., SpacedLine top] && top.Phrases.Length > columns.Count && !top.Written.Contains(':')
                ? top.Phrases.Where(name => columns.All(column => SpacedLine.Overlap(name, column) <= 0))
                : [];
        return [.. columns.Concat(empty).OrderBy(column => column.Start.Value)];
    }

    private bool IsWrapped() =>
        _rows[0] == Array.Find(_lines, line => !line.IsBreak)
        && _rows.All(row => row.Texts == 0)
        && _rows[..^1].All(row => row.Words.Length == _rows[0].Words.Length);
}

using GofNotebooks.Data.Tables;
using nietras.SeparatedValues;

namespace GofNotebooks.Data.Files;

/// <summary>CSV, TSV, Markdown tables, white-space separated text, and one value a line.</summary>
internal static class DelimitedText
{
    public static Table Read(string text, string source, ReadOptions options, Ledger ledger)
    {
        CheckLineLengths(text, source);
        (text, int firstLine, char? declared) = SkipTop(text, options.Skip, ledger);
        char delimiter = options.Delimiter ?? declared ?? Delimiters.Detect(text, source, options, ledger);
        if (delimiter == ',' && options.DecimalMark == ',' && !text.Contains('"'))
            throw new InputException(
                $"--decimal comma contradicts the comma that separates the columns of {source}. Check --delimiter."
            );

        if (delimiter == Delimiters.Spaces && !options.Stacks && AlignedText.WithTabs(text) is { } cut)
        {
            (text, delimiter) = (cut, '\t');
            ledger.Guesses.Add(
                $"The rows of {source} have different numbers of words, so its columns were cut where they line up."
            );
        }

        var comments = new CommentRule(text, delimiter, options.Comments);
        var builder = new TableBuilder(source, options, ledger, delimiter, comments);
        char separator = delimiter is Delimiters.Spaces or Delimiters.None ? '\t' : delimiter;
        using SepReader reader = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        }.FromText(Tidy.Apply(text, delimiter, source, firstLine, comments, ledger));
        if (comments.FirstReadAsData is { } line)
            ledger.Guesses.Add(
                $"In {source}, lines that begin with # and have the table's cells were read as data, from line {line} on. If they are comments, give --comments yes."
            );
        // Sep misnumbers the start of the first row, so each is taken to start where the last ended.
        int next = firstLine;
        foreach (SepReader.Row row in reader)
        {
            int number = next;
            next = firstLine - 1 + row.LineNumberToExcl;
            if (row[0].Span is [TableBuilder.Comment])
                continue;
            builder.BeginRow(number, row.ColCount);
            for (int i = 0; i < row.ColCount; i++)
                builder.Add(row[i].Span);
            builder.EndRow();
        }
        return builder.Finish(hasTypedNumbers: false, remarks: []);
    }

    private static void CheckLineLengths(ReadOnlySpan<char> text, string source)
    {
        while (text.Length > DataLimits.LineLength)
        {
            int end = text[..(DataLimits.LineLength + 1)].LastIndexOfAny('\r', '\n');
            if (end < 0)
                throw new InputException(
                    $"{source} has a line longer than the limit of {Text.Count(DataLimits.LineLength)} characters. Put each value on a line of its own."
                );
            text = text[(end + 1)..];
        }
    }

    // Drops the skipped lines, and the line by which Excel is told the separator.
    private static (string Text, int FirstLine, char? Delimiter) SkipTop(string text, int skip, Ledger ledger)
    {
        ReadOnlySpan<char> rest = text;
        for (int line = 1; line <= skip && !rest.IsEmpty; line++)
        {
            if (Tidy.TakeLine(ref rest).Trim() is [_, ..] skipped)
                ledger.Leave(line, Omission.Skipped, skipped);
        }
        ReadOnlySpan<char> after = rest;
        ReadOnlySpan<char> first = Tidy.TakeLine(ref after).Trim('"');
        bool declares =
            first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && Delimiters.IsUsable(first[4]);
        if (!declares)
            return (skip == 0 ? text : rest.ToString(), skip + 1, null);
        ledger.Leave(skip + 1, Omission.Comment, first);
        return (after.ToString(), skip + 2, first[4]);
    }
}

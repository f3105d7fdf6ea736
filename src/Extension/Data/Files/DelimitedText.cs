using nietras.SeparatedValues;

namespace GofNotebooks.Data.Files;

/// <summary>CSV, TSV, white-space separated text, and one value a line.</summary>
internal static class DelimitedText
{
    public static Table Read(string text, string source, ReadOptions options)
    {
        (text, int firstLine, char? declared) = SkipTop(text, options.Skip);
        char delimiter = options.Delimiter ?? declared ?? Delimiters.Detect(text, source, options.DecimalMark);
        if (delimiter == ',' && options.DecimalMark == ',' && !text.Contains('"'))
            throw new InputException(
                $"--decimal comma contradicts the comma that separates the columns of {source}. Check --delimiter."
            );

        var builder = new TableBuilder(source, options, "line", delimiter);
        char separator = delimiter is Delimiters.Spaces or Delimiters.None ? '\t' : delimiter;
        using SepReader reader = new SepReaderOptions(new Sep(separator))
        {
            HasHeader = false,
            DisableColCountCheck = true,
            Unescape = true,
        }.FromText(Tidy.Apply(text, delimiter, source, firstLine));
        foreach (SepReader.Row row in reader)
        {
            builder.BeginRow(firstLine - 1 + row.LineNumberFrom, row.ColCount);
            for (int i = 0; i < row.ColCount; i++)
                builder.Add(row[i].Span);
            builder.EndRow();
        }
        return builder.Finish();
    }

    // Drops the skipped lines, and the line by which Excel is told the separator.
    private static (string Text, int FirstLine, char? Delimiter) SkipTop(string text, int skip)
    {
        ReadOnlySpan<char> rest = text;
        for (int line = 0; line < skip && !rest.IsEmpty; line++)
            Tidy.TakeLine(ref rest);
        ReadOnlySpan<char> after = rest;
        ReadOnlySpan<char> first = Tidy.TakeLine(ref after).Trim('"');
        bool declares =
            first.Length >= 5 && first.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && Delimiters.IsUsable(first[4]);
        if (declares)
            return (after.ToString(), skip + 2, first[4]);
        return (skip == 0 ? text : rest.ToString(), skip + 1, null);
    }
}

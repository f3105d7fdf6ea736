using GofNotebooks.Data.Tables;

namespace GofNotebooks.Data.Files;

/// <summary>CSV, TSV, Markdown tables, white-space separated text, and one value a line.</summary>
internal static class DelimitedText
{
    public static Table Read(TextFile text, ReadOptions options, Ledger ledger)
    {
        (text, char? declared) = SkipTop(text, options.Skip, ledger);
        char delimiter = options.Delimiter ?? declared ?? Delimiters.Detect(text, options, ledger);
        if (delimiter == ',' && options.DecimalMark == ',' && !text.Beginning(TextFile.BlockBytes).Contains('"'))
            throw new InputException(
                $"--decimal comma contradicts the comma that separates the columns of {text.Source}. Check --delimiter."
            );
        bool mayBeAligned = delimiter == Delimiters.Spaces || (delimiter == Delimiters.None && options.Delimiter is null);
        if (mayBeAligned && !options.Stacks && AlignedText.WithTabs(text, needsHeader: delimiter == Delimiters.None) is { } cut)
        {
            (text, delimiter, ledger.IsAligned) = (cut, '\t', true);
            ledger.Guesses.Add(
                $"Spaces alone do not tell the cells of {text.Source} apart, so its columns were cut where they line up."
            );
        }
        return new TableBuilder(text, delimiter, options, ledger).Build();
    }

    // Drops the skipped lines, and the line by which Excel is told the separator.
    private static (TextFile Text, char? Delimiter) SkipTop(TextFile text, int skip, Ledger ledger)
    {
        char? declared = null;
        foreach (TextRow row in text.Rows(Delimiters.Lines))
        {
            string line = row.Written.Trim('"');
            if (row.Line <= skip)
            {
                if (!row.IsBlank)
                    ledger.Leave(row.Line, Omission.Skipped, row.Written);
            }
            else if (
                row.Line == skip + 1
                && line is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char sign, ..]
                && Delimiters.IsUsable(sign)
            )
            {
                ledger.Leave(row.Line, Omission.Comment, line);
                declared = sign;
            }
            else
            {
                return (text.From(row), declared);
            }
        }
        return (text.From(null), declared);
    }
}
